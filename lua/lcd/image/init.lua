-- Picture files and QR codes, as canvases.
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local limits = require('lcd.image.limits')
local optional = require('lcd.base.optional')
local schema = require('lcd.base.schema')
local turns = require('lcd.canvas.turns')

---@class lcd.ImageOptions
---@field width? integer
---@field height? integer
---@field fit? 'contain'|'cover'|'stretch' How it meets a width and height. 'contain' may be smaller.
---@field dither? 'threshold'|'ordered'|'floyd-steinberg'
---@field threshold? integer What is darker than this, out of 255, is set.
---@field invert? boolean

---@class lcd.image
local image = {}

local MID_GREY = 128
-- Browsers show a GIF's frame for this long if it asks for less than they allow.
local USUAL_FRAME, SHORTEST_FRAME = 0.1, 0.02

local SIGNATURES = {
  { '^\x89PNG', 'png' },
  { '^GIF8', 'gif' },
  { '^\xFF\xD8', 'jpeg' },
  { '^BM', 'bmp' },
  { '^P[1-6][%s#]', 'pnm' },
  { '#%s*define%s+[^%s]*width%s', 'xbm' },
}
local PARSED_HERE = { bmp = true, pnm = true, xbm = true }

local check_options = schema.options {
  width = schema.integer(1, 4096),
  height = schema.integer(1, 4096),
  fit = schema.choice { 'contain', 'cover', 'stretch' },
  dither = schema.choice { 'threshold', 'ordered', 'floyd-steinberg' },
  threshold = schema.integer(1, 255),
  invert = schema.boolean,
}

---@param bytes string
---@return string
local function format_of(bytes)
  for _, signature in ipairs(SIGNATURES) do
    if bytes:sub(1, 4096):find(signature[1]) then
      return signature[2]
    end
  end
  errors.fail('format', 'it is not a PNG, GIF, JPEG, BMP, PBM, PGM, PPM or XBM picture')
end

---Calls `take` with each frame, for as long as it returns true.
---@param bytes string
---@param take fun(frame: lcd.Grey): boolean
local function decode(bytes, take)
  local format = format_of(bytes)
  if PARSED_HERE[format] then
    return take(require('lcd.image.' .. format)(bytes))
  end
  local reader <close>, width, height = optional.load(format).open(bytes)
  limits.check(width, height)
  local frame = { width = width, height = height }
  frame.turn = format == 'jpeg' and require('lcd.image.exif')(bytes) or nil
  repeat
    frame.pixels, frame.seconds = reader:next()
  until not frame.pixels or not take(frame)
end

---@param width integer
---@param height integer
---@param options lcd.ImageOptions
---@return integer width, integer height
local function fitted(width, height, options)
  if options.fit == 'stretch' then
    return options.width or width, options.height or height
  end
  local across, down =
    options.width and options.width / width, options.height and options.height / height
  local choose = options.fit == 'cover' and math.max or math.min
  local scale = across and down and choose(across, down) or across or down or 1
  return math.max(math.floor(width * scale + 0.5), 1), math.max(math.floor(height * scale + 0.5), 1)
end

---@param frame lcd.Grey
---@param options lcd.ImageOptions
---@return lcd.Canvas
local function to_canvas(frame, options)
  local turn = frame.turn or 0
  local width, height = turns.size(turn, frame.width, frame.height)
  width, height = fitted(width, height, options)
  limits.check(width, height)
  local canvas = canvases.new(turns.size(turn, width, height))
  core.dither(
    canvas,
    frame.pixels,
    frame.width,
    frame.height,
    options.dither,
    options.threshold or MID_GREY
  )
  canvas = turn == 0 and canvas or canvases.turned(canvas, turn)
  if options.fit == 'cover' and options.width and options.height then
    local left, top = (width - options.width) // 2, (height - options.height) // 2
    canvas = canvas:copy(left, top, options.width, options.height)
  end
  if options.invert then
    canvas:fill(0, 0, canvas.width, canvas.height, 'invert')
  end
  return canvas
end

---@param path string
---@param options? lcd.ImageOptions
---@param all boolean
---@return { canvas: lcd.Canvas, seconds: number }[]
local function read_frames(path, options, all)
  options = check_options(options)
  local frames, pixels = {}, 0
  errors.naming(path, decode, files.read(path, limits.FILE), function(frame)
    if #frames == limits.FRAMES or pixels > limits.ANIMATION_PIXELS then
      local problem = 'the animation has more than %d frames or %d million pixels'
      errors.fail('too_large', problem, limits.FRAMES, limits.ANIMATION_PIXELS // 1000000)
    end
    local canvas, seconds = to_canvas(frame, options), frame.seconds or 0
    frames[#frames + 1] =
      { canvas = canvas, seconds = seconds < SHORTEST_FRAME and USUAL_FRAME or seconds }
    pixels = pixels + math.max(#frame.pixels, canvas.width * canvas.height)
    return all
  end)
  return frames[1] and frames or errors.fail('format', '%s: it holds no picture', path)
end

---Loads a PNG, GIF, JPEG, BMP, PBM, PGM, PPM or XBM file. Dark is set, and transparent is clear.
---@param path string
---@param options? lcd.ImageOptions
---@return lcd.Canvas
function image.load(path, options)
  return read_frames(path, options, false)[1].canvas
end

---Loads every frame of an animation. Any other picture is one frame.
---@param path string
---@param options? lcd.ImageOptions
---@return { canvas: lcd.Canvas, seconds: number }[]
function image.frames(path, options)
  return read_frames(path, options, true)
end

local check_qr_options = schema.options {
  scale = schema.integer(1, 32),
  border = schema.integer(0, 16),
  correction = schema.choice { 'low', 'medium', 'quartile', 'high' },
}

---Makes a QR code, with a clear border of two squares unless told otherwise.
---@param text string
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
