-- Internal: an emoji's picture as dots: its outline, and what is dark inside that.
local canvases = require('lcd.canvas')
local core = require('lcd.core')

local MID_GREY, MARGIN, SAMPLE_STEP = 128, 12, 7
local NEIGHBOURS = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } }

---@param glyph lcd.FaceGlyph
---@param silhouette boolean
---@return string
local function greys_of(glyph, silhouette)
  local raster = { width = glyph.width, depth = 32, pitch = 4 * glyph.width }
  raster.blue, raster.green, raster.red, raster.alpha = 0xFF, 0xFF00, 0xFF0000, 0xFF000000
  raster.silhouette = silhouette
  return core.pixels.greys(raster, glyph.colours)
end

---What counts as dark depends on the picture: the green round a white tick does, and the yellow
---round black eyes does not.
---@param greys string
---@param silhouette string
---@return integer
local function threshold_for(greys, silhouette)
  local sum, count = 0, 0
  for at = 1, #greys, SAMPLE_STEP do
    if silhouette:byte(at) == 0 then
      sum, count = sum + greys:byte(at), count + 1
    end
  end
  return math.max(sum // math.max(count, 1) - MARGIN, MID_GREY)
end

---@param shape lcd.Canvas
---@return lcd.Canvas
local function outline(shape)
  local inside, edge = shape:copy(), shape:copy()
  for _, step in ipairs(NEIGHBOURS) do
    inside:blit(shape:copy(step[1], step[2], shape.width, shape.height), 0, 0, 'and')
  end
  edge:blit(inside, 0, 0, 'clear')
  return edge
end

---@param glyph lcd.FaceGlyph
---@param width integer
---@param height integer
---@return string
local function dots_of(glyph, width, height)
  local function shrunk(greys, threshold)
    local from = { width = glyph.width, height = glyph.height, reduction = 1 }
    local scaler = core.pixels.scaler(from, width, height, 'threshold', threshold)
    scaler:add(greys)
    return canvases.new(width, height, scaler:bytes())
  end
  local greys, silhouette = greys_of(glyph, false), greys_of(glyph, true)
  local picture = outline(shrunk(silhouette, MID_GREY))
  picture:blit(shrunk(greys, threshold_for(greys, silhouette)), 0, 0, 'or')
  return picture:bytes()
end

---@param glyph lcd.FaceGlyph
---@param scale number
---@param largest integer
---@return lcd.FaceGlyph? glyph Nil if a side or a distance would be more than `largest`.
return function(glyph, scale, largest)
  local scaled = {}
  for _, metric in ipairs { 'width', 'height', 'left', 'rise', 'advance' } do
    scaled[metric] = math.floor(glyph[metric] * scale + 0.5)
    if math.abs(scaled[metric]) > largest then
      return nil
    end
  end
  if glyph.colours and scaled.width > 0 and scaled.height > 0 then
    scaled.dots = dots_of(glyph, scaled.width, scaled.height)
  end
  return scaled
end
