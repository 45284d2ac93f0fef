-- A frame loop: coroutines that yield how long to wait, and one flush after those that ran.
local easing = require('lcd.anim.easing')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.Task
---@field done boolean
---@field private _thread thread
---@field private _due number
local Task = { __name = 'lcd.Task' }
Task.__index = Task

---@class lcd.Loop
---@field fps number
---@field frames integer Steps in which something ran.
---@field dropped integer Frames that were skipped because a step came late.
---@field private _panel? lcd.Panel
---@field private _clock lcd.Clock
---@field private _input? lcd.Input
---@field private _origin number
---@field private _tasks lcd.Task[]
---@field private _listeners fun(key: string)[]
---@field private _fade? lcd.Task
---@field private _stopped? boolean
local Loop = { __name = 'lcd.Loop' }
Loop.__index = Loop

-- Times that are sums of floats are taken as equal within this.
local SLACK = 1e-6
local LONGEST_SLEEP = 3600
local NONE = {}
local RESTING = { suspended = true, dead = true }

local check_seconds = schema.number(0, 1e9)
local check_period = schema.number(1e-3, 1e9)
local check_tween = schema.options {
  from = schema.finite,
  to = schema.finite,
  easing = function(value)
    return (type(value) == 'function' and schema.callback or schema.choice(
      errors.sorted_keys(easing)
    ))(value)
  end,
}

---Stops a task for good.
function Task:cancel()
  errors.expect(self, Task)
  self.done = true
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

---Internal.
---@param panel? lcd.Panel
---@param fps number
---@param clock lcd.Clock
---@param input? lcd.Input
---@return lcd.Loop
function Loop._new(panel, fps, clock, input)
  local loop = { fps = fps, frames = 0, dropped = 0, _tasks = {}, _listeners = {} }
  loop._panel, loop._clock, loop._input, loop._origin = panel, clock, input, clock.now()
  return setmetatable(loop, Loop)
end

---Seconds since the loop was made.
---@return number
function Loop:time()
  errors.expect(self, Loop)
  return self._clock.now() - self._origin
end

---Runs a function as a task from the next step. It waits with coroutine.yield(seconds), or for the
---next frame with coroutine.yield().
---@param body fun()
---@return lcd.Task
function Loop:spawn(body)
  errors.expect(self, Loop)
  local thread = coroutine.create(schema.argument('task', schema.callback, body))
  local task = setmetatable({ done = false, _thread = thread, _due = self:time() }, Task)
  self._tasks[#self._tasks + 1] = task
  return task
end

---Calls a function once, after some seconds.
---@param seconds number
---@param action fun()
---@return lcd.Task
function Loop:after(seconds, action)
  errors.expect(self, Loop)
  seconds = schema.argument('seconds', check_seconds, seconds)
  local task = self:spawn(action)
  task._due = task._due + seconds
  return task
end

---Calls a function now and then at a steady period. Calls that are late are not made up.
---@param seconds number
---@param action fun(time: number)
---@return lcd.Task
function Loop:every(seconds, action)
  errors.expect(self, Loop)
  schema.argument('seconds', check_period, seconds)
  schema.argument('action', schema.callback, action)
  local start = self:time()
  return self:spawn(function()
    while true do
      action(self:time())
      local elapsed = self:time() - start
      coroutine.yield(((elapsed + SLACK) // seconds + 1) * seconds - elapsed)
    end
  end)
end

---Calls a function on every frame, with the time and the seconds since its last call.
---@param draw fun(time: number, elapsed: number)
---@return lcd.Task
function Loop:on_frame(draw)
  errors.expect(self, Loop)
  schema.argument('action', schema.callback, draw)
  return self:spawn(function()
    local last = self:time()
    while true do
      local now = self:time()
      draw(now, now - last)
      last = now
      coroutine.yield()
    end
  end)
end

---Calls a function on every frame with a value that moves from 0 to 1, and last with exactly 1.
---@param seconds number
---@param update fun(value: number)
---@param options? { from?: number, to?: number, easing?: string|fun(progress: number): number }
---@return lcd.Task
function Loop:tween(seconds, update, options)
  errors.expect(self, Loop)
  schema.argument('seconds', check_seconds, seconds)
  schema.argument('update', schema.callback, update)
  options = check_tween(options)
  local from, to, start = options.from or 0, options.to or 1, self:time()
  local ease = easing[options.easing] or options.easing or easing.linear
  return self:spawn(function()
    local elapsed = self:time() - start
    while elapsed < seconds - SLACK do
      update(
        from
          + (to - from)
            * schema.argument('what an easing returns', schema.finite, ease(elapsed / seconds))
      )
      coroutine.yield()
      elapsed = self:time() - start
    end
    update(to)
  end)
end

---Fades the panel's backlight to a level. A later fade takes over from this one.
---@param level number
---@param seconds number
---@return lcd.Task
function Loop:fade(level, seconds)
  errors.expect(self, Loop)
  local panel = self._panel or errors.misuse('this loop has no panel to fade')
  level = schema.argument('level', schema.number(0, 1), level)
  local fade = self:tween(seconds, function(value)
    panel:backlight(math.min(math.max(value, 0), 1))
  end, { from = panel:backlight(), to = level, easing = 'in_out_sine' })
  if self._fade then
    self._fade:cancel()
  end
  self._fade = fade
  return fade
end

---Calls a function with each key from the loop's input, by default the panel's.
---@param listener fun(key: string)
function Loop:on_key(listener)
  errors.expect(self, Loop)
  schema.argument('listener', schema.callback, listener)
  self._input = self._input
    or self._panel and self._panel:input()
    or errors.misuse('this loop has no input')
  self._listeners[#self._listeners + 1] = listener
end

---@param self lcd.Loop
---@param task lcd.Task
---@return integer dropped
local function resume(self, task)
  local frame = (task._due + SLACK) * self.fps // 1
  local ok, wait = coroutine.resume(task._thread)
  if not ok or coroutine.status(task._thread) == 'dead' then
    task.done = true
    if not ok then
      coroutine.close(task._thread)
      error(wait, 0)
    end
  elseif wait == nil then
    local following = (self:time() + SLACK) * self.fps // 1 + 1
    task._due = following / self.fps
    return math.tointeger(following - frame - 1) or 0
  else
    task.done = not check_seconds(wait)
    task._due = self:time() + schema.argument('what a task yields', check_seconds, wait)
  end
  return 0
end

---@param self lcd.Loop
---@return boolean ran
local function run_due(self)
  local now, ran, dropped = self:time(), false, 0
  -- A task that one of these starts waits for the next step, so that a step always ends.
  for index = 1, #self._tasks do
    local task = self._tasks[index]
    if not task.done and task._due <= now + SLACK then
      ran, dropped = true, math.max(dropped, resume(self, task))
    end
  end
  self.dropped = self.dropped + dropped
  return ran
end

---@param self lcd.Loop
---@return boolean heard
local function deliver_keys(self)
  local heard = false
  while self._listeners[1] do
    local key = self._input:poll()
    if not key then
      break
    end
    heard = true
    for _, listener in ipairs(self._listeners) do
      listener(key)
    end
  end
  return heard
end

---Forgets the tasks that are done.
---@param self lcd.Loop
---@return number due Of the first that is left.
local function sweep(self)
  local tasks, kept, due = self._tasks, 0, math.huge
  for index = 1, #tasks do
    local task = tasks[index]
    tasks[index] = nil
    if task.done then
      coroutine.close(task._thread)
    else
      kept, due = kept + 1, math.min(due, task._due)
      tasks[kept] = task
    end
  end
  return due
end

---Does what is due and flushes, without waiting: for use from another event loop.
---@return number? seconds Until the next step is needed; nil if only a key could need one.
function Loop:step()
  errors.expect(self, Loop)
  for _, task in ipairs(self._tasks) do
    if not RESTING[coroutine.status(task._thread)] then
      errors.misuse('a loop cannot be run or stepped from one of its own tasks')
    end
  end
  local panel = self._panel
  local heard = deliver_keys(self)
  local active = run_due(self) or heard
  self.frames = self.frames + (active and 1 or 0)
  if panel and not panel._closed and (active or (panel:_until_heal() or 1) <= 0) then
    panel:flush()
  end
  local wait = sweep(self) - self:time()
  local heal = panel and not panel._closed and panel:_until_heal()
  wait = math.min(wait, heal and math.max(heal, 1 / self.fps) or wait)
  wait = math.min(wait, self._listeners[1] and self._input:timeout() or wait)
  return wait < math.huge and math.max(wait, 0) or nil
end

---Steps and sleeps until `stop`, until no task or key is left to wait for, or for some seconds.
---@param seconds? number
function Loop:run(seconds)
  errors.expect(self, Loop)
  local finish = seconds and self:time() + schema.argument('seconds', check_seconds, seconds)
  self._stopped = false
  while true do
    local wait = self:step() or LONGEST_SLEEP
    local descriptors = self._listeners[1] and self._input:descriptors() or NONE
    local left = finish and finish - self:time() or math.huge
    local idle = not (self._tasks[1] or finish or descriptors[1])
    if self._stopped or left <= SLACK or idle then
      return
    end
    self._clock.wait(math.min(wait, left), table.unpack(descriptors))
  end
end

---Makes `run` return after this step.
function Loop:stop()
  errors.expect(self, Loop)
  self._stopped = true
end

return Loop
