-- Internal: a font file of any format.
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local optional = require('lcd.base.optional')
local psf = require('lcd.font.psf')

local LARGEST_FILE = 64 << 20
local GZIP, GZIP_LEAST = '\x1F\x8B', 18

---@param bytes string
---@return string
local function gunzip(bytes)
  local size = #bytes >= GZIP_LEAST and ('<I4'):unpack(bytes, #bytes - 3) or 0
  if size > LARGEST_FILE then
    errors.fail('too_large', 'it is damaged, or unpacks to more than %d MB', LARGEST_FILE >> 20)
  end
  return optional.load('freetype').gunzip(bytes, size) or errors.fail('format', 'it is damaged')
end

---@param path string
---@param bytes string
---@param options lcd.FontOptions
---@return lcd.Font
local function parse(path, bytes, options)
  if bytes:sub(1, #GZIP) == GZIP then
    bytes = gunzip(bytes)
  end
  if psf.recognises(bytes) then
    return psf.parse(path:match('[^/]*$'), bytes, options.encoding)
  end
  local ok, result = pcall(require('lcd.font.face'), path, bytes, options)
  if not ok then
    require('lcd.base.foreign').refuse(
      bytes:find('^\xFF\xFE') and require('lcd.base.decoder').decode(bytes) or bytes
    )
    error(result, 0)
  end
  return result
end

---@param path string
---@param options lcd.FontOptions
---@return lcd.Font
return function(path, options)
  return errors.naming(path, parse, path, files.read(path, LARGEST_FILE), options)
end
