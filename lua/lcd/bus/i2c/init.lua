-- Internal: finds a backpack on an I2C bus. Looking changes nothing, and keeps to where one can be.
local errors = require('lcd.base.errors')
local expanders = require('lcd.modules.expanders')

local i2c = {}

local PCF8574_OR_MCP, PCF8574A, ADDRESSES_EACH = 0x20, 0x38, 8
local LAMPS = { 0x62, 0x60, 0x30, 0x2D, 0x6B }
local AUTO = '`lcd init MODULE --backpack auto` finds what is there'

---The address of a module that speaks I2C itself, which a PCF8574A can have too. A read is reported
---to hang the first.
i2c.NATIVE = 0x3E

---Whatever answers where a module that speaks I2C itself can have its light.
---@param adapter lcd.Adapter
---@return integer? address
function i2c.possible_lamp(adapter)
  for _, address in ipairs(LAMPS) do
    if adapter:answers(address) then
      return address
    end
  end
end

---@param adapter lcd.Adapter
---@param ... integer The first address of each range.
---@return integer[]
local function scan(adapter, ...)
  local found = {}
  for _, first in ipairs { ... } do
    for address = first, first + ADDRESSES_EACH - 1 do
      local answers = adapter:answers(address, address == i2c.NATIVE)
      if answers or answers == nil and require('lcd.bus.lamp').find(adapter) then
        found[#found + 1] = address
      end
    end
  end
  return found
end

---The addresses that answer, of those that a backpack can have.
---@param adapter lcd.Adapter
---@param backpack? lcd.Backpack By default, any.
---@return integer[]
function i2c.candidates(adapter, backpack)
  local is_mcp = backpack and expanders.chip(backpack):find('^mcp')
  return scan(adapter, PCF8574_OR_MCP, not is_mcp and PCF8574A or nil)
end

---@param addresses integer[]
---@return string
local function spell(addresses)
  local spelt = {}
  for index, address in ipairs(addresses) do
    spelt[index] = ('0x%02X'):format(address)
  end
  return errors.list(spelt, 'and')
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address? integer The one that was tried.
local function explain_silence(settings, adapter, address)
  local key, found, path = { 'i2c', 'address' }, i2c.candidates(adapter), adapter.name
  if not found[1] then
    local problem = 'no backpack answers on %s%s: check SDA, SCL and its supply%s'
    local where = address and (', at 0x%02X or elsewhere'):format(address) or ''
    local unasked = adapter:answers(i2c.NATIVE, true) == nil
      and '. This adapter cannot search at 0x3E: if it is there, set i2c.address'
    settings:complain(key, 'no_answer', problem, path, where, unasked or '')
  elseif settings.i2c.address then
    local problem = 'nothing answers at 0x%02X on %s, but something does at %s: correct i2c.address'
    settings:complain(key, 'no_answer', problem, address, path, spell(found))
  end
  local problem = 'no %s answers on %s, but something does at %s: %s'
  local chip = settings.backpack.native and 'module' or expanders.chip(settings.backpack):upper()
  settings:complain({ 'i2c', 'backpack' }, 'no_answer', problem, chip, path, spell(found), AUTO)
end

---The device that the config means, whatever it turns out to be.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param any? boolean Look for any kind of backpack, if there is none of the config's kind.
---@return integer address
function i2c.find(settings, adapter, any)
  local native, named = settings.backpack.native, math.tointeger(settings.i2c.address)
  local address = named or native and i2c.NATIVE or nil
  if address and adapter:answers(address, native or address == i2c.NATIVE) ~= false then
    return address
  end
  local found = address and {} or i2c.candidates(adapter, settings.backpack)
  found = any and not (found[1] or named) and i2c.candidates(adapter) or found
  if not found[1] then
    explain_silence(settings, adapter, address)
  elseif found[2] then
    local problem =
      "several devices answer on %s, at %s: set i2c.address, or lcd init's --address, to the backpack's"
    settings:complain({ 'i2c', 'address' }, 'ambiguous', problem, adapter.name, spell(found))
  end
  return found[1]
end

---Raises if an expander is expected where there may be a module that must not be read.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
function i2c.refuse_native(settings, adapter, address)
  local insists = settings.i2c.backpack and settings.i2c.address or settings.backpack.native
  local lamp = address == i2c.NATIVE and not insists and i2c.possible_lamp(adapter)
  if lamp then
    local problem = '0x%02X with a light at 0x%02X is a module that speaks I2C itself: set '
      .. "i2c.backpack = 'aip31068'. If it is a PCF8574A after all, give both backpack and address"
    settings:complain({ 'i2c', 'backpack' }, 'config', problem, address, lamp)
  end
end

return i2c
