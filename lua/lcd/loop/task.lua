-- A task of a frame loop: a coroutine that yields how long to wait.
local clock = require('lcd.base.clock')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local sleepers = require('lcd.base.sleepers')

---@class lcd.Task
---@field done boolean
---@field _thread thread
---@field _due number Infinite while it waits for its source.
---@field _scheduler lcd.Scheduler
---@field _place? integer Among its loop's timers.
---@field _order? integer Tasks that are due together run in this order.
---@field _child? { close: fun(self) } The command that it is running.
---@field _busy? boolean It is in the user's own code, which may have handlers to run.
local Task = { __name = 'lcd.Task' }
Task.__index = Task

local tasks = { check_seconds = schema.number(0, 1e9) }

---Stops a task for good.
function Task:cancel()
  errors.expect(self, Task)
  self._scheduler:retire(self)
  if self._child then -- at once, since the loop may not be running
    self._child:close()
  end
end

---From another task, waits until this one is done.
function Task:wait()
  errors.expect(self, Task)
  if not self.done and not coroutine.isyieldable() then
    errors.misuse('only a task can wait for another: see loop:spawn')
  end
  while not self.done do
    coroutine.yield()
  end
end

---@param scheduler lcd.Scheduler
---@param body fun()
---@param due number
---@return lcd.Task
function tasks.new(scheduler, body, due)
  local thread = coroutine.create(body)
  sleepers.by_thread[thread] = scheduler
  return setmetatable({ done = false, _thread = thread, _due = due, _scheduler = scheduler }, Task)
end

---For an error in a task's handler, where another error or a signal is already ending the loop.
---@param problem any
function tasks.complain(problem)
  errors.warn('while stopping: %s', tostring(problem))
end

---@param seconds number
function tasks.sleep(seconds)
  schema.argument('seconds', tasks.check_seconds, seconds)
  if sleepers.running() then
    coroutine.yield(seconds)
    return
  end
  local finish = clock.now() + seconds
  while seconds > 0 do
    clock.wait(seconds)
    seconds = finish - clock.now()
  end
end

return tasks
