-- Internal: Windows and OS/2 bitmaps: with a palette, run-length coded, or in true colour.
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local limits = require('lcd.image.limits')
local scan = require('lcd.image.scan')

---@class lcd.BmpHeader
---@field start integer The offset of the pixels.
---@field size integer Of the header after the file's own.
---@field width integer
---@field height integer
---@field top_first boolean
---@field depth integer
---@field coding integer
---@field masks integer[] Red, green, blue, alpha.

local FILE_HEADER, OS2_HEADER, WINDOWS_HEADER, LONGEST_HEADER = 14, 12, 40, 138
local PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 0, 1, 2, 3, 6
local WHITE = '\xFF'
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

---@param file file*
---@return lcd.BmpHeader
local function read_header(file)
  local padded = files.part(file, 0, LONGEST_HEADER) .. ('\0'):rep(LONGEST_HEADER)
  local offset, size = ('<I4I4'):unpack(padded, 11)
  local os2 = size == OS2_HEADER
  local width, height, _, depth, coding = (os2 and '<I2I2I2I2I4' or '<i4i4I2I2I4'):unpack(
    padded,
    19
  )
  coding = size >= WINDOWS_HEADER and coding or PLAIN
  if size < OS2_HEADER or offset < FILE_HEADER + size or offset > file:seek('end') then
    scan.damaged('BMP')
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
    start = offset,
    size = size,
    width = width,
    height = math.abs(height),
    top_first = height < 0,
    depth = depth,
    coding = coding,
    masks = masks,
  }
end

---@param file file*
---@param header lcd.BmpHeader
---@return string shades
local function read_palette(file, header)
  local shades, entry = {}, header.size == OS2_HEADER and 3 or 4
  local first, colours = FILE_HEADER + header.size, 1 << header.depth
  local bytes = files.part(file, first, math.min(header.start - first, colours * entry))
  for at = 1, #bytes - entry + 1, entry do
    local blue, green, red = bytes:byte(at, at + 2)
    shades[#shades + 1] = scan.luma(red, green, blue)
  end
  return string.char(table.unpack(shades)) .. ('\0'):rep(colours - #shades)
end

---@param bytes string
---@param header lcd.BmpHeader
---@param shades string
---@return string[] rows In the file's order. What is skipped is transparent.
local function expand_runs(bytes, header, shades)
  local per_byte, palette = 8 // header.depth, {}
  for byte = 0, 255 do
    local high, low = byte // #shades + 1, byte % #shades + 1
    palette[string.char(byte)] = (shades:sub(high, high) .. shades:sub(low, low)):sub(-per_byte)
  end
  local rows, parts, x, at = {}, {}, 0, 1
  local function add(pixels, count)
    if x < header.width then
      parts[#parts + 1], x = pixels:sub(1, count), x + count
    end
  end
  local function end_row(indent)
    rows[#rows + 1] = (table.concat(parts) .. WHITE:rep(header.width - x)):sub(1, header.width)
    parts, x = { WHITE:rep(indent) }, indent
  end
  while #rows < header.height do
    local count, value, right, down = bytes:byte(at, at + 3)
    if not value or (count == 0 and value == JUMP and not down) then
      scan.damaged('BMP')
    elseif count > 0 then
      add(palette[string.char(value)]:rep(count), count)
    elseif value == JUMP then
      for _ = 1, down do
        end_row(x)
      end
      add(WHITE:rep(right), right)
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

---@type lcd.PictureParser
return function(file, options)
  local header = read_header(file)
  local width, height, depth = header.width, header.height, header.depth
  local shades = depth <= 8 and read_palette(file, header) or nil
  if header.coding == RLE8 or header.coding == RLE4 then
    shades = options.silhouette and ('\0'):rep(#shades) or shades
    local rows = expand_runs(files.part(file, header.start), header, shades)
    return scan.of_rows(width, height, function(y)
      return rows[header.top_first and y + 1 or height - y]
    end)
  end
  local raster = {
    width = width,
    height = height,
    depth = depth,
    pitch = (width * depth + 31) // 32 * 4,
    upward = not header.top_first,
    shades = shades,
    silhouette = options.silhouette,
  }
  raster.red, raster.green, raster.blue, raster.alpha = table.unpack(header.masks)
  return scan.of_raster(raster, file, header.start) or scan.damaged('BMP')
end
