-- A chart of a list of values.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local patterns = require('lcd.canvas.patterns')
local schema = require('lcd.base.schema')

---@class lcd.widgets
local widgets = {}

local SMALL_LABEL = { font = 'small', opaque = true }

local check_chart = schema.options {
  min = schema.finite,
  max = schema.finite,
  style = schema.choice { 'line', 'area', 'bars' },
  step = schema.integer(1, 256),
  labels = schema.boolean,
}

---Writes a range down the left of a box.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param ends number[] The top and the bottom of the range.
---@return integer taken Nothing, if the box is too small.
local function label_range(canvas, x, y, width, height, ends)
  local texts, widest, line = {}, 0, 0
  for index, value in ipairs(ends) do
    local size = math.abs(value)
    local format = size >= 1e6 and '%.2g' or size >= 1e3 and '%.0f' or '%.4g'
    texts[index] = format:format(value)
    local across, down = canvas:measure(texts[index], SMALL_LABEL)
    widest, line = math.max(widest, across), down
  end
  if widest > width // 2 or height < 2 * line then
    return 0
  end
  for index, text in ipairs(texts) do
    local left = x + widest - canvas:measure(text, SMALL_LABEL)
    canvas:text(left, index == 1 and y or y + height - line, text, SMALL_LABEL)
  end
  return widest
end

---Draws axes, and the last values of a list as a line, an area or bars, `step` dots apart.
---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param width number
---@param height number
---@param values lcd.Reading[]
---@param options? { min?: number, max?: number, style?: 'line'|'area'|'bars', step?: integer, labels?: boolean }
function widgets.chart(canvas, x, y, width, height, values, options)
  common.demand_dots(canvas, 'a chart')
  options = check_chart(options)
  x, y, width, height = common.clear(canvas, x, y, width, height)
  local style = options.style
  local bars = style == 'bars'
  local step, right, bottom = options.step or bars and 4 or 2, x + width - 1, y + height - 1
  local margin = bars and 1 or 2 - step
  local _, _, least, most = common.window(values, (width - margin) // step, options)
  least = bars and not options.min and math.min(least, 0) or least -- a bar's length is its value
  if options.labels then
    local taken = label_range(canvas, x, y, width, height, { most, least })
    x, width = x + taken, width - taken
  end
  local room = (width - margin) // step
  canvas:fill(x, y, math.min(width, 1), height)
  canvas:fill(x, bottom, width, math.min(height, 1))
  core.chart(
    canvas,
    values,
    room,
    least,
    most,
    right,
    bottom,
    height - 1,
    step,
    style,
    patterns.grey
  )
end

return widgets
