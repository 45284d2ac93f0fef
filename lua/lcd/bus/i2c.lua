-- Internal: finds a backpack on an I2C bus. Looking changes nothing, and keeps to where one can be.
local boards = require('lcd.modules.boards')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local expanders = require('lcd.modules.expanders')
local files = require('lcd.base.files')

local i2c = {}

local USUAL_BUS = 1
local PCF8574_OR_MCP, PCF8574A, ADDRESSES_EACH = 0x20, 0x38, 8
local LAMPS = { 0x62, 0x60, 0x30, 0x2D, 0x6B }
local AUTO = '`lcd init MODULE --backpack auto` finds what is there'

---An AiP31068's address, which a PCF8574A can have too. A read is reported to hang the first.
i2c.NATIVE = 0x3E

---@param settings lcd.Settings
---@return string
function i2c.path(settings)
  local bus = settings.i2c.bus or USUAL_BUS
  local path = tostring(bus):find('/') and bus or '/dev/i2c-' .. tostring(bus):gsub('^i2c%-', '')
  if not files.exists(path) then
    local buses = core.glob('/dev/i2c-*')
    local others = #buses > 0 and '; this board has ' .. errors.list(buses, 'and') or ''
    local advice = boards.enabling.i2c .. others
    settings:complain({ 'i2c', 'bus' }, 'no_device', 'there is no %s: %s', path, advice)
  end
  return path
end

---@param path string
---@param addresses integer[]
---@return integer?
function i2c.first_answer(path, addresses)
  for _, address in ipairs(addresses) do
    if core.i2c_answers(path, address) then
      return address
    end
  end
end

---The light of a module that speaks I2C itself, which is all that tells one from a PCF8574A.
---@param path string
---@return integer? address
function i2c.lamp(path)
  return i2c.first_answer(path, LAMPS)
end

---@param path string
---@param ... integer The first address of each range.
---@return integer[]
local function scan(path, ...)
  local found = {}
  for _, first in ipairs { ... } do
    for address = first, first + ADDRESSES_EACH - 1 do
      found[#found + 1] = core.i2c_answers(path, address, address == i2c.NATIVE) and address or nil
    end
  end
  return found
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
---@param path string
---@param address? integer The one that was tried.
local function explain_silence(settings, path, address)
  local key, found = { 'i2c', 'address' }, scan(path, PCF8574_OR_MCP, PCF8574A)
  if not found[1] then
    local problem = 'no backpack answers on %s%s: check SDA, SCL and its supply'
    local where = address and (', at 0x%02X or elsewhere'):format(address) or ''
    settings:complain(key, 'no_answer', problem, path, where)
  elseif settings.i2c.address then
    local problem = 'nothing answers at 0x%02X on %s, but something does at %s: correct i2c.address'
    settings:complain(key, 'no_answer', problem, address, path, spell(found))
  end
  local problem = 'no %s answers on %s, but something does at %s: %s'
  local chip = settings.backpack.chip:upper()
  settings:complain({ 'i2c', 'backpack' }, 'no_answer', problem, chip, path, spell(found), AUTO)
end

---The device that the config means, whatever it turns out to be.
---@param settings lcd.Settings
---@return string path, integer address
function i2c.find(settings)
  local path, chip = i2c.path(settings), expanders.chip(settings.backpack)
  local native = chip == 'aip31068'
  local address = math.tointeger(settings.i2c.address) or native and i2c.NATIVE or nil
  if address and core.i2c_answers(path, address, native or address == i2c.NATIVE) then
    return path, address
  end
  local found = address and {} or scan(path, PCF8574_OR_MCP, chip == 'pcf8574' and PCF8574A or nil)
  if not found[1] then
    explain_silence(settings, path, address)
  elseif found[2] then
    local problem =
      "several devices answer on %s, at %s: set i2c.address, or lcd init's --address, to the backpack's"
    settings:complain({ 'i2c', 'address' }, 'ambiguous', problem, path, spell(found))
  end
  return path, found[1]
end

---As `find`, but refuses to take a module that must not be read for an expander.
---@param settings lcd.Settings
---@return string path, integer address
function i2c.locate(settings)
  local path, address = i2c.find(settings)
  local given = settings.i2c
  if
    address == i2c.NATIVE and not (given.backpack and given.address or settings.port == 'native')
  then
    local lamp = i2c.lamp(path)
    local problem = '0x%02X with a light at 0x%02X is a module that speaks I2C itself: set '
      .. "i2c.backpack = 'aip31068'. If it is a PCF8574A after all, give both backpack and address"
    if lamp then
      settings:complain({ 'i2c', 'backpack' }, 'config', problem, address, lamp)
    end
  end
  return path, address
end

return i2c
