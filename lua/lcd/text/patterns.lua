-- Internal: glyphs as an HD44780 holds them: eight rows of five bits, with the left dot highest.
local patterns = {}

local WIDTH, HEIGHT = 5, 8

---@param picture lcd.Canvas
---@return string
function patterns.of_picture(picture)
  local rows = {}
  for y = 0, HEIGHT - 1 do
    local row = 0
    for x = 0, WIDTH - 1 do
      row = row << 1 | (picture:get(x, y) and 1 or 0)
    end
    rows[y + 1] = row
  end
  return string.char(table.unpack(rows))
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
