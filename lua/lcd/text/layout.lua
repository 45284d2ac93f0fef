-- Internal: breaks text into lines and places them in a box, in dots or in cells.
local core = require('lcd.core')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.Metrics
---@field height integer
---@field _advance fun(self: lcd.Metrics, code_point: integer): integer

---@class lcd.LayoutOptions
---@field width? number Lines wrap at this width.
---@field height? number Lines after the first that do not fit are left out.
---@field align? 'left'|'center'|'right'
---@field valign? 'top'|'middle'|'bottom'
---@field wrap? boolean False cuts long lines instead.
---@field ellipsis? boolean|string Marks where text was cut.
---@field spacing? integer Extra room between lines.

local layout = {}

local LINE_FEED, SPACE, HYPHEN = ('\n -'):byte(1, 3)
local HALVES = { left = 0, center = 1, centre = 1, right = 2, top = 0, middle = 1, bottom = 2 }

local extent = schema.where('a number', function(value)
  return type(value) == 'number' and value == value
end)

---Adds the options of a layout to some others.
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
  return fields
end

---@type lcd.Check
local function needs_dots()
  return nil, 'is an option for graphic panels, and this one shows characters'
end

---For a character panel.
layout.check = schema.options(layout.fields {
  font = needs_dots,
  scale = needs_dots,
  bold = needs_dots,
  inverse = needs_dots,
  opaque = needs_dots,
  ink = needs_dots,
})

---The longest start of the text at `from` that fits, and the last place in it to break a line.
---@param text string
---@param from integer
---@param metrics lcd.Metrics
---@param room number
---@return integer stop The byte after what fits.
---@return integer width
---@return integer? break_stop
---@return integer? break_width
local function fit(text, from, metrics, room)
  local width, at, previous, break_stop, break_width = 0, from, SPACE, nil, nil
  while at <= #text and text:byte(at) ~= LINE_FEED do
    local code = utf8.codepoint(text, at)
    local after_word = code == SPACE and previous ~= SPACE
    if after_word or (previous == HYPHEN and at > from + 1 and text:find('^%a%-%a', at - 2)) then
      break_stop, break_width = at, width
    end
    local advance = metrics:_advance(code)
    if width + advance > room then
      break
    end
    width, previous, at = width + advance, code, utf8.offset(text, 2, at)
  end
  return at, width, break_stop, break_width
end

---@param text string
---@param from integer
---@param metrics lcd.Metrics
---@param room number
---@param wrap boolean
---@return integer stop, integer width
---@return integer? next Where the next line starts, if there is one.
---@return boolean? cut
local function take_line(text, from, metrics, room, wrap)
  local stop, width, break_stop, break_width = fit(text, from, metrics, room)
  if stop > #text or text:byte(stop) == LINE_FEED then
    return stop, width, stop < #text and stop + 1 or nil
  elseif not wrap then
    return stop, width, text:match('^[^\n]*\n().', stop), true
  end
  -- A character that is wider than the box is passed over, so that there is always progress.
  local resume = break_stop or stop > from and stop or utf8.offset(text, 2, stop)
  resume = text:match('^ *\n?()', resume)
  return break_stop or stop, break_width or width, resume <= #text and resume or nil
end

---@param text string
---@param from integer
---@param metrics lcd.Metrics
---@param room number
---@param ellipsis string|true
---@return string line, integer width
local function abridge(text, from, metrics, room, ellipsis)
  local mark = ellipsis == true and '…' or unicode.normalise(ellipsis)
  local mark_stop, mark_width = fit(mark, 1, metrics, room)
  local kept = text:sub(from, fit(text, from, metrics, room - mark_width) - 1)
  local line = (kept:match('^.*[^ ]') or '') .. mark:sub(1, mark_stop - 1)
  return line, (select(2, fit(line, 1, metrics, math.huge)))
end

---@param text string
---@param metrics lcd.Metrics
---@param options lcd.LayoutOptions
---@param room number
---@param most number Of lines.
---@return string[] lines, integer[] widths
local function break_lines(text, metrics, options, room, most)
  local lines, widths, from = {}, {}, 1
  local wrap = options.wrap or options.wrap == nil and (options.width or options.height) ~= nil
  while from and #lines < most do
    local stop, width, following, cut = take_line(text, from, metrics, room, wrap)
    local line = text:sub(from, stop - 1)
    if options.ellipsis and (cut or following and #lines + 1 >= most) then
      line, width = abridge(text, from, metrics, room, options.ellipsis)
    end
    lines[#lines + 1], widths[#widths + 1], from = line, width, following
  end
  return lines, widths
end

---Lays out normalised text, and has `draw` draw each visible line. Without a width or height, the
---box reaches to the edge of the target.
---@param target { width: integer, height: integer }
---@param x integer
---@param y integer
---@param text string
---@param metrics lcd.Metrics
---@param options lcd.LayoutOptions
---@param draw? fun(target: any, x: integer, y: integer, line: string, metrics: any, options: any)
---@return integer width, integer height Of the text.
function layout.place(target, x, y, text, metrics, options, draw)
  local across = options.width and core.coordinate(options.width, 'width') or target.width - x
  local down = options.height and core.coordinate(options.height, 'height') or target.height - y
  local spacing = math.max(math.tointeger(options.spacing or 0), 1 - metrics.height)
  local pitch = metrics.height + spacing
  local most = options.height and math.max((down + spacing) // pitch, math.min(down, 1))
    or math.huge
  local room = (options.width or options.wrap or options.ellipsis) and across or math.huge
  local lines, widths = break_lines(text, metrics, options, room, most)
  local widest, height = 0, math.max(#lines * pitch - spacing, 0)
  local top = y + (down - height) * HALVES[options.valign or 'top'] // 2
  for index, line in ipairs(lines) do
    widest = math.max(widest, widths[index])
    if draw and top < target.height + metrics.height and top > -2 * metrics.height then
      local left = x + (across - widths[index]) * HALVES[options.align or 'left'] // 2
      draw(target, left, top, line, metrics, options)
    end
    top = top + pitch
  end
  return widest, #lines > 0 and height or 0
end

return layout
