-- A task of a loop. It is running, done, or waiting to be woken, and only this file changes that.
local clock = require('lcd.base.clock')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local sleepers = require('lcd.base.sleepers')

---@class lcd.Task
---@field done boolean
---@field package _scheduler lcd.Scheduler
---@field package _order integer Tasks that are due together run in the order that they were made.
---@field package _body? fun()
---@field package _thread? thread From when it first runs.
---@field package _busy? boolean It is in the user's own code, which may have handlers to run.
---@field package _on_end? function[]
local Task = { __name = 'lcd.Task' }
Task.__index = Task

local tasks = { check_seconds = schema.number(0, 1e9) }

-- Times that are sums of floats are taken as equal within this.
tasks.SLACK = 1e-6
-- What a task yields to wait with no deadline.
tasks.UNTIL_WOKEN = {}
-- What a task yields second when it is between two calls of the user's function.
tasks.RESTING = {}

local made = 0

---Makes a task that waits to be woken. One with no body only stands for something to cancel.
---@param scheduler lcd.Scheduler
---@param body? fun()
---@return lcd.Task
function tasks.new(scheduler, body)
  made = made + 1
  local task = { done = false, _scheduler = scheduler, _order = made, _body = body }
  scheduler.tasks[task] = true
  return setmetatable(task, Task)
end

---@param a lcd.Task
---@param b lcd.Task
---@return boolean
function tasks.in_order(a, b)
  return a._order < b._order
end

---Has a task run after some seconds, or else as soon as it can.
---@param task lcd.Task
---@param seconds? number
---@return lcd.Task
function tasks.wake(task, seconds)
  if not task.done then
    task._scheduler.timers:put(task, task._scheduler:time() + (seconds or 0))
  end
  return task
end

---Calls a function at the moment that a task ends, however that is. The function must not wait.
---@param task lcd.Task
---@param action fun()
function tasks.on_end(task, action)
  task._on_end = task._on_end or {}
  table.insert(task._on_end, action)
end

---Stops a task for good.
function Task:cancel()
  errors.expect(self, Task)
  if self.done then
    return
  end
  local scheduler = self._scheduler
  self.done = true
  scheduler.tasks[self] = nil
  scheduler.timers:remove(self)
  if self._thread and coroutine.status(self._thread) ~= 'dead' then
    table.insert(scheduler.ended, self._thread)
  end
  for _, action in ipairs(self._on_end or {}) do
    action()
  end
end

---From another task, waits until this one is done.
function Task:wait()
  errors.expect(self, Task)
  if self.done then
    return
  elseif not coroutine.isyieldable() then
    errors.misuse('only a task can wait for another: see loop:spawn')
  end
  local scheduler = sleepers.running() --[[@as lcd.Scheduler?]]
  local waiter = scheduler and scheduler.task
  if waiter then
    tasks.on_end(self, function()
      tasks.wake(waiter)
    end)
  end
  while not self.done do
    coroutine.yield(waiter and tasks.UNTIL_WOKEN)
  end
end

---How the loop's own tasks wait between two calls of the user's function.
---@param wait? number|table Seconds, UNTIL_WOKEN, or nil for the next frame.
function tasks.rest(wait)
  coroutine.yield(wait, tasks.RESTING)
end

---Has a task wait as it asked.
---@param task lcd.Task
---@param wait any What it yielded.
---@return integer dropped The frames that it has missed.
local function suspend(task, wait)
  local scheduler = task._scheduler
  if wait == tasks.UNTIL_WOKEN then
    scheduler.timers:remove(task)
  elseif wait == nil then
    local fps, now = scheduler.loop.fps, scheduler:time()
    local last = ((scheduler.timers:due(task) or now) + tasks.SLACK) * fps // 1
    local following = (now + tasks.SLACK) * fps // 1 + 1
    scheduler.timers:put(task, following / fps)
    return math.tointeger(following - last - 1) or 0
  else
    if not tasks.check_seconds(wait) then
      task:cancel()
    end
    tasks.wake(task, schema.argument('what a task yields', tasks.check_seconds, wait))
  end
  return 0
end

---Runs a task until it waits or ends.
---@param task lcd.Task
---@return integer dropped The frames that it has missed.
function tasks.resume(task)
  local scheduler, thread = task._scheduler, task._thread
  if not thread then
    thread = coroutine.create(task._body)
    task._thread = thread
    sleepers.by_thread[thread] = scheduler
  end
  task._busy = true
  local ok, wait, resting = scheduler:switch(coroutine.resume, thread, task)
  task._busy = resting ~= tasks.RESTING
  if coroutine.status(thread) == 'dead' then
    task:cancel()
  end
  if not ok then
    scheduler:fail_task(thread, wait)
  end
  return task.done and 0 or suspend(task, wait)
end

---Ends a loop's tasks, or only those that are part way through the user's code.
---@param scheduler lcd.Scheduler
---@param only_busy boolean
function tasks.cancel_all(scheduler, only_busy)
  local list = {}
  for task in pairs(scheduler.tasks) do
    local running = task._thread and coroutine.status(task._thread) == 'running'
    if not running and (task._busy or not only_busy) then
      list[#list + 1] = task
    end
  end
  table.sort(list, tasks.in_order)
  for _, task in ipairs(list) do
    task:cancel()
  end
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
