-- Internal: which way up a camera says that a JPEG goes.
local turns = require('lcd.canvas.turns')

local T, X, Y = turns.TRANSPOSE, turns.MIRROR_X, turns.MIRROR_Y
local TURNS = { 0, X, X | Y, Y, T, T | X, T | X | Y, T | Y }
local ORIENTATION, ENTRY_SIZE, APP1, START_OF_SCAN = 0x0112, 12, 0xE1, 0xDA

---@param tiff string
---@return integer?
local function orientation_in(tiff)
  local order = tiff:sub(1, 2) == 'II' and '<' or '>'
  local directory = #tiff >= 8 and (order .. 'I4'):unpack(tiff, 5) + 1 or #tiff
  local count = directory < #tiff and (order .. 'I2'):unpack(tiff, directory) or 0
  local last = math.min(directory + count * ENTRY_SIZE, #tiff - ENTRY_SIZE + 1)
  for at = directory + 2, last, ENTRY_SIZE do
    local tag, _, _, value = (order .. 'I2I2I4I2'):unpack(tiff, at)
    if tag == ORIENTATION then
      return value
    end
  end
end

---@param bytes string
---@return integer? turn
return function(bytes)
  local at = 3
  while at + 3 <= #bytes and bytes:byte(at + 1) ~= START_OF_SCAN do
    local _, marker, length = ('>BBI2'):unpack(bytes, at)
    if marker == APP1 and bytes:sub(at + 4, at + 9) == 'Exif\0\0' then
      return TURNS[orientation_in(bytes:sub(at + 10, at + 1 + length))]
    end
    at = at + 2 + length
  end
end
