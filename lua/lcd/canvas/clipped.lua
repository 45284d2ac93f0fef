-- Internal: drawing inside a box.

---Calls a function with the clip narrowed to a box.
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param draw fun()
return function(canvas, x, y, width, height, draw)
  local left, top, across, down = canvas:get_clip()
  local right, bottom = math.min(left + across, x + width), math.min(top + down, y + height)
  x, y = math.max(x, left), math.max(y, top)
  canvas:clip(x, y, right - x, bottom - y)
  local ok, problem = pcall(draw)
  canvas:clip(left, top, across, down)
  if not ok then
    error(problem, 0)
  end
end
