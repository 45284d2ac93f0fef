-- A scrolling menu of actions and settings, driven by keys from the caller.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---A plain string is an item with only a label.
---@class lcd.MenuItem
---@field label string
---@field value? any A boolean is a switch, a number a setting; anything else needs `choices`.
---@field choices? any[]
---@field min? number
---@field max? number
---@field step? number
---@field format? string|fun(value: any): string For string.format, such as '%d°C'.
---@field id? any Yours.
---@field action? fun(value: any, item: lcd.MenuItem) Called on Enter, or when the value changes.

---@class lcd.Menu
---@field items lcd.MenuItem[]
---@field selected integer
---@field editing boolean Whether up and down now change the value.
---@field private _top integer
local Menu = { __name = 'lcd.Menu' }
Menu.__index = Menu

local MOVES = { up = -1, anticlockwise = -1, down = 1, clockwise = 1 }
local CHANGES = { up = 1, right = 1, clockwise = 1, down = -1, left = -1, anticlockwise = -1 }
local SCROLLBAR = 4

---@type lcd.Check
local function anything(value)
  return value
end

local check_item = schema.options {
  label = schema.text,
  id = anything,
  value = anything,
  choices = schema.where('a list of at least one', function(choices)
    return type(choices) == 'table' and choices[1] ~= nil
  end),
  min = schema.finite,
  max = schema.finite,
  step = schema.finite,
  format = function(value)
    return (type(value) == 'function' and schema.callback or schema.string)(value)
  end,
  action = schema.callback,
}

---@param item lcd.MenuItem
---@return integer? index Of its value among its choices.
local function choice_index(item)
  for index, choice in ipairs(item.choices) do
    if choice == item.value then
      return index
    end
  end
end

---@param item any
---@param index integer
---@return lcd.MenuItem
local function complete(item, index)
  item = type(item) == 'string' and { label = item } or item
  if type(item) ~= 'table' or not check_item(item).label then
    errors.misuse('item %d must be a label, or a table with one', index)
  elseif item.value == nil and item.choices then
    item.value = item.choices[1]
  elseif item.value == nil and (item.min or item.max or item.step) then
    item.value = item.min or math.min(item.max or 0, 0)
  end
  if item.choices and not choice_index(item) then
    errors.misuse('the value of item %d is not one of its choices', index)
  end
  return item
end

---The caller may have changed the items or the selection.
---@param self lcd.Menu
local function tidy(self)
  errors.expect(self, Menu)
  for index, item in ipairs(schema.argument('items', schema.table, self.items)) do
    self.items[index] = complete(item, index)
  end
  self.selected = math.max(math.min(core.coordinate(self.selected, 'selected'), #self.items), 1)
end

---@param item lcd.MenuItem
---@param direction integer
---@return any
local function neighbour(item, direction)
  if item.choices then
    return item.choices[(choice_index(item) - 1 + direction) % #item.choices + 1]
  elseif type(item.value) == 'number' then
    local value = item.value + direction * (item.step or 1)
    value = math.type(value) == 'float' and tonumber(('%.12g'):format(value)) or value -- 0.1 + 0.2
    return math.min(math.max(value, item.min or value), item.max or math.huge)
  end
  return type(item.value) ~= 'boolean' and item.value or not item.value
end

---@param item lcd.MenuItem
---@param direction integer
---@return lcd.MenuItem?
local function change(item, direction)
  local value = neighbour(item, direction)
  if value ~= item.value then
    item.value = value
    return item
  end
end

---@param self lcd.Menu
---@param key string
---@param item lcd.MenuItem
---@return lcd.MenuItem?
local function obey(self, key, item)
  if key == 'enter' and (item.choices or type(item.value) == 'number') then
    self.editing = not self.editing
  elseif key == 'enter' then
    return type(item.value) == 'boolean' and change(item, 1) or item
  elseif key == 'back' then
    self.editing = false
  elseif MOVES[key] and not self.editing then
    self.selected = (self.selected - 1 + MOVES[key]) % #self.items + 1
  elseif CHANGES[key] and item.value ~= nil then
    return change(item, CHANGES[key])
  end
end

---Takes 'up', 'down', 'left', 'right', 'enter', 'back', 'clockwise' or 'anticlockwise'.
---@param key? string Nil does nothing.
---@return lcd.MenuItem? item One that was chosen, or whose value changed.
function Menu:key(key)
  tidy(self)
  schema.argument('key', schema.string, key or '')
  local item = self.items[self.selected] and obey(self, key, self.items[self.selected])
  if item and item.action then
    item.action(item.value, item)
  end
  return item
end

---@param item lcd.MenuItem
---@param editing boolean
---@return string
local function spell_value(item, editing)
  local value = item.value
  local text = value == true and 'on' or value == false and 'off' or value == nil and ''
  if not text and type(item.format) == 'string' then
    local ok, formatted = pcall(string.format, item.format, value)
    text = ok and formatted
      or errors.misuse(
        'the format of %s cannot show %s',
        errors.show(item.label),
        errors.show(value)
      )
  end
  text = text or tostring(item.format and item.format(value) or value)
  return editing and '<' .. text .. '>' or text
end

---@param target lcd.Target
---@param x integer
---@param y integer
---@param width integer
---@param label string
---@param value string
local function draw_row(target, x, y, width, label, value)
  local taken, height = target:text(x, y, value, { width = width, align = 'right', wrap = false })
  local room = width - taken - (taken > 0 and 1 or 0)
  local dots = not common.has_cells(target)
  target:text(x, y, label, { width = room, height = height, wrap = false, ellipsis = dots })
end

---Draws the menu in a box, by default the whole target.
---@param target lcd.Target
---@param x? number
---@param y? number
---@param width? number
---@param height? number
function Menu:draw(target, x, y, width, height)
  tidy(self)
  local cells = common.has_cells(target)
  x, y = common.clear(target, x or 0, y or 0, 0, 0)
  x, y, width, height =
    common.clear(target, x, y, width or target.width - x, height or target.height - y)
  local pitch = cells and 1 or select(2, target:measure(' ')) + 2
  local rows, count = math.max(height // pitch, 1), #self.items
  self._top =
    math.max(math.min(self._top, self.selected, count - rows + 1), self.selected - rows + 1, 1)
  if not cells and count > rows then
    width = width - SCROLLBAR
    local thumb = math.max(height * rows // count, 3)
    target:fill(x + width + 2, y, 1, height, require('lcd.canvas.patterns').horizontal)
    target:fill(x + width + 1, y + (height - thumb) * (self._top - 1) // (count - rows), 3, thumb)
  end
  for index = self._top, math.min(self._top + rows - 1, count) do
    local item, top, chosen =
      self.items[index], y + (index - self._top) * pitch, index == self.selected
    local value = spell_value(item, chosen and self.editing)
    if cells then
      target:text(x, top, chosen and '>' or ' ')
      draw_row(target, x + 1, top, width - 1, item.label, value)
    else
      draw_row(target, x + 3, top + 1, width - 5, item.label, value)
      target:fill_round_rect(x, top, chosen and width or 0, pitch, 1, 'invert')
    end
  end
end

---@class lcd.widgets
local widgets = {}

---Makes a menu. It changes the `value` of the items that it is given.
---@param items (string|lcd.MenuItem)[]
---@return lcd.Menu
function widgets.menu(items)
  local menu = { items = {}, selected = 1, editing = false, _top = 1 }
  table.move(schema.argument('items', schema.table, items), 1, #items, 1, menu.items)
  tidy(setmetatable(menu, Menu))
  return menu
end

return widgets
