-- Internal: finds out which backpack is at an address, without driving a map that may be wrong.
--
-- A PCF8574's high is a weak pull-up. With every pin high the module is being read and nothing can
-- fight, and the pin that is E is the one that makes it pull some of the others low. Messages of one
-- byte only move an MCP's register pointer, so all of this is harmless to one.
local Mcp = require('lcd.bus.i2c.mcp')
local Trial = require('lcd.bus.i2c.trial')
local backpacks = require('lcd.modules.backpacks')
local confirm = require('lcd.bus.i2c.confirm')
local errors = require('lcd.base.errors')
local expanders = require('lcd.modules.expanders')
local i2c = require('lcd.bus.i2c')

---@class lcd.FoundBackpack
---@field name? string Of a known backpack.
---@field map? lcd.Backpack Nil for a module that speaks I2C itself.
---@field doubt? string What could not be told.

local survey = {}

local ALL = 0xFF
local READ_TIME = 300000 -- nanoseconds, for a read of RAM by the slowest controller
local PRESETS = { 'pcf8574', 'mjkdz', 'lcdxio' }
local GUESS = "a board that grounds R/W cannot be read, so its map is taken to be Adafruit's. "
  .. "If nothing shows, try 'jeelabs'"

local mask_of = expanders.mask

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

---@param map lcd.Backpack
---@param npn? boolean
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

---An MCP's outputs drive hard, so only a status read is tried, which leaves the data pins as inputs.
---Adafruit's map would raise a WIDE.HK board's R/W and E together, so that board is ruled out first.
---@param mcp lcd.Mcp
---@param expected? lcd.Backpack Of this chip.
---@param wary boolean
---@return lcd.FoundBackpack|true|nil finding, string? refusal
local function recognise_mcp(mcp, expected, wary)
  local name = mcp.chip == 'mcp23017' and 'adafruit-plate' or 'wide-hk'
  if expected and expected.rw and mcp:reads_status(expected) then
    return true
  elseif (not expected or mcp.chip == 'mcp23008') and mcp:reads_status(backpacks[name]) then
    local same = expected and expected.e == backpacks[name].e and expected.rs == backpacks[name].rs
    return same or { name = name, map = backpacks[name] }
  elseif expected and not expected.rw then
    return true -- it cannot be asked
  elseif mcp.chip == 'mcp23008' and not expected then
    return { name = 'adafruit', map = backpacks.adafruit, doubt = GUESS }
  end
  return nil, wary and confirm.without_module(mcp.chip) or nil
end

---@param trial lcd.Trial
---@param tried? lcd.Backpack
---@return lcd.FoundBackpack?
local function try_presets(trial, tried)
  for _, name in ipairs(PRESETS) do
    local map = backpacks[name]
    if not (tried and tried.e == map.e and tried.rs == map.rs and tried.rw) then
      trial:rest()
      local answers, npn = trial:reads_status(map, 0)
      if answers then
        return with_polarity(map, npn)
      end
    end
  end
end

---@param trial lcd.Trial
---@param expected? lcd.Backpack
---@param address integer
---@return lcd.FoundBackpack|true|nil finding, string? refusal
local function recognise(trial, expected, address)
  local chip = expected and expanders.chip(expected) or 'pcf8574'
  local first = chip == 'pcf8574' and (expected or backpacks.pcf8574) or nil
  if first and first.rw then
    local answers, npn = trial:reads_status(first, 0)
    if answers then
      return (not expected or npn and expected.active_low) and with_polarity(first, npn) or true
    end
  elseif first and trial:follows(first, 0) then
    return true -- it cannot be asked for more
  end
  local mcp = not trial.followed and i2c.can_be_mcp(address) and Mcp.find(trial)
  if mcp then
    return recognise_mcp(mcp, mcp.chip == chip and expected or nil, trial.wary)
  elseif trial.wary then
    trial:rest()
    trial.wary = not trial:finds_strobe()
  end
  local finding = try_presets(trial, first)
  if not finding and trial.wary then
    return nil,
      trial.followed and confirm.without_module('pcf8574') or 'is no backpack that lcd knows'
  end
  return finding
end

---@param open fun(): lcd.CoreI2c
---@param works fun(map: lcd.Backpack): boolean Whether the controller obeys through a map.
---@param expected? lcd.Backpack Is tried first, and breaks no rule if it is right.
---@param suspect { address: integer, wary: boolean, start_time?: integer } It is wary unless the user named the address.
---@return lcd.FoundBackpack|true|nil finding True if it is the one expected; nil if no module answers.
---@return string? refusal Why a device that was not named is no display.
function survey.identify(open, works, expected, suspect)
  local maps, sunk
  do
    local device <close> = open()
    local finding, refusal = Trial.run(device, suspect.wary, function(trial)
      trial:rest(suspect.start_time)
      return recognise(trial, expected, suspect.address)
    end)
    if finding or refusal then
      return finding, refusal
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
