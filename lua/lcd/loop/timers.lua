-- Internal: the tasks that wait for a time, as a binary heap with the soonest first.

---@class lcd.Timers
---@field [integer] lcd.Task
local Timers = {}
Timers.__index = Timers

---@return lcd.Timers
function Timers.new()
  return setmetatable({}, Timers)
end

---Puts a task in a place, or as far up or down from there as its time asks.
---@private
---@param task lcd.Task
---@param at integer
function Timers:_settle(task, at)
  local due = task._due
  while at > 1 and self[at // 2]._due > due do
    self[at], self[at // 2]._place, at = self[at // 2], at, at // 2
  end
  while self[2 * at] do
    local left, right = self[2 * at], self[2 * at + 1]
    local sooner = right and right._due < left._due and right or left
    if sooner._due >= due then
      break
    end
    self[at], sooner._place, at = sooner, at, sooner == left and 2 * at or 2 * at + 1
  end
  self[at], task._place = task, at
end

---Adds a task, or moves one whose time has changed.
---@param task lcd.Task
function Timers:put(task)
  self:_settle(task, task._place or #self + 1)
end

---@param task lcd.Task It need not be here.
function Timers:remove(task)
  local at = task._place
  if at then
    local last = table.remove(self)
    task._place = nil
    if last ~= task then
      self:_settle(last, at)
    end
  end
end

---Appends those that are due to a list, and leaves them here.
---@param time number
---@param list lcd.Task[]
---@param at? integer
function Timers:collect(time, list, at)
  at = at or 1
  if self[at] and self[at]._due <= time then
    list[#list + 1] = self[at]
    self:collect(time, list, 2 * at)
    self:collect(time, list, 2 * at + 1)
  end
end

return Timers
