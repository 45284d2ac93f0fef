-- Internal: what the picture parsers share. Each gives a byte a pixel, row by row, with 0 for black.
local errors = require('lcd.base.errors')

---@class lcd.Grey
---@field width integer
---@field height integer
---@field pixels string
---@field seconds? number How long a frame of an animation is shown.
---@field turn? integer How the camera says that it is to be turned.

local grey = { BLACK = '\0', WHITE = '\xFF' }

---ITU-R BT.601 luma.
---@param red integer
---@param green integer
---@param blue integer
---@return integer
function grey.luma(red, green, blue)
  return 77 * red + 150 * green + 29 * blue >> 8
end

---@param format string
function grey.damaged(format)
  errors.fail('format', 'the %s picture is damaged or cut short', format)
end

---A table for gsub that turns each byte into the pixels packed in it.
---@param depth 1|2|4|8
---@param shades table<integer, string> By value.
---@param low_first? boolean
---@return table<string, string>
function grey.unpacker(depth, shades, low_first)
  local pixels = {}
  for byte = 0, 255 do
    local parts = {}
    for shift = 0, 8 - depth, depth do
      local value = byte >> (low_first and shift or 8 - depth - shift) & (1 << depth) - 1
      parts[#parts + 1] = shades[value] or grey.BLACK
    end
    pixels[string.char(byte)] = table.concat(parts)
  end
  return pixels
end

---Builds the pixels a row at a time.
---@param width integer
---@param height integer
---@param row fun(y: integer): string May be longer than `width`.
---@return lcd.Grey
function grey.of_rows(width, height, row)
  local rows = {}
  for y = 0, height - 1 do
    rows[y + 1] = row(y):sub(1, width)
  end
  return { width = width, height = height, pixels = table.concat(rows) }
end

---Builds the pixels one at a time.
---@param width integer
---@param height integer
---@param pixel fun(x: integer, y: integer): integer
---@return lcd.Grey
function grey.of_pixels(width, height, pixel)
  local values = {}
  return grey.of_rows(width, height, function(y)
    for x = 0, width - 1 do
      values[x + 1] = pixel(x, y)
    end
    return string.char(table.unpack(values))
  end)
end

return grey
