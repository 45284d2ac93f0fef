-- Internal: Linux console fonts, PSF 1 and 2.
local canvases = require('lcd.canvas')
local Font = require('lcd.font.font')
local errors = require('lcd.base.errors')

local psf = {}

local PSF1, PSF2 = '\x36\x04', '\x72\xB5\x4A\x86'
local PSF1_HEADER, PSF2_HEADER = 4, 32
local PSF1_512_GLYPHS, PSF1_HAS_TABLE, PSF2_HAS_TABLE = 1, 6, 1
local PSF1_SEQUENCE, PSF1_END = 0xFFFE, 0xFFFF
local LARGEST_SIDE, MOST_GLYPHS = 256, 1 << 17

---@class lcd.PsfHeader
---@field start integer The offset of the first glyph.
---@field count integer
---@field size integer Bytes in a glyph.
---@field width integer
---@field height integer
---@field mapped boolean

---@param bytes string
---@return boolean
function psf.recognises(bytes)
  return bytes:sub(1, #PSF1) == PSF1 or bytes:sub(1, #PSF2) == PSF2
end

---@param bytes string
---@return lcd.PsfHeader
local function read_header(bytes)
  local header = { start = PSF1_HEADER, width = 8 }
  local padded = bytes:sub(1, PSF2_HEADER) .. ('\0'):rep(PSF2_HEADER)
  if bytes:sub(1, #PSF1) == PSF1 then
    local mode, height = padded:byte(3, 4)
    header.count, header.mapped =
      mode & PSF1_512_GLYPHS ~= 0 and 512 or 256, mode & PSF1_HAS_TABLE ~= 0
    header.size, header.height = height, height
  else
    local start, flags, count, size, height, width = ('<I4I4I4I4I4I4'):unpack(padded, 9)
    header = { start = start, count = count, size = size, width = width, height = height }
    header.mapped = flags & PSF2_HAS_TABLE ~= 0
  end
  if math.max(header.width, header.height) > LARGEST_SIDE then
    local problem = 'its glyphs are %dx%d, and the limit in a PSF font is %d a side'
    errors.fail('too_large', problem, header.width, header.height, LARGEST_SIDE)
  elseif header.count > MOST_GLYPHS then
    errors.fail('too_large', 'it has %d glyphs, and the limit is %d', header.count, MOST_GLYPHS)
  elseif
    math.min(header.width, header.height, header.count) < 1
    or header.size < (header.width + 7) // 8 * header.height
    or header.start + header.count * header.size > #bytes
  then
    errors.fail('format', 'the PSF font is damaged or cut short')
  end
  return header
end

---@param bytes string
---@param from integer
---@return table<integer, integer>
local function map_of_psf1(bytes, from)
  local map, glyph, in_sequence = {}, 0, false
  for at = from, #bytes - 1, 2 do
    local unit = ('<I2'):unpack(bytes, at)
    if unit == PSF1_END then
      glyph, in_sequence = glyph + 1, false
    elseif unit == PSF1_SEQUENCE or in_sequence then
      in_sequence = true
    else
      map[unit] = map[unit] or glyph
    end
  end
  return map
end

---@param bytes string
---@param from integer
---@return table<integer, integer>
local function map_of_psf2(bytes, from)
  local map, glyph = {}, 0
  for singles in bytes:gmatch('([^\xFE\xFF]*)[^\xFF]*\xFF?', from) do
    if not utf8.len(singles) then
      errors.fail('format', "the PSF font's Unicode table is damaged")
    end
    for _, code_point in utf8.codes(singles) do
      map[code_point] = map[code_point] or glyph
    end
    glyph = glyph + 1
  end
  return map
end

---@param bytes string
---@param header lcd.PsfHeader
---@param glyph integer
---@return lcd.Canvas
local function draw(bytes, header, glyph)
  local picture, pitch = canvases.new(header.width, header.height), (header.width + 7) // 8
  for y = 0, header.height - 1 do
    for x = 0, header.width - 1 do
      if
        bytes:byte(header.start + glyph * header.size + y * pitch + x // 8 + 1) << x % 8 & 0x80 ~= 0
      then
        picture:pixel(x, y)
      end
    end
  end
  return picture
end

---@param bytes string
---@param header lcd.PsfHeader
---@param encoding? string
---@return fun(code_point: integer): integer?
local function numbering(bytes, header, encoding)
  if encoding or not header.mapped then
    return require('lcd.font.encodings').numbering(encoding or 'ASCII', function(_, glyph)
      glyph = glyph and glyph + 1 or 0
      return glyph < math.min(header.count, 1 << 16) and glyph or nil
    end)
  end
  local read_map = bytes:sub(1, #PSF1) == PSF1 and map_of_psf1 or map_of_psf2
  local map = read_map(bytes, header.start + header.count * header.size + 1)
  return function(code_point)
    return map[code_point]
  end
end

---@param name string
---@param bytes string
---@param encoding? string
---@return lcd.Font
function psf.parse(name, bytes, encoding)
  local header = read_header(bytes)
  local number_of = numbering(bytes, header, encoding)
  -- The format has no baseline, and console fonts leave about a quarter below theirs.
  return Font._new(name, header.height - header.height // 4, header.height, function(code_point)
    local glyph = number_of(code_point)
    if glyph and glyph < header.count then
      return { picture = draw(bytes, header, glyph), left = 0, top = 0, advance = header.width }
    end
  end)
end

return psf
