-- The modules that we have datasheets for. Each is written as a config file would describe it.
local pinouts = require('lcd.controllers.pinouts')

local TWENTY_PINS = pinouts.usual('CS1', 'CS2', 'RST', 'VEE', 'LED+', 'LED-')
local HIGH_INPUTS =
  'Its inputs need 3.5 V, which a 3.3 V board does not reach: use a level shifter.'

---@type lcd.ModuleDescription[]
return {
  {
    name = 'YM12864J',
    like = 'ks0108-128x64',
    pinout = TWENTY_PINS,
    dot = { width = 0.48, height = 0.48, gap = 0.04 },
    warnings = {
      'Pin 18 puts out -10 V for the contrast. Keep it away from the board.',
      HIGH_INPUTS,
      'The backlight takes 360 mA.',
    },
  },
  {
    name = 'FB12864GL-FGBW-02',
    like = 'ks0108-128x64',
    volts = 3.3,
    pinout = TWENTY_PINS,
    colours = 'white',
    warnings = {
      'Pin 18 is VEE, a negative voltage for the contrast. Keep it away from the board.',
      'The backlight takes 45 mA at 3.0 V.',
    },
  },
  {
    name = 'FDCG12864M-FLYYBH-51XN',
    like = 'ks0108-128x64',
    selects = 'opposite',
    -- stylua: ignore
    pinout = {
      'VDD', 'VSS', 'V0', 'DB0', 'DB1', 'DB2', 'DB3', 'DB4', 'DB5', 'DB6', 'DB7',
      'CS2', 'CS1', 'RST', 'R/W', 'RS', 'E', 'VSS', 'LED+', 'LED-',
    },
    dot = { width = 0.35, height = 0.45, gap = 0.04 },
    warnings = {
      'Pin 1 is VDD and pin 2 is ground, the reverse of most modules, and the whole pinout differs.',
      HIGH_INPUTS,
      'It has no negative supply on board. V0 must be about 8.5 V below VDD, so about -3.5 V.',
      'Its datasheet does not say which select is the left half: if the halves are swapped, set '
        .. 'swap_halves = true.',
      'The backlight takes 300 mA.',
    },
  },
  {
    name = 'FDCC0802B-FLYGBW-65LE',
    like = 'hd44780-8x2',
    pinout = pinouts.usual('NC', 'NC'),
    timing = {
      cycle = 500,
      high = 230,
      low = 230,
      address_setup = 40,
      address_hold = 10,
      data_setup = 80,
      data_hold = 10,
      data_delay = 120,
      busy = 38000,
    },
    colours = 'grey',
    dot = { width = 0.56, height = 0.66, gap = 0.04 },
    warnings = { 'Pins 15 and 16 are unconnected. The backlight is on A and K: 60 mA at 4.2 V.' },
  },
  {
    name = 'FECC1602E-FSWFBW-91LR',
    like = 'hd44780-16x2',
    volts = 3.0,
    rom = 'cyrillic',
    -- stylua: ignore
    pinout = {
      'VSS', 'VDD', 'NC', 'RS', 'R/W', 'E', 'DB0', 'DB1', 'DB2', 'DB3', 'DB4', 'DB5', 'DB6', 'DB7',
      'LED+', 'LED-',
    },
    timing = { cycle = 1000, busy = 38000 },
    colours = 'white',
    dot = { width = 0.56, height = 0.61, gap = 0.05 },
    warnings = {
      'It runs on 3.0 V, and its inputs stand VDD + 0.3 V at most. Never give it 5 V.',
      'Lines at 3.3 V just reach that absolute maximum, with no margin: do not let VDD fall below '
        .. '3.0 V, or shift the lines down to it.',
      'It has no contrast pin.',
      'Its ROM is English-Russian.',
      'The backlight takes 15 mA at 3.0 V.',
    },
  },
}
