-- Internal: what the keys have done and nobody has yet heard, and which of them are down.

---@class lcd.KeyEvent
---@field key string
---@field time number On the queue's clock.
---@field seconds? number For a release: how long the key was down.

---@class lcd.KeyQueue
---@field clock lcd.Clock
---@field events lcd.KeyEvent[]
---@field down table<string, number> Since when.
---@field private _releases table<string, number> When each key that a program holds comes up.
local Queue = {}
Queue.__index = Queue

local MOST_EVENTS, SLACK = 2048, 1e-6

---@param clock lcd.Clock
---@return lcd.KeyQueue
function Queue.new(clock)
  return setmetatable({ clock = clock, events = {}, down = {}, _releases = {} }, Queue)
end

---Moves to another clock, on which everything is as long ago as it was.
---@param clock lcd.Clock
function Queue:use_clock(clock)
  local shift = clock ~= self.clock and clock.now() - self.clock.now() or 0
  for _, times in ipairs { self.down, self._releases } do
    for key, time in pairs(times) do
      times[key] = time + shift
    end
  end
  for _, event in ipairs(self.events) do
    event.time = event.time + shift
  end
  self.clock = clock
end

---@param key string
---@param time number
function Queue:release(key, time)
  local since = self.down[key]
  self.down[key], self._releases[key] = nil, nil
  if since then
    table.insert(self.events, { key = key, time = time, seconds = math.max(time - since, 0) })
  end
end

---@param key string
---@param time number
---@param seconds? number Until it comes up by itself.
function Queue:press(key, time, seconds)
  self:release(key, time)
  if #self.events < MOST_EVENTS then
    table.insert(self.events, { key = key, time = time })
    self.down[key], self._releases[key] = time, seconds and time + seconds
  end
  if seconds == 0 then
    self:release(key, time)
  end
end

---Lets up the keys whose time has come.
---@return number seconds Until the next.
function Queue:settle()
  while next(self._releases) do
    local first, soonest = '', math.huge
    for key, time in pairs(self._releases) do
      if time < soonest then
        first, soonest = key, time
      end
    end
    local left = soonest - self.clock.now()
    if left > SLACK then
      return left
    end
    self:release(first, soonest)
  end
  return math.huge
end

---@return boolean
function Queue:has_press()
  for _, event in ipairs(self.events) do
    if not event.seconds then
      return true
    end
  end
  return false
end

---@return string? key Releases before it are dropped.
function Queue:take_press()
  repeat
    local event = table.remove(self.events, 1)
    if event and not event.seconds then
      return event.key
    end
  until not event
  return nil
end

return Queue
