-- Internal: reads a Fordata part number, such as FDCC2004B-FLYYBW-51LR.
local pinouts = require('lcd.controllers.pinouts')

local fordata = {}

local PANELS = { Y = 'yellow-green', G = 'grey', B = 'blue' }
local ROMS = { R = 'cyrillic', E = 'a00' }

-- Field 14. A character module has `pins` as 15 and 16.
local BACKLIGHTS = {
  ['0'] = {
    warning = 'Its backlight is on pin 1 (LED-) and pin 2 (LED+), where most have the supply.',
  },
  ['1'] = { pins = { 'LED+', 'LED-' } },
  ['2'] = {
    pins = { 'LED-', 'LED+' },
    warning = 'Its backlight pins are reversed: pin %s is LED- and pin %s is LED+.',
  },
  ['3'] = {
    pins = { 'LED+', 'NC' },
    warning = 'Its backlight has LED+ on pin %s, and pin %s is unconnected, so switch its supply.',
  },
  ['4'] = {
    pins = { 'NC', 'LED+' },
    warning = 'Pin %s is unconnected, and its backlight has LED+ on pin %s, so switch its supply.',
  },
  ['5'] = { pins = { 'NC', 'NC' }, warning = 'Its backlight is on the pads A (LED+) and K (LED-).' },
  ['6'] = { pins = {}, warning = 'It has no LED backlight. An EL or CCFL one needs an inverter.' },
}

-- Field 15.
local MAKERS = {
  X = 'Samsung',
  L = 'Sunplus',
  S = 'Sitronix',
  T = 'Toshiba',
  E = 'Epson',
  H = 'Holtek',
  Q = 'ASLIC',
  N = 'Cimtek',
  P = 'Princeton',
}
local OTHER_GRAPHICS = { S = 'an ST7920', T = 'a T6963C', E = 'an SED1520 or SED1335' }

---@param digit string
---@return number
local function volts_for(digit)
  return digit:find('^[189]') and 3.0 or digit:find('^[237]') and 3.6 or 5
end

---@param letters string Polariser, backlight type, backlight colour, panel, and more.
---@return string?
local function colours_for(letters)
  local polariser, light, panel = letters:match('^(.).(.)(.)')
  if not panel then
    return nil
  elseif polariser:find('[NEB]') then
    return panel == 'B' and 'blue' or 'black'
  end
  return light == 'A' and 'amber' or PANELS[panel] or 'white'
end

---@param name string
---@return string? kind
---@return string digits
---@return string looks Fields 7 to 12.
---@return string electrics Fields 13 to 16.
local function fields_of(name)
  return name:upper():match('^F[DE][CGT]([CG])(%d%d%d%d%d?%d?)%w*%-?(%w*)%-?(%w*)')
end

---What a name tells of the supplies, which is nothing unless it is such a number.
---@param name string
---@return { negative: boolean, no_led: boolean } `negative` if the contrast needs a second supply.
function fordata.supplies(name)
  local _, _, looks, electrics = fields_of(name)
  return {
    negative = (looks or ''):find('^.....[DHE]') ~= nil,
    no_led = (electrics or ''):find('^.6') ~= nil,
  }
end

---@param module lcd.ModuleDescription
---@param electrics string
local function add_wiring(module, electrics)
  local function warn(text)
    module.warnings[#module.warnings + 1] = text
  end
  local light, maker = BACKLIGHTS[electrics:sub(2, 2)], electrics:sub(3, 3)
  local sixteen = module.controller == 'hd44780' and module.width * module.height <= 80
  if light and sixteen then
    module.pinout = light.pins and pinouts.usual(table.unpack(light.pins)) or false
  end
  if light and light.warning then
    warn(light.warning:format(sixteen and 15 or '15, 17 or 19', sixteen and 16 or '16, 18 or 20'))
  end
  if fordata.supplies(module.name).negative then
    warn('Its contrast needs a second, negative supply for V0, which it does not make itself.')
  end
  if MAKERS[maker] then
    local other = module.controller == 'ks0108' and OTHER_GRAPHICS[maker]
    local doubt = other and (', so it may be %s, which is no KS0108'):format(other) or ''
    warn(('Its controller is made by %s%s.'):format(MAKERS[maker], doubt))
  end
end

---@param name string
---@return lcd.ModuleDescription? description Nil if it is not such a number.
function fordata.decode(name)
  local kind, digits, looks, electrics = fields_of(name)
  if not kind then
    return nil
  end
  local split = #digits == 4 and 2 or 3
  local module = {
    name = name:upper(),
    width = tonumber(digits:sub(1, split)),
    height = tonumber(digits:sub(split + 1)),
    volts = volts_for(electrics),
    colours = colours_for(looks),
    warnings = {
      "A part number does not give the pinout: check it against the module's datasheet.",
    },
  }
  if kind == 'C' then
    local font = electrics:sub(4, 4)
    module.controller, module.rom = 'hd44780', ROMS[font] or 'ascii'
    if font:find('[UK]') then
      module.warnings[2] = 'Two different ROMs are called European, so only ASCII is taken from it. '
        .. "If the datasheet shows Hitachi's A02, set rom = 'a02'."
    end
  else
    module.controller, module.selects = 'ks0108', false
  end
  add_wiring(module, electrics)
  return module
end

return fordata
