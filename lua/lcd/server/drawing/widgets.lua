-- Internal: how each of the eight widgets is painted.

---@type table<string, fun(area: lcd.server.Area, values: table, motion: lcd.server.Motion, widget: lcd.server.Widget)>
local painters = {}

local NARROWEST_TITLE, TITLE_MARGIN = 8, 3
local COLON, DIGIT_WIDTH = 10, 3

---@param area lcd.server.Area
---@param widgets lcd.server.Widget[]
---@param motion lcd.server.Motion
local function paint(area, widgets, motion)
  for _, widget in ipairs(widgets) do
    if widget.values then
      local values = widget.values
      -- A text that scrolls starts from its beginning when it is first shown.
      values.start = values.start or values.text and motion.tick
      motion.start = values.start or 0
      painters[widget.kind](area, values, motion, widget)
      motion.start = 0
    end
  end
end

function painters.string(area, values)
  if values.x > 0 then
    local x = area.framed and values.x or math.min(values.x, area.right) -- as LCDd does
    area:write(x, values.y, values.text, 0, values.text.length)
  end
end

function painters.title(area, values, motion)
  if area.width < NARROWEST_TITLE or not area:span(1, 1, area.width) then
    return
  end
  local length, offset = values.text.length, 0
  local shown = math.min(length, area.width - 2 * TITLE_MARGIN)
  if length > shown then
    local tick = motion:every(1)
    offset = math.min(tick % length, length - shown)
    offset = tick // length % 2 == 1 and length - shown - offset or offset
  end
  area:fill(1, 1, area.width, 'set')
  area:fill(TITLE_MARGIN, 1, shown + 2, 'clear')
  area:write(TITLE_MARGIN + 1, 1, values.text, offset, shown)
end

function painters.hbar(area, values)
  local x, cell = values.x, area.surface.cell_width
  local first, count = area:span(x, values.y, (values.length + cell - 1) // cell)
  if first and x > 0 then
    local dots = math.min(values.length - (first - x) * cell, count * cell)
    area.surface:hbar(first + area.dx, values.y + area.dy, dots)
  end
end

function painters.vbar(area, values)
  local foot, cell = math.min(values.y, area.bottom), area.surface.cell_height
  local dots = math.min(values.length - (values.y - foot) * cell, (foot - area.top + 1) * cell)
  if dots > 0 and area:span(values.x, foot, 1) then
    area.surface:vbar(values.x + area.dx, foot + area.dy, dots)
  end
end

function painters.icon(area, values)
  if area:span(values.x, values.y, 1) then
    area.surface:icon(values.x + area.dx, values.y + area.dy, values.icon)
  end
end

function painters.num(area, values)
  local surface, digit = area.surface, values.digit
  local width = digit == COLON and 1 or DIGIT_WIDTH
  local first, count = area:span(values.x, area.top, width)
  -- Only the edge of the glass can cut a digit.
  local whole = count == width or first == values.x and area.right + area.dx == surface.columns - 1
  if whole and digit <= COLON then
    local character = digit == COLON and ':' or tostring(digit)
    surface:digit(first + area.dx, area.top + area.dy, area.bottom - area.top + 1, character)
  end
end

-- The ways of a scroller whose text is longer than its width.
---@type table<string, fun(area: lcd.server.Area, values: table, motion: lcd.server.Motion, width: integer)>
local SCROLLS = {}

function SCROLLS.h(area, values, motion, width)
  local offset = motion:bounce(values.text.length - width + 1, values.speed)
  area:write(values.x, values.y, values.text, offset, width)
end

function SCROLLS.m(area, values, motion, width)
  local x, y, text, gap = values.x, values.y, values.text, width // 2
  local ring, speed = gap + text.length, values.speed
  local offset = speed < 0 and motion:cycle(ring // -speed, 1) * -speed or motion:cycle(ring, speed)
  offset = (offset + gap) % ring -- so that it starts with the text, and not with the gap
  local lead, next_lap = math.max(gap - offset, 0), ring - offset + gap
  area:fill(x, y, width, 'clear')
  area:write(x + lead, y, text, math.max(offset - gap, 0), width - lead)
  area:write(x + next_lap, y, text, 0, width - next_lap)
end

function SCROLLS.v(area, values, motion, width)
  local lines = (values.text.length + width - 1) // width
  local first = motion:bounce(lines - (values.bottom - values.y), values.speed)
  for y = math.max(values.y, area.top), math.min(values.bottom, area.bottom) do
    area:write(values.x, y, values.text, (first + y - values.y) * width, width)
  end
end

function painters.scroller(area, values, motion)
  local width = values.right - values.x + 1
  if values.text.length <= width then
    area:write(values.x, values.y, values.text, 0, width)
  elseif values.way == 'v' and area:inner(values, 0, 0) or area:span(values.x, values.y, width) then
    SCROLLS[values.way](area, values, motion, width)
  end
end

function painters.frame(area, values, motion, widget)
  local still = area:inner(values, 0, 0)
  if still then
    local sideways = values.axis == 'h'
    local spare = sideways and values.width - still.width or values.height - still.height
    local offset = motion:cycle(spare + 1, values.speed)
    local inner = area:inner(values, sideways and offset or 0, sideways and 0 or offset)
    paint(inner, widget.children, motion)
  end
end

return paint
