-- Internal: when to send changes. A burst of them is one frame, and however slow the glass is, it
-- takes no more than half of the time.

---@class lcd.Burst
---@field due number When the changes so far are to be sent.
---@field cost number Of the last frame.
---@field private _latest number How long the burst may put that off.
---@field private _rested number It is not sent before this.
local Burst = {}
Burst.__index = Burst

-- A burst has ended once its sources have been quiet for this long.
local QUIET, NEVER = 0.002, math.huge

---@return lcd.Burst
function Burst.new()
  return setmetatable({ due = NEVER, cost = 0, _latest = NEVER, _rested = -NEVER }, Burst)
end

---Notes a change that more may follow.
---@param now number
---@param hold number The seconds for which it may wait for them.
function Burst:gather(now, hold)
  self._latest = math.min(self._latest, now + hold)
  self.due = math.max(math.min(now + QUIET, self._latest), self._rested)
end

---Notes a change that is not to wait.
function Burst:hurry()
  self.due, self._latest, self._rested = -NEVER, -NEVER, -NEVER
end

---Notes that the changes so far are being sent.
function Burst:take()
  self.due, self._latest = NEVER, NEVER
end

---Notes how long that took.
---@param start number
---@param finish number
---@param least_rest? number
---@param again? number When a frame is next needed, with no change.
function Burst:rest(start, finish, least_rest, again)
  self.cost = finish - start
  self._rested = finish + math.max(self.cost, least_rest or 0)
  self.due = math.max(math.min(self.due, again or NEVER), self._rested)
end

return Burst
