-- Internal: fonts as text uses them: by name or value, scaled, bold, and with named glyphs.
local fonts = require('lcd.font')
local schema = require('lcd.base.schema')

---@class lcd.Styles
---@field fonts table<lcd.Font|string, lcd.Font> Each font that has been used, with the pictures.
---@field pictures? table<integer, lcd.Canvas>
local Styles = {}
Styles.__index = Styles

local WEAK_KEYS = { __mode = 'k' }

---Accepts a font, or the name of a built-in one.
---@type lcd.Check
Styles.check = fonts._check

---@return lcd.Styles
function Styles.new()
  return setmetatable({ fonts = setmetatable({}, WEAK_KEYS) }, Styles)
end

---Raises unless `name` is a font or names one.
---@param name lcd.Font|string
---@param scale? integer
---@param bold? boolean
---@return lcd.Metrics
function Styles:metrics(name, scale, bold)
  local font = self.fonts[name]
  if not font then
    font = schema.argument('font', Styles.check, name)
    font = self.pictures and font:_with_pictures(self.pictures) or font
    self.fonts[name] = font
  end
  if scale or bold then
    font = font:_styled(math.tointeger(scale or 1), bold or false)
  end
  return font._metrics
end

---Makes a picture a character's glyph in every font. The first must come before any font is used.
---@param code_point integer
---@param picture lcd.Canvas
function Styles:define(code_point, picture)
  self.pictures = self.pictures or {}
  self.pictures[code_point] = picture
  for _, font in pairs(self.fonts) do
    font:_forget(code_point)
  end
end

return Styles
