-- Internal: reads a Fordata part number, such as FDCC2004B-FLYYBW-51LR.
local fordata = {}

local PANELS = { Y = 'yellow-green', G = 'grey', B = 'blue' }
local ROMS = { R = 'cyrillic', E = 'a00' }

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
---@return lcd.ModuleDescription? description Nil if it is not such a number.
function fordata.decode(name)
  name = name:upper()
  local kind, digits, rest = name:match('^F[DE][CGT]([CG])(%d%d%d%d%d?%d?)(.*)$')
  if not kind then
    return nil
  end
  local looks, electrics = rest:match('^%w*%-?(%w*)%-?(%w*)')
  local split = #digits == 4 and 2 or 3
  local module = {
    name = name,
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
  return module
end

return fordata
