-- Internal: the SSD1306 and SSD1315 of small OLEDs. One drives up to 128 by 64 dots.
local OLED = require('lcd.controllers.ssd1306.codes')

local MOST_COLUMNS, LEAST_ROWS, MOST_ROWS = 128, 16, 64
-- Some wide glasses start this far in. What then lies past the last column is not sent.
local USUAL_OFFSET = 2
-- Of the C driver's mode.
local ALTERNATE_ROW_PINS, NEEDS_INTERNAL_REFERENCE = 0x01, 0x02

local SUPPLY_WARNING = 'The order of the supply pins differs between boards: some start GND VCC, and '
  .. 'some VCC GND. The wrong order destroys the module, so go by its labels.'
local RESET_WARNING = 'A board with a RES pin needs it pulsed, and may not answer until then. Put it '
  .. "on a free line, and name that in the config, as in pins = { rst = 'GPIO4' }."

---How the glass of one size is usually wired.
---@class lcd.OledGlass
---@field first_column integer
---@field row_pins 'sequential'|'alternate'
---@field internal_reference? boolean It has no resistor to set its current.

---@class lcd.OledController: lcd.Controller
---@field ram_columns integer
---@field glasses table<string, lcd.OledGlass> By size.

---@param module lcd.Module
---@return lcd.OledController
local function facts_of(module)
  return require('lcd.controllers').of(module) --[[@as lcd.OledController]]
end

---As the module's description says, or else as is usual for its size.
---@param module lcd.Module
---@return lcd.OledGlass
local function glass_of(module)
  local usual = facts_of(module).glasses[module.width .. 'x' .. module.height] or {}
  return {
    first_column = module.first_column or usual.first_column,
    row_pins = module.row_pins or usual.row_pins,
    internal_reference = usual.internal_reference,
  }
end

---@param module lcd.Module
---@return string?
local function why_not(module)
  local glass, columns = glass_of(module), facts_of(module).ram_columns
  local most = math.max(columns - module.width, USUAL_OFFSET)
  if not (glass.first_column and glass.row_pins) then
    return 'is of a size whose wiring differs between makers: describe it, with its first_column '
      .. 'and row_pins'
  elseif glass.first_column > most then
    return ('must have a first_column of at most %d'):format(most)
  end
end

---@type lcd.OledController
return {
  kind = 'graphic',
  sizes = { '128x64', '128x32', '64x48', '64x32', '72x40' },
  ram_columns = MOST_COLUMNS,
  glasses = {
    ['128x64'] = { first_column = 0, row_pins = 'alternate' },
    ['128x32'] = { first_column = 0, row_pins = 'sequential' },
    ['64x48'] = { first_column = 32, row_pins = 'alternate' },
    ['64x32'] = { first_column = 32, row_pins = 'alternate' },
    ['72x40'] = { first_column = 28, row_pins = 'alternate', internal_reference = true },
  },
  chips = function(width, height)
    local paged = height % 8 == 0 and height >= LEAST_ROWS and height <= MOST_ROWS
    return paged and width >= 1 and width <= MOST_COLUMNS and 1 or nil
  end,
  size_rule = 'are up to 128 wide, and a multiple of 8 from 16 to 64 high',
  why_not = why_not,
  links = {
    i2c = { addresses = { 0x3C, 0x3D }, may_read = true },
    spi = {
      framing = 'dc-line',
      top_khz = 10000,
      has_select = true,
      signals = { dc = true },
      pins = {
        { 'GND', 'VSS' },
        { 'VCC', 'VDD' },
        { 'D0', 'SCLK' },
        { 'D1', 'SID' },
        { 'RES', 'RST' },
        { 'DC', 'DC' },
        { 'CS', 'CE' },
      },
    },
  },
  never_busy = true,
  has_reset = true,
  needs_reset = true,
  glows = true,
  dims = true,
  first_column = function(module)
    return glass_of(module).first_column
  end,
  mode = function(module)
    local glass = glass_of(module)
    return (glass.row_pins == 'alternate' and ALTERNATE_ROW_PINS or 0)
      | (glass.internal_reference and NEEDS_INTERNAL_REFERENCE or 0)
  end,
  blank = function()
    return string.char(OLED.DISPLAY_OFF)
  end,
  defaults = { volts = 3.3, colours = 'black', dot = { width = 0.15, height = 0.15, gap = 0.02 } },
  warnings = function()
    return {
      SUPPLY_WARNING,
      'Give it 3.3 V.',
      RESET_WARNING,
      'A picture that stays still burns in within months.',
    }
  end,
  -- No time of its bus depends on its clock.
  nominal_khz = 370,
  range_khz = { 333, 407 },
  safe_khz = 370,
  own_busy = 0,
  least = { reset = 1000000 }, -- for a board that has a capacitor on RST
  timing = {
    cycle = 0,
    high = 0,
    low = 0,
    address_setup = 0,
    address_hold = 0,
    data_setup = 0,
    data_hold = 0,
    data_delay = 0,
    reset = 10000,
    busy = 0,
    clear = 0,
  },
}
