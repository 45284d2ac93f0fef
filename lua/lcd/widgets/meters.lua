-- Widgets that show amounts. Each blanks its box first.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local schema = require('lcd.base.schema')

---@class lcd.widgets
local widgets = {}

local round, fraction = common.round, common.fraction
local CELL_WIDTH, CELL_HEIGHT, LOWEST_BLOCK = 5, 8, utf8.codepoint('▁')
local GAUGE_FROM, GAUGE_SWEEP, GAUGE_STEP = -120, 240, 30
local SMALL_LABEL, LABEL = { font = 'small', opaque = true }, { font = '5x7', opaque = true }

local check_range = schema.options { min = schema.finite, max = schema.finite }
local check_gauge = schema.options { min = schema.finite, max = schema.finite, label = schema.text }
local check_radius = schema.number(4, 4096)

-- A cell of a bar by its filled columns, with a track along the bottom of the rest.
local BAR_ART = {}
for columns = 0, CELL_WIDTH do
  local row = ('#'):rep(columns) .. ('.'):rep(CELL_WIDTH - columns) .. ' '
  BAR_ART[columns] = '..... ' .. row:rep(5) .. '##### .....'
end

local BLOCKS = { [0] = ' ' }
for rows = 1, CELL_HEIGHT do
  BLOCKS[rows] = utf8.char(LOWEST_BLOCK + rows - 1)
end

---Fills some cells of a bar, each with so many columns.
---@param target lcd.CharacterPanel
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param columns integer
local function bar_cells(target, x, y, width, height, columns)
  if width > 0 then
    local stand_in = columns > 2 and '=' or '_'
    local cell = common.glyph(target, 'lcd.bar' .. columns, BAR_ART[columns], stand_in)
    target:fill(x, y, width, height, cell)
  end
end

---Draws a bar that fills from the left. The value runs from 0 to 1 unless `min` or `max` is given.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param height number
---@param value lcd.Reading
---@param options? { min?: number, max?: number }
function widgets.progress(target, x, y, width, height, value, options)
  options = check_range(options)
  value = fraction(value, options.min, options.max) or 0
  x, y, width, height = common.clear(target, x, y, width, height)
  if target.kind == 'character' then
    local columns = round(value * width * CELL_WIDTH)
    local whole = columns // CELL_WIDTH
    bar_cells(target, x, y, whole, height, CELL_WIDTH)
    bar_cells(target, x + whole, y, math.min(width - whole, 1), height, columns % CELL_WIDTH)
    bar_cells(target, x + whole + 1, y, width - whole - 1, height, 0)
  else
    local inset = height >= 7 and 2 or height >= 3 and 1 or 0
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
---@param values lcd.Reading[]
---@param options? { min?: number, max?: number } By default, those of the values.
function widgets.sparkline(target, x, y, width, height, values, options)
  options = check_range(options)
  x, y, width, height = common.clear(target, x, y, width, height)
  local first, last, least, most = common.window(values, width, options)
  if target.kind ~= 'character' then
    core.chart(target, values, width, least, most, x + width - 1, y + height, height, 1, 'bars')
    return
  end
  local levels, cells = {}, {} -- in eighths of a cell, and the characters of one row
  for index = first, last do
    local share = fraction(values[index], least, most)
    levels[index - first + 1] = share and round(share * (height * CELL_HEIGHT - 1)) + 1 or 0
  end
  for row = math.max(y, 0), math.min(y + height, target.height) - 1 do
    local below = (y + height - 1 - row) * CELL_HEIGHT
    for index, level in ipairs(levels) do
      cells[index] = BLOCKS[level - below] or BLOCKS[level < below and 0 or CELL_HEIGHT]
    end
    target:text(x + width - #levels, row, table.concat(cells))
  end
end

---A point at a distance from the origin.
---@param degrees number Clockwise from the top.
---@param distance number
---@return integer x, integer y
local function polar(degrees, distance)
  local radians = math.rad(degrees)
  return round(distance * math.sin(radians)), -round(distance * math.cos(radians))
end

---Writes a gauge's label below the ends of its arc, in the larger font if there is room.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param radius number
---@param label string|number
local function draw_label(canvas, x, y, radius, label)
  local top, across = y + (radius + 1) // 2 + 2, 2 * radius + 1
  local large = radius >= 20 and canvas:measure(label, LABEL) <= across + 1
  local style = large and LABEL or SMALL_LABEL
  local width = canvas:measure(label, style)
  canvas:fill(x - radius, top, across, y + radius + 1 - top, 'clear')
  canvas:text(x - width // 2 + 1, top, label, style)
end

---Draws a dial round a centre, with a needle and an optional label under it.
---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param radius number
---@param value lcd.Reading
---@param options? { min?: number, max?: number, label?: string|number }
function widgets.gauge(canvas, x, y, radius, value, options)
  common.demand_dots(canvas, 'a gauge')
  options, radius = check_gauge(options), schema.argument('radius', check_radius, radius) // 1
  x, y = core.coordinate(x, 'x'), core.coordinate(y, 'y')
  local share = fraction(value, options.min, options.max)
  local angle = GAUGE_FROM + GAUGE_SWEEP * (share or 0)
  local band = math.max(radius // 7, 2)
  canvas:fill_circle(x, y, radius, 'clear')
  canvas:arc(x, y, radius, GAUGE_FROM, GAUGE_FROM + GAUGE_SWEEP)
  canvas:fill_arc(x, y, radius, GAUGE_FROM, angle, 'set', radius - band)
  local line = canvas.line
  for degrees = GAUGE_FROM, GAUGE_FROM + GAUGE_SWEEP, GAUGE_STEP do
    local inner_x, inner_y = polar(degrees, radius - band)
    local outer_x, outer_y = polar(degrees, radius)
    line(canvas, x + inner_x, y + inner_y, x + outer_x, y + outer_y)
  end
  local across, down = polar(angle, share and radius - band - 3 or 0)
  line(canvas, x, y, x + across, y + down)
  canvas:fill_circle(x, y, math.max(radius // 10, 1))
  if options.label then
    draw_label(canvas, x, y, radius, options.label)
  end
end

return widgets
