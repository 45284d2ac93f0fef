-- A font: glyphs from some source, loaded as they are used into a bounded cache in C.
local Metrics = require('lcd.font.metrics')
local canvases = require('lcd.canvas')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.Glyph
---@field picture lcd.Canvas
---@field left integer
---@field top integer From the top of the line.
---@field advance integer

---@alias lcd.GlyphSource fun(code_point: integer): lcd.Glyph?

---@class lcd.Font
---@field name string
---@field height integer Of a line.
---@field ascent integer From the top of the line to the baseline.
---@field private _source lcd.GlyphSource
---@field private _metrics lcd.Metrics
---@field private _bytes integer That its cache holds.
---@field private _styles table<integer, lcd.Font>
local Font = { __name = 'lcd.Font' }
Font.__index = Font

local CACHE_BYTES, TALLEST = 256 * 1024, 2048
local MARK, SPACE = ('? '):byte(1, 2)

---Internal.
---@param name string
---@param ascent integer
---@param height integer
---@param source lcd.GlyphSource
---@return lcd.Font
function Font._new(name, ascent, height, source)
  local font = { name = name, ascent = ascent, height = height, _source = source }
  font._bytes, font._styles = 0, {}
  font._metrics = Metrics.new(height, true, function(glyphs, code_point)
    local glyph = font:_glyph(code_point)
    if font._bytes > CACHE_BYTES then
      glyphs:close()
    end
    font._bytes = glyphs:add(code_point, glyph.picture, glyph.left, glyph.top, glyph.advance)
  end)
  return setmetatable(font, Font)
end

---@return string
function Font:__tostring()
  return ('font %s, %d dots high'):format(require('lcd.core').printable(self.name), self.height)
end

---Some characters that a source has, as one glyph.
---@param source lcd.GlyphSource
---@param text string
---@return lcd.Glyph
local function side_by_side(source, text)
  local parts, pen, left, top, right, bottom = {}, 0, 0, 0, 0, 0
  for _, code_point in utf8.codes(text) do
    local glyph = source(code_point)
    local picture, x, y = glyph.picture, pen + glyph.left, glyph.top
    left, right = math.min(left, x), math.max(right, x + picture.width)
    top, bottom = math.min(top, y), math.max(bottom, y + picture.height)
    parts[#parts + 1], pen = { picture = picture, x = x, y = y }, pen + glyph.advance
  end
  local whole = canvases.new(right - left, bottom - top)
  for _, part in ipairs(parts) do
    whole:blit(part.picture, part.x - left, part.y - top, 'or')
  end
  return { picture = whole, left = left, top = top, advance = pen }
end

---A character's glyph, or that of its nearest stand-in.
---@param source lcd.GlyphSource
---@param code_point integer
---@return lcd.Glyph?
local function nearest(source, code_point)
  local glyph = source(code_point)
  local stand_in = not glyph and require('lcd.unicode.stand_ins').find(code_point, source)
  return stand_in and side_by_side(source, stand_in) or glyph or nil
end

---Internal: always a glyph, if only an empty box.
---@param code_point integer
---@return lcd.Glyph
function Font:_glyph(code_point)
  local glyph = nearest(self._source, code_point)
    or code_point ~= SPACE and (self._source(unicode.REPLACEMENT) or self._source(MARK))
  if glyph then
    return glyph
  end
  local box = canvases.new(self.height // 2, math.max(self.ascent, 0))
  box:rect(0, 0, box.width, box.height, code_point == SPACE and 'clear' or 'set')
  return { picture = box, left = 0, top = 0, advance = box.width + 1 }
end

---Internal: drops a glyph that has changed from the caches.
---@param code_point integer
function Font:_forget(code_point)
  self._metrics.glyphs:forget(code_point)
  for _, styled in pairs(self._styles) do
    styled:_forget(code_point)
  end
end

---The dots that text takes, line feeds included.
---@param text string|number|osdate
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Font:measure(text, options)
  local plain = options == nil and getmetatable(self) == Font
  local width = plain and self._metrics.glyphs:measure_plain(text)
  if width then
    return width, self.height
  end
  errors.expect(self, Font)
  local canvas = canvases.new(0, 0)
  canvas.font = self
  return canvas:measure(text, options)
end

---Internal.
---@param fallback lcd.Font
---@return lcd.Font
function Font:_before(fallback)
  return Font._new(self.name, self.ascent, self.height, function(code_point)
    local own = self._source(code_point)
    local borrowed = not own and fallback._source(code_point)
    if borrowed then
      borrowed.top = borrowed.top + self.ascent - fallback.ascent
    end
    return own or borrowed or nil
  end)
end

---A new font that takes what this one lacks from another, on the same baseline.
---@param fallback lcd.Font|string
---@return lcd.Font
function Font:with_fallback(fallback)
  local check = require('lcd.font')._check
  return schema.argument('font', check, self):_before(schema.argument('fallback', check, fallback))
end

---Internal: this font, with some pictures as glyphs.
---@param pictures table<integer, lcd.Canvas>
---@return lcd.Font
function Font:_with_pictures(pictures)
  return Font._new(self.name, self.ascent, self.height, function(code_point)
    local picture = pictures[code_point]
    if not picture then
      return self._source(code_point)
    end
    -- A short picture stands on the baseline, and a taller one hangs from the top of the line.
    local top = math.max(self.ascent - picture.height, 0)
    return { picture = picture, left = 0, top = top, advance = picture.width + 1 }
  end)
end

---@param glyph lcd.Glyph
---@param scale integer
---@param bold boolean
---@return lcd.Glyph
local function restyle(glyph, scale, bold)
  local picture, extra = glyph.picture, bold and 1 or 0
  if bold then
    picture = require('lcd.font.reshape').bolder(picture)
  end
  return {
    picture = picture:scaled(scale),
    left = glyph.left * scale,
    top = glyph.top * scale,
    advance = (glyph.advance + extra) * scale,
  }
end

---Internal.
---@param scale integer
---@param bold boolean
---@return lcd.Font
function Font:_styled(scale, bold)
  if scale == 1 and not bold then
    return self
  elseif self.height * scale > TALLEST then
    errors.misuse('scale makes this font more than %d dots high', TALLEST)
  end
  local key = bold and -scale or scale
  if not self._styles[key] then
    self._styles[key] = Font._new(
      self.name,
      self.ascent * scale,
      self.height * scale,
      function(code)
        return restyle(self:_glyph(code), scale, bold)
      end
    )
  end
  return self._styles[key]
end

return Font
