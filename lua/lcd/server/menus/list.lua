-- Internal: the page that lists the items of a menu, or the clients that have one.
local lcd = require('lcd')
local values = require('lcd.server.menus.values')

---@class lcd.server.List: lcd.server.Page
---@field private _widget lcd.Menu
---@field private _with_back boolean
---@field private _rows table<lcd.server.Item, lcd.MenuItem> Kept, so that a label goes on scrolling.
local List = {}
List.__index = List

local MOVES = { up = true, down = true, clockwise = true, anticlockwise = true }
local MORE, BACK = '→', 'Back'

---@param item lcd.server.Item
---@return string
local function label_of(item)
  return values.label(item.parent and item.options.text or item.client.name)
end

---@param with_back boolean Whether to end with a row that goes back.
---@return lcd.server.List
function List.new(with_back)
  local self = { _widget = lcd.widgets.menu { BACK }, _with_back = with_back, _rows = {} }
  return setmetatable(self, List)
end

---@param self lcd.server.List
---@return lcd.server.Item? item Nil on the row that goes back.
local function selected(self)
  return self._widget.items[self._widget.selected].data
end

---Lists some items afresh. The selection stays with its item, else at its row.
---@param menu? lcd.server.Item Nil for the list of clients.
---@param entries lcd.server.Item[]
---@param wanted? lcd.server.Item One to select instead.
function List:fill(menu, entries, wanted)
  local widget, rows, before = self._widget, {}, self._rows
  wanted, self._rows = wanted or selected(self), {}
  for _, item in ipairs(entries) do
    if not item.options.is_hidden then
      local row = before[item] or { data = item }
      row.label, row.value = label_of(item), item.children and MORE or values.spell(item)
      rows[#rows + 1], self._rows[item] = row, row
      widget.selected = item == wanted and #rows or widget.selected
    end
  end
  rows[#rows + 1] = (self._with_back or not rows[1]) and { label = BACK } or nil
  widget.items, widget.selected = rows, math.min(widget.selected, #rows)
  widget.title = menu and label_of(menu) or 'Menu'
end

function List:key(key)
  local item = selected(self)
  if MOVES[key] then
    self._widget:key(key)
  elseif key == 'back' or key == 'left' or key == 'enter' and not item then
    return 'back', item
  elseif key == 'enter' or key == 'right' and item and item.kind ~= 'action' then
    return 'chosen', item
  end
end

function List:draw(surface, time)
  return self._widget:draw(surface.panel, nil, nil, nil, nil, time)
end

return List
