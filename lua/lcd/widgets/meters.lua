-- Widgets that show amounts. Each blanks its box first.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local patterns = require('lcd.canvas.patterns')
local schema = require('lcd.base.schema')

---@class lcd.widgets
local widgets = {}

local round, fraction = common.round, common.fraction
local CELL_WIDTH, CELL_HEIGHT, LOWEST_BLOCK = 5, 8, utf8.codepoint('▁')
local GAUGE_FROM, GAUGE_SWEEP = -120, 240

local check_range = schema.options { min = schema.finite, max = schema.finite }
local check_chart = schema.options {
  min = schema.finite,
  max = schema.finite,
  style = schema.choice { 'line', 'area', 'bars' },
  step = schema.integer(1, 256),
}
local check_gauge = schema.options { min = schema.finite, max = schema.finite, label = schema.text }

-- A cell of a bar by its filled columns, with a track along the bottom of the rest.
local BAR_ART = {}
for columns = 0, CELL_WIDTH do
  local row = ('#'):rep(columns) .. ('.'):rep(CELL_WIDTH - columns) .. ' '
  BAR_ART[columns] = '..... ' .. row:rep(5) .. '##### .....'
end

---@param target lcd.CharacterPanel
---@param columns integer
---@return string
local function bar_cell(target, columns)
  return common.glyph(target, 'lcd.bar' .. columns, BAR_ART[columns], columns > 2 and '=' or '_')
end

---Draws a bar that fills from the left. The value runs from 0 to 1 unless `min` or `max` is given.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param height number
---@param value number
---@param options? { min?: number, max?: number }
function widgets.progress(target, x, y, width, height, value, options)
  options = check_range(options)
  value = fraction(value, options.min, options.max)
  x, y, width, height = common.clear(target, x, y, width, height)
  if common.has_cells(target) then
    local columns = round(value * width * CELL_WIDTH)
    for cell = 0, width - 1 do
      local filled = math.min(math.max(columns - cell * CELL_WIDTH, 0), CELL_WIDTH)
      target:fill(x + cell, y, 1, height, bar_cell(target, filled))
    end
  else
    local inset = height >= 5 and 2 or height >= 3 and 1 or 0
    if inset > 0 then
      target:round_rect(x, y, width, height, 1)
    end
    target:fill(x + inset, y + inset, round(value * (width - 2 * inset)), height - 2 * inset)
  end
end

---Draws the last values of a list as columns, one to each dot or cell, with the newest on the right.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param height number
---@param values number[]
---@param options? { min?: number, max?: number } By default, those of the values.
function widgets.sparkline(target, x, y, width, height, values, options)
  options = check_range(options)
  x, y, width, height = common.clear(target, x, y, width, height)
  local first, least, most = common.window(values, width, options)
  local cells = common.has_cells(target)
  local levels = height * (cells and CELL_HEIGHT or 1)
  for index = first, height > 0 and #values or 0 do
    local column = x + width - 1 - (#values - index)
    local level = 1 + round(fraction(values[index], least, most) * (levels - 1))
    if cells then
      local whole, part = (level - 1) // CELL_HEIGHT, (level - 1) % CELL_HEIGHT
      target:fill(column, y + height - whole, 1, whole, '█')
      target:text(column, y + height - whole - 1, utf8.char(LOWEST_BLOCK + part))
    else
      target:fill(column, y + height - level, 1, level)
    end
  end
end

---Draws axes, and the last values of a list as a line, an area or bars, `step` dots apart.
---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param width number
---@param height number
---@param values number[]
---@param options? { min?: number, max?: number, style?: 'line'|'area'|'bars', step?: integer }
function widgets.chart(canvas, x, y, width, height, values, options)
  common.demand_dots(canvas, 'a chart')
  options = check_chart(options)
  x, y, width, height = common.clear(canvas, x, y, width, height)
  local bars = options.style == 'bars'
  local step, bottom = options.step or bars and 4 or 2, y + height - 1
  local first, least, most =
    common.window(values, (width - (bars and 1 or 2 - step)) // step, options)
  least = bars and not options.min and math.min(least, 0) or least -- a bar's length is its value
  local function top_at(place)
    local value, part = fraction(values[place // 1], least, most), place % 1
    value = part > 0 and value + (fraction(values[place // 1 + 1], least, most) - value) * part
      or value
    return bottom - 1 - round(value * (height - 2))
  end
  canvas:fill(x, y, math.min(width, 1), height)
  canvas:fill(x, bottom, width, math.min(height, 1))
  for index = first, height > 1 and #values or 0 do
    local right, top = x + width - 1 - (#values - index) * step, top_at(index)
    if bars then
      canvas:fill(right + 1 - math.max(step - 1, 1), top, math.max(step - 1, 1), bottom - top)
    else
      for back = 0, options.style == 'area' and (index > first and step - 1 or 0) or -1 do
        local under = top_at(index - back / step) + 1
        canvas:fill(right - back, under, 1, bottom - under, patterns.grey)
      end
      local previous = math.max(index - 1, first)
      canvas:line(right - (index - previous) * step, top_at(previous), right, top)
    end
  end
end

---Draws a dial round a centre, with a needle and an optional label under it.
---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param radius integer
---@param value number
---@param options? { min?: number, max?: number, label?: string }
function widgets.gauge(canvas, x, y, radius, value, options)
  common.demand_dots(canvas, 'a gauge')
  options, radius =
    check_gauge(options), schema.argument('radius', schema.number(4, 4096), radius) // 1
  x, y = core.coordinate(x, 'x'), core.coordinate(y, 'y')
  local angle = GAUGE_FROM + GAUGE_SWEEP * fraction(value, options.min, options.max)
  local function spoke(degrees, from, to)
    local across, up = math.sin(math.rad(degrees)), math.cos(math.rad(degrees))
    canvas:line(
      x + round(from * across),
      y - round(from * up),
      x + round(to * across),
      y - round(to * up)
    )
  end
  local band = math.max(radius // 7, 2)
  canvas:fill_circle(x, y, radius, 'clear')
  canvas:arc(x, y, radius, GAUGE_FROM, GAUGE_FROM + GAUGE_SWEEP)
  canvas:fill_arc(x, y, radius, GAUGE_FROM, angle, 'set', radius - band)
  for degrees = GAUGE_FROM, GAUGE_FROM + GAUGE_SWEEP, GAUGE_SWEEP // 8 do
    spoke(degrees, radius - band, radius)
  end
  spoke(angle, 0, radius - band - 3)
  canvas:fill_circle(x, y, math.max(radius // 10, 1))
  if options.label then
    local style = { font = radius < 20 and 'small' or '5x7', opaque = true }
    canvas:text(
      x - canvas:measure(options.label, style) // 2 + 1,
      y + radius // 2 - 1,
      options.label,
      style
    )
  end
end

return widgets
