-- Ways to go from one screen to another.
local canvases = require('lcd.canvas')
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.widgets
local widgets = {}

---@alias lcd.Transition fun(canvas: lcd.Canvas, from: lcd.Canvas, to: lcd.Canvas, progress: number)

---@param dx integer
---@param dy integer
---@return lcd.Transition
local function slide(dx, dy)
  return function(canvas, from, to, progress)
    local x, y =
      common.round(progress * canvas.width) * dx, common.round(progress * canvas.height) * dy
    canvas:blit(from, x, y)
    canvas:blit(to, x - dx * canvas.width, y - dy * canvas.height)
  end
end

-- What one frame made and the next can use, unless the collector comes between.
local spare = setmetatable({}, { __mode = 'v' })

---@param reveal fun(mask: lcd.Canvas, progress: number)
---@return lcd.Transition
local function through(reveal)
  return function(canvas, from, to, progress)
    local mask = spare.mask
    if mask and mask.width == canvas.width and mask.height == canvas.height then
      mask:clear()
    else
      mask = canvases.new(canvas.width, canvas.height)
      spare.mask = mask
    end
    reveal(mask, progress)
    canvas:blit(from, 0, 0)
    canvas:sprite(to, 0, 0, mask)
  end
end

---A pattern with some of its 64 dots set.
---@param count integer
---@return lcd.Canvas
local function scattered(count)
  local tile = canvases.new(8, 8)
  for step = 0, count - 1 do
    tile:pixel(step * 3 % 8, (step * 5 + step // 8 * 3) % 8) -- visits each dot once
  end
  spare[count] = tile
  return tile
end

---@type table<string, lcd.Transition>
local STYLES = {
  left = slide(-1, 0),
  right = slide(1, 0),
  up = slide(0, -1),
  down = slide(0, 1),
  wipe = through(function(mask, progress)
    mask:fill(0, 0, common.round(progress * mask.width), mask.height)
  end),
  iris = through(function(mask, progress)
    local corner = math.sqrt(mask.width ^ 2 + mask.height ^ 2) / 2 + 3
    mask:fill_circle(mask.width // 2, mask.height // 2, progress * corner - 1)
  end),
  dissolve = through(function(mask, progress)
    local count = common.round(progress * 64)
    mask:fill(0, 0, mask.width, mask.height, spare[count] or scattered(count))
  end),
}

local check_style = schema.choice(errors.sorted_keys(STYLES))

---Draws one moment, from 0 to 1, of the change between two screens that are the size of the canvas.
---@param canvas lcd.Canvas
---@param from lcd.Canvas
---@param to lcd.Canvas
---@param progress number
---@param style? 'left'|'right'|'up'|'down'|'wipe'|'iris'|'dissolve'
function widgets.transition(canvas, from, to, progress, style)
  common.demand_dots(canvas, 'a transition')
  if from == canvas or to == canvas then
    errors.misuse('a transition draws over its canvas: give it canvas:copy() as a screen')
  end
  progress = common.fraction(progress) or common.fraction(core.coordinate(progress, 'progress'))
  STYLES[schema.argument('style', check_style, style or 'left')](canvas, from, to, progress)
end

return widgets
