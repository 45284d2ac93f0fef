-- Internal: puts work off until a held key has come up, or a knob has come to rest.
local tasks = require('lcd.loop.task')

---@class lcd.Lull
---@field package _actions table<function, true>
---@field package _press lcd.KeyEvent The last that put something off.
---@field package _task? lcd.Task
local Lull = {}
Lull.__index = Lull

local REST, GLANCE = 0.5, 0.1

---Does what was put off. A script that ends first has it done as its loop is collected.
function Lull:__gc()
  local actions = self._actions
  self._actions = {}
  for action in pairs(actions) do
    action()
  end
end

---@return lcd.Lull
function Lull.new()
  return setmetatable({ _actions = {} }, Lull)
end

---@param scheduler lcd.Scheduler
---@param press lcd.KeyEvent Of a key that is down, or of a turn.
---@param action fun() It is called once, however often it is put off.
function Lull:put_off(scheduler, press, action)
  self._actions[action] = true
  self._press = press
  if self._task and not self._task.done then
    return
  end
  self._task = scheduler:soon(function()
    repeat
      tasks.rest(GLANCE)
      local heard = scheduler.keys:is_listening() -- or no release would ever be noticed
    until not heard or self._press.ended and scheduler.clock.now() >= self._press.time + REST
  end)
  tasks.on_end(self._task, function() -- which a signal does too
    self:__gc()
  end)
end

return Lull
