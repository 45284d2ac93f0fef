-- Internal: what the keys have done and nobody has yet heard, and which of them are down.

---A press, or its release.
---@class lcd.KeyEvent
---@field key string
---@field time number On the queue's clock.
---@field serial integer Counts the presses. A release has that of its press.
---@field scripted? boolean A program pressed it, so its time says nothing of what a person saw.
---@field ended? number When this press came up.
---@field unheard? boolean Nobody is to hear of this press's release.
---@field seconds? number For a release: how long the key was down.

---@class lcd.KeyQueue
---@field clock lcd.Clock
---@field events lcd.KeyEvent[]
---@field down table<string, lcd.KeyEvent> The press of each key that is down.
---@field serial integer Of the latest press.
---@field known number Every event up to this time has come.
---@field undecided? boolean An edge at that time may yet be an event.
---@field private _releases table<string, number> When each key that a program holds comes up.
local Queue = {}
Queue.__index = Queue

local MOST_EVENTS, SLACK = 2048, 1e-6

---@param clock lcd.Clock
---@return lcd.KeyQueue
function Queue.new(clock)
  local self = { clock = clock, events = {}, down = {}, serial = 0, _releases = {} }
  self.known = -math.huge
  return setmetatable(self, Queue)
end

---Moves to another clock, on which everything is as long ago as it was.
---@param clock lcd.Clock
function Queue:use_clock(clock)
  local shift = clock ~= self.clock and clock.now() - self.clock.now() or 0
  local all = {}
  for _, events in ipairs { self.events, self.down } do
    for _, event in pairs(events) do
      all[event] = true
    end
  end
  for event in pairs(all) do
    event.time = event.time + shift
    event.ended = event.ended and event.ended + shift
  end
  for key, time in pairs(self._releases) do
    self._releases[key] = time + shift
  end
  self.clock = clock
end

---@param key string
---@param time number
function Queue:release(key, time)
  local press = self.down[key]
  if not press then
    return
  end
  self.down[key] = nil
  self._releases[key] = nil
  press.ended = time
  if not press.unheard then
    local seconds = math.max(time - press.time, 0)
    table.insert(self.events, { key = key, time = time, serial = press.serial, seconds = seconds })
  end
end

---A press that finds the queue full is not heard, though its key still counts as down.
---@param key string
---@param time number
---@param seconds? number Until it comes up by itself.
---@param scripted? boolean
function Queue:press(key, time, seconds, scripted)
  self:release(key, time)
  self.serial = self.serial + 1
  local press = { key = key, time = time, serial = self.serial, scripted = scripted }
  if #self.events < MOST_EVENTS then
    table.insert(self.events, press)
  else
    press.unheard = true
  end
  self.down[key] = press
  if seconds == 0 then
    self:release(key, time)
  elseif seconds then
    self._releases[key] = time + seconds
  end
end

---Lets up the keys that a program held until some time.
---@param now number
---@return number seconds Until the next comes up.
function Queue:settle(now)
  while next(self._releases) do
    local first, soonest = '', math.huge
    for key, time in pairs(self._releases) do
      if time < soonest then
        first, soonest = key, time
      end
    end
    if soonest - now > SLACK then
      return soonest - now
    end
    self:release(first, soonest)
  end
  return math.huge
end

---@return integer? index Of the first press among the events.
function Queue:first_press()
  for index, event in ipairs(self.events) do
    if not event.seconds then
      return index
    end
  end
  return nil
end

---Takes a press with its release. The releases of earlier presses stay, for those who heard them.
---@return lcd.KeyEvent? press
function Queue:take_press()
  local events, first = self.events, self:first_press()
  if not first then
    return nil
  end
  local press = table.remove(events, first)
  press.unheard = true
  for index = first, #events do
    if events[index].serial == press.serial then
      table.remove(events, index)
      break
    end
  end
  return press
end

return Queue
