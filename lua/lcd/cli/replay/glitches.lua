-- Internal: the pulses that a rising supply makes, before the host's first real cycle.
local Player = require('lcd.sim.player')
local start = require('lcd.cli.replay.start')
local wires = require('lcd.modules.wires')

---@class lcd.Glitches
---@field count integer
---@field ended number When the last of them ended.

local glitches = {}

local SHORTEST_PULSE = 100 -- nanoseconds, which is less than any controller allows
local RESET = 1 << wires.number.rst
local LINES = { 1 << wires.number.e, 1 << wires.number.e2, RESET }

---A pulse that is shorter than this is a glitch. One of a single sample may have been of any
---shortness, but none is a glitch that may have kept the datasheet's time.
---@param timing lcd.Timing
---@param period number
---@return number nanoseconds
function glitches.limit(timing, period)
  return math.min(math.max(SHORTEST_PULSE, 1.5 * period), timing.high - period)
end

---The glitches, high or low, on E and RST. A cycle is real once E has also rested after it. If none
---is, the short pulses are the host's own.
---@param samples fun(): number[]? Each is a time, levels, and the signals that are known.
---@param recorded integer
---@param limit number
---@return lcd.Glitches? found Nil if there are none.
function glitches.find(samples, recorded, limit)
  local last = samples() --[[@as number[] ]]
  local found, idled = nil, false
  local edges, pulses = {}, {} -- by line: its last edge, and its last high pulse if that was long
  for sample in samples do
    for _, line in ipairs(LINES) do
      if (sample[2] ~ last[2]) & recorded & line ~= 0 then
        local edge, pulse = edges[line], pulses[line]
        edges[line], pulses[line] = { sample = sample, found = found }, nil
        if edge and sample[1] - edge.sample[1] < limit then
          found = { count = (found and found.count or 0) + 1, ended = sample[1] }
          edges[line].found = found
        elseif edge and last[2] & line & Player.STROBES ~= 0 then
          local idle = start.is_idle(recorded, edge.sample, last, sample[1])
          pulses[line] = { idle = idle, found = edge.found }
        elseif pulse and (idled or not pulse.idle) then
          return pulse.found
        elseif pulse then
          idled = true
        end
      end
    end
    last = sample
  end
end

return glitches
