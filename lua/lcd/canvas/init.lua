-- A bitmap to draw on. Dots, lines, shapes and blits are C's; lua/lcd/meta/canvas.lua describes them.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local turns = require('lcd.canvas.turns')

---@alias lcd.Ink 'set'|'clear'|'invert'|lcd.Canvas An 8x8 canvas is a pattern.

---@class lcd.Canvas: lcd.CoreCanvas, lcd.CanvasText, lcd.CanvasFiles
---@field width integer
---@field height integer
---@field font lcd.Font|string The font that `text` uses unless told otherwise.
---@field mask? lcd.Canvas Where a sprite is not transparent.
local Canvas = core.canvas
Canvas.kind = 'graphic'

local class = core.Canvas
class.__name, class.__index = 'lcd.Canvas', Canvas

function class:__tostring()
  return ('%dx%d canvas'):format(self.width, self.height)
end

local check_axis = schema.choice { 'x', 'y' }
local blit, get_clip = core.canvas.blit, core.canvas.get_clip

---Makes a new canvas from another, and its mask from the other's.
---@param change fun(source: lcd.Canvas, ...): lcd.Canvas
---@param source lcd.Canvas
---@param ... any
---@return lcd.Canvas
local function with_mask(change, source, ...)
  local result, mask = change(source, ...), rawget(source, 'mask')
  if mask then
    result.mask = change(mask, ...)
  end
  return result
end

---@param canvas lcd.Canvas
---@param turn integer
---@return lcd.Canvas
local function turned(canvas, turn)
  return with_mask(core.turned, canvas, turn)
end

---A new canvas with a part of this one, by default all of it.
---@param x? number
---@param y? number
---@param width? number
---@param height? number
---@return lcd.Canvas
function Canvas:copy(x, y, width, height)
  return with_mask(core.cropped, self, x, y, width, height)
end

---A new canvas, mirrored left to right ('x') or top to bottom ('y').
---@param axis 'x'|'y'
---@return lcd.Canvas
function Canvas:flipped(axis)
  axis = schema.argument('axis', check_axis, axis)
  return turned(self, axis == 'x' and turns.MIRROR_X or turns.MIRROR_Y)
end

---A new canvas, turned clockwise by a multiple of 90 degrees.
---@param degrees integer
---@return lcd.Canvas
function Canvas:rotated(degrees)
  local turn = type(degrees) == 'number' and turns.by_degrees[degrees % 360]
  if not turn then
    errors.misuse('degrees must be a multiple of 90, not %s', errors.show(degrees))
  end
  return turned(self, turn)
end

---A new canvas, a whole number of times as wide and as tall.
---@param scale integer
---@return lcd.Canvas
function Canvas:scaled(scale)
  return with_mask(core.magnified, self, scale)
end

---Copies a picture where its mask is set. With no mask, it uses `source.mask`, else the set dots.
---@param source lcd.Canvas
---@param x number
---@param y number
---@param mask? lcd.Canvas
function Canvas:sprite(source, x, y, mask)
  get_clip(source)
  mask = mask or rawget(source, 'mask') or source
  if mask == source then
    blit(self, source, x, y, 'or')
    return
  end
  get_clip(mask)
  if source == self or mask == self then
    source, mask = source:copy(), mask:copy()
  end
  blit(self, source, x, y, 'xor')
  blit(self, mask, x, y, 'clear')
  blit(self, source, x, y, 'xor')
end

-- Internal: lcd.canvas is the public way to make one.
return { methods = Canvas, new = core.new_canvas, turned = turned }
