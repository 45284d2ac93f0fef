-- The ST7920's instructions, as methods of its bus. Each first chooses the set that it belongs to.
local ST = require('lcd.controllers.st7920.codes')
local common = require('lcd.controllers.common')
local printable = require('lcd.base.printable')
local schema = require('lcd.base.schema')

---@class lcd.St7920Bus: lcd.Bus
local Bus = {}

local BASIC = 0

---@param bus lcd.Bus
---@param bits integer
---@param ... integer The instructions that follow.
local function in_set(bus, bits, ...)
  local width = common.bus(bus).bits == 8 and ST.EIGHT_BIT or 0
  bus:write(0, string.char(ST.FUNCTION_SET | width | bits, ...))
end

---Fills the text with spaces. The graphics stay.
function Bus:clear()
  in_set(self, BASIC | ST.GRAPHICS_ON, ST.CLEAR)
end

---Turns the whole display on or off.
---@param on boolean
function Bus:display(on)
  on = schema.argument('on', schema.boolean, on)
  in_set(self, BASIC | ST.GRAPHICS_ON, ST.DISPLAY_CONTROL | (on and ST.DISPLAY_ON or 0))
end

---Shows or hides the graphics.
---@param on boolean
function Bus:graphics(on)
  local bits = ST.EXTENDED | (schema.argument('on', schema.boolean, on) and ST.GRAPHICS_ON or 0)
  in_set(self, bits)
  in_set(self, bits) -- the graphics bit is heard only from within the extended set
end

---Points the address counter into the text, at a pair of characters from 0 to 63.
---@param address integer
function Bus:set_ddram(address)
  address = schema.argument('address', schema.integer(0, 63), address)
  in_set(self, BASIC | ST.GRAPHICS_ON, ST.SET_ADDRESS | address)
end

---Points the address counter into the graphics, which this may turn on.
---@param row integer From 0 to 63.
---@param word integer From 0 to 15: sixteen dots, as two bytes.
function Bus:set_gdram(row, word)
  row = schema.argument('row', schema.integer(0, 63), row)
  word = schema.argument('word', schema.integer(0, 15), word)
  in_set(self, ST.EXTENDED | ST.GRAPHICS_ON, ST.SET_ADDRESS | row, ST.SET_ADDRESS | word)
end

---Reads the busy flag and the address, once the last instruction has had its time.
---@return { busy: boolean, address: integer }
function Bus:status()
  common.bus(self):wait()
  local byte = self:read(0)
  return printable { busy = byte & ST.BUSY ~= 0, address = byte & ~ST.BUSY }
end

---Reads bytes of a row of the graphics, after the dummy read that the chip needs.
---@param row integer
---@param word integer
---@param count integer Up to 32.
---@return string
function Bus:read_ram(row, word, count)
  count = schema.argument('count', schema.integer(0, 32), count)
  common.demand_readable(self)
  self:set_gdram(row, word)
  return common.read_data(self, 1 + count, 1):sub(2)
end

return Bus
