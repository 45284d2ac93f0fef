-- Internal: when a loop flushes its panel.
local Burst = require('lcd.loop.burst')
local panels = require('lcd.panel.inner')

---@class lcd.Flusher
---@field paint? fun() Draws each frame, just before it is sent.
---@field private _panel lcd.Panel
---@field private _now fun(): number
---@field private _scheduler lcd.Scheduler
---@field private _burst lcd.Burst
---@field private _retry number Nothing is sent before this.
local Flusher = {}
Flusher.__index = Flusher

Flusher.RETRY_SECONDS = 0.5

local SLACK, NEVER = 1e-6, math.huge

---@param panel lcd.Panel
---@param scheduler lcd.Scheduler
---@return lcd.Flusher
function Flusher.new(panel, scheduler)
  local self = { _panel = panel, _now = scheduler.clock.now, _scheduler = scheduler }
  self._burst, self._retry = Burst.new(), -NEVER
  return setmetatable(self, Flusher)
end

---Notes a change that is to be sent in this step.
function Flusher:hurry()
  self._burst:hurry()
end

---Notes a change that more may follow.
---@param frame number The seconds for which it may be held.
function Flusher:gather(frame)
  self._burst:gather(self._now(), frame)
end

---@param self lcd.Flusher
local function flush(self)
  local panel, start = self._panel, self._now()
  local changed = self._burst.due < NEVER
  self._burst:take()
  if self.paint and changed then
    self._scheduler:call(self.paint)
  end
  if self._scheduler:call(panel.flush, panel) then
    self._burst:rest(start, self._now())
  else
    self._burst:hurry()
    self._retry = self._now() + Flusher.RETRY_SECONDS
  end
end

---Flushes if a change or healing is due.
---@param frame number Seconds.
---@return number seconds Until either is next due.
function Flusher:step(frame)
  local panel, now = self._panel, self._now()
  if panels.is_closed(panel) then
    return NEVER
  end
  local due = self._burst.due <= now + SLACK or (panels.until_heal(panel) or 1) <= 0
  if due and self._retry <= now + SLACK then
    flush(self)
    now = self._now()
  end
  local heal = panels.until_heal(panel) or NEVER
  return math.max(math.min(self._burst.due - now, math.max(heal, frame)), self._retry - now)
end

---Sends what is held, without waiting for more.
function Flusher:finish()
  if self._burst.due < NEVER and not panels.is_closed(self._panel) then
    flush(self)
  end
end

return Flusher
