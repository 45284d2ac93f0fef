-- Internal: the HD44780. One drives up to 80 cells, and a larger module has two.
local HD = require('lcd.controllers.hd44780.codes')
local cells = require('lcd.controllers.hd44780.cells')
local pinouts = require('lcd.controllers.pinouts')

local CHIP_CELLS = 80

---@type lcd.Controller
return {
  kind = 'character',
  sizes = { '8x1', '8x2', '16x1', '16x2', '16x4', '20x2', '20x4', '24x2', '40x2', '40x4' },
  chips = function(width, height)
    if width >= 1 and width <= 40 and (height == 1 or height == 2 or height == 4) then
      return width * height > CHIP_CELLS and 2 or 1
    end
  end,
  size_rule = 'have 1, 2 or 4 rows of up to 40',
  links = {
    parallel = { bits = { 4, 8 } },
    -- As an AiP31068, which a read is reported to hang.
    i2c = { addresses = { 0x3E }, may_read = false },
  },
  mode = function(module)
    return cells.two_lines(module) and HD.TWO_LINES or 0
  end,
  places = cells.places,
  blank = function()
    return string.char(HD.CLEAR)
  end,
  defaults = { rom = 'a00', dot = { width = 0.55, height = 0.65, gap = 0.05 } },
  pinout = function(module)
    return module.chips == 1 and pinouts.usual('LED+', 'LED-') or nil
  end,
  usual_contrast = 'V0 is usually under 1 V. An OLED has no contrast, and needs a module such as ws0010-16x2',
  if_lookalike = 'If it glows with no backlight, it is an OLED and its wires may well be sound: first '
    .. 'name it as one, such as ws0010-16x2',
  nominal_khz = 270,
  range_khz = { 190, 350 },
  safe_khz = 135,
  slowest_khz = 50,
  -- The chip's own times at 120 kHz. Any more would cost a fifth byte on a 100 kHz backpack.
  least = { busy = 86000, clear = 3500000 },
  own_busy = 38000,
  timing = {
    cycle = 1200,
    high = 450,
    low = 450,
    address_setup = 60,
    address_hold = 20,
    data_setup = 195,
    data_hold = 10,
    data_delay = 360,
    reset = 0,
    busy = 43000,
    clear = 1520000,
  },
}
