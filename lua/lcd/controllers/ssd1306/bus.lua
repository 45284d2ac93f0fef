-- The commands of an SSD1306, SSD1309 or SH1106, as methods of its bus.
local OLED = require('lcd.controllers.ssd1306.codes')
local common = require('lcd.controllers.common')
local controllers = require('lcd.controllers')
local printable = require('lcd.base.printable')
local schema = require('lcd.base.schema')

---@class lcd.Ssd1306Bus: lcd.Bus
local Bus = {}

local check_page, check_line = schema.integer(0, 7), schema.integer(0, 63)

---@param bus lcd.Bus
---@return integer
local function ram_columns(bus)
  local facts = controllers.of(common.bus(bus).module) --[[@as lcd.OledController]]
  return facts.ram_columns
end

---Turns the display on or off.
---@param on boolean
function Bus:display(on)
  on = schema.argument('on', schema.boolean, on)
  common.bus(self):write(0, on and OLED.DISPLAY_ON or OLED.DISPLAY_OFF)
end

---Sets the page, 0 to 7.
---@param page integer
function Bus:set_page(page)
  common.bus(self):write(0, OLED.PAGE | schema.argument('page', check_page, page))
end

---Sets the column of RAM: 0 to 127, or to 131 on an SH1106.
---@param column integer
function Bus:set_column(column)
  column = schema.argument('column', schema.integer(0, ram_columns(self) - 1), column)
  self:write(0, string.char(OLED.COLUMN_LOW | column % 16, OLED.COLUMN_HIGH | column // 16))
end

---Sets the line of RAM that is shown at the top, 0 to 63.
---@param line integer
function Bus:set_start_line(line)
  common.bus(self):write(0, OLED.START_LINE | schema.argument('line', check_line, line))
end

---Reads the status of an SH1106 on I2C.
---@return { busy: boolean, on: boolean }
function Bus:status()
  local byte = common.bus(self):read(0)
  return printable { busy = byte & OLED.BUSY ~= 0, on = byte & OLED.OFF == 0 }
end

---Reads bytes of a page of an SH1106 on I2C, after the dummy read that the chip needs.
---@param page integer
---@param column integer
---@param count integer Up to the end of the page.
---@return string
function Bus:read_ram(page, column, count)
  common.demand_readable(self)
  self:set_page(page)
  self:set_column(column)
  count = schema.argument('count', schema.integer(0, ram_columns(self) - column), count)
  return self:read_run(1 + count):sub(2)
end

return Bus
