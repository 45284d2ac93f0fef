-- Internal: how large a picture may be. docs/reliability.md states these.
local errors = require('lcd.base.errors')

local limits = {
  FILE = 128 << 20,
  SIDE = 16384,
  PIXELS = 1 << 25,
  FRAMES = 10000,
  ANIMATION_PIXELS = 1 << 29,
}

---Call this before anything is allocated for the pixels.
---@param width number
---@param height number
function limits.check(width, height)
  if width < 1 or height < 1 then
    errors.fail('format', 'the picture has no size')
  elseif width > limits.SIDE or height > limits.SIDE or width * height > limits.PIXELS then
    local problem = 'the picture is %.0fx%.0f, and the limit is %d a side and %d million pixels'
    errors.fail('too_large', problem, width, height, limits.SIDE, limits.PIXELS // 1000000)
  end
end

return limits
