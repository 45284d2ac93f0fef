-- Internal: gives a loop's keys to its tasks in `input:wait`, or else to its listeners. Each key is
-- told in a task of its own, and the next key waits until that task has ended.
local inputs = require('lcd.input')
local tasks = require('lcd.loop.task')

---@class lcd.KeyListener
---@field task lcd.Task It listens until this is done.
---@field first? boolean It hears each key before the others.
---@field on_key? fun(press: lcd.KeyEvent, steps: integer, repeated?: boolean)
---@field repeats? table<string, true>
---@field on_release? fun(key: string, seconds: number)
---@field on_hold? fun()
---@field key? string That is to be held.
---@field seconds? number For how long.

---@class lcd.Keys
---@field descriptors integer[] To sleep on, as `timeout` last found them.
---@field package _scheduler lcd.Scheduler
---@field private _input lcd.Input The listeners'.
---@field private _listeners lcd.KeyListener[] It is replaced and never changed, so a key keeps its own.
---@field private _gestures? lcd.Gestures
---@field private _waiters { task: lcd.Task, input: lcd.Input, key?: string, served?: boolean }[]
---@field private _telling? lcd.Task
---@field private _prompted? lcd.Task It is running on behalf of a key.
---@field private _told lcd.Press The one that that task is about.
---@field private _deaf_until number An input has failed, and is left alone.
local Keys = {}
Keys.__index = Keys

local RETRY_SECONDS, NEVER = require('lcd.loop.flusher').RETRY_SECONDS, math.huge
-- So that a step ends, even if each key presses another.
local MOST_IN_A_STEP = 8192

---@param scheduler lcd.Scheduler
---@return lcd.Keys
function Keys.new(scheduler)
  local self = { _scheduler = scheduler, _listeners = {}, _waiters = {}, _deaf_until = -NEVER }
  self.descriptors = {}
  return setmetatable(self, Keys)
end

---@generic T
---@param list T[] Listeners or waiters.
---@return T[] copy Without those that have finished.
local function living(list)
  local copy = {}
  for _, entry in ipairs(list) do
    if not (entry.task.done or entry.served) then
      copy[#copy + 1] = entry
    end
  end
  return copy
end

---@param input lcd.Input
---@param listener lcd.KeyListener Gains its task.
---@return lcd.Task
function Keys:listen(input, listener)
  listener.task = tasks.new(self._scheduler)
  tasks.on_end(listener.task, function()
    self._listeners = living(self._listeners)
  end)
  self._input = input
  self._listeners = living(self._listeners)
  table.insert(self._listeners, listener.first and 1 or #self._listeners + 1, listener)
  return listener.task
end

---Suspends the task that is running until a key comes, some seconds pass, or none ever could.
---@param input lcd.Input
---@param seconds? number
---@return string?
function Keys:await(input, seconds)
  local waiter = { task = self._scheduler.task, input = input, key = input:poll() }
  if not waiter.key and seconds ~= 0 then
    table.insert(self._waiters, waiter)
    coroutine.yield(seconds or tasks.UNTIL_WOKEN)
    waiter.served = true
  end
  return waiter.key
end

---Wakes the tasks that wait for a key, with none.
---@return boolean any
function Keys:give_up()
  local waiters = living(self._waiters)
  self._waiters = {}
  for _, waiter in ipairs(waiters) do
    tasks.wake(waiter.task)
  end
  return waiters[1] ~= nil
end

---Whether the task that is running is telling the listeners of a key.
---@return boolean
function Keys:is_telling()
  return self._telling ~= nil and self._telling == self._scheduler.task
end

---Whether the task that is running does so because of a key.
---@return boolean
function Keys:is_prompted()
  return self._prompted ~= nil and self._prompted == self._scheduler.task
end

---Whether a key's functions have yet to end.
---@return boolean
function Keys:is_busy()
  return self._telling ~= nil and not self._telling.done
end

---@return lcd.Press? press That the running task is telling of, if more of its kind may follow.
function Keys:ongoing()
  local press = self:is_telling() and self._told
  if press and (press.turn or press.repeaters[1] and not press.event.ended) then
    return press
  end
  return nil
end

---@return boolean
function Keys:is_listening()
  return self._listeners[1] ~= nil and not inputs.is_closed(self._input)
end

---@private
---@return lcd.Gestures? gestures Unless nobody listens, no key has come yet, or the last is still being told.
function Keys:_ready_gestures()
  if not self:is_listening() then
    self._gestures = nil
  elseif self:is_busy() then
    return nil
  elseif not self._gestures and inputs.queue_of(self._input).events[1] then
    self._gestures = require('lcd.loop.gestures').new(inputs.queue_of(self._input))
  end
  return self._gestures
end

---@private
---@return number seconds
function Keys:_read_inputs()
  local wait = NEVER
  local function read(input)
    wait = math.min(wait, (inputs.take_in(input)))
    local own = input:descriptors()
    table.move(own, 1, #own, #self.descriptors + 1, self.descriptors)
  end
  if self:is_listening() then
    read(self._input)
  end
  for _, waiter in ipairs(self._waiters) do
    if not inputs.is_closed(waiter.input) then
      read(waiter.input)
    end
  end
  return wait
end

---Takes in what has happened on each input that someone waits for.
---@private
---@return number seconds Until that is needed again, if no descriptor becomes readable.
function Keys:_read()
  local scheduler = self._scheduler
  self._waiters = living(self._waiters)
  self.descriptors = {}
  if self._deaf_until <= scheduler:time() + tasks.SLACK then
    local ok, wait = scheduler:call(self._read_inputs, self)
    if ok then
      return wait
    end
    self._deaf_until = scheduler:time() + RETRY_SECONDS
    self.descriptors = {}
  end
  return self._deaf_until - scheduler:time()
end

---@return integer serial Of the latest press so far, heard or not.
function Keys:serial()
  self:_read()
  return inputs.queue_of(self._input).serial
end

---@private
---@return table? waiter The first whose input has a key, or is closed.
function Keys:_ready_waiter()
  for _, waiter in ipairs(self._waiters) do
    if inputs.is_closed(waiter.input) or inputs.queue_of(waiter.input):first_press() then
      return waiter
    end
  end
  return nil
end

---Runs a task on behalf of a key, until it waits or ends.
---@private
---@param task lcd.Task
---@return integer dropped
function Keys:_prompt(task)
  self._prompted = task
  local dropped = tasks.resume(task)
  self._prompted = nil
  if self._scheduler.screens then
    self._scheduler.screens.look('key')
  end
  return dropped
end

---Runs a task whose time has come. If it is a key's function that slept, what it changes is still
---that key's doing.
---@param task lcd.Task
---@return integer dropped
function Keys:resume(task)
  if task ~= self._telling or not self._scheduler.screens then
    return tasks.resume(task)
  end
  self._scheduler.screens.look('task')
  return self:_prompt(task)
end

---@private
---@param gestures lcd.Gestures
---@param gesture lcd.Gesture
---@return boolean told
function Keys:_pass_on(gestures, gesture)
  local scheduler, screens, kind = self._scheduler, self._scheduler.screens, gesture.kind
  if
    screens
    and (kind == 'press' or kind == 'repeat')
    and not screens.admit(gesture.press.event)
  then
    return false
  elseif kind == 'press' then
    gestures:follow(gesture.press, self._listeners)
    return false
  end
  local audiences = require('lcd.loop.audience')
  local audience = audiences.of(self._listeners, gesture)
  if not audience[1] then
    return false
  end
  self._told = gesture.press
  self._telling = tasks.new(scheduler, function()
    audiences.tell(scheduler, audience, gesture)
  end)
  self:_prompt(self._telling)
  return true
end

---@private
---@return lcd.KeyQueue? queue If it has a press, and the screens want them all.
function Keys:_intercepted()
  local screens = self._scheduler.screens
  if screens and screens.wants_all() and self:is_listening() then
    local queue = inputs.queue_of(self._input)
    return queue:first_press() and queue or nil
  end
  return nil
end

---@private
---@param waiter { task: lcd.Task, input: lcd.Input, key?: string }
function Keys:_serve(waiter)
  local press = inputs.queue_of(waiter.input):take_press()
  waiter.key = press and press.key
  self:_prompt(waiter.task)
end

---Passes on the next thing that has happened, or is due.
---@private
---@return boolean? ran The user's code ran. Nil if there was nothing to pass on.
function Keys:_deliver_one()
  local queue, waiter = self:_intercepted(), self:_ready_waiter()
  if queue then
    self._scheduler.screens.admit(assert(queue:take_press()))
    return false
  elseif waiter then
    self:_serve(waiter)
    return true
  end
  local gestures = self:_ready_gestures()
  local gesture = gestures and gestures:next()
  if gestures and gesture then
    return self:_pass_on(gestures, gesture)
  end
  return nil
end

---Passes on all that has happened, and all that is due.
---@return boolean ran
function Keys:deliver()
  local any = false
  self:_read()
  for _ = 1, MOST_IN_A_STEP do
    local ran = self:_deliver_one()
    if ran == nil then
      break
    elseif ran then
      any = true
      self:_read()
    end
  end
  return any
end

---@return number seconds Until `deliver` is next needed, if no descriptor becomes readable.
function Keys:timeout()
  local wait, gestures = self:_read(), self:_ready_gestures()
  if self:_ready_waiter() or self:_intercepted() then
    return 0
  elseif not gestures or self._deaf_until > self._scheduler:time() + tasks.SLACK then
    return wait
  end
  return math.min(wait, gestures:timeout())
end

return Keys
