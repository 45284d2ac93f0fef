-- Internal: a picture file of any format, fitted and dithered.
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local limits = require('lcd.image.limits')
local schema = require('lcd.base.schema')
local turns = require('lcd.canvas.turns')

---@class lcd.PictureOptions: lcd.ImageOptions
---@field whole? boolean Enlarge only by whole numbers.

local picture = {}

local MID_GREY = 128
-- Browsers show a GIF's frame for this long if it asks for less than they allow.
local USUAL_FRAME, SHORTEST_FRAME = 0.1, 0.02

local COMPRESSED = { png = '^\x89PNG', gif = '^GIF8', jpeg = '^\xFF\xD8' }
local PLAIN = { bmp = '^BM.*\0', pnm = '^P[1-6][%s#]' }

---@type table<string, lcd.Check>
picture.OPTIONS = {
  width = schema.integer(1, 4096),
  height = schema.integer(1, 4096),
  fit = schema.choice { 'contain', 'cover', 'stretch' },
  dither = schema.choice { 'threshold', 'ordered', 'floyd-steinberg' },
  threshold = schema.integer(1, 255),
  invert = schema.boolean,
  silhouette = schema.boolean,
  size = schema.where("a width and height, such as '128x64'", function(value)
    return type(value) == 'string' and value:find('^[1-9]%d*x[1-9]%d*$')
  end),
  layout = schema.choice { 'horizontal', 'vertical', 'xbm' },
}

---@param file file*
---@return lcd.PictureParser
local function parser_for(file)
  local head = files.part(file, 0, 32)
  for format, signature in pairs(COMPRESSED) do
    if head:find(signature) then
      return require('lcd.image.compressed')(format)
    end
  end
  for format, signature in pairs(PLAIN) do
    if head:find(signature) then
      return require('lcd.image.' .. format)
    end
  end
  return require('lcd.image.array')
end

---@param width integer
---@param height integer
---@param options lcd.PictureOptions
---@return integer width, integer height
local function fitted(width, height, options)
  if options.fit == 'stretch' then
    return options.width or width, options.height or height
  end
  local across, down =
    options.width and options.width / width, options.height and options.height / height
  local choose = options.fit == 'cover' and math.max or math.min
  local scale = across and down and choose(across, down) or across or down or 1
  scale = options.whole and scale > 1 and scale // 1 or scale
  return math.max(math.floor(width * scale + 0.5), 1), math.max(math.floor(height * scale + 0.5), 1)
end

---@param canvas lcd.Canvas
---@param turn integer
---@param options lcd.PictureOptions
---@return lcd.Canvas
local function finished(canvas, turn, options)
  canvas = turn == 0 and canvas or canvases.turned(canvas, turn)
  if options.fit == 'cover' and options.width and options.height then
    local left, top = (canvas.width - options.width) // 2, (canvas.height - options.height) // 2
    canvas = canvas:copy(left, top, options.width, options.height)
  end
  if options.invert then
    canvas:fill(0, 0, canvas.width, canvas.height, 'invert')
  end
  return canvas
end

---@param file file*
---@param options lcd.PictureOptions
---@param all boolean
---@return { canvas: lcd.Canvas, seconds: number }[]
local function read_frames(file, options, all)
  local scan, frames = parser_for(file)(file, options, all), {}
  local _ <close>, turn = scan.reader, scan.turn or 0
  local width, height = turns.size(turn, scan.width, scan.height)
  width, height = turns.size(turn, fitted(width, height, options))
  limits.check(width, height)
  if scan.start then
    scan.start(width, height)
  end
  for index = 1, scan.frames or 1 do
    local seconds = scan.advance and scan.advance() or 0
    local scaler =
      core.pixels.scaler(scan, width, height, options.dither, options.threshold or MID_GREY)
    for band in scan.band do
      scaler:add(band)
    end
    frames[index] = {
      canvas = finished(canvases.new(width, height, scaler:bytes()), turn, options),
      seconds = seconds < SHORTEST_FRAME and USUAL_FRAME or seconds,
    }
  end
  return frames
end

---@param path string
---@return file*
function picture.open(path)
  return files.open(path, limits.FILE)
end

---@param file file*
---@param path string
---@param options lcd.PictureOptions
---@param all boolean Or else only the first.
---@return { canvas: lcd.Canvas, seconds: number }[]
function picture.frames(file, path, options, all)
  return errors.naming(path, read_frames, file, options, all)
end

---True only if the file's header rules out transparency.
---@param file file*
---@param path string
---@param options lcd.PictureOptions
---@return boolean
function picture.is_opaque(file, path, options)
  local scan = errors.naming(path, parser_for(file), file, options, false)
  local _ <close> = scan.reader
  return scan.opaque == true
end

return picture
