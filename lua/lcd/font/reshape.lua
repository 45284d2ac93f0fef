-- Internal: makes a glyph bolder or shorter, and keeps it legible.
local canvases = require('lcd.canvas')

local reshape = {}

local FEWEST_ROWS = 5 -- of a letter, such as an E, that is still legible

---Whether a glyph is symmetrical, and has a stroke in its middle with another close on each side.
---@param picture lcd.Canvas
---@return boolean
local function has_three_strokes(picture)
  local middle = picture.width // 2
  if picture.width % 2 == 0 or picture:flipped('x'):bytes() ~= picture:bytes() then
    return false
  end
  for y = 0, picture.height - 1 do
    if picture:get(middle, y) and not picture:get(middle - 1, y) and picture:get(middle - 2, y) then
      return true
    end
  end
  return false
end

---A picture that is one dot wider, with its strokes thickened wherever that closes no gap. An M or a
---W has only its middle stroke thickened, since it would look like an N if it were lopsided.
---@param picture lcd.Canvas
---@return lcd.Canvas
function reshape.bolder(picture)
  local bold = canvases.new(picture.width + 1, picture.height)
  if has_three_strokes(picture) then
    local middle = picture.width // 2
    bold:blit(picture, 0, 0)
    bold:blit(picture:copy(middle, 0), middle + 1, 0)
  else
    bold:blit(picture, 1, 0)
    bold:blit(picture, -1, 0, 'clear')
    bold:blit(picture, 0, 0, 'or')
  end
  return bold
end

---@param picture lcd.Canvas
---@param y integer
---@return boolean
local function is_blank(picture, y)
  return not picture:copy(0, y, picture.width, 1):bytes():find('[^\0]')
end

---A glyph with no blank row at its top or bottom.
---@param glyph lcd.Glyph
---@return lcd.Canvas picture, integer top
local function trimmed(glyph)
  local picture = glyph.picture
  local first, last = 0, picture.height - 1
  while first <= last and is_blank(picture, first) do
    first = first + 1
  end
  while last > first and is_blank(picture, last) do
    last = last - 1
  end
  return picture:copy(0, first, picture.width, last - first + 1), glyph.top + first
end

---How much is lost by merging a row with the next. A blank row keeps an accent off its letter.
---@param picture lcd.Canvas
---@param y integer
---@return integer
local function loss_at(picture, y)
  local loss = is_blank(picture, y) == is_blank(picture, y + 1) and 0 or picture.width
  for x = 0, picture.width - 1 do
    if picture:get(x, y) ~= picture:get(x, y + 1) then
      loss = loss + 1
    end
  end
  return loss
end

---A picture with the two rows that are most alike merged into one.
---@param picture lcd.Canvas
---@return lcd.Canvas
local function shorter(picture)
  local best, least = 0, math.huge
  for y = 0, picture.height - 2 do
    local loss = loss_at(picture, y)
    if loss < least then
      best, least = y, loss
    end
  end
  local result = canvases.new(picture.width, picture.height - 1)
  result:blit(picture:copy(0, 0, picture.width, best + 1), 0, 0)
  result:blit(picture:copy(0, best + 1), 0, best, 'or')
  return result
end

---A glyph that keeps off the top and bottom rows of its line. A tall one loses a row for each edge
---that it touched, and a short one is moved.
---@param glyph lcd.Glyph
---@param height integer Of the line.
---@return lcd.Glyph
function reshape.inset(glyph, height)
  local picture, top = trimmed(glyph)
  if top == 0 then
    picture = picture.height > FEWEST_ROWS and shorter(picture) or picture
    top = 1
  end
  if top + picture.height == height and picture.height > FEWEST_ROWS then
    picture = shorter(picture)
  elseif top + picture.height == height and top > 1 then
    top = top - 1
  end
  return { picture = picture, left = glyph.left, top = top, advance = glyph.advance }
end

return reshape
