-- Internal: gives each edit and question its idle time, in view or not. Only a key prolongs it.
local pages = require('lcd.screens.pages')

---@class lcd.Deadlines
---@field private _loop lcd.Loop
---@field private _seconds number
---@field private _sheets fun(): lcd.Sheet[]
---@field private _expire fun(sheet: lcd.Sheet)
---@field private _open table<lcd.MenuDialog, number> When each dialog was first seen.
---@field private _last_key number
---@field private _due? number Of the timer.
---@field private _timer? lcd.Task
local Deadlines = {}
Deadlines.__index = Deadlines

local SLACK, NEVER = 1e-6, math.huge

---@param loop lcd.Loop
---@param seconds number
---@param sheets fun(): lcd.Sheet[] Lists the sheets, with the uppermost last.
---@param expire fun(sheet: lcd.Sheet) Ends a sheet's edit or question.
---@return lcd.Deadlines
function Deadlines.new(loop, seconds, sheets, expire)
  local self = { _loop = loop, _seconds = seconds, _sheets = sheets, _expire = expire }
  self._open = setmetatable({}, { __mode = 'k' })
  self._last_key = -NEVER
  return setmetatable(self, Deadlines)
end

---@private
---@param sheet lcd.Sheet
---@return number due Infinite if it has no edit or question.
function Deadlines:_of(sheet)
  local dialog = pages.dialog(sheet)
  if not dialog then
    return NEVER
  end
  self._open[dialog] = self._open[dialog] or self._loop:time()
  return math.max(self._open[dialog], self._last_key) + self._seconds
end

---@package
function Deadlines:_ring()
  local sheets = self._sheets()
  self._due = nil
  for index = #sheets, 1, -1 do
    if self:_of(sheets[index]) <= self._loop:time() + SLACK then
      self._expire(sheets[index])
    end
  end
end

---Notes the edits and questions that have begun or ended.
function Deadlines:update()
  local first = NEVER
  for _, sheet in ipairs(self._sheets()) do
    first = math.min(first, self:_of(sheet))
  end
  if first == self._due then
    return
  elseif self._timer then
    self._timer:cancel()
  end
  self._due = first
  if first < NEVER then
    local wait = math.min(math.max(first - self._loop:time(), 0), self._seconds)
    self._timer = self._loop:after(wait, function()
      self:_ring()
    end)
  end
end

function Deadlines:prolong()
  self._last_key = self._loop:time()
  self:update()
end

return Deadlines
