-- The built-in fonts, and fonts from files.
local canvases = require('lcd.canvas')
local Font = require('lcd.font.font')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local optional = require('lcd.base.optional')
local schema = require('lcd.base.schema')
local sheets = require('lcd.font.builtin')

---@class lcd.font
local font = {}

local LARGEST_FILE = 64 << 20
local GZIP, GZIP_LEAST = '\x1F\x8B', 18

local standard = Font._new('5x7', 7, 8, sheets.standard:source(1))
local built_in = {
  ['5x7'] = standard,
  small = Font._new('small', 5, 6, sheets.small:source(1)),
  digits = Font._new('digits', 24, 24, sheets.digits:source(2)):_before(standard:_styled(2, false)),
}

---Internal: a font, or the name of a built-in one.
---@type lcd.Check
function font._check(value)
  if getmetatable(value) == Font or built_in[value] then
    return built_in[value] or value
  end
  return nil, ("must be a font, '5x7', 'small' or 'digits', not %s"):format(errors.show(value))
end

local check_options = schema.options { size = schema.integer(1, 512), fallback = font._check }

---A built-in font: '5x7', the proportional 'small', or the 24 dots high 'digits'.
---@param name '5x7'|'small'|'digits'
---@return lcd.Font
function font.builtin(name)
  return schema.argument('name', font._check, name)
end

---@param bytes string
---@return string
local function gunzip(bytes)
  local size = #bytes >= GZIP_LEAST and ('<I4'):unpack(bytes, #bytes - 3) or 0
  if size > LARGEST_FILE then
    errors.fail('too_large', 'it is damaged, or unpacks to more than %d MB', LARGEST_FILE >> 20)
  end
  return optional.load('freetype').gunzip(bytes, size) or errors.fail('format', 'it is damaged')
end

---@param name string
---@param bytes string
---@param size? integer
---@return lcd.Font
local function through_freetype(name, bytes, size)
  local face, ascent, descent = optional.load('freetype').open(bytes, size or 0)
  return Font._new(name, ascent, ascent + descent, function(code_point)
    local dots, width, height, left, top, advance = face:glyph(code_point)
    return dots
      and { picture = canvases.new(width, height, dots), left = left, top = top, advance = advance }
  end)
end

---@param name string
---@param bytes string
---@param size? integer
---@return lcd.Font
local function parse(name, bytes, size)
  if bytes:sub(1, #GZIP) == GZIP then
    bytes = gunzip(bytes)
  end
  local psf = require('lcd.font.psf')
  if psf.recognises(bytes) then
    return psf.parse(name, bytes)
  end
  return through_freetype(name, bytes:find('^\xEF\xBB\xBF') and bytes:sub(4) or bytes, size)
end

---Opens a BDF, PCF, OTB, PSF, TrueType or OpenType font, gzipped or not. `size` is in dots.
---@param path string
---@param options? { size?: integer, fallback?: lcd.Font|string }
---@return lcd.Font
function font.load(path, options)
  options = check_options(options)
  local bytes = files.read(path, LARGEST_FILE)
  local loaded = errors.naming(path, parse, path:match('[^/]*$'), bytes, options.size)
  return options.fallback and loaded:with_fallback(options.fallback) or loaded
end

return font
