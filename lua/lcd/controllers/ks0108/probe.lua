-- Internal: the doctor's experiments on a KS0108 that can be read.
local KS = require('lcd.controllers.ks0108.codes')

local COLUMNS, PAGES = 64, 8

---@return lcd.Area[]
local function areas()
  local list = {}
  for page = 0, PAGES - 1 do
    list[page + 1] = { seek = { KS.SET_PAGE | page, KS.SET_COLUMN }, size = COLUMNS, bits = 0xFF }
  end
  return list
end

---@param probe lcd.Probe
---@return boolean
local function obeys(probe)
  local ramp = {}
  for column = 0, COLUMNS - 1 do
    ramp[column + 1] = column * 5 & 0xFF
  end
  probe:write(0, KS.DISPLAY)
  local off = probe:status()
  probe:write(0, KS.DISPLAY | 1)
  if off & (KS.BUSY | KS.OFF | KS.RESET) ~= KS.OFF or probe:status() & KS.OFF ~= 0 then
    return false
  end
  probe:write(0, KS.SET_COLUMN)
  probe:write(1, string.char(table.unpack(ramp)))
  for bit = 0, 5 do
    probe:write(0, KS.SET_COLUMN | 1 << bit)
    probe:read()
    if probe:read() ~= ramp[(1 << bit) + 1] then
      return false
    end
  end
  return probe:deaf_lines() == 0
end

---Where no state of the selects may be tried but the two that are known, a chip shows that it is
---always selected by obeying what is sent to the other.
---@param case lcd.Case
---@return lcd.Verdict?
local function check_eavesdropping(case)
  local function is_off(chip, own, others)
    case.probes[chip]:write(0, own)
    case.raw:settle(0)
    case.probes[3 - chip]:write(0, others)
    return case.probes[chip]:status() & KS.OFF ~= 0
  end
  local ON, OFF = KS.DISPLAY | 1, KS.DISPLAY
  for chip = 1, 2 do
    if not is_off(chip, ON, ON) and is_off(chip, OFF, OFF) and is_off(chip, ON, OFF) then
      local text = '%s is stuck: a chip obeys what is sent to the other'
      return case.verdicts.blame(case.bus, case.verdicts.addressing(case.bus), 'or', text)
    end
  end
end

---With no chip selected, none may answer. Chips are first made alike, in case several do.
---@param case lcd.Case
---@return lcd.Verdict?
local function check_deselection(case)
  local raw, selects = case.raw, case.settings.selects
  if not selects.active then
    return selects.likely and check_eavesdropping(case) or nil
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
  local signals = case.verdicts.addressing(case.bus)
  if answer_after(KS.DISPLAY | 1, all) == KS.OFF then
    local other = selects.active == 'high' and 'low' or 'high'
    local text = "%s have the other polarity, active %s: check `module`, or set selects = '%s'"
    return case.verdicts.blame(case.bus, signals, 'and', text, other, other)
  end
  return case.verdicts.blame(
    case.bus,
    signals,
    'or',
    '%s is stuck %s: a chip answers when none is selected',
    selects.active
  )
end

---Its status holds no address, and follows the display's switch. Four lines cannot send that, and
---read the top half of the status twice.
---@param probe lcd.Probe
---@return boolean
local function recognise(probe)
  local function status_after(...)
    probe:pulse(...)
    return probe:status()
  end
  probe.raw:reset()
  if probe.four_bit then
    local off = KS.OFF | KS.OFF >> 4
    return status_after(KS.START_LINE) == off and status_after(KS.SET_PAGE) == off
  end
  return status_after(KS.DISPLAY | 1, KS.SET_PAGE | 1) == 0 and status_after(KS.DISPLAY) == KS.OFF
end

---@type lcd.ControllerProbe
return {
  harmless = KS.SET_PAGE,
  lag = 0,
  ring = COLUMNS,
  dummy_read = true,
  areas = areas,
  echoes = { [KS.DISPLAY] = KS.OFF, [KS.DISPLAY | 1] = 0 },
  reset_bit = KS.RESET,
  obeys = obeys,
  resets = function(probe)
    probe.raw:reset()
    return probe:status() & KS.OFF ~= 0
  end,
  recognise = recognise,
  check = check_deselection,
  unseen = 'which half is left',
}
