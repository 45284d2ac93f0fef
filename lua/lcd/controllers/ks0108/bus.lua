-- The KS0108's instructions, as methods of its bus. Writes go to all chips unless one is given.
local KS = require('lcd.controllers.ks0108.codes')
local common = require('lcd.controllers.common')
local printable = require('lcd.base.printable')
local schema = require('lcd.base.schema')

---@class lcd.Ks0108Bus: lcd.Bus
local Bus = {}

local check_page, check_position = schema.integer(0, 7), schema.integer(0, 63)

---Turns the display on or off.
---@param on boolean
---@param chip? integer
function Bus:display(on, chip)
  common
    .bus(self)
    :write(0, KS.DISPLAY | (schema.argument('on', schema.boolean, on) and 1 or 0), chip)
end

---Sets the page, 0 to 7.
---@param page integer
---@param chip? integer
function Bus:set_page(page, chip)
  common.bus(self):write(0, KS.SET_PAGE | schema.argument('page', check_page, page), chip)
end

---Sets the column, 0 to 63.
---@param column integer
---@param chip? integer
function Bus:set_column(column, chip)
  common.bus(self):write(0, KS.SET_COLUMN | schema.argument('column', check_position, column), chip)
end

---Sets the line of RAM that is shown at the top, 0 to 63.
---@param line integer
---@param chip? integer
function Bus:set_start_line(line, chip)
  common.bus(self):write(0, KS.START_LINE | schema.argument('line', check_position, line), chip)
end

---Reads a chip's status once its last instruction has had its time.
---@param chip? integer
---@return { busy: boolean, on: boolean, reset: boolean }
function Bus:status(chip)
  common.bus(self):wait()
  local byte = self:read(0, chip)
  return printable {
    busy = byte & KS.BUSY ~= 0,
    on = byte & KS.OFF == 0,
    reset = byte & KS.RESET ~= 0,
  }
end

---Reads bytes of a page, after the dummy read that the chip needs.
---@param page integer
---@param column integer
---@param count integer Up to 64.
---@param chip? integer
---@return string
function Bus:read_ram(page, column, count, chip)
  count, chip = schema.argument('count', schema.integer(0, 64), count), chip or 1
  common.demand_readable(self)
  self:set_page(page, chip)
  self:set_column(column, chip)
  self:read(1, chip)
  return common.read_data(self, count, chip)
end

return Bus
