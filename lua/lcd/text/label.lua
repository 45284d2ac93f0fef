-- Internal: one line of text with its size, which can be cut to a width.
local unicode = require('lcd.unicode')

---@class lcd.Label
---@field text string Normalised.
---@field style lcd.TextOptions
---@field width integer
---@field height integer
local Label = {}
Label.__index = Label

---@param target lcd.Target
---@param text string|number|osdate Line feeds become spaces.
---@param style lcd.TextOptions Only a font, scale and boldness. It is kept.
---@return lcd.Label
function Label.new(target, text, style)
  text = unicode.normalise(text)
  text = text:find('\n', 1, true) and text:gsub('\n', ' ') or text
  local self = setmetatable({ text = text, style = style }, Label)
  self.width, self.height = target:measure(text, style)
  return self
end

---Itself if it fits a width, or else a label that is cut to it.
---@param target lcd.Target
---@param width integer
---@param ellipsis? boolean|string
---@return lcd.Label
function Label:within(target, width, ellipsis)
  if self.width <= width then
    return self
  end
  local own = self.style
  local style = { font = own.font, scale = own.scale, bold = own.bold }
  style.width, style.wrap, style.ellipsis = width, false, ellipsis
  return Label.new(target, self.text, style)
end

---@param target lcd.Target
---@param x integer
---@param y integer
---@param ink? 'set'|'clear'|'invert'
function Label:draw(target, x, y, ink)
  self.style.ink = ink
  target:text(x, y, self.text, self.style)
end

return Label
