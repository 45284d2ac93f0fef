-- A scrolling menu of actions and settings, driven by keys from the caller.
local common = require('lcd.widgets.common')
local errors = require('lcd.errors')
local schema = require('lcd.schema')

---A plain string is an item with only a label.
---@class lcd.MenuItem
---@field label string
---@field value? any A boolean is a switch, a number a setting; anything else needs `choices`.
---@field choices? any[]
---@field min? number
---@field max? number
---@field step? number
---@field format? string For string.format, such as '%d°C'.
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

local check_item = schema.options {
  label = schema.string,
  value = function(value)
    return value
  end,
  choices = schema.where('a list of at least one', function(choices)
    return type(choices) == 'table' and choices[1] ~= nil
  end),
  min = schema.finite,
  max = schema.finite,
  step = schema.finite,
  format = schema.string,
  action = schema.callback,
}

---@param item lcd.MenuItem
---@param direction integer
---@return any
local function neighbour(item, direction)
  if item.choices then
    for index, choice in ipairs(item.choices) do
      if choice == item.value then
        return item.choices[(index - 1 + direction) % #item.choices + 1]
      end
    end
    return item.choices[1]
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
---@param key string
---@return lcd.MenuItem? item One that was chosen, or whose value changed.
function Menu:key(key)
  errors.expect(self, Menu)
  schema.argument('key', schema.string, key)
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
  text = text or item.format and item.format:format(value) or tostring(value)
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
  errors.expect(self, Menu)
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
  for index, item in ipairs(schema.argument('items', schema.table, items)) do
    item = check_item(type(item) == 'string' and { label = item } or item)
    if not item.label then
      errors.misuse('item %d needs a label', index)
    elseif item.choices and item.value == nil then
      item.value = item.choices[1]
    end
    menu.items[index] = item
  end
  return setmetatable(menu, Menu)
end

return widgets
