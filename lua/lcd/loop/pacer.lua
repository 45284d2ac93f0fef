-- Internal: calls a function from a loop's timer, once for each burst of changes.
local Burst = require('lcd.loop.burst')

---@class lcd.Pacer
---@field private _loop lcd.Loop
---@field private _frame fun(): number?
---@field private _least_rest? number
---@field private _burst lcd.Burst
---@field private _alarm? lcd.Task
---@field private _alarm_time number
local Pacer = {}
Pacer.__index = Pacer

-- A burst that goes on is held for LONGEST_HOLD, or for some times what the last frame cost.
local LONGEST_HOLD, COSTS_TO_HOLD = 0.04, 4
local SLACK, LONGEST_ALARM = 1e-5, 86400

---@param loop lcd.Loop
---@param frame fun(): number? Makes a frame, and may return the time at which the next is due.
---@param least_rest? number Seconds between frames.
---@return lcd.Pacer
function Pacer.new(loop, frame, least_rest)
  local self = { _loop = loop, _frame = frame, _least_rest = least_rest, _burst = Burst.new() }
  return setmetatable(self, Pacer)
end

---An alarm that is early only sets another, so that putting a frame off costs nothing.
---@private
function Pacer:_set_alarm()
  local due = self._burst.due
  if due == math.huge or self._alarm and self._alarm_time <= due then
    return
  elseif self._alarm then
    self._alarm:cancel()
  end
  local wait = math.min(math.max(due - self._loop:time(), 0), LONGEST_ALARM)
  self._alarm_time, self._alarm = due, self._loop:after(wait, function()
    self:_ring()
  end)
end

---@private
function Pacer:_ring()
  local burst, start = self._burst, self._loop:time()
  self._alarm = nil
  if burst.due <= start + SLACK then
    burst:take()
    local again = self._frame()
    burst:rest(start, self._loop:time(), self._least_rest, again)
  end
  self:_set_alarm()
end

---Asks for a frame.
function Pacer:changed()
  self._burst:gather(self._loop:time(), math.max(LONGEST_HOLD, COSTS_TO_HOLD * self._burst.cost))
  self:_set_alarm()
end

return Pacer
