-- Internal: how a loop takes a step, and sleeps until the next.
local Flusher = require('lcd.loop.flusher')
local Timers = require('lcd.loop.timers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local open_panels = require('lcd.panel.open')
local panels = require('lcd.panel.inner')
local real_clock = require('lcd.base.clock')
local schema = require('lcd.base.schema')
local tasks = require('lcd.loop.task')

---@class lcd.Scheduler: lcd.Sleeper
---@field loop lcd.Loop Has the frame rate and the counts.
---@field clock lcd.Clock
---@field origin number
---@field timers lcd.Timers
---@field started integer How many tasks have joined the timers.
---@field due lcd.Task[] In this step.
---@field ended lcd.Task[] Whose handlers are yet to run.
---@field closing table<thread, true> The tasks that are asleep in a <close> handler.
---@field sources? lcd.Sources
---@field hearing? lcd.Hearing
---@field flushers lcd.Flusher[]
---@field task? lcd.Task The one that was last resumed.
---@field trace? string Of the error that is being passed on.
---@field on_failure? fun(problem: lcd.Error)
---@field guard? lcd.CoreGuard
---@field relay? lcd.CoreGuard
---@field closer? table
---@field running? thread
---@field stopped? boolean
local Scheduler = {}
Scheduler.__index = Scheduler

-- Times that are sums of floats are taken as equal within this.
Scheduler.SLACK = 1e-6
-- What a task yields to wait for its source.
Scheduler.LISTEN = {}

local SLACK, LISTEN, NEVER = Scheduler.SLACK, Scheduler.LISTEN, math.huge
local LONGEST_SLEEP = 86400
local NONE, RESTING = {}, {}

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
    started = 0,
    due = {},
    ended = {},
    closing = {},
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

---How the loop's own tasks wait between two calls of the user's function.
---@param wait? number|table As any task yields.
function Scheduler.rest(wait)
  coroutine.yield(wait, RESTING)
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

---Puts a task among the timers.
---@param task lcd.Task
---@param due number
---@return lcd.Task
function Scheduler:add(task, due)
  if not task._order then
    self.started = self.started + 1
    task._order = self.started
  end
  task._due = due
  self.timers:put(task)
  return task
end

---Has a task that is waiting run in this step, or else in the next.
---@param task lcd.Task
function Scheduler:wake(task)
  if not task.done then
    self:add(task, self:time())
  end
end

---@return lcd.Hearing
function Scheduler:hear()
  self.hearing = self.hearing or require('lcd.loop.hearing').new(self)
  return self.hearing
end

---@param input lcd.Input
---@param seconds? number
---@return string?
function Scheduler:await_key(input, seconds)
  return self:hear():await(self.task, input, seconds)
end

---Ends a task. Its handlers run at the end of the step.
---@param task lcd.Task
function Scheduler:retire(task)
  self.timers:remove(task)
  if not task.done then
    task.done, self.ended[#self.ended + 1] = true, task
  end
end

---Resumes or closes a coroutine, with the signals told which is running.
---@param self lcd.Scheduler
---@param action function
---@param thread thread
---@return boolean ok, any, any
local function switch(self, action, thread)
  local guard, relay = self.guard, self.relay
  local closing = self.closing
  self.running, closing[thread] = thread, nil
  if guard then
    guard:follow(thread, action == coroutine.close or next(closing) ~= nil)
  end
  relay:follow(thread)
  local ok, first, second = action(thread)
  local asleep = ok and second ~= RESTING and coroutine.status(thread) == 'suspended'
  self.running, closing[thread] = nil, asleep and core.stopping.in_handler(thread) or nil
  if guard then
    guard:follow(nil, next(closing) ~= nil)
  end
  relay:follow()
  return ok, first, second
end

---@param self lcd.Scheduler
---@param task lcd.Task
---@return integer dropped
local function resume(self, task)
  local was_due = task._due
  task._busy, self.task, self.trace = true, task, nil
  local ok, wait, resting = switch(self, coroutine.resume, task._thread)
  task._busy = resting ~= RESTING
  if not ok or coroutine.status(task._thread) == 'dead' then
    self.timers:remove(task)
    task.done = true
    if not ok then
      local trace = self.trace
        or type(wait) == 'string' and require('lcd.loop.tracebacks').of(task._thread)
      local closed, problem = switch(self, coroutine.close, task._thread)
      self:fail(not closed and problem or wait, trace or nil)
    end
  elseif task.done then
    return 0
  elseif wait == LISTEN then
    self.timers:remove(task)
    task._due, task._order = NEVER, nil
  elseif wait == nil then
    local following = (self:time() + SLACK) * self.loop.fps // 1 + 1
    self:add(task, following / self.loop.fps)
    return math.tointeger(following - (was_due + SLACK) * self.loop.fps // 1 - 1) or 0
  else
    if not tasks.check_seconds(wait) then
      self:retire(task)
    end
    self:add(task, self:time() + schema.argument('what a task yields', tasks.check_seconds, wait))
  end
  return 0
end

---@param a lcd.Task
---@param b lcd.Task
---@return boolean
local function began_first(a, b)
  return a._order < b._order
end

---A task that one of these starts waits for the next step, so that a step always ends.
---@param self lcd.Scheduler
---@return boolean ran
local function run_due(self)
  local due, ran, dropped = self.due, false, 0
  for index = #due, 1, -1 do
    due[index] = nil
  end
  self.timers:collect(self:time() + SLACK, due)
  table.sort(due, began_first)
  for _, task in ipairs(due) do
    if task.done then
      self.timers:remove(task)
    else
      ran, dropped = true, math.max(dropped, resume(self, task))
    end
  end
  self.loop.dropped = self.loop.dropped + dropped
  return ran
end

---Runs the handlers of the tasks that have ended, which may start or cancel others.
---@param self lcd.Scheduler
---@param complain? fun(problem: any) Hears of their errors, which are otherwise raised.
local function sweep(self, complain)
  local ended, failed, first = self.ended, false, nil
  while ended[1] do
    self.ended = {}
    for _, task in ipairs(ended) do
      local ok, problem = switch(self, coroutine.close, task._thread)
      if not ok and (complain or failed) then
        (complain or tasks.complain)(problem)
      elseif not ok then
        failed, first = true, problem
      end
    end
    ended = self.ended
  end
  if failed then
    self:fail(first)
  end
end

---@param self lcd.Scheduler
---@param gathering boolean What sources change may wait for the end of their burst.
---@return number seconds Until the next step is needed.
local function advance(self, gathering)
  local frame, wait = 1 / self.loop.fps, NEVER
  local heard = self.sources and self.sources:dispatch(resume, self)
  local ran = self.hearing and self.hearing:deliver()
  ran = run_due(self) or ran
  self.loop.frames = self.loop.frames + ((ran or heard) and 1 or 0)
  for _, flusher in ipairs(self.flushers) do
    if ran or heard and not gathering then
      flusher:hurry()
    elseif heard then
      flusher:gather(frame)
    end
    wait = math.min(wait, flusher:step(frame))
  end
  sweep(self)
  wait = math.min(wait, self.hearing and self.hearing:timeout() or NEVER)
  wait = math.min(wait, self.timers[1] and self.timers[1]._due - self:time() or NEVER)
  return self.sources and self.sources:survey() and 0 or math.max(wait, 0)
end

-- Ctrl-C ends the tasks that are part way through the user's code, and the rest carry on if the
-- loop is run again. A signal ends them all, and a <close> handler may then use the loop afresh.
local Running = {
  __close = function(running, problem)
    local self, stopping = running.scheduler, core.stopping.begun()
    if stopping or errors.is_interrupt(problem) then
      if self.hearing then
        self.hearing:give_up() -- which puts its tasks among the timers
      end
      local left = table.move(self.timers, 1, #self.timers, 1, {})
      table.sort(left, began_first)
      for _, task in ipairs(left) do
        if (stopping or task._busy) and coroutine.status(task._thread) ~= 'running' then
          self:retire(task)
        end
      end
      self.running = nil
      if stopping then
        self.sources, self.hearing = nil, nil
      end
      sweep(self, tasks.complain)
    end
    self.guard = nil
  end,
}

---@param self lcd.Scheduler
local function refuse_reentry(self)
  local status = self.running and coroutine.status(self.running)
  if status == 'running' or status == 'normal' then
    errors.misuse('a loop cannot be run or stepped from one of its own tasks')
  end
end

---@param self lcd.Scheduler
---@param relay lcd.CoreGuard
---@param guard? lcd.CoreGuard
---@return table running To be closed.
local function begin(self, relay, guard)
  self.relay, self.guard = relay, guard
  self.closer = self.closer or setmetatable({ scheduler = self }, Running)
  if self.sources then
    self.sources:survey()
    self.sources:wait(0, NONE, self.clock)
  end
  return self.closer
end

---@return number? seconds
function Scheduler:step()
  refuse_reentry(self)
  local relay <close> = core.relay()
  local _ <close> = begin(self, relay)
  local wait = advance(self, false)
  return wait < NEVER and wait or nil
end

---@param task lcd.Task
---@param source any
---@param writing boolean
function Scheduler:watch(task, source, writing)
  self.sources = self.sources or require('lcd.loop.sources').new()
  self.sources:add(task, source, writing)
end

---@param finish? number
function Scheduler:run(finish)
  refuse_reentry(self)
  local guard <close> = core.stopping.guard(open_panels.close_all, true)
  local relay <close> = core.relay()
  local _ <close> = begin(self, relay, guard)
  self.stopped = false
  while true do
    local wait, hearing = math.min(advance(self, true), LONGEST_SLEEP), self.hearing
    local keys = hearing and hearing:descriptors() or NONE
    local listening = self.sources and self.sources.watches[1]
    local left = finish and finish - self:time() or NEVER
    local awaited = self.timers[1]
      or finish
      or keys[1]
      or listening
      or hearing and hearing:timeout() < NEVER
    if self.stopped or left <= SLACK then
      break
    elseif not awaited then
      if not (hearing and hearing:give_up()) then
        break
      end
    elseif listening then
      self.sources:wait(math.min(wait, left), keys, self.clock)
    else
      self.clock.wait(math.min(wait, left), table.unpack(keys))
    end
  end
  for _, flusher in ipairs(self.flushers) do
    flusher:finish()
  end
end

return Scheduler
