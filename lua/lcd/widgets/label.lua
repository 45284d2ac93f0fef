-- Internal: one line of text, laid out once and drawn many times.
local Grid = require('lcd.text.grid')
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local unicode = require('lcd.unicode')

---@class lcd.Label
---@field text string Normalised.
---@field style lcd.TextOptions
---@field width integer
---@field height integer
---@field bytes integer Roughly the most that it will hold.
---@field named? table<string, integer> Widths of its named glyphs. With any, it keeps no picture.
---@field cells? string On a character panel: a character to each cell, from left to right.
---@field private _two_way boolean
---@field private _face? lcd.TextOptions To measure those with.
---@field private _margin? integer Room for glyphs that overhang, if it may keep a picture.
---@field private _picture? lcd.Canvas|false False once it has been drawn without one.
local Label = {}
Label.__index = Label

Label.MODES = { set = 'or', clear = 'clear', invert = 'xor' }

local WIDEST_PICTURE, TALLEST_PICTURE = 1024, 128
local AS_IT_STANDS = '\u{202D}' -- Unicode's left-to-right override
local NAMED_GLYPH = '\xF4[\x80-\xBF]+'

---The bytes that a picture of text would take, if it is small enough to keep.
---@param width integer
---@param height integer
---@return integer?
function Label.picture_bytes(width, height)
  return width <= WIDEST_PICTURE and height <= TALLEST_PICTURE and width * (height + 7) // 8 or nil
end

---@param self lcd.Label
---@param target lcd.CharacterPanel
local function set_in_cells(self, target)
  local text, style = self.text, self.style
  if not style.width and core.traits(text) == 0 and self.width == utf8.len(text) then
    self.cells = text
    return
  end
  local grid = Grid.new(self.width, 1, target.module.rom)
  grid:text(0, 0, text, style)
  for index, code_point in ipairs(grid.cells) do
    grid.cells[index] = utf8.char(code_point)
  end
  self.cells = table.concat(grid.cells)
  self._two_way = core.traits(self.cells) ~= 0
  self.bytes = self.bytes + #self.cells
end

---@param self lcd.Label
---@param target lcd.Canvas
local function set_in_dots(self, target)
  local style = self.style
  local mark = style.ellipsis ~= true and style.ellipsis or ''
  for character in (self.text .. mark):gmatch(NAMED_GLYPH) do
    self._face = self._face or { font = style.font, scale = style.scale, bold = style.bold }
    self.named = self.named or {}
    self.named[character] = self.named[character] or target:measure(character, self._face)
  end
  local margin = self.height // 2
  local bytes = not self.named
    and Label.picture_bytes(self.width + 2 * margin, self.height + 2 * margin)
  if bytes then
    self._margin, self.bytes = margin, self.bytes + bytes
  end
end

---@param target lcd.Target
---@param text string|number Line feeds become spaces.
---@param style lcd.TextOptions Only a font, scale and boldness. It is kept.
---@return lcd.Label
function Label.new(target, text, style)
  text = unicode.normalise(text)
  text = text:find('\n', 1, true) and text:gsub('\n', ' ') or text
  local self = setmetatable({ text = text, style = style, bytes = #text }, Label)
  self.width, self.height = target:measure(text, style)
  if target.kind == 'character' then
    set_in_cells(self, target)
  else
    set_in_dots(self, target)
  end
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

---Whether its named glyphs are as wide as when it was laid out.
---@param target lcd.Canvas
---@return boolean
function Label:holds(target)
  for character, width in pairs(self.named) do
    if target:measure(character, self._face) ~= width then
      return false
    end
  end
  return true
end

---Whether it is read from the right.
---@return boolean
function Label:leftwards()
  return unicode.runs_leftwards(self.text)
end

---Writes some of its cells, which `text` must not put in order a second time.
---@param target lcd.CharacterPanel
---@param x integer
---@param y integer
---@param cells string
function Label:put(target, x, y, cells)
  target:text(x, y, self._two_way and AS_IT_STANDS .. cells or cells)
end

---Draws it on a canvas with `text`.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param ink? 'set'|'clear'|'invert'
function Label:paint(canvas, x, y, ink)
  self.style.ink = ink
  canvas:text(x, y, self.text, self.style)
end

---@param target lcd.Target The one that it was made for.
---@param x integer
---@param y integer
---@param ink? 'set'|'clear'|'invert'
function Label:draw(target, x, y, ink)
  local picture, margin = self._picture, self._margin
  if picture then
    return target:blit(picture, x - margin, y - margin, Label.MODES[ink or 'set'])
  elseif self.cells then
    return self:put(target, x, y, self.cells)
  elseif margin and picture == false then
    self._picture = canvases.new(self.width + 2 * margin, self.height + 2 * margin)
    self._picture.font = target.font
    self:paint(self._picture, margin, margin)
  else
    self._picture = false -- text that is shown only once is not worth one
  end
  self:paint(target, x, y, ink)
end

return Label
