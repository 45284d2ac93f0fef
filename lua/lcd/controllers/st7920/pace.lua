-- Internal: how an ST7920 is timed.
local ST = require('lcd.controllers.st7920.codes')

local BUSY_CLOCKS, MARGIN = 72e-6 * 540e3, 1.1

---@type lcd.ControllerPace
return {
  -- Its datasheet bounds the clock closely, so a measurement can only slow it down.
  busy = function(watch)
    return math.max(watch.safe.busy, MARGIN * watch:time(ST.SET_ADDRESS))
  end,
  clock = function(watch)
    local time, seen_busy = watch:time(ST.SET_ADDRESS)
    return BUSY_CLOCKS * 1e6 / time, seen_busy
  end,
}
