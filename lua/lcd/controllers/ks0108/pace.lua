-- Internal: how a KS0108 is timed.
local KS = require('lcd.controllers.ks0108.codes')

local BUSY_CLOCKS = 3

---@type lcd.ControllerPace
return {
  one_clock = true,
  busy = function(watch)
    return watch:allow(KS.SET_PAGE)
  end,
  clock = function(watch)
    local time, seen_busy = watch:time(KS.SET_PAGE)
    return BUSY_CLOCKS * 1e6 / time, seen_busy
  end,
}
