-- Internal: the tasks that wait for a time, as a binary heap with the soonest first.

---@class lcd.Timers
---@field private _heap lcd.Task[]
---@field private _times table<lcd.Task, number>
---@field private _places table<lcd.Task, integer>
local Timers = {}
Timers.__index = Timers

---@return lcd.Timers
function Timers.new()
  return setmetatable({ _heap = {}, _times = {}, _places = {} }, Timers)
end

---Puts a task in a place, or as far up or down from there as its time asks.
---@private
---@param task lcd.Task
---@param at integer
function Timers:_settle(task, at)
  local heap, times, places = self._heap, self._times, self._places
  local due = times[task]
  while at > 1 and times[heap[at // 2]] > due do
    heap[at] = heap[at // 2]
    places[heap[at]] = at
    at = at // 2
  end
  while heap[2 * at] do
    local child = 2 * at
    if heap[child + 1] and times[heap[child + 1]] < times[heap[child]] then
      child = child + 1
    end
    if times[heap[child]] >= due then
      break
    end
    heap[at] = heap[child]
    places[heap[at]] = at
    at = child
  end
  heap[at] = task
  places[task] = at
end

---Adds a task, or moves it to another time.
---@param task lcd.Task
---@param due number
function Timers:put(task, due)
  self._times[task] = due
  self:_settle(task, self._places[task] or #self._heap + 1)
end

---@param task lcd.Task It need not be here.
function Timers:remove(task)
  local at = self._places[task]
  if at then
    local last = table.remove(self._heap)
    if last ~= task then
      self:_settle(last, at)
    end
    self._places[task] = nil
    self._times[task] = nil
  end
end

---@param task? lcd.Task By default the soonest.
---@return number? due Nil if the task is not here.
function Timers:due(task)
  return self._times[task or self._heap[1]]
end

---Appends the tasks that are due to a list, and leaves them here.
---@param time number
---@param list lcd.Task[]
---@param at? integer
function Timers:collect(time, list, at)
  at = at or 1
  local task = self._heap[at]
  if task and self._times[task] <= time then
    list[#list + 1] = task
    self:collect(time, list, 2 * at)
    self:collect(time, list, 2 * at + 1)
  end
end

return Timers
