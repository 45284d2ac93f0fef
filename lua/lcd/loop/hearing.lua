-- Internal: all of a loop that waits for keys: its listeners, and its tasks in `input:wait`.
local RETRY_SECONDS = require('lcd.loop.flusher').RETRY_SECONDS

---@class lcd.Hearing
---@field keys? lcd.Keys
---@field private _scheduler lcd.Scheduler
---@field private _waiting table<lcd.Task, lcd.Input>
---@field private _due number Of a repeat or a hold.
---@field private _deaf_until? number An input has failed, and is left alone.
local Hearing = {}
Hearing.__index = Hearing

local SLACK, NEVER = 1e-6, math.huge

---@param scheduler lcd.Scheduler
---@return lcd.Hearing
function Hearing.new(scheduler)
  return setmetatable({ _scheduler = scheduler, _waiting = {}, _due = NEVER }, Hearing)
end

---Suspends the task that is running until a key comes, some seconds pass, or none ever could.
---@param task lcd.Task
---@param input lcd.Input
---@param seconds? number
---@return string?
function Hearing:await(task, input, seconds)
  local scheduler = self._scheduler
  local finish, key = scheduler:time() + (seconds or NEVER), input:poll()
  local _ <close> = setmetatable({}, {
    __close = function()
      self._waiting[task] = nil
    end,
  })
  self._waiting[task] = input
  while not key and self._waiting[task] and scheduler:time() < finish - SLACK do
    coroutine.yield(seconds and math.max(finish - scheduler:time(), 0) or scheduler.LISTEN)
    key = input:poll()
  end
  return key
end

---Wakes the tasks that wait for a key, with none.
---@return boolean any
function Hearing:give_up()
  local waiting = self._waiting
  self._waiting = {}
  for task in pairs(waiting) do
    self._scheduler:wake(task)
  end
  return next(waiting) ~= nil
end

---@private
---@return lcd.Keys? keys Unless nobody listens, or a task is waiting for the same input.
function Hearing:_listened()
  for _, input in pairs(self._waiting) do
    if self.keys and input == self.keys.input then
      return nil
    end
  end
  return self.keys and self.keys:prune() and self.keys or nil
end

---@private
---@param action fun(self: lcd.Hearing): any
---@return any
function Hearing:_try(action)
  local scheduler = self._scheduler
  if not self._deaf_until or scheduler:time() + SLACK >= self._deaf_until then
    local ok, result = scheduler:call(action, self)
    self._deaf_until = not ok and scheduler:time() + RETRY_SECONDS or nil
    return ok and result
  end
end

---@private
---@return boolean ran
function Hearing:_deliver()
  local keys, ran = self:_listened(), false
  self._due = NEVER
  if keys then
    ran, self._due = keys:deliver()
  end
  for task, input in pairs(self._waiting) do
    if input:timeout() == 0 then
      self._scheduler:wake(task)
    end
  end
  return ran
end

---Calls the listeners, and wakes the tasks that have a key.
---@return boolean ran
function Hearing:deliver()
  return self:_try(self._deliver) or false
end

---@private
---@return number
function Hearing:_timeout()
  local keys, wait = self:_listened(), NEVER
  if keys then
    wait = math.min(keys:timeout() or NEVER, self._due - self._scheduler.clock.now())
  end
  for _, input in pairs(self._waiting) do
    wait = math.min(wait, input:timeout() or NEVER)
  end
  return wait
end

---@return number seconds Until `deliver` is next needed, if no descriptor becomes readable.
function Hearing:timeout()
  return self:_try(self._timeout) or self._deaf_until - self._scheduler:time()
end

---@return integer[]
function Hearing:descriptors()
  local keys, all = self:_listened(), {}
  local function add(input)
    local own = self._deaf_until and {} or input:descriptors()
    table.move(own, 1, #own, #all + 1, all)
  end
  if keys then
    add(keys.input)
  end
  for _, input in pairs(self._waiting) do
    add(input)
  end
  return all
end

return Hearing
