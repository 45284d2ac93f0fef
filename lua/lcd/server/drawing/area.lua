-- Internal: a screen or a frame, as a window on the surface. Its cells count from 1, as the
-- protocol's do. All is clipped before it is drawn, so it costs what is visible.

---@class lcd.server.Area
---@field surface lcd.server.Surface
---@field width integer Of the window, before any frame round it is clipped.
---@field height integer
---@field left integer The first and last columns and rows that are visible.
---@field top integer
---@field right integer
---@field bottom integer
---@field dx integer From our cells to the surface's.
---@field dy integer
---@field framed? boolean
local Area = {}
Area.__index = Area

---@param surface lcd.server.Surface
---@param scrolled integer Rows that are above the glass.
---@return lcd.server.Area
function Area.whole(surface, scrolled)
  local self = { surface = surface, width = surface.columns, height = surface.rows }
  self.left, self.right, self.dx = 1, surface.columns, -1
  self.top, self.bottom, self.dy = 1 + scrolled, surface.rows + scrolled, -1 - scrolled
  return setmetatable(self, Area)
end

---@param box { x: integer, y: integer, right: integer, bottom: integer }
---@param across integer Columns that have scrolled out of it.
---@param down integer Rows that have.
---@return lcd.server.Area? inner Nil if none of it is visible.
function Area:inner(box, across, down)
  local dx, dy = box.x - 1 - across, box.y - 1 - down
  local inner = { surface = self.surface, framed = true, dx = self.dx + dx, dy = self.dy + dy }
  inner.width, inner.height = box.right - box.x + 1, box.bottom - box.y + 1
  inner.left, inner.right = math.max(box.x, self.left) - dx, math.min(box.right, self.right) - dx
  inner.top, inner.bottom = math.max(box.y, self.top) - dy, math.min(box.bottom, self.bottom) - dy
  local visible = inner.left <= inner.right and inner.top <= inner.bottom
  return visible and setmetatable(inner, Area) or nil
end

---The visible part of a run of cells.
---@param x integer
---@param y integer
---@param count integer
---@return integer? first, integer? count
function Area:span(x, y, count)
  local first, last = math.max(x, self.left), math.min(x + count - 1, self.right)
  if y >= self.top and y <= self.bottom and first <= last then
    return first, last - first + 1
  end
end

---Writes some cells of a text.
---@param x integer
---@param y integer
---@param text lcd.server.Text
---@param skipped integer Cells at its start that are left out.
---@param most integer
function Area:write(x, y, text, skipped, most)
  local first, count = self:span(x, y, math.min(most, text.length - skipped))
  if first then
    self.surface:text(first + self.dx, y + self.dy, text:cut(skipped + first - x, count))
  end
end

---@param x integer
---@param y integer
---@param cells integer
---@param ink 'set'|'clear'
function Area:fill(x, y, cells, ink)
  local first, count = self:span(x, y, cells)
  if first then
    self.surface:fill(first + self.dx, y + self.dy, count, ink)
  end
end

return Area
