-- A chart of a list of values.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local meters = require('lcd.widgets.meters')
local patterns = require('lcd.canvas.patterns')
local schema = require('lcd.base.schema')

---@class lcd.ChartOptions
---@field min? number
---@field max? number
---@field style? 'line'|'area'|'bars'
---@field step? integer Dots from one value to the next.
---@field fit? boolean Stretches or squeezes all the values to the width.
---@field mark? lcd.Reading A level to draw as a dotted line, such as a target.
---@field labels? boolean Writes the range beside the axis.
---@field format? string|fun(value: number): string|number Spells the labels, as '%d°' does.

---@class lcd.widgets
local widgets = {}

local SMALL_LABEL = { font = 'small', opaque = true }
local MARK_PITCH = 3

local check_chart = schema.options {
  min = schema.finite,
  max = schema.finite,
  style = schema.choice { 'line', 'area', 'bars' },
  step = schema.integer(1, 256),
  fit = schema.boolean,
  mark = schema.where('a number', function(value)
    return value == false or type(value) == 'number'
  end),
  labels = schema.boolean,
  format = schema.where('a string or a function', function(value)
    return type(value) == 'string' or type(value) == 'function'
  end),
}

---Writes a range down the left of a box.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param bottom string|number
---@param top string|number
---@return integer taken Nothing, if the box is too small.
local function draw_labels(canvas, x, y, width, height, bottom, top)
  local top_width, line = canvas:measure(top, SMALL_LABEL)
  local bottom_width = canvas:measure(bottom, SMALL_LABEL)
  local widest = math.max(top_width, bottom_width)
  if widest > width // 2 or height < 2 * line then
    return 0
  end
  canvas:text(x + widest - top_width, y, top, SMALL_LABEL)
  canvas:text(x + widest - bottom_width, y + height - line, bottom, SMALL_LABEL)
  return widest
end

---@param options lcd.ChartOptions
---@return integer
local function step_of(options)
  return options.step or options.style == 'bars' and 4 or 2
end

---How many values a chart has room for, beside its axis, if it does not fit them all.
---@param width integer
---@param options lcd.ChartOptions
---@return integer
local function room_in(width, options)
  local step = step_of(options)
  local margin = options.style == 'bars' and 1 or 2 - step
  return (width - margin) // step
end

---The range of the options, or else one that takes in the values and the mark.
---@param values lcd.Reading[]
---@param width integer
---@param options lcd.ChartOptions
---@return number least, number most, boolean found Whether there is any reading.
local function range_of(values, width, options)
  local least, most, found
  if options.fit then
    local columns = require('lcd.widgets.columns')
    least, most, found = columns.range(columns.of(values, 1))
  else
    local _
    _, _, least, most, found = core.window(values, room_in(width, options))
  end
  local mark = options.mark
  if mark and common.fraction(mark) then
    least, most = math.min(least, mark), math.max(most, mark)
  end
  if options.style == 'bars' then
    least = math.min(least, 0) -- a bar's length is its value
  end
  return options.min or least, options.max or most, found
end

---Dots a row, from the right. The dots are clear where they cross a bar, and shading makes way for them.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param style? 'line'|'area'|'bars'
local function draw_mark(canvas, x, y, width, style)
  for across = x + width - 1, x, -1 do
    if (x + width - 1 - across) % MARK_PITCH == 0 then
      canvas:pixel(across, y, style == 'bars' and 'invert' or 'set')
    elseif style == 'area' then
      canvas:pixel(across, y, 'clear')
    end
  end
end

---Draws the values in a box that leaves out the axes.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param values lcd.Reading[]
---@param least number
---@param most number
---@param options lcd.ChartOptions
---@param style? 'line'|'area'|'bars'
local function draw_values(canvas, x, y, width, height, values, least, most, options, style)
  local bottom = y + height
  if not options.fit then
    local room, right, step = room_in(width + 1, options), x + width - 1, step_of(options)
    core.chart(canvas, values, room, least, most, right, bottom, height, step, style, patterns.grey)
  elseif height > 0 then
    local columns = require('lcd.widgets.columns')
    local plot = {
      canvas = canvas,
      x = x,
      bottom = bottom,
      width = width,
      height = height,
      least = least,
      most = most,
    }
    columns.draw(plot, columns.of(values, width), style)
  end
end

---@param target lcd.Target
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param values lcd.Reading[]
---@param options lcd.ChartOptions
local function draw_in_cells(target, x, y, width, height, values, options)
  local least, most = options.min, options.max
  if options.fit then
    local columns = require('lcd.widgets.columns')
    local list = columns.of(values, width)
    local trough, peak = columns.range(list)
    values, least, most = columns.readings(list, width), least or trough, most or peak
  end
  meters.sparkline(target, x, y, width, height, values, { min = least, max = most })
end

---Draws axes, and a list of values as a line, an area or bars. Only the last that there is room for are
---drawn, unless `fit` is set. On a character panel it is a sparkline.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param height number
---@param values lcd.Reading[]
---@param options? lcd.ChartOptions
function widgets.chart(target, x, y, width, height, values, options)
  options = check_chart(options)
  x, y, width, height = common.clear(target, x, y, width, height)
  if target.kind == 'character' then
    return draw_in_cells(target, x, y, width, height, values, options)
  end
  local canvas = target --[[@as lcd.Canvas]]
  local least, most, found = range_of(values, width, options)
  if found and (options.labels or options.labels == nil and options.format) then
    local range = require('lcd.widgets.range')
    local low, high = range.rounded(least, most, options)
    local taken = draw_labels(canvas, x, y, width, height, range.labels(low, high, options.format))
    if taken > 0 then
      x, width, least, most = x + taken, width - taken, low, high
    end
  end
  canvas:fill(x, y, math.min(width, 1), height)
  canvas:fill(x, y + height - 1, width, math.min(height, 1))
  x, width, height = x + 1, width - 1, height - 1
  local style, mark = options.style, options.mark
  draw_values(canvas, x, y, width, height, values, least, most, options, style)
  if mark and mark >= least and mark <= most and height > 0 then
    local rise = common.round(common.fraction(mark, least, most) * (height - 1))
    draw_mark(canvas, x, y + height - 1 - rise, width, style)
    if style == 'area' then -- the mark may have cut its line
      draw_values(canvas, x, y, width, height, values, least, most, options, 'line')
    end
  end
end

return widgets
