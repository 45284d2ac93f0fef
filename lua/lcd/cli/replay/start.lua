-- Internal: the state that a module was in when a capture began.
local Player = require('lcd.sim.player')
local lcd = require('lcd')
local wires = require('lcd.modules.wires')

---@class lcd.Stage What a capture is played on.
---@field config lcd.Config With no wiring.
---@field timing lcd.Timing
---@field wiring table<string, any> Every signal that the module has.
---@field recorded integer The signals that the capture has.
---@field from number When the host's first whole pulse began.

---@class lcd.Start
---@field bits 4|8
---@field half? integer The strobes whose first pulse ends a byte.
---@field cold? boolean

local start = {}

-- What counts against a start. A broken rule counts 1.
local SPLIT_BYTE, LONG_PAUSE, STILL_WIDE = 10, 0.01, 1000
local LONGEST_PULSE = 10000000

---@param stage lcd.Stage
---@param bits 4|8
---@return lcd.Config
function start.config(stage, bits)
  local config = { sim = true, view = 'none', pins = { db = {} } }
  for key, value in pairs(stage.config) do
    config[key] = value
  end
  for _, signal in ipairs(wires.of(stage.wiring)) do
    local line = wires.number[signal]
    if line > 7 then
      config.pins[signal] = signal ~= 'backlight' and line or nil
    elseif line >= 8 - bits then
      table.insert(config.pins.db, line)
    end
  end
  return config
end

---Unless the module is cold, our own driver has woken and blanked it, and its cursor is at home.
---@param stage lcd.Stage
---@param state lcd.Start
---@param report fun(rule: string, time: number)
---@return lcd.Player, lcd.Sim
function start.player(stage, state, report)
  local opened <close> = (state.cold and lcd.bus or lcd.open)(start.config(stage, state.bits))
  local player = Player.new(opened.sim, stage.timing, stage.recorded, report)
  local bus = opened.bus or opened
  player.from = stage.from
  if bus.home and not state.cold then
    bus:home()
  end
  bus:close()
  if state.half then
    player:lose_half(state.half)
  end
  return player, opened.sim
end

---Whether E was high only because lines idle so until a host takes them one by one.
---@param recorded integer
---@param rise number[] The sample in which E rose.
---@param last number[] The last in which it was high.
---@param fell number
---@return boolean
function start.is_idle(recorded, rise, last, fell)
  local lines = recorded & (Player.DATA | Player.RS)
  local taken = rise[2] & lines == lines and last[2] & lines ~= lines
  return taken or fell - rise[1] > LONGEST_PULSE
end

---When the host's first whole pulse begins. E may idle high from the start, or rise once to idle.
---@param recorded integer
---@param samples number[][] The first ones: time, levels, and the signals that are known.
---@return number time
function start.first_pulse(recorded, samples)
  local strobes = recorded & Player.STROBES
  local last, rise, idled = samples[1], nil, false
  for _, sample in ipairs(samples) do
    if rise and last[2] & ~sample[2] & rise[2] & strobes ~= 0 then
      if idled or not start.is_idle(recorded, rise, last, sample[1]) then
        return rise[1]
      end
      idled, rise = true, nil
    end
    rise = sample[2] & ~last[2] & strobes ~= 0 and sample or rise
    last = sample
  end
  return last[1] + 1
end

---How little sense the samples make from this start.
---@param stage lcd.Stage
---@param state lcd.Start
---@param samples number[][]
---@return number
local function nonsense(stage, state, samples)
  local score = 0
  local player = start.player(stage, state, function()
    score = score + 1
  end)
  local levels, last_kind, last_time, last_pause = 0, nil, nil, nil
  for _, sample in ipairs(samples) do
    if levels & ~sample[2] & Player.STROBES ~= 0 then
      local kind, pause = levels & (Player.RS | Player.RW), last_time and sample[1] - last_time
      if last_kind and player:any('mid_byte') then
        score = score + (kind ~= last_kind and SPLIT_BYTE or 0)
        score = score + (last_pause and pause > 1.25 * last_pause and LONG_PAUSE or 0)
      end
      last_kind, last_time, last_pause = kind, sample[1], pause
    end
    levels = sample[2]
    player:play(table.unpack(sample))
  end
  return score + (player:any('four_bit') and 0 or STILL_WIDE)
end

---A capture of four data lines may begin between bytes, within one, or before the module has left
---its 8-bit mode. The halves of a byte share RS and R/W, and tend to be close together.
---@param stage lcd.Stage
---@param samples number[][] The first ones: time, levels, and the signals that are known.
---@return lcd.Start
function start.likeliest(stage, samples)
  local first = 0
  for _, sample in ipairs(samples) do
    first = first ~= 0 and first or sample[2] & stage.recorded & Player.STROBES
  end
  local best, least = nil, math.huge
  for _, state in ipairs { { bits = 4 }, { bits = 8 }, { bits = 4, half = first } } do
    local score = nonsense(stage, state, samples)
    if score < least then
      best, least = state, score
    end
  end
  return best
end

return start
