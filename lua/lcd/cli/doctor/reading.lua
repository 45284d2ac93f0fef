-- Internal: reasons from what a readable module answers to the wire that is wrong. Each step returns
-- a verdict if it finds a fault, and is safe only after the steps before it have passed.
local Probe = require('lcd.cli.doctor.probe')
local instructions = require('lcd.bus.instructions')
local verdicts = require('lcd.cli.doctor.verdicts')

local KS, HD = instructions.KS0108, instructions.HD44780
local blame = verdicts.blame

---@class lcd.Case
---@field bus lcd.Bus
---@field settings lcd.Settings As the user gave them.
---@field probes lcd.Probe[]
---@field say fun(format: string, ...: any)
---@field idle integer What the data lines read when nothing drives them.

-- A measured clock is an underestimate, by up to a step of the search and a call or two.
local CLOCK_TOLERANCE = 0.8
local LISTENS = 6

---No write may be tried until it is known that the module will not drive the bus against it.
---@param case lcd.Case
---@return lcd.Verdict?
local function check_direction(case)
  local bus, harmless =
    case.bus, case.settings.selects and KS.SET_PAGE or HD.FUNCTION_SET | HD.EIGHT_BIT
  if case.settings.selects then
    bus:reset() -- the status then has a bit set, which can be told from an idle bus
  end
  for chip = 1, bus.module.chips do
    -- Data first, with nothing driven: where the board cannot pull both ways, a status may look
    -- like an idle bus, and RAM seldom does for long.
    local gives_data = false
    for _ = 1, LISTENS do
      gives_data = gives_data or bus._raw:overhear(chip, 1)
    end
    local gives_status
    gives_status, case.idle = bus._raw:overhear(chip, 0, not gives_data and harmless or nil)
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

---With no chip selected, none may answer. Chips are first made alike, in case several do.
---@param case lcd.Case
---@return lcd.Verdict?
local function check_deselection(case)
  local raw, selects = case.bus._raw, case.settings.selects
  if not (selects and selects.active) then
    return nil
  end
  local all = (1 << case.bus.module.chips) - 1
  local function answer_after(byte, ...)
    for _, chips in ipairs { ... } do
      raw:write(chips, 0, byte)
    end
    raw:settle(0)
    return raw:read(nil, 0) & KS.OFF
  end
  if answer_after(KS.DISPLAY | 1, 0, all) == answer_after(KS.DISPLAY, 0, all) then
    return nil
  end
  local signals = verdicts.addressing(case.bus)
  if answer_after(KS.DISPLAY | 1, all) == KS.OFF then
    local other = selects.active == 'high' and 'low' or 'high'
    local text = "%s have the other polarity, active %s: check `module`, or set selects = '%s'"
    return blame(case.bus, signals, 'and', text, other, other)
  end
  return blame(
    case.bus,
    signals,
    'or',
    '%s is stuck %s: a chip answers when none is selected',
    selects.active
  )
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
  if status & probe.lines == case.idle then
    return blame(
      bus,
      { 'e', 'rw' },
      'or',
      "no answer: check %s, and the module's supply and ground"
    )
  elseif probe.graphic and status & KS.RESET ~= 0 then
    return blame(bus, { 'rst' }, 'or', '%s is low: the module says that it is in reset')
  elseif status & KS.BUSY ~= 0 then
    local text = 'the controller stays busy: check its supply, and whether %s is stuck high'
    return blame(bus, { 'db7' }, 'or', text)
  end
  return blame(bus, { 'e', 'rs', 'rw' }, 'or', 'the module answers but takes nothing in: check %s')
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
  -- A bad high line can leave an HD44780 in 4-bit mode, where the low ones are silent too.
  local suspects =
    verdicts.data_signals(bus, not probe.graphic and deaf > 0x0F and deaf & 0xF0 or deaf)
  if suspects[1] then
    local text = '%s %s open or stuck: what is read there does not follow what is written'
    return blame(bus, suspects, 'and', text, suspects[2] and 'are' or 'is')
  end
  local text = 'every data line carries data, but several are out of order or touch: check from %s'
  return blame(bus, { probe.four_bit and 'db4' or 'db0', 'db7' }, 'to', text)
end

---@param case lcd.Case
---@return lcd.Verdict?
local function check_controllers(case)
  local failing = {}
  for _, probe in ipairs(case.probes) do
    failing[#failing + 1] = not probe:obeys() and probe or nil
  end
  if #failing == #case.probes then
    return explain(case, failing[1])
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
    case.bus:reset()
    if case.probes[1]:status() & KS.OFF == 0 then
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
  for chip = 1, case.settings.selects and 1 or #case.probes do
    local khz, exact = case.bus:measure_clock(chip)
    case.say("ok    the controller's clock is %s %.0f kHz", exact and 'about' or 'at least', khz)
    local given = case.settings.clock_khz
    if exact and given and khz < CLOCK_TOLERANCE * given then
      local text = 'clock_khz is %g, but the controller runs at about %.0f kHz: remove clock_khz'
      return { signals = {}, text = text:format(given, khz) }
    end
  end
end

local STEPS =
  { check_direction, check_deselection, check_controllers, check_reset, check_ram, check_clock }

---@param bus lcd.Bus
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
---@return lcd.Verdict
return function(bus, settings, say)
  local case = { bus = bus, settings = settings, say = say, probes = {} }
  for chip = 1, bus.module.chips do
    case.probes[chip] = Probe.new(bus, chip)
  end
  for _, step in ipairs(STEPS) do
    local verdict = step(case)
    if verdict then
      return verdict
    end
  end
  say(
    'skip  the contrast, the backlight%s cannot be read',
    settings.selects and ' and which half is left' or ' and the glass'
  )
  return {
    text = 'no fault in what can be read. If the glass is blank, ' .. verdicts.contrast(bus.module),
  }
end
