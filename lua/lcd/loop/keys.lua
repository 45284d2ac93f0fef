-- Internal: turns an input's presses and releases into keys, repeats, holds and releases.
local queue_of = require('lcd.input').queue_of

---@class lcd.KeyListener
---@field task lcd.Task It listens until this is done.
---@field on_key? fun(key: string, steps?: integer, repeated?: boolean)
---@field repeats? table<string, true>
---@field tells_repeats? boolean
---@field on_release? fun(key: string, seconds: number)
---@field on_hold? fun()
---@field key? string That is to be held.
---@field seconds? number For how long.

---A key that is down.
---@class lcd.Press
---@field since number
---@field repeat_at number
---@field withheld? boolean It may yet be a hold, so nobody has heard of it.
---@field held table<lcd.KeyListener, true> Those that have heard of its hold.

---@class lcd.Keys
---@field input lcd.Input
---@field listeners lcd.KeyListener[]
---@field gate? fun(): boolean Hears of each press and repeat first, and may swallow it.
---@field private _scheduler lcd.Scheduler
---@field private _queue? lcd.KeyQueue
---@field private _presses table<string, lcd.Press>
---@field private _last? lcd.KeyEvent
---@field private _ran? boolean
local Keys = {}
Keys.__index = Keys

local FIRST_REPEAT, REPEAT, SLACK, NEVER = 0.4, 0.1, 1e-6, math.huge
local TURNS = { clockwise = true, anticlockwise = true }
-- The steps of a key that has been held for longer than some seconds.
local HELD_STEPS = { { 6, 25 }, { 4, 10 }, { 3, 5 }, { 2, 2 } }
-- The steps of a detent that comes within some seconds of the last. No hand is as quick as the first.
local TURN_STEPS = { { 0.001, 1 }, { 0.02, 10 }, { 0.04, 5 }, { 0.08, 2 } }

---@param scheduler lcd.Scheduler
---@param input lcd.Input
---@return lcd.Keys
function Keys.new(scheduler, input)
  local self = { input = input, listeners = {}, _scheduler = scheduler, _presses = {} }
  self._queue = queue_of(input)
  return setmetatable(self, Keys)
end

---@private
---@param action function
---@param ... any
function Keys:_call(action, ...)
  self._ran = true
  self._scheduler:call(action, ...)
end

---@private
---@param key string
---@param steps integer
---@param repeated? boolean
function Keys:_tell(key, steps, repeated)
  for _, listener in ipairs(self.listeners) do
    local action, repeats = not listener.task.done and listener.on_key, listener.repeats
    if action and not repeats and not repeated then
      self:_call(action, key)
    elseif action and repeats and (repeats[key] or not repeated) then
      self:_call(
        action,
        table.unpack({ key, steps, repeated }, 1, listener.tells_repeats and 3 or 2)
      )
    end
  end
end

---Calls the holds that a press has reached.
---@private
---@param key string
---@param press lcd.Press
---@param time number
---@return number due Of the next that it could reach.
function Keys:_hold(key, press, time)
  local due = NEVER
  for _, listener in ipairs(self.listeners) do
    if listener.key == key and not (listener.task.done or press.held[listener]) then
      local at = press.since + listener.seconds
      if at <= time + SLACK then
        press.held[listener] = true
        self:_call(listener.on_hold)
      else
        due = math.min(due, at)
      end
    end
  end
  return due
end

---@private
---@param event lcd.KeyEvent
---@return integer
function Keys:_turn_steps(event)
  local last = self._last
  self._last = event
  for _, rule in ipairs(TURNS[event.key] and last and last.key == event.key and TURN_STEPS or {}) do
    if last and event.time - last.time < rule[1] then
      return rule[2]
    end
  end
  return 1
end

---@private
---@param event lcd.KeyEvent
function Keys:_press(event)
  local key, steps = event.key, self:_turn_steps(event)
  self._ran, self._presses[key] = true, nil
  if self.gate and self.gate() then
    return
  end
  local press = { since = event.time, repeat_at = event.time + FIRST_REPEAT, held = {} }
  for _, listener in ipairs(self.listeners) do
    press.withheld = press.withheld or listener.key == key and not listener.task.done
  end
  self._presses[key] = press
  if not press.withheld then
    self:_tell(key, steps)
  end
end

---@private
---@param event lcd.KeyEvent
function Keys:_release(event)
  local key, press = event.key, self._presses[event.key]
  self._presses[key] = nil
  if press and press.withheld then
    self:_hold(key, press, event.time) -- a whole hold may have come and gone in a busy spell
    if not next(press.held) then
      self:_tell(key, 1)
    end
  end
  for _, listener in ipairs(press and self.listeners or {}) do
    if listener.on_release and not listener.task.done then
      self:_call(listener.on_release, key, event.seconds)
    end
  end
end

---Repeats that are late are not made up.
---@private
---@param key string
---@param press lcd.Press
---@param now number
---@return number due
function Keys:_repeat(key, press, now)
  local wanted = false
  for _, listener in ipairs(self.listeners) do
    wanted = wanted or listener.repeats ~= nil and listener.repeats[key] and not listener.task.done
  end
  if wanted and press.repeat_at <= now + SLACK then
    press.repeat_at = press.repeat_at + ((now + SLACK - press.repeat_at) // REPEAT + 1) * REPEAT
    local steps = 1
    for _, rule in ipairs(HELD_STEPS) do
      steps = now - press.since > rule[1] and math.max(steps, rule[2]) or steps
    end
    if not (self.gate and self.gate()) then
      self:_tell(key, steps, true)
    end
  end
  return wanted and press.repeat_at or NEVER
end

---A user's own kind of input has only taps.
---@private
---@return boolean any
function Keys:_take_event()
  local queue, now = self._queue, self._scheduler.clock.now()
  if not queue then
    local key = self.input:poll()
    if key then
      self:_press { key = key, time = now }
      self:_release { key = key, time = now, seconds = 0 }
    end
    return key ~= nil
  end
  self.input:timeout()
  local event = table.remove(queue.events, 1)
  if event then
    (event.seconds and self._release or self._press)(self, event)
  end
  return event ~= nil
end

---Calls the listeners with all that has happened, and all that is due.
---@return boolean ran
---@return number due On the loop's clock.
function Keys:deliver()
  self._ran = false
  repeat
  until not self:_take_event()
  local due, now = NEVER, self._scheduler.clock.now()
  for key, press in pairs(self._presses) do
    if not (self._queue and self._queue.down[key]) then
      self._presses[key] = self._queue and self._queue.events[1] and press or nil -- else a task took its release
    else
      due = math.min(due, (press.withheld and self._hold or self._repeat)(self, key, press, now))
    end
  end
  return self._ran, due
end

---Forgets the listeners that are done.
---@return boolean any Are left.
function Keys:prune()
  for index = #self.listeners, 1, -1 do
    if self.listeners[index].task.done then
      table.remove(self.listeners, index)
    end
  end
  return self.listeners[1] ~= nil
end

---@return number? seconds Until there may be more to deliver.
function Keys:timeout()
  local seconds = self.input:timeout()
  return self._queue and self._queue.events[1] and 0 or seconds
end

return Keys
