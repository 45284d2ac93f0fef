-- Internal: when to make a frame. A burst of changes is one frame, and however slow the glass is,
-- clients that keep talking have most of the time.

---@class lcd.server.Pacer
---@field private _loop lcd.Loop
---@field private _frame fun(): number
---@field private _due number
---@field private _latest? number How long the burst that is under way may put the frame off.
---@field private _rested number
---@field private _cost number Of the last frame.
---@field private _alarm? lcd.Task
---@field private _alarm_time number
local Pacer = {}
Pacer.__index = Pacer

-- A burst has ended after QUIET. One that goes on is held for LONGEST_HOLD, or for some times what
-- the last frame cost.
local QUIET, LONGEST_HOLD, COSTS_TO_HOLD = 0.002, 0.04, 4
local SLACK, LONGEST_ALARM = 1e-5, 86400

---@param loop lcd.Loop
---@param frame fun(): number Makes a frame, and returns the time at which the next is due.
---@return lcd.server.Pacer
function Pacer.new(loop, frame)
  local self = { _loop = loop, _frame = frame, _due = math.huge, _rested = 0, _cost = 0 }
  return setmetatable(self, Pacer)
end

local ring

---An alarm that is early only sets another, so that putting a frame off costs nothing.
---@param self lcd.server.Pacer
local function set_alarm(self)
  if self._due == math.huge or self._alarm and self._alarm_time <= self._due then
    return
  elseif self._alarm then
    self._alarm:cancel()
  end
  local wait = math.min(math.max(self._due - self._loop:time(), 0), LONGEST_ALARM)
  self._alarm_time, self._alarm = self._due, self._loop:after(wait, function()
    ring(self)
  end)
end

---@param self lcd.server.Pacer
function ring(self)
  local start = self._loop:time()
  self._alarm = nil
  if self._due <= start + SLACK then
    self._due, self._latest = math.huge, nil
    local due = self._frame()
    self._cost = self._loop:time() - start
    self._rested = start + 2 * self._cost
    self._due = math.max(math.min(self._due, due), self._rested)
  end
  set_alarm(self)
end

---Asks for a frame.
function Pacer:changed()
  local now = self._loop:time()
  self._latest = self._latest or now + math.max(LONGEST_HOLD, COSTS_TO_HOLD * self._cost)
  self._due = math.max(math.min(now + QUIET, self._latest), self._rested)
  set_alarm(self)
end

return Pacer
