-- Internal: turns an input's presses and releases into taps, repeats, holds and releases.

---Something for the listeners to hear.
---@class lcd.Gesture
---@field kind 'press'|'tap'|'repeat'|'hold'|'release' A press is only for screens to admit.
---@field press lcd.Press
---@field steps? integer
---@field hold? lcd.KeyListener
---@field seconds? number For which the key was down.

---A key that is down.
---@class lcd.Press
---@field event lcd.KeyEvent
---@field turn? boolean It is a step of the encoder.
---@field steps integer
---@field holds lcd.KeyListener[] Those that it has yet to reach, the shortest first.
---@field undecided? boolean It may yet be a hold, so nobody has heard of it.
---@field repeaters lcd.KeyListener[] They heard its tap, and want its repeats.
---@field repeat_at number

---@class lcd.Gestures
---@field private _queue lcd.KeyQueue
---@field private _presses lcd.Press[] The earliest is first.
---@field private _turns lcd.KeyEvent[] They wait for an earlier key to be decided.
---@field private _ready lcd.Gesture[]
---@field private _last? lcd.KeyEvent
local Gestures = {}
Gestures.__index = Gestures

local FIRST_REPEAT, REPEAT, SLACK, NEVER = 0.4, 0.1, 1e-6, math.huge
local TURNS = { clockwise = true, anticlockwise = true }
-- The steps of a key that has been held for longer than some seconds.
local HELD_STEPS = { { 6, 25 }, { 4, 10 }, { 3, 5 }, { 2, 2 } }
-- The steps of a detent that comes within some seconds of the last. No hand is as quick as the first.
local TURN_STEPS = { { 0.001, 1 }, { 0.02, 10 }, { 0.04, 5 }, { 0.08, 2 } }

---@param queue lcd.KeyQueue
---@return lcd.Gestures
function Gestures.new(queue)
  return setmetatable({ _queue = queue, _presses = {}, _turns = {}, _ready = {} }, Gestures)
end

---@param event lcd.KeyEvent
---@param last? lcd.KeyEvent The press before it.
---@return integer
local function turn_steps(event, last)
  if TURNS[event.key] and last and last.key == event.key then
    for _, rule in ipairs(TURN_STEPS) do
      if event.time - last.time < rule[1] then
        return rule[2]
      end
    end
  end
  return 1
end

---@param seconds number
---@return integer
local function held_steps(seconds)
  for _, rule in ipairs(HELD_STEPS) do
    if seconds > rule[1] then
      return rule[2]
    end
  end
  return 1
end

---Follows a press that was admitted. It is a tap at once, unless someone listens for its hold.
---@param press lcd.Press
---@param listeners lcd.KeyListener[]
function Gestures:follow(press, listeners)
  for _, listener in ipairs(listeners) do
    if listener.key == press.event.key then
      local at = #press.holds + 1
      while at > 1 and press.holds[at - 1].seconds > listener.seconds do
        at = at - 1
      end
      table.insert(press.holds, at, listener)
    end
  end
  table.insert(self._presses, press)
  press.undecided = press.holds[1] ~= nil
  if not press.undecided then
    table.insert(self._ready, { kind = 'tap', press = press, steps = press.steps })
  end
end

---Stops following a key.
---@private
---@param key string
---@return lcd.Press?
function Gestures:_lift(key)
  for index, press in ipairs(self._presses) do
    if press.event.key == key then
      return table.remove(self._presses, index)
    end
  end
  return nil
end

---@private
---@param event lcd.KeyEvent
function Gestures:_take(event)
  if not event.seconds then
    local press = { event = event, turn = TURNS[event.key], holds = {}, repeaters = {} }
    press.steps = turn_steps(event, self._last)
    press.repeat_at = event.time + FIRST_REPEAT
    self._last = event
    self:_lift(event.key) -- another loop on this input may have taken the last release
    table.insert(self._ready, { kind = 'press', press = press })
    return
  end
  local press = self:_lift(event.key)
  if press then
    if press.undecided then
      table.insert(self._ready, { kind = 'tap', press = press, steps = 1 })
    end
    table.insert(self._ready, { kind = 'release', press = press, seconds = event.seconds })
  end
end

---@private
---@param turn lcd.KeyEvent
---@return boolean
function Gestures:_must_wait(turn)
  for _, press in ipairs(self._presses) do
    if press.undecided and press.event.serial < turn.serial and not press.turn then
      return true
    end
  end
  return false
end

---@private
---@return number due Of the next hold that a key could reach.
---@return lcd.Press?
function Gestures:_next_hold()
  local soonest, found = NEVER, nil
  for _, press in ipairs(self._presses) do
    while press.holds[1] and press.holds[1].task.done do
      table.remove(press.holds, 1)
    end
    local due = press.holds[1] and press.event.time + press.holds[1].seconds or NEVER
    if due < soonest and due <= (press.event.ended or NEVER) + SLACK then
      soonest, found = due, press
    end
  end
  return soonest, found
end

---Makes a hold of a press, and drops the turns that waited for it.
---@private
---@param press lcd.Press
function Gestures:_hold(press)
  local turns = self._turns
  while press.undecided and turns[1] and turns[#turns].serial > press.event.serial do
    table.remove(turns)
  end
  press.undecided = false
  table.insert(self._ready, { kind = 'hold', press = press, hold = table.remove(press.holds, 1) })
end

---@private
---@return number due Of the next repeat that someone wants.
---@return lcd.Press?
function Gestures:_next_repeat()
  local soonest, found = NEVER, nil
  for _, press in ipairs(self._presses) do
    for _, listener in ipairs(press.repeaters) do
      if not listener.task.done and not press.event.ended and press.repeat_at < soonest then
        soonest, found = press.repeat_at, press
      end
    end
  end
  return soonest, found
end

---Repeats that are late are not made up.
---@private
---@param press lcd.Press
---@param now number
function Gestures:_repeat(press, now)
  press.repeat_at = press.repeat_at + ((now + SLACK - press.repeat_at) // REPEAT + 1) * REPEAT
  local steps = held_steps(now - press.event.time)
  table.insert(self._ready, { kind = 'repeat', press = press, steps = steps })
end

---Moves on to whatever happened next.
---@private
---@return boolean moved
function Gestures:_advance()
  local queue, turns = self._queue, self._turns
  local event = queue.events[1]
  local known = event and event.time or queue.known
  local hold_due, held = self:_next_hold()
  local repeat_due, repeated = self:_next_repeat()
  if turns[1] and not self:_must_wait(turns[1]) then
    self:_take(table.remove(turns, 1))
  elseif held and hold_due <= known + SLACK then
    self:_hold(held)
  elseif event and TURNS[event.key] then
    table.insert(turns, table.remove(queue.events, 1))
  elseif event then
    self:_take(table.remove(queue.events, 1))
  elseif repeated and repeat_due <= known + SLACK then
    self:_repeat(repeated, known)
  else
    return false
  end
  return true
end

---@return lcd.Gesture? gesture The next that has happened.
function Gestures:next()
  while not self._ready[1] do
    if not self:_advance() then
      return nil
    end
  end
  return table.remove(self._ready, 1)
end

---@return number seconds Until `next` has more, if the input has nothing new.
function Gestures:timeout()
  local queue, turn = self._queue, self._turns[1]
  if self._ready[1] or queue.events[1] or turn and not self:_must_wait(turn) then
    return 0
  end
  local due = math.min(self:_next_hold(), (self:_next_repeat()))
  if queue.undecided and due > queue.known + SLACK then
    return NEVER -- the input asks to be read when it can decide
  end
  return due - queue.clock.now()
end

return Gestures
