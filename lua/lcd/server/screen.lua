-- Internal: a client's screen, and the tree of widgets on it.
local limits = require('lcd.server.limits')
local lists = require('lcd.server.lists')

---@class lcd.server.Widget
---@field id string
---@field kind 'string'|'title'|'hbar'|'vbar'|'icon'|'num'|'scroller'|'frame'
---@field parent lcd.server.Widget|lcd.server.Screen
---@field children? lcd.server.Widget[] Of a frame.
---@field values? table By the names in protocol/widgets.lua. Until it has some, it draws nothing.

---@class lcd.server.Screen
---@field client lcd.server.Client
---@field id string
---@field priority integer
---@field duration integer Ticks in each turn.
---@field timeout? number Ticks of being shown that it has left.
---@field width integer
---@field height integer
---@field heartbeat? boolean
---@field light? lcd.server.Light
---@field cursor? 'line'|'block'
---@field cursor_x integer
---@field cursor_y integer
---@field children lcd.server.Widget[] In the order of painting.
---@field private _named table<string, lcd.server.Widget[]>
---@field private _count integer
local Screen = {}
Screen.__index = Screen

Screen.PRIORITIES = { hidden = 0, background = 1, info = 2, foreground = 3, alert = 4, input = 5 }

local USUAL_DURATION = 32
-- An id may be added again, and passes on when the first is deleted. Some clients add it for ever.
local MOST_NAMESAKES = 4
local NONE = {}

---@param client lcd.server.Client
---@param id string
---@param grid lcd.server.Surface
---@return lcd.server.Screen
function Screen.new(client, id, grid)
  return setmetatable({
    client = client,
    id = id,
    priority = Screen.PRIORITIES.info,
    duration = USUAL_DURATION,
    width = grid.columns,
    height = grid.rows,
    cursor_x = 1,
    cursor_y = 1,
    children = {},
    _named = {},
    _count = 0,
  }, Screen)
end

---@param id string
---@return lcd.server.Widget?
function Screen:find(id)
  return (self._named[id] or NONE)[1]
end

---@param id string
---@param kind string
---@param frame? lcd.server.Widget
---@return string? refusal
function Screen:add(id, kind, frame)
  local namesakes = self._named[id] or {}
  if #namesakes == MOST_NAMESAKES then
    return nil
  elseif self._count == limits.widgets_on_screen then
    return ('Too many widgets on the screen: the limit is %d'):format(self._count)
  end
  local widget = { id = id, kind = kind, parent = frame or self }
  widget.children = kind == 'frame' and {} or nil
  local refusal = self.client:admit('widgets', widget, #id)
  if refusal then
    return refusal
  end
  table.insert(namesakes, widget)
  table.insert(widget.parent.children, widget)
  self._named[id], self._count = namesakes, self._count + 1
end

---@param holder lcd.server.Widget|lcd.server.Screen
function Screen:empty(holder)
  for index = #(holder.children or NONE), 1, -1 do
    self:remove(holder.children[index])
  end
end

---@param widget lcd.server.Widget
function Screen:remove(widget)
  self:empty(widget)
  lists.remove(widget.parent.children, widget)
  lists.remove(self._named[widget.id], widget)
  if not self:find(widget.id) then
    self._named[widget.id] = nil
  end
  self._count = self._count - 1
  self.client:release('widgets', widget)
end

return Screen
