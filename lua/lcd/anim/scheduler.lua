-- Internal: how a loop takes a step, and sleeps until the next.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local open_panels = require('lcd.panel.open')
local schema = require('lcd.base.schema')
local tasks = require('lcd.anim.task')

local steps = {}

-- Times that are sums of floats are taken as equal within this.
steps.SLACK = 1e-6
-- What a task yields to wait for its source.
steps.LISTEN = {}

local SLACK, LISTEN, NEVER = steps.SLACK, steps.LISTEN, math.huge
local LONGEST_SLEEP = 86400
local NONE = {}
local RESTING = { suspended = true, dead = true }

---Puts a task among the timers.
---@param loop lcd.Loop
---@param task lcd.Task
---@return lcd.Task
function steps.schedule(loop, task)
  if not task._timed then
    task._timed, loop._tasks[#loop._tasks + 1] = true, task
  end
  return task
end

---@param loop lcd.Loop
---@param task lcd.Task
---@return integer dropped
local function resume(loop, task)
  local was_due = task._due
  loop._running = task._thread
  if loop._guard then
    loop._guard:follow(task._thread)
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
    local following = (loop:time() + SLACK) * loop.fps // 1 + 1
    steps.schedule(loop, task)._due = following / loop.fps
    return math.tointeger(following - (was_due + SLACK) * loop.fps // 1 - 1) or 0
  else
    steps.schedule(loop, task).done = task.done or not tasks.check_seconds(wait)
    task._due = loop:time() + schema.argument('what a task yields', tasks.check_seconds, wait)
  end
  return 0
end

---@param loop lcd.Loop
---@return boolean ran
local function run_due(loop)
  local now, ran, dropped = loop:time(), false, 0
  -- A task that one of these starts waits for the next step, so that a step always ends.
  for index = 1, #loop._tasks do
    local task = loop._tasks[index]
    if not task.done and task._due <= now + SLACK then
      ran, dropped = true, math.max(dropped, resume(loop, task))
    end
  end
  loop.dropped = loop.dropped + dropped
  return ran
end

---@param loop lcd.Loop
---@return boolean heard
local function deliver_keys(loop)
  local heard = false
  while loop._listeners[1] do
    local key = loop._input:poll()
    if not key then
      break
    end
    heard = true
    for _, listener in ipairs(loop._listeners) do
      listener(key)
    end
  end
  return heard
end

---Forgets the timers that are done, or that have gone back to their sources.
---@param loop lcd.Loop
---@return number due Of the first that is left.
local function sweep(loop)
  local timers, kept, due, ended = loop._tasks, 0, NEVER, nil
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
  return ended and sweep(loop) or due -- a <close> handler may have started or cancelled a task
end

---@param loop lcd.Loop
---@param gathering boolean What sources change may wait for the end of their burst.
---@return number seconds Until the next step is needed.
local function advance(loop, gathering)
  local flusher, frame = loop._flusher, 1 / loop.fps
  local heard = loop._sources and loop._sources:dispatch(resume, loop)
  local ran = deliver_keys(loop)
  ran = run_due(loop) or ran
  loop.frames = loop.frames + ((ran or heard) and 1 or 0)
  if flusher and (ran or heard and not gathering) then
    flusher:hurry()
  elseif flusher and heard then
    flusher:gather(frame)
  end
  local wait = flusher and flusher:step(frame) or NEVER
  wait = math.min(wait, sweep(loop) - loop:time())
  wait = math.min(wait, loop._listeners[1] and loop._input:timeout() or wait)
  return loop._sources and loop._sources:survey() and 0 or math.max(wait, 0)
end

---@param loop lcd.Loop
local function begin(loop)
  if loop._running and not RESTING[coroutine.status(loop._running)] then
    errors.misuse('a loop cannot be run or stepped from one of its own tasks')
  end
  if loop._sources then
    loop._sources:survey()
    loop._sources:wait(0, NONE, loop._clock)
  end
end

---@param loop lcd.Loop
---@return number? seconds
function steps.once(loop)
  begin(loop)
  local wait = advance(loop, false)
  return wait < NEVER and wait or nil
end

-- When a signal unwinds `run`, the tasks end too. A <close> handler may then use the loop afresh.
local Running = {
  __close = function(running)
    local loop = running.loop
    if core.stopping.begun() then
      for _, task in ipairs(loop._tasks) do
        task.done = true
      end
      loop._sources, loop._listeners = nil, {}
      sweep(loop)
    end
  end,
}

---@param loop lcd.Loop
---@param finish? number
function steps.run(loop, finish)
  begin(loop)
  local guard <close> = core.stopping.guard(open_panels.close_all, true)
  local _ <close> = setmetatable({ loop = loop }, Running)
  loop._stopped, loop._guard = false, guard
  while true do
    local wait = math.min(advance(loop, true), LONGEST_SLEEP)
    local keys = loop._listeners[1] and loop._input:descriptors() or NONE
    local listening = loop._sources and loop._sources.watches[1]
    local left = finish and finish - loop:time() or NEVER
    if loop._stopped or left <= SLACK or not (loop._tasks[1] or finish or keys[1] or listening) then
      break
    elseif listening then
      loop._sources:wait(math.min(wait, left), keys, loop._clock)
    else
      loop._clock.wait(math.min(wait, left), table.unpack(keys))
    end
  end
  if loop._flusher then
    loop._flusher:finish()
  end
end

return steps
