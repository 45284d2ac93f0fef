-- Internal: which way up a camera says that a picture goes.
local files = require('lcd.base.files')
local turns = require('lcd.canvas.turns')

local exif = {}

local T, X, Y = turns.TRANSPOSE, turns.MIRROR_X, turns.MIRROR_Y
local TURNS = { 0, X, X | Y, Y, T, T | X, T | X | Y, T | Y }
local ORIENTATION, ENTRY_SIZE, APP1, START_OF_SCAN = 0x0112, 12, 0xE1, 0xDA
local PREFIX, LONGEST, MOST_PARTS = 'Exif\0\0', 1 << 16, 20000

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

---@param file file*
---@return integer? turn
function exif.jpeg(file)
  local at = 2
  for _ = 1, MOST_PARTS do
    local head = files.part(file, at, 4 + #PREFIX)
    if #head < 4 or head:byte(2) == START_OF_SCAN then
      return nil
    end
    local _, marker, length = ('>BBI2'):unpack(head)
    if marker == APP1 and head:sub(5) == PREFIX then
      return TURNS[orientation_in(files.part(file, at + #head, length))]
    end
    at = at + (head:find('^\xFF[^\xFF]') and 2 + length or 1) -- there may be padding
  end
end

---@param file file*
---@return integer? turn
function exif.png(file)
  local at = 8
  for _ = 1, MOST_PARTS do
    local head = files.part(file, at, 8)
    if #head < 8 then
      return nil
    end
    local length, name = ('>I4c4'):unpack(head)
    if name == 'eXIf' then
      local tiff = files.part(file, at + #head, math.min(length, LONGEST))
      return TURNS[orientation_in(tiff:sub(1, #PREFIX) == PREFIX and tiff:sub(#PREFIX + 1) or tiff)]
    end
    at = at + #head + length + 4 -- and a checksum
  end
end

return exif
