-- Internal: what text is measured and drawn with, be it a font or a character panel's cells.
local core = require('lcd.core')

---@class lcd.Metrics
---@field height integer Of a line.
---@field joins boolean Whether Arabic letters take their joined forms.
---@field glyphs lcd.CoreGlyphs
local Metrics = {}
Metrics.__index = Metrics

---@param height integer
---@param joins boolean
---@param supply fun(glyphs: lcd.CoreGlyphs, code_point: integer) Adds a glyph that is missing.
---@return lcd.Metrics
function Metrics.new(height, joins, supply)
  return setmetatable({ height = height, joins = joins, glyphs = core.glyphs(supply) }, Metrics)
end

---The room that a character of normalised text takes by itself.
---@param code_point integer
---@return integer
function Metrics:advance(code_point)
  local character = utf8.char(code_point)
  return core.traits(character) == core.TRAITS.STEERING and 0 or self.glyphs:measure(character)
end

return Metrics
