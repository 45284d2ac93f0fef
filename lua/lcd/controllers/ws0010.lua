-- Internal: the WS0010 of character OLEDs, which is an HD44780 with differences.
local HD = require('lcd.controllers.hd44780.codes')
local hd44780 = require('lcd.controllers.hd44780')
local pinouts = require('lcd.controllers.pinouts')

local CHARACTERS_AND_POWER, MODE_AND_POWER = 0x17, 0x13
local FONTS = { a00 = 0, ascii = 0, cyrillic = 2 }

---@param module lcd.Module
---@return integer
local function mode(module)
  return hd44780.mode(module) | FONTS[module.rom]
end

return require('lcd.controllers.hd44780.relative')({
  sizes = { '8x2', '16x1', '16x2', '20x2', '20x4', '40x2' },
  roms = FONTS,
  mode = mode,
  -- Its datasheet wants the function set sent while the display is off.
  blank = function(module, bits)
    local function_set = HD.FUNCTION_SET | (bits == 8 and HD.EIGHT_BIT or 0) | mode(module)
    return string.char(HD.DISPLAY_CONTROL, function_set, HD.CLEAR)
  end,
  wake = { pulses = { 0, 0, 0, 0, 0 }, power = CHARACTERS_AND_POWER },
  own_words = function(byte)
    return byte & 0xF3 == MODE_AND_POWER
        and ('%s mode, power %s'):format(
          byte & 0x08 ~= 0 and 'graphic' or 'character',
          byte & 0x04 ~= 0 and 'on' or 'off'
        )
      or nil
  end,
  start_time = 500000000,
  if_lookalike = false,
  glows = true,
  defaults = { rom = 'a00', colours = 'black', dot = hd44780.defaults.dot },
  pinout = function(module)
    local pins = pinouts.usual('NC', 'NC')
    pins[3] = 'NC'
    return module.chips == 1 and pins or nil
  end,
  warnings = function(module)
    local inputs = 'Its inputs need 0.9 of its supply, which is 4.5 V at 5 V, and a 3.3 V board does '
      .. 'not reach that. Give it 3.3 V instead, and set volts = 3.3. It can then be read, too.'
    return {
      'It is an OLED, with no contrast pin and no backlight. A picture that stays still burns in.',
      module.volts > 3.3 and inputs or nil,
    }
  end,
  if_blank = 'check its supply, since an OLED has no contrast to set',
  -- Its datasheet gives no clock, so these only allow its times to be a quarter longer, or double.
  safe_khz = 216,
  slowest_khz = 135,
  own_busy = 50000,
}, { busy = 50000, clear = 6200000 })
