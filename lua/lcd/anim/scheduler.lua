-- Internal: how a loop takes a step, and sleeps until the next.
local Flusher = require('lcd.anim.flusher')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local open_panels = require('lcd.panel.open')
local real_clock = require('lcd.base.clock')
local schema = require('lcd.base.schema')
local tasks = require('lcd.anim.task')

---@class lcd.Scheduler
---@field loop lcd.Loop Has the frame rate and the counts.
---@field clock lcd.Clock
---@field origin number
---@field timers lcd.Task[] The tasks that wait for a time.
---@field sources? lcd.Sources
---@field input? lcd.Input
---@field listeners fun(key: string)[]
---@field flusher? lcd.Flusher
---@field guard? lcd.CoreGuard
---@field running? thread The task that was last resumed.
---@field stopped? boolean
local Scheduler = {}
Scheduler.__index = Scheduler

-- Times that are sums of floats are taken as equal within this.
Scheduler.SLACK = 1e-6
-- What a task yields to wait for its source.
Scheduler.LISTEN = {}

local SLACK, LISTEN, NEVER = Scheduler.SLACK, Scheduler.LISTEN, math.huge
local LONGEST_SLEEP = 86400
local NONE = {}
local RESTING = { suspended = true, dead = true }

---@param loop lcd.Loop
---@param panel? lcd.Panel
---@param options lcd.LoopOptions
---@return lcd.Scheduler
function Scheduler.new(loop, panel, options)
  local clock = options.clock or real_clock
  return setmetatable({
    loop = loop,
    clock = clock,
    origin = clock.now(),
    timers = {},
    input = options.input,
    listeners = {},
    flusher = panel and Flusher.new(panel, clock.now, options.on_failure),
  }, Scheduler)
end

---@return number
function Scheduler:time()
  return self.clock.now() - self.origin
end

---Puts a task among the timers.
---@param task lcd.Task
---@return lcd.Task
function Scheduler:add(task)
  if not task._timed then
    task._timed, self.timers[#self.timers + 1] = true, task
  end
  return task
end

---@param self lcd.Scheduler
---@param task lcd.Task
---@return integer dropped
local function resume(self, task)
  local was_due = task._due
  self.running = task._thread
  if self.guard then
    self.guard:follow(task._thread)
  end
  local ok, wait = coroutine.resume(task._thread)
  if wait == LISTEN then
    task._due = NEVER
  elseif not ok or coroutine.status(task._thread) == 'dead' then
    task.done = true
    if not ok then
      coroutine.close(task._thread)
      error(wait, 0)
    end
  elseif wait == nil then
    local following = (self:time() + SLACK) * self.loop.fps // 1 + 1
    self:add(task)._due = following / self.loop.fps
    return math.tointeger(following - (was_due + SLACK) * self.loop.fps // 1 - 1) or 0
  else
    self:add(task).done = task.done or not tasks.check_seconds(wait)
    task._due = self:time() + schema.argument('what a task yields', tasks.check_seconds, wait)
  end
  return 0
end

---@param self lcd.Scheduler
---@return boolean ran
local function run_due(self)
  local now, ran, dropped = self:time(), false, 0
  -- A task that one of these starts waits for the next step, so that a step always ends.
  for index = 1, #self.timers do
    local task = self.timers[index]
    if not task.done and task._due <= now + SLACK then
      ran, dropped = true, math.max(dropped, resume(self, task))
    end
  end
  self.loop.dropped = self.loop.dropped + dropped
  return ran
end

---@param self lcd.Scheduler
---@return boolean heard
local function deliver_keys(self)
  local heard = false
  while self.listeners[1] do
    local key = self.input:poll()
    if not key then
      break
    end
    heard = true
    for _, listener in ipairs(self.listeners) do
      listener(key)
    end
  end
  return heard
end

---Forgets the timers that are done, or that have gone back to their sources.
---@param self lcd.Scheduler
---@return number due Of the first that is left.
local function sweep(self)
  local timers, kept, due, ended = self.timers, 0, NEVER, nil
  for index = 1, #timers do
    local task = timers[index]
    timers[index] = nil
    if task.done then
      ended = ended or {}
      ended[#ended + 1] = task._thread
    elseif task._due == NEVER then
      task._timed = false
    else
      kept, due = kept + 1, math.min(due, task._due)
      timers[kept] = task
    end
  end
  for _, thread in ipairs(ended or NONE) do
    coroutine.close(thread)
  end
  return ended and sweep(self) or due -- a <close> handler may have started or cancelled a task
end

---@param self lcd.Scheduler
---@param gathering boolean What sources change may wait for the end of their burst.
---@return number seconds Until the next step is needed.
local function advance(self, gathering)
  local flusher, frame = self.flusher, 1 / self.loop.fps
  local heard = self.sources and self.sources:dispatch(resume, self)
  local ran = deliver_keys(self)
  ran = run_due(self) or ran
  self.loop.frames = self.loop.frames + ((ran or heard) and 1 or 0)
  if flusher and (ran or heard and not gathering) then
    flusher:hurry()
  elseif flusher and heard then
    flusher:gather(frame)
  end
  local wait = flusher and flusher:step(frame) or NEVER
  wait = math.min(wait, sweep(self) - self:time())
  wait = math.min(wait, self.listeners[1] and self.input:timeout() or wait)
  return self.sources and self.sources:survey() and 0 or math.max(wait, 0)
end

---@param self lcd.Scheduler
local function begin(self)
  if self.running and not RESTING[coroutine.status(self.running)] then
    errors.misuse('a loop cannot be run or stepped from one of its own tasks')
  end
  if self.sources then
    self.sources:survey()
    self.sources:wait(0, NONE, self.clock)
  end
end

---@return number? seconds
function Scheduler:step()
  begin(self)
  local wait = advance(self, false)
  return wait < NEVER and wait or nil
end

---@param task lcd.Task
---@param source any
---@param writing boolean
function Scheduler:watch(task, source, writing)
  self.sources = self.sources or require('lcd.anim.sources').new()
  self.sources:add(task, source, writing)
end

-- When a signal unwinds `run`, the tasks end too. A <close> handler may then use the loop afresh.
local Running = {
  __close = function(running)
    local self = running.scheduler
    if core.stopping.begun() then
      for _, task in ipairs(self.timers) do
        task.done = true
      end
      self.sources, self.listeners = nil, {}
      sweep(self)
    end
  end,
}

---@param finish? number
function Scheduler:run(finish)
  begin(self)
  local guard <close> = core.stopping.guard(open_panels.close_all, true)
  local _ <close> = setmetatable({ scheduler = self }, Running)
  self.stopped, self.guard = false, guard
  while true do
    local wait = math.min(advance(self, true), LONGEST_SLEEP)
    local keys = self.listeners[1] and self.input:descriptors() or NONE
    local listening = self.sources and self.sources.watches[1]
    local left = finish and finish - self:time() or NEVER
    if self.stopped or left <= SLACK or not (self.timers[1] or finish or keys[1] or listening) then
      break
    elseif listening then
      self.sources:wait(math.min(wait, left), keys, self.clock)
    else
      self.clock.wait(math.min(wait, left), table.unpack(keys))
    end
  end
  if self.flusher then
    self.flusher:finish()
  end
end

return Scheduler
