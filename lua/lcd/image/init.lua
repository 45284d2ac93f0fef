-- Picture files and QR codes, as canvases.
local canvases = require('lcd.canvas')
local optional = require('lcd.base.optional')
local picture = require('lcd.image.picture')
local schema = require('lcd.base.schema')

---@class lcd.ImageOptions
---@field width? integer
---@field height? integer
---@field fit? 'contain'|'cover'|'stretch' How it meets a width and height. 'contain' may be smaller.
---@field dither? 'threshold'|'ordered'|'floyd-steinberg'
---@field threshold? integer What is darker than this, out of 255, is set.
---@field invert? boolean
---@field silhouette? boolean Set what is opaque, whatever its colour.
---@field size? string Of a bare C array, such as '128x64'.
---@field layout? 'horizontal'|'vertical'|'xbm' Of a bare C array: how its bytes hold the dots.

---@class lcd.image
local image = {}

local check_options = schema.options(picture.OPTIONS)

---Loads a PNG, GIF, JPEG, BMP, PBM, PGM, PPM or XBM file, or a C array. Dark is set, and
---transparent is clear.
---@param path string
---@param options? lcd.ImageOptions
---@return lcd.Canvas
function image.load(path, options)
  options = check_options(options)
  local file <close> = picture.open(path)
  return picture.frames(file, path, options, false)[1].canvas
end

---Loads every frame of an animation. Any other picture is one frame.
---@param path string
---@param options? lcd.ImageOptions
---@return { canvas: lcd.Canvas, seconds: number }[]
function image.frames(path, options)
  options = check_options(options)
  local file <close> = picture.open(path)
  return picture.frames(file, path, options, true)
end

local check_qr_options = schema.options {
  scale = schema.integer(1, 32),
  border = schema.integer(0, 16),
  correction = schema.choice { 'low', 'medium', 'quartile', 'high' },
}

---Makes a QR code, with a clear border of two squares unless told otherwise.
---@param text string|number
---@param options? { scale?: integer, border?: integer, correction?: 'low'|'medium'|'quartile'|'high' }
---@return lcd.Canvas
function image.qr(text, options)
  options = check_qr_options(options)
  local side, bytes =
    optional.load('qr').encode(math.type(text) and tostring(text) or text, options.correction)
  local border = options.border or 2
  local code =
    canvases.new(side, side, bytes):copy(-border, -border, side + 2 * border, side + 2 * border)
  return code:scaled(options.scale or 1)
end

return image
