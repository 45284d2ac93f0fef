-- Internal: reasons from what a readable module answers to the wire that is wrong. Each step returns
-- a verdict if it finds a fault, and is safe only after the steps before it have passed.
local Probe = require('lcd.cli.doctor.probe')
local buses = require('lcd.bus.inner')
local controllers = require('lcd.controllers')
local verdicts = require('lcd.cli.doctor.verdicts')

local blame = verdicts.blame

---@class lcd.Case
---@field bus lcd.Bus
---@field raw lcd.CoreBus
---@field own lcd.ControllerProbe
---@field verdicts table Their wording.
---@field settings lcd.Settings As the user gave them.
---@field probes lcd.Probe[]
---@field say fun(format: string, ...: any)
---@field idle integer What the data lines read when nothing drives them.

-- A measured clock is an underestimate, by up to a step of the search and a call or two.
local CLOCK_TOLERANCE = 0.8
local LISTENS, BUSY = 6, 0x80

---No write may be tried until it is known that the module will not drive the bus against it.
---@param case lcd.Case
---@return lcd.Verdict?
local function check_direction(case)
  local bus, harmless = case.bus, case.own.harmless
  case.raw:reset() -- a status may then have a bit set, which can be told from an idle bus
  for chip = 1, bus.module.chips do
    -- Data first, with nothing driven: where the board cannot pull both ways, a status may look
    -- like an idle bus, and RAM seldom does for long.
    local gives_data = false
    for _ = 1, LISTENS do
      gives_data = gives_data or case.raw:overhear(chip, 1)
    end
    local gives_status
    gives_status, case.idle = case.raw:overhear(chip, 0, not gives_data and harmless or nil)
    if gives_status then
      return blame(
        bus,
        { 'rw' },
        'or',
        '%s is stuck high or open: the module answers writes as reads'
      )
    elseif gives_data then
      return blame(
        bus,
        { 'rs', 'rw' },
        'and',
        '%s are swapped or touch, or the second is stuck high or open'
      )
    end
  end
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_own(case)
  return case.own.check and case.own.check(case)
end

---@param case lcd.Case
---@param probe lcd.Probe
---@return lcd.Verdict?
local function find_swap(case, probe)
  local lowest, reversed = probe.four_bit and 4 or 0, {}
  for first = lowest, 7 do
    reversed[first] = lowest + 7 - first
    for second = first + 1, 7 do
      probe.order = { [first] = second, [second] = first }
      if probe:obeys() then
        return blame(case.bus, { 'db' .. first, 'db' .. second }, 'and', '%s are swapped')
      end
    end
  end
  probe.order = reversed
  if probe:obeys() then
    local text = 'the data lines are in reverse order: %s are swapped, and so are those between'
    return blame(case.bus, { 'db' .. lowest, 'db7' }, 'and', text)
  end
  probe.order = nil
end

---For a controller that takes no data at all.
---@param case lcd.Case
---@param probe lcd.Probe
---@return lcd.Verdict
local function explain_deafness(case, probe)
  local bus, status = case.bus, probe:status()
  local mute_in_reset = controllers.of(bus.module).has_reset and not case.own.reset_bit
  local reset = mute_in_reset and 'rst' or nil
  if status & probe.lines == case.idle then
    local text = "no answer: check %s, and the module's supply and ground%s"
    return blame(bus, { 'e', 'rw', reset }, 'or', text, case.own.if_silent or '')
  elseif status & (case.own.reset_bit or 0) ~= 0 then
    return blame(bus, { 'rst' }, 'or', '%s is low: the module says that it is in reset')
  elseif status & BUSY ~= 0 then
    local text = 'the controller stays busy: check its supply, and whether %s is stuck high'
    return blame(bus, { 'db7' }, 'or', text)
  end
  return blame(
    bus,
    { 'e', 'rs', 'rw', reset },
    'or',
    'the module answers but takes nothing in: check %s'
  )
end

---For a fault that every controller shows.
---@param case lcd.Case
---@param probe lcd.Probe
---@return lcd.Verdict
local function explain(case, probe)
  local bus = case.bus
  probe:wake()
  if probe:takes_data_as_instructions() then
    return blame(bus, { 'rs' }, 'or', '%s is stuck low or open: data is taken as instructions')
  elseif probe:takes_instructions_as_data() then
    return blame(bus, { 'rs' }, 'or', '%s is stuck high or open: instructions are taken as data')
  end
  local deaf = probe:deaf_lines()
  local swap = deaf ~= probe.lines and find_swap(case, probe)
  if swap then
    return swap
  elseif deaf == probe.lines then
    return explain_deafness(case, probe)
  end
  -- A bad high line can leave a controller in 4-bit mode, where the low ones are silent too.
  local suspects = verdicts.data_signals(bus, case.own.wake and deaf > 0x0F and deaf & 0xF0 or deaf)
  if suspects[1] then
    local text = '%s %s open or stuck: what is read there does not follow what is written'
    return blame(bus, suspects, 'and', text, suspects[2] and 'are' or 'is')
  end
  local text = 'every data line carries data, but several are out of order or touch: check from %s'
  return blame(bus, { probe.four_bit and 'db4' or 'db0', 'db7' }, 'to', text)
end

---@param case lcd.Case
---@return lcd.Verdict?
local function find_lookalike(case)
  local module = case.bus.module
  for _, name in ipairs(controllers.names) do
    local other = { controller = name }
    local alike = name ~= module.controller and controllers.of(other).kind == module.kind
    local recognise = alike and controllers.part(other, 'probe').recognise
    for _, probe in ipairs(recognise and case.probes or {}) do
      if recognise(probe) then
        local text = "the controller is %s, and not %s: set module = '%s', and wire it as "
          .. '`lcd wiring %s` says'
        local right = name .. '-' .. controllers.of(other).sizes[1]
        return {
          signals = {},
          text = text:format(name:upper(), module.controller:upper(), right, right),
        }
      end
    end
  end
end

---A relative that is brought into step in another way would otherwise seem to have a bad wire. The
---probe goes on waking it in that way too, so that a wire that really is bad can be found.
---@param case lcd.Case
---@param probe lcd.Probe
---@return lcd.Verdict?
local function find_relative(case, probe)
  local module = case.bus.module
  for _, name in ipairs(controllers.names) do
    local facts = assert(controllers.named(name))
    if facts.family == module.controller and facts.wake then
      probe.relative = facts
      if probe:obeys() then
        local text =
          "the wires are sound, and it obeys once it is woken as a %s: set module = '%s-%dx%d'"
        return { signals = {}, text = text:format(name:upper(), name, module.width, module.height) }
      end
    end
  end
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_controllers(case)
  local failing = {}
  for _, probe in ipairs(case.probes) do
    failing[#failing + 1] = not probe:obeys() and probe or nil
  end
  local relative = failing[1] and find_relative(case, failing[1])
  if relative then
    return relative
  elseif #failing == #case.probes then
    local verdict = explain(case, failing[1])
    return find_lookalike(case) or verdict
  elseif failing[1] then
    local chip = failing[1].chip
    local text = '%s is open or stuck: no answer from chip %d, though another answers'
    return blame(case.bus, verdicts.addressing(case.bus, chip), 'or', text, chip)
  end
  case.say(
    'ok    every controller answers, gives its status, and tells each data line from the rest'
  )
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_reset(case)
  if case.settings.wiring.rst then
    if not case.own.resets(case.probes[1]) then
      return blame(
        case.bus,
        { 'rst' },
        'or',
        '%s is stuck high or open: a pulse does not reset the module'
      )
    end
    case.say('ok    reset')
  end
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_ram(case)
  for _, invert in ipairs { 0x00, 0xFF } do
    for _, probe in ipairs(case.probes) do
      probe:sweep(invert, false)
    end
    for _, probe in ipairs(case.probes) do
      local count, bits = probe:sweep(invert, true)
      local suspects = verdicts.data_signals(case.bus, bits)
      if count > 0 and #suspects <= 2 then
        local text =
          '%s is loose or touches another line, or the RAM is bad: %d bytes read back wrong'
        return blame(case.bus, suspects, 'or', text, count)
      elseif count > 0 then
        local text =
          '%s is stuck or loose, or the supply is weak: %d bytes of chip %d read back wrong'
        return blame(case.bus, verdicts.addressing(case.bus), 'or', text, count, probe.chip)
      end
    end
  end
  case.say('ok    every bit of RAM holds a 0 and a 1')
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_clock(case)
  for chip = 1, controllers.part(case.bus.module, 'pace').one_clock and 1 or #case.probes do
    local khz, exact = case.bus:measure_clock(chip)
    case.say("ok    the controller's clock is %s %.0f kHz", exact and 'about' or 'at least', khz)
    local given = case.settings.clock_khz
    if exact and given and khz < CLOCK_TOLERANCE * given then
      local text = 'clock_khz is %g, but the controller runs at about %.0f kHz: remove clock_khz'
      return { signals = {}, text = text:format(given, khz) }
    end
  end
end

local STEPS = { check_direction, check_own, check_controllers, check_reset, check_ram, check_clock }

---@param bus lcd.Bus
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
---@return lcd.Verdict
return function(bus, settings, say)
  local case = { bus = bus, settings = settings, say = say, probes = {}, verdicts = verdicts }
  case.raw, case.own = buses.raw(bus), controllers.part(bus.module, 'probe')
  for chip = 1, bus.module.chips do
    case.probes[chip] = Probe.new(bus, chip)
  end
  for _, step in ipairs(STEPS) do
    local verdict = step(case)
    if verdict then
      return verdict
    end
  end
  say('skip  the contrast, the backlight and %s cannot be read', case.own.unseen)
  return {
    text = 'no fault in what can be read. If the glass is blank, ' .. verdicts.contrast(bus.module),
  }
end
