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

---Whether a row has both sides of a letter and the next only the left, as at the top of an S.
---Merging those would close the letter.
---@param picture lcd.Canvas
---@param y integer
---@return boolean
local function is_curl(picture, y)
  local right = picture.width - 1
  local curls = picture:get(0, y) and picture:get(right, y) and not picture:get(right, y + 1)
  return curls and picture:get(0, y + 1) and loss_at(picture, y) == 1 or false
end

---A picture with the two rows that are most alike merged into one. An outer row, which may be all of
---an accent or a tail, is merged only with its equal.
---@param picture lcd.Canvas
---@return lcd.Canvas
---@return integer loss
local function shorter(picture)
  local best, least = 0, math.huge
  for y = 0, picture.height - 2 do
    local loss = loss_at(picture, y)
    local outer = y == 0 or y == picture.height - 2
    if loss < least and (loss == 0 or not outer) then
      best, least = y, loss
    end
  end
  local result = canvases.new(picture.width, picture.height - 1)
  result:blit(picture:copy(0, 0, picture.width, best + 1), 0, 0)
  result:blit(picture:copy(0, best + 1), 0, best, 'or')
  if is_curl(picture, best) then
    result:fill(0, best, picture.width, 1, 'clear')
    result:blit(picture:copy(0, best + 1, picture.width, 1), 0, best, 'or')
  end
  return result, least --[[@as integer]]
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
  if top + picture.height == height then
    local short, loss = picture, math.huge
    if picture.height > FEWEST_ROWS then
      short, loss = shorter(picture)
    end
    if loss > 0 and top > 1 then
      top = top - 1
    else
      picture = short
    end
  end
  return { picture = picture, left = glyph.left, top = top, advance = glyph.advance }
end

return reshape
