-- Internal: how a loop takes a step, and sleeps until the next. A step is sources, keys, timers,
-- paint and flush.
local Flusher = require('lcd.loop.flusher')
local Timers = require('lcd.loop.timers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local open_panels = require('lcd.panel.open')
local panels = require('lcd.panel.inner')
local real_clock = require('lcd.base.clock')
local tasks = require('lcd.loop.task')

---What has just run: a key's functions, other tasks, or the script while the loop was not running.
---@alias lcd.Cause 'key'|'task'|'script'

---How screens join a loop.
---@class lcd.Screening
---@field look fun(cause: lcd.Cause) Catches up with what the user's code has changed.
---@field wants_all fun(): boolean Whether every press is for `admit` alone, even one that a task waits for.
---@field paint fun() Draws a frame.
---@field shown fun() Hears that the frame is on the glass.
---@field admit fun(press: lcd.KeyEvent): boolean Hears of each press and repeat first. False swallows it.

---@class lcd.Scheduler: lcd.Sleeper
---@field loop lcd.Loop Has the frame rate and the counts.
---@field clock lcd.Clock
---@field origin number
---@field tasks table<lcd.Task, true> Those that are not done.
---@field timers lcd.Timers
---@field due lcd.Task[] In this step.
---@field ended thread[] Of cancelled tasks, whose handlers are yet to run.
---@field closing table<thread, true> The tasks that are asleep in a <close> handler.
---@field sources? lcd.Sources
---@field keys? lcd.Keys
---@field screens? lcd.Screening
---@field lull? lcd.Lull
---@field panels lcd.Panel[]
---@field flushers lcd.Flusher[]
---@field running? thread
---@field task? lcd.Task The one that is running.
---@field trace? string Of the error that is being passed on.
---@field on_failure? fun(problem: lcd.Error)
---@field guard? lcd.CoreGuard
---@field relay lcd.CoreGuard
---@field active? boolean It is within `run` or `step`.
---@field stopped? boolean
local Scheduler = {}
Scheduler.__index = Scheduler

local SLACK, NEVER = tasks.SLACK, math.huge
local LONGEST_SLEEP = 86400
local NONE = {}

---@param loop lcd.Loop
---@param flushed lcd.Panel[]
---@param options lcd.LoopOptions
---@return lcd.Scheduler
function Scheduler.new(loop, flushed, options)
  local clock = options.clock or real_clock
  local self = setmetatable({
    loop = loop,
    clock = clock,
    origin = clock.now(),
    timers = Timers.new(),
    tasks = {},
    due = {},
    ended = {},
    closing = {},
    panels = flushed,
    flushers = {},
    on_failure = options.on_failure,
  }, Scheduler)
  for index, panel in ipairs(flushed) do
    self.flushers[index] = Flusher.new(panel, self)
    panels.use_clock(panel, clock)
  end
  return self
end

---@return number
function Scheduler:time()
  return self.clock.now() - self.origin
end

---Passes on an error, unless it is a failure of the panel that `on_failure` is to hear of.
---@param problem any
---@param trace? string Where it came from.
function Scheduler:fail(problem, trace)
  if self.on_failure and panels.is_failure(problem) then
    return self.on_failure(problem)
  end
  self.trace = trace
  error(self.running and problem or require('lcd.loop.tracebacks').added(problem, trace or ''), 0)
end

---Calls a function that may meet a failure of the panel.
---@param action function
---@param ... any
---@return boolean ok, any result
function Scheduler:call(action, ...)
  if not self.on_failure then
    return true, action(...)
  end
  local trace
  local ok, result = xpcall(action, function(problem)
    trace = type(problem) == 'string' and require('lcd.loop.tracebacks').of(coroutine.running())
      or nil
    return problem
  end, ...)
  if not ok then
    self:fail(result, trace)
  end
  return ok, result
end

---Resumes or closes a coroutine, with the signals told which is running.
---@param action function
---@param thread thread
---@param task? lcd.Task That is resumed.
---@return boolean ok, any, any
function Scheduler:switch(action, thread, task)
  local guard, relay, closing = self.guard, self.relay, self.closing
  self.running, self.task = thread, task
  self.trace = nil
  closing[thread] = nil
  if guard then
    guard:follow(thread, action == coroutine.close or next(closing) ~= nil)
  end
  relay:follow(thread)
  local ok, first, second = action(thread)
  self.running, self.task = nil, nil
  local asleep = ok and second ~= tasks.RESTING and coroutine.status(thread) == 'suspended'
  closing[thread] = asleep and core.stopping.in_handler(thread) or nil
  if guard then
    guard:follow(nil, next(closing) ~= nil)
  end
  relay:follow()
  return ok, first, second
end

---Runs the handlers of a task that has raised an error, and passes the error on.
---@param thread thread
---@param problem any
function Scheduler:fail_task(thread, problem)
  local trace = self.trace
  if not trace and type(problem) == 'string' then
    trace = require('lcd.loop.tracebacks').of(thread)
  end
  local closed, latest = self:switch(coroutine.close, thread)
  self:fail(not closed and latest or problem, trace)
end

---Starts a task that runs before this step's frame is drawn, or else in the next step.
---@param body fun()
---@return lcd.Task
function Scheduler:soon(body)
  local task = tasks.wake(tasks.new(self, body))
  table.insert(self.due, task)
  return task
end

---@return lcd.Keys
function Scheduler:need_keys()
  self.keys = self.keys or require('lcd.loop.keys').new(self)
  return self.keys
end

---@param input lcd.Input
---@param seconds? number
---@return string?
function Scheduler:await_key(input, seconds)
  return self:need_keys():await(input, seconds)
end

---@param action fun()
---@return boolean put_off
function Scheduler:after_keys(action)
  local press = self.keys and self.keys:ongoing()
  if press then
    self.lull = self.lull or require('lcd.loop.lull').new()
    self.lull:put_off(self, press, action)
  end
  return press ~= nil
end

---@param task lcd.Task
---@param source any
---@param writing? boolean
---@return lcd.Watch
function Scheduler:watch(task, source, writing)
  self.sources = self.sources or require('lcd.loop.sources').new()
  return self.sources:watch(task, source, writing)
end

---A task that one of these starts waits for the next step, so that a step always ends.
---@param self lcd.Scheduler
---@return boolean ran
local function run_timers(self)
  local due, ran, dropped = self.due, false, 0
  for index = #due, 1, -1 do
    due[index] = nil
  end
  self.timers:collect(self:time() + SLACK, due)
  table.sort(due, tasks.in_order)
  for _, task in ipairs(due) do
    if not task.done then
      ran = true
      dropped = math.max(dropped, self.keys and self.keys:resume(task) or tasks.resume(task))
    end
  end
  self.loop.dropped = self.loop.dropped + dropped
  return ran
end

---Runs the handlers of the tasks that have ended, which may start or cancel others.
---@param self lcd.Scheduler
---@param stopping? boolean An error or a signal is already ending the loop, so errors are only shown.
local function sweep(self, stopping)
  local failed, first = false, nil
  while self.ended[1] do
    local ended = self.ended
    self.ended = {}
    for _, thread in ipairs(ended) do
      local ok, problem = self:switch(coroutine.close, thread)
      if not ok and (stopping or failed) then
        errors.warn('while stopping: %s', tostring(problem))
      elseif not ok then
        failed, first = true, problem
      end
    end
  end
  if failed then
    self:fail(first)
  end
end

---Switches back the panels' outputs whose time is up.
---@param self lcd.Scheduler
---@return boolean switched
local function switch_back(self)
  local switched = false
  for _, panel in ipairs(self.panels) do
    local outputs = panels.outputs(panel)
    if outputs and outputs:timeout() <= SLACK then
      switched = true
      self:call(outputs.settle, outputs)
    end
  end
  return switched
end

---@param self lcd.Scheduler
---@return number seconds Until a timer, a key or an output is due.
local function until_due(self)
  local wait = self.keys and self.keys:timeout() or NEVER
  for _, panel in ipairs(self.panels) do
    local outputs = panels.outputs(panel)
    wait = math.min(wait, outputs and outputs:timeout() or NEVER)
  end
  return math.min(wait, (self.timers:due() or NEVER) - self:time())
end

---@param self lcd.Scheduler
---@param gathering boolean What sources change may wait for the end of their burst.
---@return number seconds Until the next step is needed.
---@return boolean awaited Something is due, or the screens owe a frame.
local function advance(self, gathering)
  local heard = self.sources and self.sources:dispatch()
  if heard and self.screens then
    self.screens.look('task')
  end
  local ran = self.keys and self.keys:deliver()
  ran = switch_back(self) or ran
  ran = run_timers(self) or ran
  if ran or heard then
    self.loop.frames = self.loop.frames + 1
  end
  local frame, flush_wait, owed = 1 / self.loop.fps, NEVER, false
  for _, flusher in ipairs(self.flushers) do
    if ran or heard and not gathering then
      flusher:hurry()
    elseif heard then
      flusher:gather(frame)
    end
    flush_wait = math.min(flush_wait, flusher:step(frame))
    owed = owed or flusher:owes_frame()
  end
  sweep(self)
  local wait = until_due(self)
  local holding = self.sources and self.sources:survey()
  return holding and 0 or math.max(math.min(wait, flush_wait), 0), wait < NEVER or owed
end

---Ends a `run` or a `step`. Ctrl-C ends the tasks that are part way through the user's code, and
---the rest carry on if the loop is run again. A signal ends them all, and a <close> handler may
---then use the loop afresh.
---@param problem any
function Scheduler:__close(problem)
  self.active = false
  local signalled = core.stopping.begun()
  if signalled or errors.is_interrupt(problem) then
    tasks.cancel_all(self, not signalled)
    self.running = nil
    sweep(self, true)
  end
  self.guard = nil
end

---@param self lcd.Scheduler
local function refuse_reentry(self)
  local status = self.running and coroutine.status(self.running)
  if status == 'running' or status == 'normal' then
    errors.misuse('a loop cannot be run or stepped from one of its own tasks')
  end
end

---Catches up with what happened while the loop was not running.
---@param self lcd.Scheduler
---@param relay lcd.CoreGuard
---@param guard? lcd.CoreGuard
local function begin(self, relay, guard)
  self.relay, self.guard = relay, guard
  self.active = true
  if self.sources then
    self.sources:survey()
    self.sources:wait(0, NONE, self.clock)
  end
  if self.screens then
    self.screens.look('script')
  end
end

---@return number? seconds
function Scheduler:step()
  refuse_reentry(self)
  local relay <close> = core.relay()
  local _ <close> = self
  begin(self, relay)
  local wait = advance(self, false)
  return wait < NEVER and wait or nil
end

---@param finish? number
function Scheduler:run(finish)
  refuse_reentry(self)
  local guard <close> = core.stopping.guard(open_panels.close_all, true)
  local relay <close> = core.relay()
  local _ <close> = self
  begin(self, relay, guard)
  self.stopped = false
  while true do
    local wait, awaited = advance(self, true)
    local left = (finish or NEVER) - self:time()
    if self.stopped or left <= SLACK then
      break
    end
    wait = math.min(wait, left, LONGEST_SLEEP)
    local descriptors = self.keys and self.keys.descriptors or NONE
    if self.sources and self.sources:any() then
      self.sources:wait(wait, descriptors, self.clock)
    elseif awaited or finish or descriptors[1] then
      self.clock.wait(wait, table.unpack(descriptors))
    elseif not (self.keys and self.keys:give_up()) then
      break
    end
  end
  if self.stopped and self.lull then
    self.lull:finish()
  end
  for _, flusher in ipairs(self.flushers) do
    flusher:catch_up()
  end
end

---Makes `run` return after this step. A key's function that asks for it first runs to its end.
function Scheduler:stop()
  if self.keys and self.keys:is_telling() then
    tasks.on_end(self.task, function()
      self.stopped = true
    end)
  else
    self.stopped = true
  end
end

return Scheduler
