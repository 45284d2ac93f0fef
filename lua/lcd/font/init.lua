-- The built-in fonts, and fonts from files.
local Font = require('lcd.font.font')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local sheets = require('lcd.font.builtin')

---@class lcd.font
local font = {}

local standard = Font._new('5x7', 7, 8, sheets.standard:source(1))
local built_in = {
  ['5x7'] = standard,
  small = Font._new('small', 5, 6, sheets.small:source(1)),
  digits = Font._new('digits', 24, 24, sheets.digits:source(2)):_before(standard:_styled(2, false)),
}

---Internal: a font, or the name of a built-in one.
---@type lcd.Check
function font._check(value)
  if getmetatable(value) == Font or built_in[value] then
    return built_in[value] or value
  end
  return nil, ("must be a font, '5x7', 'small' or 'digits', not %s"):format(errors.show(value))
end

local check_options = schema.options {
  size = schema.integer(1, 512),
  encoding = function(value)
    return require('lcd.font.encodings').check(value)
  end,
  fallback = font._check,
}

---A built-in font: '5x7', the proportional 'small', or the 24 dots high 'digits'.
---@param name '5x7'|'small'|'digits'
---@return lcd.Font
function font.builtin(name)
  return schema.argument('name', font._check, name)
end

---@class lcd.FontOptions
---@field size? integer The em, in dots. A bitmap font takes its nearest.
---@field encoding? string What numbers the glyphs, such as 'CP437'; 'symbol' puts glyph n at U+F000 + n.
---@field fallback? lcd.Font|string For the characters that it lacks.

---Opens a BDF, PCF, OTB, PSF, FON, TrueType or OpenType font, gzipped or not.
---@param path string
---@param options? lcd.FontOptions
---@return lcd.Font
function font.load(path, options)
  options = check_options(options)
  local loaded = require('lcd.font.file')(path, options)
  return options.fallback and loaded:with_fallback(options.fallback) or loaded
end

return font
