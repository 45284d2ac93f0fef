-- Internal: how large a picture may be. docs/pictures.md states these.
local errors = require('lcd.base.errors')

local limits = {
  FILE = 128 << 20,
  SIDE = 16384,
  PIXELS = 1 << 25,
  FRAMES = 10000,
  ANIMATION_PIXELS = 1 << 29,
}

---@param width number
---@param height number
---@return boolean
function limits.allow(width, height)
  return width <= limits.SIDE and height <= limits.SIDE and width * height <= limits.PIXELS
end

---Call this before anything is allocated for the pixels.
---@param width number
---@param height number
function limits.check(width, height)
  if width < 1 or height < 1 then
    errors.fail('format', 'the picture has no size')
  elseif not limits.allow(width, height) then
    local problem = 'the picture is %.0fx%.0f, and the limit is %d a side and %d million pixels'
    errors.fail('too_large', problem, width, height, limits.SIDE, limits.PIXELS // 1000000)
  end
end

---@param frames integer
---@param pixels integer In all of them.
function limits.check_animation(frames, pixels)
  if frames > limits.FRAMES or pixels > limits.ANIMATION_PIXELS then
    local problem = 'the animation has more than %d frames or %d million pixels'
    errors.fail('too_large', problem, limits.FRAMES, limits.ANIMATION_PIXELS // 1000000)
  end
end

return limits
