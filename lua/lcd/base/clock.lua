-- Internal: the real clock, in the shape that a frame loop accepts.
local core = require('lcd.core')

---@class lcd.Clock
---@field now fun(): number Seconds, on a clock that never goes back.
---@field wait fun(seconds: number, ...: integer) May end early if a descriptor can be read.

---@type lcd.Clock
return { now = core.now, wait = core.wait }
