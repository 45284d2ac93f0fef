-- Internal: Windows and OS/2 bitmaps: with a palette, run-length coded, or in true colour.
local errors = require('lcd.base.errors')
local grey = require('lcd.image.grey')
local limits = require('lcd.image.limits')

---@class lcd.BmpHeader
---@field start integer Where the pixels are, from 1.
---@field size integer Of the header after the file's own.
---@field width integer
---@field height integer
---@field top_first boolean
---@field depth integer
---@field coding integer
---@field masks integer[] Red, green, blue, alpha.

local FILE_HEADER, OS2_HEADER, WINDOWS_HEADER, LONGEST_HEADER = 14, 12, 40, 138
local PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 0, 1, 2, 3, 6
local END_OF_ROW, END_OF_PICTURE, JUMP = 0, 1, 2
local DEPTHS = {
  [PLAIN] = {
    [1] = true,
    [2] = true,
    [4] = true,
    [8] = true,
    [16] = true,
    [24] = true,
    [32] = true,
  },
  [RLE8] = { [8] = true },
  [RLE4] = { [4] = true },
  [BIT_FIELDS] = { [16] = true, [32] = true },
  [ALPHA_BIT_FIELDS] = { [16] = true, [32] = true },
}

---@param bytes string
---@return lcd.BmpHeader
local function read_header(bytes)
  local padded = bytes:sub(1, LONGEST_HEADER) .. ('\0'):rep(LONGEST_HEADER)
  local offset, size = ('<I4I4'):unpack(padded, 11)
  local os2 = size == OS2_HEADER
  local width, height, _, depth, coding = (os2 and '<I2I2I2I2I4' or '<i4i4I2I2I4'):unpack(
    padded,
    19
  )
  coding = size >= WINDOWS_HEADER and coding or PLAIN
  if size < OS2_HEADER or offset < FILE_HEADER + size or offset > #bytes then
    grey.damaged('BMP')
  elseif not (DEPTHS[coding] and DEPTHS[coding][depth]) then
    errors.fail('format', 'a BMP of %d bits with compression %d is not supported', depth, coding)
  end
  limits.check(width, math.abs(height))
  local masks = depth == 16 and { 0x7C00, 0x3E0, 0x1F, 0 } or { 0xFF0000, 0xFF00, 0xFF, 0 }
  if coding >= BIT_FIELDS then
    masks = { ('<I4I4I4I4'):unpack(padded, FILE_HEADER + WINDOWS_HEADER + 1) }
    masks[4] = (size >= WINDOWS_HEADER + 16 or coding == ALPHA_BIT_FIELDS) and masks[4] or 0
  end
  return {
    start = offset + 1,
    size = size,
    width = width,
    height = math.abs(height),
    top_first = height < 0,
    depth = depth,
    coding = coding,
    masks = masks,
  }
end

---@param bytes string
---@param header lcd.BmpHeader
---@return table<string, string>
local function read_palette(bytes, header)
  local shades, entry = {}, header.size == OS2_HEADER and 3 or 4
  local first = FILE_HEADER + header.size + 1
  for index = 0, math.min((header.start - first) // entry, 1 << header.depth) - 1 do
    local blue, green, red = bytes:byte(first + index * entry, first + index * entry + 2)
    shades[index] = string.char(grey.luma(red, green, blue))
  end
  return grey.unpacker(header.depth, shades)
end

---@param bytes string
---@param header lcd.BmpHeader
---@return string[] rows In the file's order. What is skipped is transparent.
local function expand_runs(bytes, header)
  local palette, per_byte = read_palette(bytes, header), 8 // header.depth
  local rows, parts, x, at = {}, {}, 0, header.start
  local function add(pixels, count)
    if x < header.width then
      parts[#parts + 1], x = pixels:sub(1, count), x + count
    end
  end
  local function end_row(indent)
    rows[#rows + 1] = table.concat(parts) .. grey.WHITE:rep(header.width - x)
    parts, x = { grey.WHITE:rep(indent) }, indent
  end
  while #rows < header.height do
    local count, value, right, down = bytes:byte(at, at + 3)
    if not value or (count == 0 and value == JUMP and not down) then
      grey.damaged('BMP')
    elseif count > 0 then
      add(palette[string.char(value)]:rep(count), count)
    elseif value == JUMP then
      for _ = 1, down do
        end_row(x)
      end
      add(grey.WHITE:rep(right), right)
      at = at + 2
    elseif value == END_OF_ROW or value == END_OF_PICTURE then
      end_row(0)
      at = value == END_OF_PICTURE and at - 2 or at -- to be read again, for each row that is left
    else
      local length = (value + per_byte - 1) // per_byte
      add(bytes:sub(at + 2, at + 1 + length):gsub('.', palette), value)
      at = at + length + length % 2
    end
    at = at + 2
  end
  return rows
end

---@param pixel integer
---@param mask integer
---@return integer
local function channel(pixel, mask)
  return mask == 0 and 0 or (pixel & mask) * 255 // mask
end

---@param bytes string
---@return lcd.Grey
return function(bytes)
  local header = read_header(bytes)
  local width, height, depth = header.width, header.height, header.depth
  local function stored_row(y)
    return header.top_first and y or height - 1 - y
  end
  if header.coding == RLE8 or header.coding == RLE4 then
    local rows = expand_runs(bytes, header)
    return grey.of_rows(width, height, function(y)
      return rows[stored_row(y) + 1]
    end)
  end
  local pitch, used = (width * depth + 31) // 32 * 4, (width * depth + 7) // 8
  if header.start + (height - 1) * pitch + used - 1 > #bytes then
    grey.damaged('BMP')
  elseif depth <= 8 then
    local palette = read_palette(bytes, header)
    return grey.of_rows(width, height, function(y)
      local at = header.start + stored_row(y) * pitch
      return (bytes:sub(at, at + used - 1):gsub('.', palette))
    end)
  end
  local format, red, green, blue, alpha = '<I' .. depth // 8, table.unpack(header.masks)
  return grey.of_pixels(width, height, function(x, y)
    local pixel = format:unpack(bytes, header.start + stored_row(y) * pitch + x * depth // 8)
    local luma = grey.luma(channel(pixel, red), channel(pixel, green), channel(pixel, blue))
    return alpha == 0 and luma or 255 - (255 - luma) * channel(pixel, alpha) // 255
  end)
end
