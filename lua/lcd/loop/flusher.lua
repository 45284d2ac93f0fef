-- Internal: when a loop flushes its panel.
local Burst = require('lcd.loop.burst')
local panels = require('lcd.panel.inner')

---@class lcd.Flusher
---@field screens? lcd.Screening They draw each frame, just before it is sent.
---@field private _owed? boolean A frame of the screens was begun, and has not reached the glass.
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

---@private
---@return boolean
function Flusher:_is_behind()
  return self._owed or self._burst.due < NEVER
end

---@private
---@return boolean sent
function Flusher:_flush()
  local panel, screens, scheduler = self._panel, self.screens, self._scheduler
  local start, ok = self._now(), true
  self._owed = screens and self:_is_behind()
  self._burst:take()
  if screens and self._owed then
    ok = scheduler:call(screens.paint)
  end
  if panels.is_closed(panel) then
    return false
  elseif not (ok and scheduler:call(panel.flush, panel)) then
    self._burst:hurry()
    self._retry = self._now() + Flusher.RETRY_SECONDS
    return false
  end
  self._owed = false
  self._retry = -NEVER
  -- A page that changes the screens as it is drawn gets one frame at a time.
  self._burst:rest(start, self._now(), self:_is_behind() and 1 / scheduler.loop.fps or nil)
  if screens then
    screens.shown()
  end
  return true
end

---Whether the screens have a frame that a failure has kept from the glass.
---@return boolean
function Flusher:owes_frame()
  return self._owed == true and not panels.is_closed(self._panel)
end

---Flushes if a change or healing is due.
---@param frame number Seconds.
---@return number seconds Until either is next due.
function Flusher:step(frame)
  local panel, now = self._panel, self._now()
  if panels.is_closed(panel) then
    return NEVER
  end
  local due = self._owed or self._burst.due <= now + SLACK or (panels.until_heal(panel) or 1) <= 0
  if due and self._retry <= now + SLACK then
    self:_flush()
    now = self._now()
  end
  local heal = panels.until_heal(panel) or NEVER
  return math.max(math.min(self._burst.due - now, math.max(heal, frame)), self._retry - now)
end

---Sends what is held, without waiting for more.
---@return boolean shown The glass has every change so far.
function Flusher:catch_up()
  return not panels.is_closed(self._panel) and (not self:_is_behind() or self:_flush())
end

return Flusher
