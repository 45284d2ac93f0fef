-- Internal: where everything that moves is at one tick, and the next tick at which any of it moves.

---@class lcd.server.Motion
---@field tick integer
---@field due number
---@field start integer The tick that what is being painted counts from.
local Motion = {}
Motion.__index = Motion

Motion.TICKS_A_SECOND = 8

local SLACK = 1e-3 -- a timer may fire this early

---@param now number In ticks.
---@return lcd.server.Motion
function Motion.new(now)
  return setmetatable({ tick = math.floor(now + SLACK), due = math.huge, start = 0 }, Motion)
end

---@param ticks integer
---@return integer count Of the periods of that length that have passed.
function Motion:every(ticks)
  local count = (self.tick - self.start) // ticks
  self.due = math.min(self.due, self.start + (count + 1) * ticks)
  return count
end

---@param from integer
---@param period integer
---@return boolean late Whether this period has reached that tick.
function Motion:late(from, period)
  local start = self:every(period) * period
  if self.tick < start + from then
    self.due = math.min(self.due, start + from)
  end
  return self.tick >= start + from
end

---Goes through some places, and jumps back.
---@param places integer
---@param speed integer Ticks to a step, or if negative, steps to a tick.
---@return integer place From 0.
function Motion:cycle(places, speed)
  if speed == 0 or places < 2 then
    return 0
  end
  return (speed > 0 and self:every(speed) or self:every(1) % places * -speed) % places
end

---Goes through some places, and back through them.
---@param places integer
---@param speed integer As for `cycle`.
---@return integer place From 0.
function Motion:bounce(places, speed)
  if speed == 0 or places < 2 then
    return 0
  end
  local stride = math.max(-speed, 1)
  local steps = math.max(places // stride, 1)
  local step = self:every(math.max(speed, 1)) % (2 * steps)
  return step < steps and step * stride or places - 1 - (step - steps) * stride
end

return Motion
