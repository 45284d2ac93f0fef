-- Internal: glyphs as an HD44780 holds them: eight rows of five bits, with the left dot highest.
local patterns = {}

local WIDTH = 5

---@param picture lcd.Canvas
---@return string
function patterns.of_picture(picture)
  local columns, rows = picture:bytes(), 0
  for x = 1, math.min(picture.width, WIDTH, #columns) do
    local column = columns:byte(x)
    -- Multiplying moves each dot of the column to the lowest bit of a byte of its own.
    local dots = (column & 0x7F) * 0x0002040810204081 & 0x0101010101010101 | column >> 7 << 56
    rows = rows | dots << WIDTH - x
  end
  return ('<i8'):pack(rows)
end

---@type table<integer, string>
local built_in = {}

---A character's pattern in the built-in font, if it is there.
---@param code_point integer
---@return string?
function patterns.of_character(code_point)
  if not built_in[code_point] then
    local picture = require('lcd.font.builtin').standard:picture(code_point)
    built_in[code_point] = picture and patterns.of_picture(picture)
  end
  return built_in[code_point]
end

return patterns
