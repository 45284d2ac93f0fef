-- Internal: PBM, PGM and PPM, plain and raw.
local files = require('lcd.base.files')
local limits = require('lcd.image.limits')
local scan = require('lcd.image.scan')

---@class lcd.PnmHeader
---@field width integer
---@field height integer
---@field channels 1|3
---@field brightest? integer A PBM has none.
---@field plain boolean
---@field after integer Where the header's last number ends, from 1.

local HEAD_SIZE = 1 << 12

---@param bytes string
---@param at integer
---@return number? value, integer after
local function next_number(bytes, at)
  at = bytes:match('^%s*()', at)
  while bytes:find('^#', at) do
    at = bytes:match('^[^\r\n]*%s*()', at)
  end
  local digits, after = bytes:match('^(%d*)()', at)
  return tonumber(digits), after
end

---@param bytes string
---@return lcd.PnmHeader? header Nil unless it is whole, with the line that it ends on.
local function read_header(bytes)
  local kind = tonumber(bytes:sub(2, 2))
  local header = { plain = kind <= 3, channels = kind % 3 == 0 and 3 or 1, after = 3 }
  for _, name in ipairs { 'width', 'height', kind % 3 ~= 1 and 'brightest' or nil } do
    header[name], header.after = next_number(bytes, header.after)
    if not header[name] then
      return nil
    end
  end
  header.after = bytes:match('^#[^\r\n]*()', header.after) or header.after
  return header.after <= #bytes and header or nil
end

---The raster starts one character after the header. Editors on Windows make that a CR and an LF.
---@param file file*
---@param header lcd.PnmHeader
---@param size integer
---@return integer offset
local function raster_offset(file, header, size)
  local two = files.part(file, header.after - 1, 2) == '\r\n'
  return header.after + (two and file:seek('end') - header.after - 1 == size and 1 or 0)
end

---@param file file*
---@param header lcd.PnmHeader
---@param raster lcd.Raster
---@return lcd.Scan?
local function bytewise(file, header, raster)
  if header.plain then
    local digits = files.part(file, header.after):gsub('#[^\r\n]*', ''):gsub('%s+', '')
    raster.depth, raster.pitch, raster.shades = 8, header.width, raster.shades:rep(128)
    return scan.of_raster(raster, digits:match('^[01]*'), 0)
  end
  return scan.of_raster(raster, file, raster_offset(file, header, raster.pitch * header.height))
end

---@param header lcd.PnmHeader
---@param options lcd.ImageOptions
---@return lcd.Raster? raster Nil if the samples need arithmetic.
local function raster_of(header, options)
  local raster = scan.bitmap(header.width, header.height, options)
  if not header.brightest then
    return raster
  elseif header.plain or header.brightest > 255 then
    return nil
  end
  raster.depth, raster.pitch = 8 * header.channels, header.width * header.channels
  raster.red, raster.green, raster.blue, raster.alpha = 0xFF, 0xFF00, 0xFF0000, 0
  local shades = {}
  for value = 0, 255 do
    shades[value + 1] = math.min(value * 255 // header.brightest, 255)
  end
  raster.shades = string.char(table.unpack(shades))
  return (header.channels == 1 or header.brightest == 255) and raster or nil
end

---@param file file*
---@param header lcd.PnmHeader
---@param options lcd.ImageOptions
---@return lcd.Scan?
local function samplewise(file, header, options)
  local brightest, format = header.brightest, header.brightest > 255 and '>I2' or 'B'
  local size = header.width * header.height * header.channels * format:packsize()
  local bytes = files.part(file, header.plain and header.after or raster_offset(file, header, size))
  local read, at, greys = header.plain and next_number or nil, 1, {}
  local function sample()
    local value
    if read then
      value, at = read(bytes, at)
    else
      value, at = format:unpack(bytes, at)
    end
    return math.min(value or scan.damaged('PNM'), brightest) * 255 // brightest
  end
  local function row()
    for x = 1, header.width do
      local grey = header.channels == 3 and scan.luma(sample(), sample(), sample()) or sample()
      greys[x] = options.silhouette and 0 or grey
    end
    return string.char(table.unpack(greys))
  end
  return (header.plain or #bytes >= size) and scan.of_rows(header.width, header.height, row) or nil
end

---@type lcd.PictureParser
return function(file, options)
  local header = read_header(files.part(file, 0, HEAD_SIZE))
    or read_header(files.part(file, 0))
    or scan.damaged('PNM')
  limits.check(header.width, header.height)
  if header.brightest and (header.brightest < 1 or header.brightest > 65535) then
    scan.damaged('PNM')
  end
  local raster = raster_of(header, options)
  local result = raster and bytewise(file, header, raster)
    or not raster and samplewise(file, header, options)
    or scan.damaged('PNM')
  result.opaque = true
  return result
end
