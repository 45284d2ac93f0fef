-- Internal: dims a panel's light while its screens are idle. What a script sets always wins, and a
-- change that fails is tried again.
local panels = require('lcd.panel.inner')
local tasks = require('lcd.loop.task')

---@class lcd.IdleLight
---@field private _scheduler lcd.Scheduler
---@field private _panel lcd.Panel
---@field private _level number As the script last set it.
---@field private _limit? number While the screen is dimmed.
---@field private _lit? boolean An alert shows, so the light is on even if the script left it off.
---@field private _lightings? integer The panel's count when the level was last noted.
---@field private _unsure? boolean A change failed, so the light could be at either level.
---@field private _task? lcd.Task
local Light = {}
Light.__index = Light

local RETRY_SECONDS = require('lcd.loop.flusher').RETRY_SECONDS

---@param scheduler lcd.Scheduler
---@param panel lcd.Panel
---@return lcd.IdleLight
function Light.new(scheduler, panel)
  return setmetatable(
    { _scheduler = scheduler, _panel = panel, _level = 1, _lightings = -1 },
    Light
  )
end

---@private
---@return number level That the light should have.
function Light:_wanted()
  if self._lightings ~= panels.lightings(self._panel) then
    self._lightings = panels.lightings(self._panel)
    self._level = self._panel:backlight() --[[@as number]]
    self._limit, self._lit = nil, false
  end
  if self._lit and self._level == 0 then
    return 1
  end
  return math.min(self._level, self._limit or 1)
end

---@private
---@return boolean
function Light:_is_wrong()
  return not panels.is_closed(self._panel)
    and (self:_wanted() ~= self._panel:backlight() or self._unsure == true)
end

---@private
function Light:_correct()
  while self:_is_wrong() do
    self._unsure = true
    if self._scheduler:call(self._panel.backlight, self._panel, self:_wanted()) then
      self._unsure = false
      self._lightings = panels.lightings(self._panel)
    else
      tasks.rest(RETRY_SECONDS)
    end
  end
end

---@param limit? number The level to dim to. Nil brings the light back.
---@param lit boolean
function Light:limit(limit, lit)
  if panels.is_closed(self._panel) then
    return
  end
  self:_wanted()
  self._limit, self._lit = limit, lit
  if self:_is_wrong() and (not self._task or self._task.done) then
    self._task = self._scheduler:soon(function()
      self:_correct()
    end)
  end
end

return Light
