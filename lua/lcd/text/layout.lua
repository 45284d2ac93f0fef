-- Internal: breaks text into lines and places them in a box, in dots or in cells.
local core = require('lcd.core')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.LayoutOptions
---@field width? number Lines wrap at this width.
---@field height? number Lines after the first that do not fit are left out.
---@field align? 'left'|'center'|'centre'|'right'
---@field valign? 'top'|'middle'|'bottom'
---@field wrap? boolean False cuts long lines instead.
---@field ellipsis? boolean|string Marks where text was cut.
---@field spacing? integer Extra room between lines.

local layout = {}

local LINE_FEED, SPACE = ('\n '):byte(1, 2)
local ENDLESS, RIGHT_TO_LEFT = math.maxinteger, core.TRAITS.RIGHT_TO_LEFT
---How many halves of the spare room lie before what is aligned so.
local HALVES = { left = 0, center = 1, centre = 1, right = 2, top = 0, middle = 1, bottom = 2 }

local extent = schema.where('a number', function(value)
  return type(value) == 'number' and value == value
end)

---Adds the options of a text to some others.
---@param fields table<string, lcd.Check>
---@return table<string, lcd.Check>
function layout.fields(fields)
  fields.width, fields.height = extent, extent
  fields.align = schema.choice { 'left', 'center', 'centre', 'right' }
  fields.valign = schema.choice { 'top', 'middle', 'bottom' }
  fields.wrap = schema.boolean
  fields.ellipsis = schema.where('true, false or a string', function(value)
    return type(value) == 'boolean' or type(value) == 'string' and not value:find('\n')
  end)
  fields.spacing = schema.integer(-1024, 1024)
  function fields.font(value)
    return require('lcd.font.styles').check(value) -- late, as a character panel needs no fonts
  end
  fields.scale = schema.integer(1, 64)
  fields.bold, fields.inverse, fields.opaque = schema.boolean, schema.boolean, schema.boolean
  fields.ink = schema.choice { 'set', 'clear', 'invert' }
  fields.padding = schema.integer(0, 1024)
  return fields
end

---A character panel takes the same options as a canvas, and ignores those that it cannot show.
layout.check = schema.options(layout.fields {})

---@param text string
---@param from integer
---@param glyphs lcd.CoreGlyphs
---@param room integer
---@param wrap boolean
---@return integer stop, integer width
---@return integer? next Where the next line starts, if there is one.
---@return boolean? cut
local function take_line(text, from, glyphs, room, wrap)
  local stop, width, break_stop, break_width = glyphs:fit(text, from, room)
  if stop > #text or text:byte(stop) == LINE_FEED then
    return stop, width, stop < #text and stop + 1 or nil
  elseif not wrap then
    local feed = text:find('\n', stop, true)
    return stop, width, feed and feed < #text and feed + 1 or nil, true
  end
  -- A character that is wider than the box is passed over, so that there is always progress.
  local resume = break_stop or stop > from and stop or utf8.offset(text, 2, stop)
  resume = text:match('^ *\n?()', resume)
  return break_stop or stop, break_width or width, resume <= #text and resume or nil
end

---As much of a line as leaves room for a mark, and as much of the mark as fits.
---@param text string
---@param from integer
---@param glyphs lcd.CoreGlyphs
---@param room integer
---@param ellipsis string|true
---@return integer stop, integer width Of the two together.
---@return string mark
local function abridge(text, from, glyphs, room, ellipsis)
  local mark = ellipsis == true and '…' or unicode.normalise(ellipsis)
  local mark_stop, mark_width = glyphs:fit(mark, 1, room)
  local stop, width = glyphs:fit(text, from, room - mark_width)
  while stop > from and text:byte(stop - 1) == SPACE do
    stop, width = stop - 1, width - glyphs:measure(' ')
  end
  return stop, width + mark_width, mark:sub(1, mark_stop - 1)
end

---The next line of a box.
---@param text string
---@param from integer
---@param glyphs lcd.CoreGlyphs
---@param options lcd.LayoutOptions
---@param room integer
---@param last boolean The box has room for no more.
---@return integer stop, integer width
---@return integer? next
---@return string? mark What is to end it.
local function next_line(text, from, glyphs, options, room, last)
  local wrap = options.wrap or options.wrap == nil and (options.width or options.height) ~= nil
  local stop, width, following, cut = take_line(text, from, glyphs, room, wrap)
  local mark
  if options.ellipsis and (cut or following and last) then
    stop, width, mark = abridge(text, from, glyphs, room, options.ellipsis)
  end
  return stop, width, following, mark
end

---@param text string
---@param glyphs lcd.CoreGlyphs
---@param options lcd.LayoutOptions
---@param room integer
---@param most integer
---@return integer
local function count_lines(text, glyphs, options, room, most)
  local count, from = 0, 1
  while from and count < most do
    count, from = count + 1, select(3, next_line(text, from, glyphs, options, room, false))
  end
  return count
end

---Splits normalised text, where it would wrap, into parts that each fit a box.
---@param text string
---@param metrics lcd.Metrics
---@param width integer
---@param height integer
---@return string[]
function layout.pages(text, metrics, width, height)
  local pages, lines, from = {}, math.max(height // metrics.height, 1), 1
  while from do
    local start, taken, stop, _ = from, 0, from, nil
    while from and taken < lines do
      stop, _, from = take_line(text, from, metrics.glyphs, width, true)
      taken = taken + 1
    end
    pages[#pages + 1] = text:sub(start, stop - 1)
  end
  return pages
end

---@param text string
---@param metrics lcd.Metrics
---@param ellipsis? string|boolean
---@return lcd.Bidi? order Nil where all runs from left to right.
local function order_of(text, metrics, ellipsis)
  if (core.traits(text) | (core.traits(ellipsis) or 0)) & RIGHT_TO_LEFT ~= 0 then
    return require('lcd.unicode.bidi').new(text, metrics.joins)
  end
end

---Lays out normalised text, and has `draw` draw each visible line, which is then in the order to
---be seen. Without a width or height, the box reaches to the edge of the target.
---@param target { width: integer, height: integer }
---@param x integer
---@param y integer
---@param text string
---@param metrics lcd.Metrics
---@param options lcd.LayoutOptions
---@param draw? fun(target: any, x: integer, y: integer, line: string, metrics: any, options: any)
---@return integer width, integer height Of the text.
function layout.place(target, x, y, text, metrics, options, draw)
  local glyphs, line_height = metrics.glyphs, metrics.height
  local order = order_of(text, metrics, options.ellipsis)
  text = order and order.text or text
  local across = options.width and core.coordinate(options.width, 'width') or target.width - x
  local down = options.height and core.coordinate(options.height, 'height') or target.height - y
  local spacing = options.spacing and math.max(math.tointeger(options.spacing), 1 - line_height)
    or 0
  local pitch, room = line_height + spacing, ENDLESS
  local most = options.height and math.max((down + spacing) // pitch, math.min(down, 1)) or ENDLESS
  if options.width or options.wrap or options.ellipsis then
    room = across
  end
  if draw and HALVES[options.valign or 'top'] > 0 then
    local height = count_lines(text, glyphs, options, room, most) * pitch - spacing
    y = y + (down - height) * HALVES[options.valign] // 2
  end
  local count, widest, from = 0, 0, 1
  while from and count < most do
    local stop, width, following, mark =
      next_line(text, from, glyphs, options, room, count + 1 == most)
    if draw and y < target.height + line_height and y > -2 * line_height then
      local line = order and order:line(from, stop, mark)
        or text:sub(from, stop - 1) .. (mark or '')
      draw(
        target,
        x + (across - width) * HALVES[options.align or 'left'] // 2,
        y,
        line,
        metrics,
        options
      )
    end
    count, widest, from, y = count + 1, width > widest and width or widest, following, y + pitch
  end
  return widest, count > 0 and count * pitch - spacing or 0
end

layout.HALVES = HALVES

return layout
