-- Internal: when a loop flushes its panel.
local errors = require('lcd.base.errors')
local panels = require('lcd.panel.inner')

---@class lcd.Flusher
---@field private _panel lcd.Panel
---@field private _now fun(): number
---@field private _on_failure? fun(problem: lcd.Error)
---@field private _due number When the changes so far are to be sent.
---@field private _latest number How long a burst may put that off.
---@field private _rested number A burst is not sent before this.
---@field private _retry number Nothing is sent before this.
local Flusher = {}
Flusher.__index = Flusher

-- A burst has ended once its sources have been quiet for this long.
local QUIET = 0.002
local RETRY_SECONDS, SLACK, NEVER = 0.5, 1e-6, math.huge

---@param panel lcd.Panel
---@param now fun(): number
---@param on_failure? fun(problem: lcd.Error)
---@return lcd.Flusher
function Flusher.new(panel, now, on_failure)
  local self = { _panel = panel, _now = now, _on_failure = on_failure }
  self._due, self._latest, self._rested, self._retry = NEVER, NEVER, -NEVER, -NEVER
  return setmetatable(self, Flusher)
end

---Notes a change that is to be sent in this step.
function Flusher:hurry()
  self._due, self._latest, self._rested = -NEVER, -NEVER, -NEVER
end

---Notes a change that more may follow.
---@param frame number The seconds for which it may be held.
function Flusher:gather(frame)
  local now = self._now()
  self._latest = math.min(self._latest, now + frame)
  self._due = math.max(math.min(now + QUIET, self._latest), self._rested)
end

---@param self lcd.Flusher
local function flush(self)
  local panel, start = self._panel, self._now()
  self._due, self._latest = NEVER, NEVER
  if self._on_failure then
    local ok, problem = pcall(panel.flush, panel)
    if not ok then
      self._due, self._retry = -NEVER, self._now() + RETRY_SECONDS
      return self._on_failure(errors.code(problem) and problem or error(problem, 0))
    end
  else
    panel:flush()
  end
  -- However slow the glass, it takes no more than half of a busy source's time.
  self._rested = 2 * self._now() - start
end

---Flushes if a change or healing is due.
---@param frame number Seconds.
---@return number seconds Until either is next due.
function Flusher:step(frame)
  local panel, now = self._panel, self._now()
  if panels.is_closed(panel) then
    return NEVER
  end
  local due = self._due <= now + SLACK or (panels.until_heal(panel) or 1) <= 0
  if due and self._retry <= now + SLACK then
    flush(self)
    now = self._now()
  end
  local heal = panels.until_heal(panel) or NEVER
  return math.max(math.min(self._due - now, math.max(heal, frame)), self._retry - now)
end

---Sends what is held, without waiting for more.
function Flusher:finish()
  if self._due < NEVER and not panels.is_closed(self._panel) then
    flush(self)
  end
end

return Flusher
