-- A font: glyphs from some source, loaded as they are used into a bounded cache in C.
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.Glyph
---@field picture lcd.Canvas
---@field left integer
---@field top integer From the top of the line.
---@field advance integer

---@alias lcd.GlyphSource fun(code_point: integer): lcd.Glyph?

---@class lcd.Font: lcd.Metrics
---@field name string
---@field height integer Of a line.
---@field ascent integer From the top of the line to the baseline.
---@field private _source lcd.GlyphSource
---@field private _glyphs lcd.CoreGlyphs
---@field private _bytes integer
---@field private _styles table<integer, lcd.Font>
local Font = { __name = 'lcd.Font' }
Font.__index = Font

local CACHE_BYTES, CHUNK_CHARACTERS, TALLEST = 256 * 1024, 64, 2048
local MARK, SPACE = ('? '):byte(1, 2)

---Internal.
---@param name string
---@param ascent integer
---@param height integer
---@param source lcd.GlyphSource
---@return lcd.Font
function Font._new(name, ascent, height, source)
  local font = { name = name, ascent = ascent, height = height, _source = source }
  font._glyphs, font._bytes, font._styles = core.glyphs(), 0, {}
  return setmetatable(font, Font)
end

---@return string
function Font:__tostring()
  return ('font %s, %d dots high'):format(self.name, self.height)
end

---@param first lcd.Glyph
---@param second lcd.Glyph
---@param height integer
---@return lcd.Glyph
local function side_by_side(first, second, height)
  local picture = canvases.new(first.advance + second.advance, height)
  picture:blit(first.picture, first.left, first.top, 'or')
  picture:blit(second.picture, first.advance + second.left, second.top, 'or')
  return { picture = picture, left = 0, top = 0, advance = picture.width }
end

---A character's glyph, or that of its nearest stand-in.
---@param font lcd.Font
---@param code_point integer?
---@return lcd.Glyph?
local function nearest(font, code_point)
  local glyph = code_point and font._source(code_point)
  if glyph or not code_point then
    return glyph
  end
  local base, mark = unicode.unvoiced(code_point)
  local kana, voicing = nearest(font, base), nearest(font, mark)
  if kana and voicing then
    return side_by_side(kana, voicing, font.height)
  end
  return nearest(font, require('lcd.unicode.stand_ins')(code_point))
end

---Internal: always a glyph, if only an empty box.
---@param code_point integer
---@return lcd.Glyph
function Font:_glyph(code_point)
  local glyph = nearest(self, code_point)
    or code_point ~= SPACE and (self._source(unicode.REPLACEMENT) or self._source(MARK))
  if glyph then
    return glyph
  end
  local box = canvases.new(self.height // 2, math.max(self.ascent, 0))
  box:rect(0, 0, box.width, box.height, code_point == SPACE and 'clear' or 'set')
  return { picture = box, left = 0, top = 0, advance = box.width + 1 }
end

---@param font lcd.Font
---@param text string
local function load(font, text)
  if font._bytes > CACHE_BYTES then
    font._glyphs:close()
  end
  for _, code_point in utf8.codes(text) do
    if not font._glyphs:measure(utf8.char(code_point)) then
      local glyph = font:_glyph(code_point)
      font._bytes =
        font._glyphs:add(code_point, glyph.picture, glyph.left, glyph.top, glyph.advance)
    end
  end
end

---Internal: measures a line of normalised text, and draws it if given a canvas.
---@param line string
---@param canvas? lcd.Canvas
---@param x? integer
---@param y? integer
---@param mode? string
---@return integer width
function Font:_run(line, canvas, x, y, mode)
  local glyphs = self._glyphs
  local width = canvas and glyphs:draw(canvas, x, y, line, mode) or glyphs:measure(line)
  if width then
    return width
  end
  local from = 1
  width = 0
  while from <= #line do
    local stop = utf8.offset(line, CHUNK_CHARACTERS + 1, from) or #line + 1
    local chunk = line:sub(from, stop - 1)
    if not glyphs:measure(chunk) then
      load(self, chunk)
    end
    width = width
      + (canvas and glyphs:draw(canvas, x + width, y, chunk, mode) or glyphs:measure(chunk))
    from = stop
  end
  return width
end

---Internal.
---@param code_point integer
---@return integer
function Font:_advance(code_point)
  return self:_run(utf8.char(code_point))
end

---The dots that text takes, line feeds included.
---@param text string|number
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Font:measure(text, options)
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
    picture = picture:copy(0, 0, picture.width + 1)
    picture:blit(glyph.picture, 1, 0, 'or')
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
