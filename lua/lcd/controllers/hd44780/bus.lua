-- The HD44780's instructions, as methods of its bus. Writes go to all chips unless one is given.
local HD = require('lcd.controllers.hd44780.codes')
local common = require('lcd.controllers.common')
local printable = require('lcd.base.printable')
local schema = require('lcd.base.schema')

---@class lcd.Hd44780Bus: lcd.Bus
local Bus = {}

local boolean = schema.boolean
local check_entry = schema.options { decrement = boolean, autoscroll = boolean }
local check_cursor = schema.options { cursor = boolean, blink = boolean }
local check_function = schema.options { two_lines = boolean, tall = boolean }
local check_direction = schema.choice { 'left', 'right' }

---@param wanted any
---@param bit integer
---@return integer
local function flag(wanted, bit)
  return wanted and bit or 0
end

---@param direction any
---@return integer
local function towards(direction)
  return flag(schema.argument('direction', check_direction, direction) == 'right', HD.SHIFT_RIGHT)
end

---Fills DDRAM with spaces, and goes home.
---@param chip? integer
function Bus:clear(chip)
  common.bus(self):write(0, HD.CLEAR, chip)
end

---Sets the address to 0 and undoes any shift of the display.
---@param chip? integer
function Bus:home(chip)
  common.bus(self):write(0, HD.HOME, chip)
end

---Sets which way the address moves after each byte, and whether the display shifts with it.
---@param options? { decrement?: boolean, autoscroll?: boolean }
---@param chip? integer
function Bus:entry_mode(options, chip)
  options = check_entry(options)
  local bits = flag(not options.decrement, HD.INCREMENT) | flag(options.autoscroll, HD.AUTOSCROLL)
  common.bus(self):write(0, HD.ENTRY_MODE | bits, chip)
end

---Turns the display on or off, with the cursor and its blink.
---@param on boolean
---@param options? { cursor?: boolean, blink?: boolean }
---@param chip? integer
function Bus:display(on, options, chip)
  on, options = schema.argument('on', boolean, on), check_cursor(options)
  local bits = flag(options.cursor, HD.CURSOR) | flag(options.blink, HD.BLINK)
  common.bus(self):write(0, HD.DISPLAY_CONTROL | flag(on, HD.DISPLAY_ON) | bits, chip)
end

---Moves the cursor by one cell.
---@param direction 'left'|'right'
---@param chip? integer
function Bus:shift_cursor(direction, chip)
  common.bus(self):write(0, HD.SHIFT | towards(direction), chip)
end

---Moves the display by one cell.
---@param direction 'left'|'right'
---@param chip? integer
function Bus:shift_display(direction, chip)
  common.bus(self):write(0, HD.SHIFT | HD.SHIFT_DISPLAY | towards(direction), chip)
end

---Sets one or two lines, and the 5x10 font, which needs one line. The width stays as wired.
---@param options? { two_lines?: boolean, tall?: boolean }
---@param chip? integer
function Bus:function_set(options, chip)
  options = check_function(options)
  local bits = flag(options.two_lines, HD.TWO_LINES) | flag(options.tall, HD.TALL_FONT)
  common.bus(self):write(0, HD.FUNCTION_SET | flag(self.bits == 8, HD.EIGHT_BIT) | bits, chip)
end

---Points the address counter into the custom glyphs, 0 to 63.
---@param address integer
---@param chip? integer
function Bus:set_cgram(address, chip)
  common
    .bus(self)
    :write(0, HD.SET_CGRAM | schema.argument('address', schema.integer(0, 63), address), chip)
end

---Points the address counter into the text, 0 to 127.
---@param address integer
---@param chip? integer
function Bus:set_ddram(address, chip)
  common
    .bus(self)
    :write(0, HD.SET_DDRAM | schema.argument('address', schema.integer(0, 127), address), chip)
end

---Reads the busy flag and the address, once the last instruction has had its time.
---@param chip? integer
---@return { busy: boolean, address: integer }
function Bus:status(chip)
  common.bus(self):wait(self:stats().busy_us / 1e6 / 4) -- the counter moves after the flag clears
  local byte = self:read(0, chip)
  return printable { busy = byte & HD.BUSY ~= 0, address = byte & ~HD.BUSY }
end

---Reads bytes of DDRAM or CGRAM.
---@param ram 'ddram'|'cgram'
---@param address integer
---@param count integer Up to 80.
---@param chip? integer
---@return string
function Bus:read_ram(ram, address, count, chip)
  ram = schema.argument('ram', schema.choice { 'ddram', 'cgram' }, ram)
  count, chip = schema.argument('count', schema.integer(0, 80), count), chip or 1
  common.demand_readable(self)
  self['set_' .. ram](self, address, chip)
  return common.read_data(self, count, chip)
end

return Bus
