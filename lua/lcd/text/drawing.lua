-- Text on a canvas.
local core = require('lcd.core')
local fonts = require('lcd.font')
local layout = require('lcd.text.layout')
local named = require('lcd.text.named')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.TextOptions: lcd.LayoutOptions
---@field font? lcd.Font|'5x7'|'small'|'digits'
---@field scale? integer
---@field bold? boolean
---@field inverse? boolean Clear letters on a set ground.
---@field opaque? boolean Clears the ground behind the letters.
---@field ink? 'set'|'clear'|'invert'

---@class lcd.CanvasText
---@field private _pictures? table<integer, lcd.Canvas> Named glyphs, by code point.
---@field private _with_pictures? table<lcd.Font, lcd.Font>
local Text = {}

local MODES = { set = 'or', clear = 'clear', invert = 'xor' }

local check_options = schema.options(layout.fields {
  font = fonts._check,
  scale = schema.integer(1, 64),
  bold = schema.boolean,
  inverse = schema.boolean,
  opaque = schema.boolean,
  ink = schema.choice { 'set', 'clear', 'invert' },
})
local PLAIN = check_options(nil)
local STANDARD = fonts.builtin('5x7')

Text.font = STANDARD

---@param canvas lcd.Canvas
---@param options lcd.TextOptions
---@return lcd.Font
local function font_for(canvas, options)
  core.canvas.get_clip(canvas)
  local font = schema.argument('font', fonts._check, options.font or canvas.font)
  if rawget(canvas, '_pictures') then
    local cache = canvas._with_pictures
    cache[font] = cache[font] or font:_with_pictures(canvas._pictures)
    font = cache[font]
  end
  return font:_styled(math.tointeger(options.scale or 1), options.bold or false)
end

---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param line string
---@param font lcd.Font
---@param options lcd.TextOptions
---@return integer width
local function draw_line(canvas, x, y, line, font, options)
  if options.inverse or options.opaque then
    canvas:fill(x, y, font:_run(line), font.height, options.inverse and 'set' or 'clear')
  end
  return font:_run(line, canvas, x, y, MODES[options.ink or options.inverse and 'clear' or 'set'])
end

---Draws UTF-8 text with the top of its line at `y`. With a `width` or `height` in the options, lays
---it out in that box.
---@param x number
---@param y number
---@param text string|number
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Text:text(x, y, text, options)
  local plain = options == nil
    and type(self) == 'table'
    and not (rawget(self, 'font') or rawget(self, '_pictures'))
  if plain and type(text) == 'string' then
    -- Only normal characters enter a font's cache, so a run that is all there needs nothing more.
    local width = STANDARD._glyphs:draw(self, x, y, text, 'or')
    if width then
      return width, STANDARD.height
    end
  end
  options = check_options(options)
  local font = font_for(self, options)
  x, y, text = core.coordinate(x, 'x'), core.coordinate(y, 'y'), unicode.normalise(text)
  local boxed = options.width
    or options.height
    or options.align
    or options.valign
    or options.wrap
    or options.ellipsis
  if boxed or text:find('\n', 1, true) then
    return layout.place(self, x, y, text, font, options, draw_line)
  end
  return draw_line(self, x, y, text, font, options), font.height
end

---The dots that `text` would take, with the same options.
---@param text string|number
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Text:measure(text, options)
  options = check_options(options)
  return layout.place(self, 0, 0, unicode.normalise(text), font_for(self, options), options)
end

---Defines a glyph, or with a name alone recalls it. Use the result in any text on this canvas.
---@param name string
---@param art? string|string[]|lcd.Canvas Rows of `#` and `.`.
---@return string character
function Text:glyph(name, art)
  core.canvas.get_clip(self)
  if art == nil then
    return named.recall(self, name)
  end
  local picture = named.picture(art)
  local code_point = named.assign(self, name)
  self._pictures = self._pictures or {}
  self._pictures[code_point] = picture
  self._with_pictures = setmetatable({}, { __mode = 'k' })
  return utf8.char(code_point)
end

---Internal.
---@return lcd.Metrics
function Text:_metrics()
  return font_for(self, PLAIN)
end

local OPAQUE = { opaque = true }

---Internal: as a terminal would, replaces what is under a run of text.
---@param x integer
---@param y integer
---@param run string
function Text:_type(x, y, run)
  draw_line(self, x, y, run, font_for(self, PLAIN), OPAQUE)
end

return Text
