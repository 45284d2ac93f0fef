-- Internal: what the picture parsers share. Each gives greys from the top down, a band at a time.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')

---A picture being read. Only an animation or a JPEG needs `start` and `advance`.
---@class lcd.Scan
---@field width integer
---@field height integer
---@field band fun(): string? The frame's next rows: a byte a pixel, with 0 for black.
---@field opaque? boolean True only if that is certain.
---@field turn? integer How the camera says that it is to be turned.
---@field frames? integer
---@field reduction integer How many times smaller `start` has made it.
---@field start? fun(width: integer, height: integer) Told what size is wanted.
---@field advance? fun(): number Moves to the next frame, and gives its seconds.
---@field reader? lcd.CoreReader To be closed.

---@alias lcd.PictureParser fun(file: file*, options: lcd.ImageOptions, all: boolean): lcd.Scan

local scan = {}

local BAND_PIXELS = 1 << 14

---ITU-R BT.601 luma.
---@param red integer
---@param green integer
---@param blue integer
---@return integer
function scan.luma(red, green, blue)
  return 77 * red + 150 * green + 29 * blue >> 8
end

---@param format string
function scan.damaged(format)
  errors.fail('format', 'the %s picture is damaged or cut short', format)
end

---@param width integer
---@param height integer
---@param rows fun(y: integer, count: integer): string
---@param at_once? integer How many rows to ask for; one by default.
---@return lcd.Scan
function scan.of_rows(width, height, rows, at_once)
  local y = 0
  local function band()
    local count = math.min(at_once or 1, height - y)
    y = y + count
    return count > 0 and rows(y - count, count) or nil
  end
  return { width = width, height = height, band = band, reduction = 1 }
end

---@param raster lcd.Raster
---@param source file*|string
---@param offset integer Of the first row in the source, from 0.
---@return lcd.Scan? scan Nil if the source is too short.
function scan.of_raster(raster, source, offset)
  local height, pitch, used = raster.height, raster.pitch, (raster.width * raster.depth + 7) // 8
  local in_memory = type(source) == 'string'
  if offset + (height - 1) * pitch + used > (in_memory and #source or source:seek('end')) then
    return nil
  end
  local result = scan.of_rows(raster.width, height, function(y, count)
    local at = offset + (raster.upward and height - y - count or y) * pitch
    local size = (count - 1) * pitch + used
    local bytes = in_memory and source:sub(at + 1, at + size) or files.part(source, at, size)
    if #bytes < size then
      errors.fail('file', 'it could not be read to its end')
    end
    return core.pixels.greys(raster, bytes)
  end, BAND_PIXELS // raster.width + 1)
  result.opaque = (raster.alpha or 0) == 0
  return result
end

---Rows of eight dots to a byte, from the top bit, with 1 for black.
---@param width integer
---@param height integer
---@param options lcd.ImageOptions
---@return lcd.Raster
function scan.bitmap(width, height, options)
  return {
    width = width,
    height = height,
    depth = 1,
    pitch = (width + 7) // 8,
    shades = '\xFF\0',
    silhouette = options.silhouette,
  }
end

return scan
