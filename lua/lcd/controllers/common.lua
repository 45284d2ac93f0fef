-- Internal: what the parts of every controller use.
local errors = require('lcd.base.errors')

local common = {}

---One of two words, by a bit of a byte.
---@param byte integer
---@param bit integer
---@param set string
---@param clear string
---@return string
function common.either(byte, bit, set, clear)
  return byte & bit ~= 0 and set or clear
end

---Raises unless a method was called on a bus.
---@param bus any
---@return lcd.Bus
function common.bus(bus)
  local class = getmetatable(bus)
  return type(class) == 'table' and class.__name == 'lcd.Bus' and bus
    or errors.wrong_object('bus', bus)
end

---Raises, before anything is written, unless the module can be read.
---@param bus any
function common.demand_readable(bus)
  if not common.bus(bus).readable then
    bus:read(0)
  end
end

---@param bus lcd.Bus
---@param count integer
---@param chip integer
---@return string
function common.read_data(bus, count, chip)
  local bytes = {}
  for index = 1, count do
    bytes[index] = bus:read(1, chip)
  end
  return string.char(table.unpack(bytes))
end

return common
