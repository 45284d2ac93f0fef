-- Text on a canvas.
local core = require('lcd.core')
local layout = require('lcd.text.layout')
local named = require('lcd.text.named')
local styles = require('lcd.font.styles')
local unicode = require('lcd.unicode')

---@class lcd.TextOptions: lcd.LayoutOptions
---@field font? lcd.Font|'5x7'|'small'|'digits'
---@field scale? integer
---@field bold? boolean
---@field inverse? boolean Clear letters on a set ground.
---@field opaque? boolean Clears the ground behind the letters.
---@field ink? 'set'|'clear'|'invert'
---@field padding? integer A margin inside the box, all of which `inverse` or `opaque` then fills.

---@class lcd.CanvasText
local Text = {}

local MODES = { clear = 'clear', invert = 'xor' }

local check_options = layout.check
local traits = core.traits
local check_canvas, fill = core.canvas.get_clip, core.canvas.fill
local DOTS, PLAIN, SHARED = core.DOTS, check_options(nil), styles.new()

-- For each canvas that has had text. One with named glyphs has styles of its own.
---@type table<lcd.Canvas, lcd.Styles>
local styles_of = setmetatable({}, { __mode = 'k' })

Text.font = styles.check('5x7')

---@param canvas lcd.Canvas
---@param options lcd.TextOptions
---@return lcd.Metrics
local function metrics_for(canvas, options)
  local own = styles_of[canvas]
  if not (own and canvas[DOTS]) then
    check_canvas(canvas)
    own, styles_of[canvas] = SHARED, SHARED
  end
  return own:metrics(options.font or canvas.font, options.scale, options.bold)
end

---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param line string
---@param metrics lcd.Metrics
---@param options lcd.TextOptions
---@return integer width
local function draw_line(canvas, x, y, line, metrics, options)
  local glyphs, inverse = metrics.glyphs, options.inverse
  if inverse or options.opaque then
    fill(canvas, x, y, glyphs:measure(line), metrics.height, inverse and 'set' or 'clear')
  end
  return glyphs:draw(canvas, x, y, line, MODES[options.ink or inverse and 'clear'])
end

---@param options lcd.TextOptions
---@return any
local function is_boxed(options)
  return options.width
    or options.height
    or options.align
    or options.valign
    or options.wrap
    or options.ellipsis
    or options.padding
end

---Lays text out inside a margin. Without a width or height, the ground is only as large as the text.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param text string
---@param metrics lcd.Metrics
---@param options lcd.TextOptions
---@param draw? function
---@return integer width, integer height With the margin.
local function place_padded(canvas, x, y, text, metrics, options, draw)
  local margin, inner = 2 * math.tointeger(options.padding), { inverse = false, opaque = false }
  local across = core.coordinate(options.width or canvas.width - x, 'width')
  local down = core.coordinate(options.height or canvas.height - y, 'height')
  inner.width, inner.height = options.width and across - margin, options.height and down - margin
  inner.ink = options.ink or options.inverse and 'clear'
  setmetatable(inner, { __index = options })
  local edges = { width = canvas.width - margin, height = canvas.height - margin }
  local width, height = layout.place(edges, x, y, text, metrics, inner)
  if draw then
    local ground = options.inverse and 'set' or options.opaque and 'clear'
    local wide = options.width and across or width + margin
    local high = options.height and down or height + margin
    local left = x + (across - wide) * layout.HALVES[options.align or 'left'] // 2
    local top = y + (down - high) * layout.HALVES[options.valign or 'top'] // 2
    if ground then
      fill(canvas, left, top, wide, high, ground)
    end
    layout.place(edges, x, y, text, metrics, inner, function(_, line_x, line_y, line)
      draw(canvas, line_x + margin // 2, line_y + margin // 2, line, metrics, inner)
    end)
  end
  return width + margin, height + margin
end

---Draws UTF-8 text with the top of its line at `y`. With a `width` or `height` in the options, lays
---it out in that box.
---@param x number
---@param y number
---@param text string|number|osdate
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Text:text(x, y, text, options)
  if options == nil and traits(text) == 0 then
    local metrics = metrics_for(self, PLAIN)
    return metrics.glyphs:draw(self, x, y, text), metrics.height
  end
  options = check_options(options)
  local metrics = metrics_for(self, options)
  text = unicode.normalise(text)
  if traits(text) == 0 and not is_boxed(options) then
    return draw_line(self, x, y, text, metrics, options), metrics.height
  end
  x, y = core.coordinate(x, 'x'), core.coordinate(y, 'y')
  local place = options.padding and place_padded or layout.place
  return place(self, x, y, text, metrics, options, draw_line)
end

---The dots that `text` would take, with the same options.
---@param text string|number|osdate
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Text:measure(text, options)
  options = check_options(options)
  local metrics = metrics_for(self, options)
  local width = not is_boxed(options) and metrics.glyphs:measure_plain(text)
  if width then
    return width, metrics.height
  end
  local place = options.padding and place_padded or layout.place
  return place(self, 0, 0, unicode.normalise(text), metrics, options)
end

---Defines a glyph, or with a name alone recalls it. Use the result in any text on this canvas.
---@param name string
---@param art? lcd.GlyphArt
---@return string character
function Text:glyph(name, art)
  check_canvas(self)
  if art == nil then
    return named.recall(self, name)
  end
  local picture = named.picture(art)
  local code_point = named.assign(self, name)
  if (styles_of[self] or SHARED) == SHARED then
    styles_of[self] = styles.new()
  end
  styles_of[self]:define(code_point, picture)
  return utf8.char(code_point)
end

---Internal: no member of a canvas.
---@param canvas lcd.Canvas
---@return lcd.Metrics
function Text.metrics_of(canvas)
  return metrics_for(canvas, PLAIN)
end

return Text
