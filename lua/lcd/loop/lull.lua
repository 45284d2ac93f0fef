-- Internal: puts work off until a held key has come up, or a knob has come to rest.
local tasks = require('lcd.loop.task')

---@class lcd.Lull
---@field package _actions table<function, true>
---@field package _press lcd.Press The last that put something off.
---@field package _task? lcd.Task
local Lull = {}
Lull.__index = Lull

local KNOB_REST, GLANCE = 0.5, 0.1

---Does what was put off.
function Lull:finish()
  local actions = self._actions
  self._actions = {}
  for action in pairs(actions) do
    action()
  end
end

-- A script that ends first has it done as its loop is collected.
Lull.__gc = Lull.finish

---@return lcd.Lull
function Lull.new()
  return setmetatable({ _actions = {} }, Lull)
end

---@param scheduler lcd.Scheduler
---@param press lcd.Press Of a key that is down, or of a turn.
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
      local event, rest = self._press.event, self._press.turn and KNOB_REST or 0
      local over = event.ended and scheduler.clock.now() >= event.time + rest
    until over or not scheduler.keys:is_listening() -- when no release would ever be noticed
  end)
  tasks.on_end(self._task, function() -- which a signal does too
    self:finish()
  end)
end

return Lull
