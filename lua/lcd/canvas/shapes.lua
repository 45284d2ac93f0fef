-- Curves and polygons, drawn as horizontal spans that never overlap, and only on visible rows.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.Shapes
local Shapes = {}

local coordinate = core.coordinate
local fill, get_clip, line = core.canvas.fill, core.canvas.get_clip, core.canvas.line
local floor, max, min = math.floor, math.max, math.min

---How far an ellipse reaches from its middle on a row, or -1 beyond its top and bottom.
---@param rx integer
---@param ry integer
---@param dy integer
---@return integer
local function reach(rx, ry, dy)
  if dy > ry then
    return -1
  end
  local height = dy / (ry + 0.5)
  return min(floor((rx + 0.5) * math.sqrt(max(1 - height * height, 0))), rx)
end

---The rows from `top` to `bottom` that are inside the clip. It also checks the canvas and the ink.
---@param canvas lcd.Canvas
---@param top integer
---@param bottom integer
---@param ink? lcd.Ink
---@return integer first, integer last
local function visible_rows(canvas, top, bottom, ink)
  fill(canvas, 0, 0, 0, 0, ink)
  local _, first, _, height = get_clip(canvas)
  return max(top, first), min(bottom, first + height - 1)
end

---A box between four centres, with a quarter of an ellipse round each. `span` draws.
---@param canvas lcd.Canvas
---@param left integer
---@param top integer
---@param right integer
---@param bottom integer
---@param rx integer
---@param ry integer
---@param ink? lcd.Ink
---@param solid boolean
---@param span fun(canvas: lcd.Canvas, x: integer, y: integer, width: integer, one: 1, ink?: lcd.Ink)
local function rounded(canvas, left, top, right, bottom, rx, ry, ink, solid, span)
  local first, last = visible_rows(canvas, top - ry, bottom + ry, ink)
  for y = first, (rx >= 0 and ry >= 0) and last or first - 1 do
    local dy = max(top - y, y - bottom, 0)
    local outer = reach(rx, ry, dy)
    local beyond = (y > top and y < bottom) and outer or reach(rx, ry, dy + 1)
    local thickness = max(outer - beyond, 1)
    local width = right - left + 2 * outer + 1
    if solid or beyond < 0 or 2 * thickness >= width then
      span(canvas, left - outer, y, width, 1, ink)
    else
      span(canvas, left - outer, y, thickness, 1, ink)
      span(canvas, right + outer + 1 - thickness, y, thickness, 1, ink)
    end
  end
end

---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink? lcd.Ink
---@param solid boolean
local function oval(canvas, x, y, rx, ry, ink, solid)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  rounded(canvas, x, y, x, y, coordinate(rx, 'radius'), coordinate(ry, 'radius'), ink, solid, fill)
end

---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param width number
---@param height number
---@param radius number
---@param ink? lcd.Ink
---@param solid boolean
local function round_box(canvas, x, y, width, height, radius, ink, solid)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  local across, down = coordinate(width, 'width') - 1, coordinate(height, 'height') - 1
  local r = min(max(coordinate(radius, 'radius'), 0), across // 2, down // 2)
  rounded(canvas, x + r, y + r, x + across - r, y + down - r, r, r, ink, solid, fill)
end

-- The sector that `sector_span` draws. It is kept here so that drawing makes no closure.
local sector = { x = 0, y = 0, from = 0, sweep = 0, hollow = 0 }

---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param _ integer
---@param ink? lcd.Ink
local function sector_span(canvas, x, y, width, _, ink)
  local left, _, visible = get_clip(canvas)
  local hole = reach(sector.hollow - 1, sector.hollow - 1, math.abs(y - sector.y))
  for column = max(x, left), min(x + width, left + visible) - 1 do
    local dx, dy = column - sector.x, sector.y - y
    -- The nudge keeps a dot that lies exactly on an edge.
    local angle = (math.deg(math.atan(dx, dy)) - sector.from + 1e-9) % 360
    if math.abs(dx) > hole and (angle <= sector.sweep + 2e-9 or dx | dy == 0) then
      fill(canvas, column, y, 1, 1, ink)
    end
  end
end

---@param canvas lcd.Canvas
---@param x number
---@param y number
---@param radius number
---@param from number
---@param to number
---@param ink? lcd.Ink
---@param hollow? number Nil for an outline.
local function slice(canvas, x, y, radius, from, to, ink, hollow)
  x, y, radius = coordinate(x, 'x'), coordinate(y, 'y'), coordinate(radius, 'radius')
  from = schema.argument('from', schema.finite, from) + 0.0
  local sweep = schema.argument('to', schema.finite, to) - from
  sector.x, sector.y, sector.hollow = x, y, coordinate(hollow or 0, 'inner radius')
  sector.from, sector.sweep = from % 360, sweep < 0 and sweep % 360 or sweep
  rounded(canvas, x, y, x, y, radius, sweep == 0 and -1 or radius, ink, hollow ~= nil, sector_span)
end

---Outlines a circle round a centre.
---@param x number
---@param y number
---@param radius number
---@param ink? lcd.Ink
function Shapes:circle(x, y, radius, ink)
  oval(self, x, y, radius, radius, ink, false)
end

---Fills a circle round a centre.
---@param x number
---@param y number
---@param radius number
---@param ink? lcd.Ink
function Shapes:fill_circle(x, y, radius, ink)
  oval(self, x, y, radius, radius, ink, true)
end

---Outlines an ellipse round a centre.
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink? lcd.Ink
function Shapes:ellipse(x, y, rx, ry, ink)
  oval(self, x, y, rx, ry, ink, false)
end

---Fills an ellipse round a centre.
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink? lcd.Ink
function Shapes:fill_ellipse(x, y, rx, ry, ink)
  oval(self, x, y, rx, ry, ink, true)
end

---Outlines a box with round corners.
---@param x number
---@param y number
---@param width number
---@param height number
---@param radius number
---@param ink? lcd.Ink
function Shapes:round_rect(x, y, width, height, radius, ink)
  round_box(self, x, y, width, height, radius, ink, false)
end

---Fills a box with round corners.
---@param x number
---@param y number
---@param width number
---@param height number
---@param radius number
---@param ink? lcd.Ink
function Shapes:fill_round_rect(x, y, width, height, radius, ink)
  round_box(self, x, y, width, height, radius, ink, true)
end

---Draws part of a circle. Angles are degrees, clockwise from the top.
---@param x number
---@param y number
---@param radius number
---@param from number
---@param to number
---@param ink? lcd.Ink
function Shapes:arc(x, y, radius, from, to, ink)
  slice(self, x, y, radius, from, to, ink)
end

---Fills a slice of a circle, or with an inner radius, of a ring.
---@param x number
---@param y number
---@param radius number
---@param from number
---@param to number
---@param ink? lcd.Ink
---@param inner? number
function Shapes:fill_arc(x, y, radius, from, to, ink, inner)
  slice(self, x, y, radius, from, to, ink, inner or 0)
end

-- Working room, reused from call to call.
local corners, crossings, triple = {}, {}, {}

---@param canvas lcd.Canvas
---@param count integer Of numbers in `corners`.
---@param y integer
---@param ink? lcd.Ink
local function fill_row(canvas, count, y, ink)
  local found, x0, y0 = 0, corners[count - 1], corners[count]
  for index = 1, count, 2 do
    local x1, y1 = corners[index], corners[index + 1]
    if (y0 <= y) ~= (y1 <= y) then
      found = found + 1
      crossings[found] = x0 + (y - y0) / (y1 - y0) * (x1 - x0)
    end
    x0, y0 = x1, y1
  end
  for index = #crossings, found + 1, -1 do
    crossings[index] = nil
  end
  table.sort(crossings)
  for index = 1, found, 2 do
    local from = math.ceil(crossings[index])
    fill(canvas, from, y, floor(crossings[index + 1]) - from + 1, 1, ink)
  end
end

---@param canvas lcd.Canvas
---@param count integer
---@param ink? lcd.Ink
---@param solid boolean
local function trace(canvas, count, ink, solid)
  local top, bottom = math.maxinteger, math.mininteger
  for index = 1, count, 2 do
    local following = (index + 1) % count + 1
    line(
      canvas,
      corners[index],
      corners[index + 1],
      corners[following],
      corners[following + 1],
      ink
    )
    top, bottom = min(top, corners[index + 1]), max(bottom, corners[index + 1])
  end
  local first, last = visible_rows(canvas, top, bottom, ink)
  for y = first, solid and last or first - 1 do
    fill_row(canvas, count, y, ink)
  end
end

---Edges meet and may cross, so an inverted polygon is first drawn on a stencil.
---@param canvas lcd.Canvas
---@param points number[]
---@param ink? lcd.Ink
---@param solid boolean
local function polygon(canvas, points, ink, solid)
  local count = #schema.argument('points', schema.table, points)
  if count % 2 == 1 then
    errors.misuse('points must be pairs, as in { x1, y1, x2, y2, ... }')
  end
  for index = 1, count do
    corners[index] = coordinate(points[index], 'each of points')
  end
  get_clip(canvas)
  if ink ~= 'invert' then
    return trace(canvas, count, ink, solid)
  end
  canvas._stencil = canvas._stencil or require('lcd.canvas').new(canvas.width, canvas.height)
  canvas._stencil:clip(get_clip(canvas))
  canvas._stencil:clear()
  trace(canvas._stencil, count, 'set', solid)
  canvas:blit(canvas._stencil, 0, 0, 'xor')
end

---@param ... number
---@return number[]
local function three_points(...)
  for index = 1, 6 do
    triple[index] = coordinate(select(index, ...), 'each corner')
  end
  return triple
end

---Outlines a closed polygon, given as { x1, y1, x2, y2, ... }.
---@param points number[]
---@param ink? lcd.Ink
function Shapes:polygon(points, ink)
  polygon(self, points, ink, false)
end

---Fills a polygon and its outline, by the even-odd rule.
---@param points number[]
---@param ink? lcd.Ink
function Shapes:fill_polygon(points, ink)
  polygon(self, points, ink, true)
end

---Outlines a triangle.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param ink? lcd.Ink
function Shapes:triangle(x0, y0, x1, y1, x2, y2, ink)
  polygon(self, three_points(x0, y0, x1, y1, x2, y2), ink, false)
end

---Fills a triangle.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param ink? lcd.Ink
function Shapes:fill_triangle(x0, y0, x1, y1, x2, y2, ink)
  polygon(self, three_points(x0, y0, x1, y1, x2, y2), ink, true)
end

return Shapes
