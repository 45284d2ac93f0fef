-- Internal: the alerts that wait for someone to see them. The first shows, until a fresh press.
local Message = require('lcd.screens.message')
local tasks = require('lcd.loop.task')

---@class lcd.Alerts
---@field private _scheduler lcd.Scheduler
---@field private _changed fun()
---@field private _queue { text: string, message: lcd.Message, task: lcd.Task, seen?: fun() }[]
local Alerts = {}
Alerts.__index = Alerts

---@param scheduler lcd.Scheduler
---@param changed fun() Hears that another alert shows, or none.
---@return lcd.Alerts
function Alerts.new(scheduler, changed)
  return setmetatable({ _scheduler = scheduler, _changed = changed, _queue = {} }, Alerts)
end

---@return lcd.Message? message Of the alert that shows.
function Alerts:first()
  return self._queue[1] and self._queue[1].message
end

---@private
---@param task lcd.Task
function Alerts:_withdraw(task)
  local queue = self._queue
  for index, alert in ipairs(queue) do
    if alert.task == task then
      table.remove(queue, index)
      if index == 1 then
        self:_show_first()
      end
      return
    end
  end
end

---@private
function Alerts:_show_first()
  local message = self:first()
  if message then
    message.since = self._scheduler:time()
  end
  self._changed()
end

---@param panel lcd.AnyPanel
---@param text string
---@param seen? fun()
---@return lcd.Task task That of the alert with this text, if one is waiting.
function Alerts:add(panel, text, seen)
  for _, alert in ipairs(self._queue) do
    if alert.text == text then
      return alert.task
    end
  end
  local message, task = Message.new(panel, text, 0), tasks.new(self._scheduler)
  message.alarming = true
  table.insert(self._queue, { text = text, message = message, task = task, seen = seen })
  tasks.on_end(task, function()
    self:_withdraw(task)
  end)
  if #self._queue == 1 then
    self:_show_first()
  end
  return task
end

---Ends the alert that shows, and calls its function.
function Alerts:dismiss()
  local alert = self._queue[1]
  alert.task:cancel()
  if alert.seen then
    self._scheduler:soon(alert.seen)
  end
end

return Alerts
