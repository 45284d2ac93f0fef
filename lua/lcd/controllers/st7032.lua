-- Internal: the ST7032 on I2C, which is an HD44780 with differences. It makes its own contrast.
local hd44780 = require('lcd.controllers.hd44780')

local STRONGEST, BOOSTED, MOST_BOOSTED_VOLTS = 63, 0x10, 3.5
local USUAL_BOOSTED, USUAL_PLAIN = 35, 24
local SECOND_SET = {
  [0x1] = 'bias and clock',
  [0x4] = 'icon address',
  [0x5] = 'booster and high contrast',
  [0x6] = 'follower',
  [0x7] = 'low contrast',
}

---@param module lcd.Module
---@return number
local function contrast(module)
  return (module.volts <= MOST_BOOSTED_VOLTS and USUAL_BOOSTED or USUAL_PLAIN) / STRONGEST
end

return require('lcd.controllers.hd44780.relative')({
  sizes = { '8x2', '16x2', '20x2' },
  chips = function(width, height)
    return height <= 2 and hd44780.chips(width, height) or nil
  end,
  size_rule = 'have 1 or 2 rows of up to 40',
  links = { i2c = hd44780.links.i2c },
  contrast = contrast,
  contrast_steps = STRONGEST,
  mode = function(module)
    return hd44780.mode(module) | (module.volts <= MOST_BOOSTED_VOLTS and BOOSTED or 0)
  end,
  own_words = function(byte, state)
    if byte >> 5 == 1 then
      state.second_set = byte & 1 == 1
    end
    local name = state.second_set and SECOND_SET[byte >> 4]
    return name and ('set %s 0x%X'):format(name, byte & 0x0F) or nil
  end,
  defaults = { rom = 'ascii', volts = 3.3, colours = 'grey', dot = hd44780.defaults.dot },
  pinout = false,
  warnings = function(module)
    local boosted = 'Its booster is turned on, as 3.3 V needs. Never give it 5 V unless the config '
      .. 'says volts = 5, which turns the booster off.'
    local plain = 'At this supply its booster stays off.'
    return {
      module.volts <= MOST_BOOSTED_VOLTS and boosted or plain,
      'It has no contrast pot: set `contrast`, from 0 to 1, in the config. Tie any reset pin to VDD.',
      "A bare module such as the AQM0802 often cannot pull SDA down against a Raspberry Pi's 1.8k "
        .. 'pull-ups, and then does not answer. It needs an I2C repeater, such as the PCA9515.',
    }
  end,
  if_blank = "set `contrast` in the config, and check that `volts` is the module's supply",
}, {})
