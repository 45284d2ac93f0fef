-- Internal: finds a backpack on an I2C bus. Looking only reads, and only where backpacks can be.
local boards = require('lcd.modules.boards')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')

local i2c = {}

local USUAL_BUS = 1
local PCF8574_OR_MCP23008, PCF8574A, ADDRESSES_EACH = 0x20, 0x38, 8

---@param path string
---@param backpack lcd.Backpack
---@return integer[] addresses, string[] spelt
local function scan(path, backpack)
  local addresses, spelt = {}, {}
  for _, first in ipairs { PCF8574_OR_MCP23008, backpack.chip ~= 'mcp23008' and PCF8574A or nil } do
    for address = first, first + ADDRESSES_EACH - 1 do
      if core.i2c_answers(path, address) then
        addresses[#addresses + 1], spelt[#spelt + 1] = address, ('0x%02X'):format(address)
      end
    end
  end
  return addresses, spelt
end

---@param settings lcd.Settings
---@return string path, integer address
function i2c.locate(settings)
  local bus, address = settings.i2c.bus or USUAL_BUS, math.tointeger(settings.i2c.address)
  local path = tostring(bus):find('/') and bus or '/dev/i2c-' .. tostring(bus):gsub('^i2c%-', '')
  if not files.exists(path) then
    local buses = core.glob('/dev/i2c-*')
    local others = #buses > 0 and '; this board has ' .. errors.list(buses, 'and') or ''
    local advice = boards.enabling.i2c .. others
    settings:complain({ 'i2c', 'bus' }, 'no_device', 'there is no %s: %s', path, advice)
  elseif address and core.i2c_answers(path, address) then
    return path, address
  end
  local found, spelt = scan(path, settings.backpack)
  local key, listed = { 'i2c', 'address' }, errors.list(spelt, 'and')
  if #found == 0 then
    local problem = 'no backpack answers on %s%s: check SDA, SCL and its supply'
    local where = address and (', at 0x%02X or elsewhere'):format(address) or ''
    settings:complain(key, 'no_answer', problem, path, where)
  elseif address then
    local problem = 'nothing answers at 0x%02X on %s, but something does at %s: correct i2c.address'
    settings:complain(key, 'no_answer', problem, address, path, listed)
  elseif #found > 1 then
    local problem =
      "several devices answer on %s, at %s: set i2c.address, or lcd init's --address, to the backpack's"
    settings:complain(key, 'ambiguous', problem, path, listed)
  end
  return path, found[1]
end

return i2c
