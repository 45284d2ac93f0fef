-- Internal: finds out which backpack is at an address, without driving a map that may be wrong.
--
-- A PCF8574's high is a weak pull-up. With every pin high the module is being read and nothing can
-- fight, and the pin that is E is the one that makes it pull some of the others low. Messages of one
-- byte only move an MCP's register pointer, so all of this is harmless to one.
local backpacks = require('lcd.modules.backpacks')
local errors = require('lcd.base.errors')

---@class lcd.FoundBackpack
---@field lamp? integer One that the config must name.
---@field name? string Of a known backpack.
---@field map lcd.Backpack
---@field doubt? string What could not be told.

local survey = {}

local ALL = 0xFF
-- Nanoseconds: a read of RAM by the slowest controller, and its start after power comes.
local READ_TIME, POWER_ON = 300000, 40000000
local MCP_DEFVAL, MCP_MARK = 0x03, 0x88 -- on a PCF8574, neither raises a pin that is ever E
local MCP_IOCON, MCP_BANK, MCP_BANK_0_GPPUB = 0x05, 0x80, 0x0D
-- An MCP's outputs drive hard, so no map is tried on one.
local GUESSES = {
  mcp23008 = {
    name = 'adafruit',
    map = backpacks.adafruit,
    doubt = "an MCP23008 board cannot be read, so its map is taken to be Adafruit's. "
      .. "If nothing shows, try 'jeelabs'",
  },
  mcp23017 = {
    name = 'adafruit-plate',
    map = backpacks['adafruit-plate'],
    doubt = "an MCP23017 is taken to be wired as Adafruit's plate and its clones are. "
      .. 'If yours is not, give its map',
  },
}
local PRESETS = { 'pcf8574', 'mjkdz', 'lcdxio' }

---@param pins integer[]
---@return integer
local function mask_of(pins)
  local mask = 0
  for _, pin in ipairs(pins) do
    mask = mask | 1 << pin
  end
  return mask
end

---@param mask integer
---@return integer[]
local function pins_of(mask)
  local pins = {}
  for pin = 0, 7 do
    pins[#pins + 1] = mask >> pin & 1 == 1 and pin or nil
  end
  return pins
end

---Pulses a pin with all others high but `low`.
---@param device lcd.CoreI2c
---@param e integer
---@param low integer
---@param pulses integer
---@param enough? boolean Stop at the first answer.
---@return integer answering The pins that were pulled low only during a pulse.
---@return integer sunk The pins that are low between pulses.
local function listen(device, e, low, pulses, enough)
  local rest, answering = ALL & ~low & ~(1 << e), 0
  if low ~= 0 then
    device:write(string.char(ALL & ~(1 << e))) -- E falls before anything else moves
  end
  device:write(string.char(rest))
  local idle = device:read()
  -- A transistor's base sinks one pin. If more are low, the module is driving and this is not E.
  for _ = 1, #pins_of(rest & ~idle) > 1 and 0 or pulses do
    device:pause(READ_TIME)
    device:write(string.char(rest | 1 << e))
    answering = answering | idle & ~device:read()
    device:write(string.char(rest))
    if enough and answering ~= 0 then
      break
    end
  end
  return answering, rest & ~idle
end

---Whether the module gives its status where this map says. The busy flag is clear, so it shows.
---@param device lcd.CoreI2c
---@param map lcd.Backpack
---@return boolean answers, boolean npn Whether the backlight's pin is on an NPN's base.
local function answers_as(device, map)
  local answering, sunk = listen(device, map.e, mask_of { map.rs, map.e2 }, 2)
  return answering ~= 0 and answering & ~mask_of(map.db) == 0, sunk & mask_of { map.backlight } ~= 0
end

---@param device lcd.CoreI2c
---@param register integer
---@return boolean
local function keeps(device, register)
  local before = device:read(register)
  device:write(string.char(register, MCP_MARK))
  local kept = device:read(register) == MCP_MARK
  if kept then
    device:write(string.char(register, before))
  end
  return kept
end

---None of the registers that this writes can make an output of a pin, in either bank.
---@param device lcd.CoreI2c
---@return 'mcp23008'|'mcp23017'|nil
local function which_mcp(device)
  if not keeps(device, MCP_DEFVAL) then
    return nil
  end
  device:write(string.char(MCP_IOCON, device:read(MCP_IOCON) & ~MCP_BANK))
  return keeps(device, MCP_BANK_0_GPPUB) and 'mcp23017' or 'mcp23008'
end

---@param map lcd.Backpack
---@param npn boolean
---@return lcd.FoundBackpack
local function with_polarity(map, npn)
  local found = { active_low = not npn or nil }
  for _, key in ipairs { 'rs', 'rw', 'e', 'db', 'backlight' } do
    found[key] = map[key]
  end
  local finding = { map = found }
  for _, name in ipairs { 'lcm1602', table.unpack(PRESETS) } do
    if survey.spell(backpacks[name]) == survey.spell(found) then
      finding.name = name
    end
  end
  finding.doubt = not npn
      and 'its light is taken to be active low. If it is dark, add backlight = { active_low = false }'
    or nil
  return finding
end

---The maps that a strobe, a direction and some data pins leave open. Boards keep DB4 to DB7 in order.
---@param e integer
---@param rw integer
---@param data integer
---@return lcd.Backpack[]
local function maps_with(e, rw, data)
  local maps, free = {}, ALL & ~data & ~mask_of { e, rw }
  for _, rs in ipairs(pins_of(free)) do
    for _, backlight in ipairs(pins_of(free & ~(1 << rs))) do
      local db = pins_of(ALL & ~mask_of { e, rw, rs, backlight })
      for _, order in ipairs { db, { db[4], db[3], db[2], db[1] } } do
        maps[#maps + 1] = { rs = rs, rw = rw, e = e, db = order, backlight = backlight }
      end
    end
  end
  return maps
end

---For a PCF8574 that is wired as no known board is.
---@param device lcd.CoreI2c
---@return lcd.Backpack[] candidates, integer sunk
local function candidates(device)
  for e = 0, 7 do
    if listen(device, e, 0, 4, true) ~= 0 then
      local data, sunk = listen(device, e, 0, 32)
      for _, rw in ipairs(pins_of(ALL & ~data & ~sunk & ~(1 << e))) do
        if listen(device, e, 1 << rw, 8, true) == 0 then
          return maps_with(e, rw, data), sunk
        end
      end
    end
  end
  return {}, 0
end

---A map as a config spells it.
---@param map lcd.Backpack
---@return string
function survey.spell(map)
  local fields = {}
  for _, key in ipairs { 'rs', 'rw', 'e', 'e2', 'db', 'backlight', 'active_low' } do
    local value = key == 'db' and '{ ' .. table.concat(map.db, ', ') .. ' }' or map[key]
    fields[#fields + 1] = value and ('%s = %s'):format(key, value) or nil
  end
  return '{ ' .. table.concat(fields, ', ') .. ' }'
end

---@param device lcd.CoreI2c
---@param expected? lcd.Backpack
---@return lcd.FoundBackpack|true|nil finding True if it is the one expected.
local function recognise(device, expected)
  device:pause(POWER_ON)
  if expected and GUESSES[expected.chip] then
    local chip = which_mcp(device)
    if chip then
      return chip == expected.chip or GUESSES[chip]
    end
  elseif expected and not expected.rw then
    return true -- it cannot be asked
  elseif expected then
    local answers, npn = answers_as(device, expected)
    if answers then
      return npn and expected.active_low and with_polarity(expected, npn) or true
    end
  end
  for _, name in ipairs(PRESETS) do
    local map = backpacks[name]
    if not (expected and expected.e == map.e and expected.rs == map.rs and expected.rw) then
      local answers, npn = answers_as(device, map)
      if answers then
        return with_polarity(map, npn)
      end
    end
  end
  return GUESSES[which_mcp(device)]
end

---@param open fun(): lcd.CoreI2c
---@param works fun(map: lcd.Backpack): boolean Whether the controller obeys through a map.
---@param expected? lcd.Backpack Is tried first, and breaks no rule if it is right.
---@return lcd.FoundBackpack|true|nil finding True if it is the one expected; nil if no module answers.
function survey.identify(open, works, expected)
  local maps, sunk
  do
    local device <close> = open()
    local finding = recognise(device, expected)
    if finding then
      return finding
    end
    maps, sunk = candidates(device)
  end
  for _, map in ipairs(maps) do
    if (sunk == 0 or sunk == 1 << map.backlight) and works(map) then
      return with_polarity(map, sunk ~= 0)
    end
  end
end

---@param finding lcd.FoundBackpack
---@return string value For `i2c.backpack`.
function survey.value(finding)
  return finding.name and errors.show(finding.name) or survey.spell(finding.map)
end

return survey
