-- Internal: what lcd replay says.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local output = require('lcd.cli.output')
local wires = require('lcd.modules.wires')

---@class lcd.ReplayReport
---@field private _timing lcd.Timing
---@field private _counts table<string, integer> By rule.
---@field private _pictures integer How many earlier ones there have been.
---@field private _text? string The glass after the last write.
---@field private _unseen table<integer, boolean> Its characters that have not been printed.
local Report = {}
Report.__index = Report

local MOST_PICTURES, MOST_BREACHES, SPACE = 20, 5, 32

-- Each rule in words, with the name of the time that it asks for.
local RULES = {
  address_setup = { 'RS, R/W or a select changed less than %s before E rose', 'address_setup' },
  address_hold = {
    'RS, R/W or a select changed while E was high, or within %s of its fall',
    'address_hold',
  },
  data_setup = { 'the data changed less than %s before E fell', 'data_setup' },
  data_hold = { 'the data changed less than %s after E fell', 'data_hold' },
  e_high = { 'E was high for less than %s', 'high' },
  e_low = { 'E was low for less than %s', 'low' },
  e_cycle = { 'E rose twice within %s', 'cycle' },
  short_reset = { 'RST was low for less than %s', 'reset' },
  while_busy = { 'the controller was still busy, and lost this cycle' },
  while_reset = { 'the controller was held in reset, and lost this cycle' },
  contention = { 'two outputs drove the data lines at once' },
  undefined_instruction = { 'the controller has no such instruction' },
  unknown_level = { 'a signal was x or z when E fell' },
}

---@param nanoseconds number
---@return string
local function duration(nanoseconds)
  local format, number, unit = '%.2f', nanoseconds, 'ns'
  if nanoseconds < 1 then
    format = '%.6f'
  elseif nanoseconds >= 1e3 then
    format, number, unit = '%.3f', nanoseconds / 1e3, 'us'
  end
  return format:format(number):gsub('%.?0*$', '') .. ' ' .. unit
end

---Raises the error for signals that a capture lacks.
---@param path string
---@param module lcd.Module
---@param missing string[]
---@param channels string
function Report.missing(path, module, missing, channels)
  local labels = {}
  for index, signal in ipairs(missing) do
    labels[index] = wires.label(signal)
  end
  local problem = '%s has no signal %s, which %s needs. Its channels are %s: '
    .. 'say which is which, as in --signals %s=CHANNEL'
  errors.fail('format', problem, path, errors.list(labels, 'or'), module.name, channels, missing[1])
end

---@param module lcd.Module
---@param bits integer
---@param period number
---@param timing lcd.Timing
---@return lcd.ReplayReport
function Report.begin(module, bits, period, timing)
  output.say('%s on %d data lines, sampled every %s.', module.name, bits, duration(period))
  output.say('A time counts as too short only if it would be with one sample more.')
  return setmetatable({ _timing = timing, _counts = {}, _pictures = 0, _unseen = {} }, Report)
end

---@param time number
---@param words string
local function say_at(time, words)
  output.say('%.9f s  %s', time / 1e9, words)
end

---@param found lcd.Glitches
function Report.glitches(found)
  local pulses = found.count == 1 and '1 pulse' or found.count .. ' pulses'
  local words = 'note: ignored %s too short for any host, before the first real cycle'
  say_at(found.ended, words:format(pulses) .. ': the supply may have been rising')
end

---@param rule string
---@param time number
function Report:rule(rule, time)
  local words, limit = table.unpack(RULES[rule] or { 'a rule of the datasheet' })
  self._counts[rule] = (self._counts[rule] or 0) + 1
  if self._counts[rule] <= MOST_BREACHES then
    say_at(time, rule .. ': ' .. words:format(limit and duration(self._timing[limit])))
  elseif self._counts[rule] == MOST_BREACHES + 1 then
    say_at(time, rule .. ': from here on, this is only counted')
  end
end

---@param module lcd.Module
---@param text string
local function say_framed(module, text)
  local edge = ('─'):rep(module.width)
  output.say('┌%s┐\n│%s│\n└%s┘', edge, text:gsub('\n', '│\n│'), edge)
end

---After a write to a character module, prints the glass as it was if text would go unseen.
---@param sim lcd.Sim
---@param time number
function Report:watch(sim, time)
  if sim.module.kind ~= 'character' or self._pictures > MOST_PICTURES then
    return
  end
  local before, text = self._text or '', sim:glass()
  if text == before then
    return
  end
  local old, changed, lost = { utf8.codepoint(before, 1, -1) }, {}, false
  for place, character in ipairs { utf8.codepoint(text, 1, -1) } do
    if character ~= old[place] then
      changed[place], lost = character ~= SPACE, lost or self._unseen[place]
    end
  end
  if lost then
    self._pictures, self._unseen = self._pictures + 1, {}
    if self._pictures > MOST_PICTURES then
      say_at(time, 'the glass goes on changing: --stop shows it at any time')
    else
      say_at(time, 'until now the glass showed')
      say_framed(sim.module, before)
    end
  end
  for place, shown in pairs(changed) do
    self._unseen[place] = shown
  end
  self._text = text
end

---@param sim lcd.Sim
function Report.glass(sim)
  output.say('At the end the glass shows')
  if sim.module.kind == 'character' then
    say_framed(sim.module, sim:glass())
  else
    require('lcd.sim.terminal').print(sim)
  end
end

---Says the slowest clock at which the controller would lose no cycle.
---@param module lcd.Module
---@param player lcd.Player
---@param period number
function Report:clock(module, player, period)
  local controller = controllers.of(module)
  local slowest, fastest = table.unpack(controller.range_khz)
  local needed = 0
  for name, rest in pairs(player.rests) do
    local allowed = math.floor(rest + period)
    needed = math.max(
      needed,
      math.ceil(controller.nominal_khz * module.timing[name] / math.max(allowed, 1))
    )
  end
  if self._counts.while_busy then
    output.say('The host is too quick even for %d kHz, the fastest clock that is allowed.', fastest)
  elseif needed > slowest then
    local words = 'The host needs a clock of %d kHz or more. A module may have from %d to %d kHz.'
    output.say(words, needed, slowest, fastest)
  else
    output.say(
      'The host loses no cycle even at %d kHz, the slowest clock that is allowed.',
      slowest
    )
  end
end

---@param player lcd.Player
---@return boolean broken
function Report:finish(player)
  if player.quicker then
    output.say("The module's busy flag cleared sooner than the model's, and was believed.")
  end
  local broken = {}
  for index, rule in ipairs(errors.sorted_keys(self._counts)) do
    local count = self._counts[rule]
    broken[index] = ('%s %s'):format(rule, count == 1 and 'once' or count .. ' times')
  end
  local verdict = broken[1] and 'Broken: ' .. errors.list(broken, 'and') or 'No rule broken'
  output.say('Pulses of E: %d writing, %d reading. %s.', player.writes, player.reads, verdict)
  return broken[1] ~= nil
end

return Report
