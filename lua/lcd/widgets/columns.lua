-- Internal: all the values of a list, stretched or squeezed to a width, and drawn so.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local patterns = require('lcd.canvas.patterns')

---@class lcd.Column The readings that fall in one column.
---@field first number
---@field last number
---@field trough number
---@field peak number

---@class lcd.Plot Where a chart's values are drawn.
---@field canvas lcd.Canvas
---@field x integer
---@field bottom integer Just below its lowest row.
---@field width integer
---@field height integer
---@field least number
---@field most number

local columns = {}

local MOST_VALUES, LONGEST_GAP = 1000000, 16384
local round = common.round

---The values in order, shared evenly among as many columns as there are values or room for.
---@param values lcd.Reading[]
---@param room integer
---@return (lcd.Column|false)[] list False where every reading is missing.
function columns.of(values, room)
  local _, count = core.window(values, LONGEST_GAP)
  if count > MOST_VALUES then
    errors.misuse('a chart can fit at most %d values', MOST_VALUES)
  end
  local list, wanted = {}, math.min(count, room)
  for place = 1, wanted do
    local column = false ---@type lcd.Column|false
    for index = (place - 1) * count // wanted + 1, place * count // wanted do
      local value = values[index]
      if value and type(value) ~= 'number' then
        errors.misuse('values[%d] must be a finite number, not %s', index, errors.show(value))
      elseif value and value - value == 0 then
        column = column or { first = value, last = value, trough = value, peak = value }
        column.last = value
        column.trough = math.min(column.trough, value)
        column.peak = math.max(column.peak, value)
      end
    end
    list[place] = column
  end
  return list
end

---@param list (lcd.Column|false)[]
---@return number least, number most, boolean found Whether there is any reading.
function columns.range(list)
  local least, most = math.huge, -math.huge
  for _, column in ipairs(list) do
    if column then
      least, most = math.min(least, column.trough), math.max(most, column.peak)
    end
  end
  if least > most then
    return 0, 1, false
  end
  return least + 0.0, most + 0.0, true
end

---A reading for each cell of a sparkline. A cell has one level, so it shows its peak or its trough,
---whichever is further from the average.
---@param list (lcd.Column|false)[]
---@param width integer
---@return lcd.Reading[]
function columns.readings(list, width)
  local sum, count = 0.0, 0
  for _, column in ipairs(list) do
    if column then
      sum, count = sum + column.first + column.last, count + 2
    end
  end
  local average, readings = sum / count, {}
  for cell = 1, width do
    local column = list[(2 * cell - 1) * #list // (2 * width) + 1]
    if not column then
      readings[cell] = false
    elseif average - column.trough > column.peak - average then
      readings[cell] = column.trough
    else
      readings[cell] = column.peak
    end
  end
  return readings
end

---@param plot lcd.Plot
---@param value number
---@return integer y
local function row_of(plot, value)
  local share = common.fraction(value, plot.least, plot.most) or 0
  return plot.bottom - 1 - round(share * (plot.height - 1))
end

---A bar is solid up to its trough, and shaded from there to its peak.
---@param plot lcd.Plot
---@param list (lcd.Column|false)[]
local function draw_bars(plot, list)
  local canvas, gap = plot.canvas, plot.width >= 2 * #list and 1 or 0
  for place, column in ipairs(list) do
    if column then
      local left = plot.x + (place - 1) * plot.width // #list + gap
      local width = plot.x + place * plot.width // #list - left
      local peak, trough = row_of(plot, column.peak), row_of(plot, column.trough)
      canvas:fill(left, peak, width, trough - peak, patterns.grey)
      canvas:fill(left, peak, width, 1)
      canvas:fill(left, trough, width, plot.bottom - trough)
    end
  end
end

---Shades the columns that lie after one point, up to another.
---@param plot lcd.Plot
---@param from_x integer
---@param from_y integer
---@param x integer
---@param y integer
local function shade(plot, from_x, from_y, x, y)
  for across = from_x + 1, x do
    local under = round(from_y + (y - from_y) * (across - from_x) / (x - from_x)) + 1
    plot.canvas:fill(across, under, 1, plot.bottom - under, patterns.grey)
  end
end

---@param plot lcd.Plot
---@param list (lcd.Column|false)[]
---@param shaded boolean
local function draw_line(plot, list, shaded)
  if #list == 1 and plot.width > 1 then
    list = { list[1], list[1] }
  end
  local canvas, pitch = plot.canvas, (plot.width - 1) / math.max(#list - 1, 1)
  local last_x, last_y = nil, 0
  for place, column in ipairs(list) do
    local x = plot.x + round((place - 1) * pitch)
    if column then
      local peak, trough = row_of(plot, column.peak), row_of(plot, column.trough)
      if shaded then
        shade(plot, last_x or x - 1, last_y, x, trough)
      end
      if last_x then
        canvas:line(last_x, last_y, x, row_of(plot, column.first))
      end
      canvas:fill(x, peak, 1, trough - peak + 1)
      last_x, last_y = x, row_of(plot, column.last)
    else
      last_x = nil
    end
  end
end

---@param plot lcd.Plot
---@param list (lcd.Column|false)[]
---@param style? 'line'|'area'|'bars'
function columns.draw(plot, list, style)
  if style == 'bars' then
    draw_bars(plot, list)
  else
    draw_line(plot, list, style == 'area')
  end
end

return columns
