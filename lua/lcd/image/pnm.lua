-- Internal: PBM, PGM and PPM, plain and raw.
local grey = require('lcd.image.grey')
local limits = require('lcd.image.limits')

---@param bytes string
---@param at integer
---@return number value, integer after
local function header_number(bytes, at)
  at = bytes:match('^%s*()', at)
  while bytes:find('^#', at) do
    at = bytes:match('^[^\r\n]*%s*()', at)
  end
  local digits, after = bytes:match('^(%d+)()', at)
  return tonumber(digits or '') or grey.damaged('PNM'), after
end

---@param bytes string
---@param at integer
---@param width integer
---@param height integer
---@param plain boolean
---@return lcd.Grey
local function bitmap(bytes, at, width, height, plain)
  local pitch, unpacker = (width + 7) // 8, grey.unpacker(1, { [0] = grey.WHITE, grey.BLACK })
  if plain then
    bytes = bytes:sub(at):gsub('#[^\r\n]*', ''):gsub('%s+', ''):match('^[01]*')
    at, pitch, unpacker = 1, width, { ['0'] = grey.WHITE, ['1'] = grey.BLACK }
  end
  if at + pitch * height - 1 > #bytes then
    grey.damaged('PBM')
  end
  return grey.of_rows(width, height, function(y)
    return (bytes:sub(at + y * pitch, at + (y + 1) * pitch - 1):gsub('.', unpacker))
  end)
end

---The raster starts one character after the header. Editors on Windows make that a CR and an LF.
---@param bytes string
---@param at integer
---@param size integer
---@return integer
local function raster_start(bytes, at, size)
  at = bytes:match('^#[^\r\n]*()', at) or at
  return at + (bytes:find('^\r\n', at) and #bytes - at - 1 == size and 2 or 1)
end

---@param bytes string
---@return lcd.Grey
return function(bytes)
  local kind = tonumber(bytes:sub(2, 2))
  local plain, channels = kind <= 3, kind % 3 == 0 and 3 or 1
  local width, height, brightest, at
  width, at = header_number(bytes, 3)
  height, at = header_number(bytes, at)
  limits.check(width, height)
  if kind % 3 == 1 then
    at = plain and at or raster_start(bytes, at, (width + 7) // 8 * height)
    return bitmap(bytes, at, width, height, plain)
  end
  brightest, at = header_number(bytes, at)
  local format = brightest > 255 and '>I2' or 'B'
  local size = width * height * channels * (plain and 1 or format:packsize())
  at = plain and at or raster_start(bytes, at, size)
  if brightest < 1 or brightest > 65535 or at + size - 1 > #bytes then
    grey.damaged('PNM')
  elseif not plain and channels == 1 and brightest == 255 then
    return { width = width, height = height, pixels = bytes:sub(at, at + size - 1) }
  end
  local function sample()
    local value
    if plain then
      value, at = header_number(bytes, at)
    else
      value, at = format:unpack(bytes, at)
    end
    return math.min(value, brightest) * 255 // brightest
  end
  return grey.of_pixels(width, height, function()
    return channels == 3 and grey.luma(sample(), sample(), sample()) or sample()
  end)
end
