-- Internal: the ST7920. One drives 256 by 32 dots, which a 128x64 module folds in two.
local pinouts = require('lcd.controllers.pinouts')

local WORD_DOTS, MOST_DOTS, ROWS = 16, 256, 32
local SERIAL_CYCLE = 600 -- nanoseconds

local PSB_WARNING = 'Some boards tie PSB, pin 15, to VDD, and some tie it to ground. Wiring it to '
  .. 'the other then shorts the supply. With the power off, use a meter from pin 15 to pin 2 and to '
  .. 'pin 1. If it is joined to either, do not wire it: to change the bus, move the link on the board.'
local CONTRAST_WARNING = 'On 3.3 V, the contrast pot must be fed from VOUT and not from VDD, or the '
  .. 'glass stays blank. Modules for 3.3 V and for 5 V are built differently.'
local VOUT_WARNING = 'VOUT is a positive voltage above the supply. Keep it away from the board.'
local INPUT_WARNING = 'Its inputs need 3.5 V, which a 3.3 V board does not reach: use a level shifter, '
  .. 'or a module built for 3.3 V with volts = 3.3.'

---@type lcd.Controller
return {
  kind = 'graphic',
  sizes = { '128x64', '144x32', '160x32', '192x32', '256x32' },
  chips = function(width, height)
    local unfolded = height == ROWS and width % WORD_DOTS == 0 and width > 0 and width <= MOST_DOTS
    return (unfolded or width == MOST_DOTS // 2 and height == 2 * ROWS) and 1 or nil
  end,
  size_rule = 'are 128 by 64, or a multiple of 16 up to 256 by 32',
  links = {
    parallel = { bits = { 4, 8 } },
    spi = {
      framing = 'start-byte',
      top_khz = 1e6 / SERIAL_CYCLE,
      signals = { cs = false },
      names = { RS = 'CS', ['R/W'] = 'SID', E = 'SCLK' },
    },
  },
  has_reset = true,
  defaults = { colours = 'blue', dot = { width = 0.48, height = 0.48, gap = 0.04 } },
  pinout = function(module)
    return module.height > ROWS and pinouts.usual('PSB', 'NC', 'RST', 'VOUT', 'LED+', 'LED-') or nil
  end,
  own_pins = function(module, on_spi)
    local low_supply = module.volts <= 3.3
    return {
      V0 = ('the wiper of a 10k pot between %s and ground, unless the board has its own'):format(
        low_supply and 'VOUT' or 'VDD'
      ),
      PSB = (on_spi and 'ground, for the serial bus' or 'VDD, for the parallel bus')
        .. ': see the warnings first',
      VOUT = low_supply and 'the end of that pot, and nothing else' or 'not connected',
    }
  end,
  warnings = function(module)
    return {
      PSB_WARNING,
      VOUT_WARNING,
      CONTRAST_WARNING,
      module.volts > 3.3 and INPUT_WARNING or nil,
    }
  end,
  usual_contrast = 'it may be on the back of the board',
  nominal_khz = 540,
  range_khz = { 470, 600 },
  safe_khz = 470,
  slowest_khz = 300,
  own_busy = 72000,
  -- At 2.7 V, where it is slowest. The datasheet gives no least time for E low.
  timing = {
    cycle = 1800,
    high = 320,
    low = 320,
    address_setup = 10,
    address_hold = 20,
    data_setup = 40,
    data_hold = 20,
    data_delay = 260,
    reset = 10000,
    busy = 72000,
    clear = 1600000,
  },
}
