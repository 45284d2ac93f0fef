-- A scrolling menu of actions, settings and submenus, driven by keys from the caller.
local errors = require('lcd.base.errors')
local items = require('lcd.widgets.menu.items')
local keys = require('lcd.widgets.menu.keys')
local place = require('lcd.widgets.menu.place')
local schema = require('lcd.base.schema')
local view = require('lcd.widgets.menu.view')

---@alias lcd.MenuEvent 'enter'|'leave'|'done'|'back'

---@class lcd.MenuOptions
---@field title? string A submenu then has its label for a title.
---@field on_event? fun(event: lcd.MenuEvent, item?: lcd.MenuItem) No item means the top menu.
---@field file? string Keeps the value of each item that has an `id`.
---@field words? table<string, string|false> Replaces some of the menu's own words.

---@class lcd.Menu
---@field items lcd.MenuItem[] The top menu.
---@field title? string
---@field path lcd.MenuItem[] The submenus that are open, outermost first. Change it with `open`.
---@field selected integer In the list that is open.
---@field editing boolean Whether up and down change the value.
---@field private _words lcd.MenuWords
---@field private _on_event? function
---@field private _settings? lcd.MenuSettings
---@field private _focus table|false What the listener knows to have the keys.
---@field private _dialog? lcd.MenuDialog
---@field private _index integer What `selected` reads as.
---@field private _placed? boolean `selected` was assigned, so the selection does not follow its item.
---@field private _item? lcd.MenuItem The item that was selected when the menu last looked.
---@field private _item_index integer Where that item was.
---@field private _length integer How long its list was.
---@field private _moves integer Counts the changes of the selected item.
---@field private _editing boolean As the dialog left it, to tell what the caller changed.
---@field private _rows integer[] The index of each item that is shown, and one past them for Back.
---@field private _row integer The selected one.
---@field private _top integer The first in view.
---@field private _view table
local Menu = { __name = 'lcd.Menu' }

---@package
---@param name any
---@return any
function Menu:__index(name)
  if name == 'selected' then
    return self._index
  end
  return Menu[name]
end

---@package
---@param name any
---@param value any
function Menu:__newindex(name, value)
  if name == 'selected' then
    rawset(self, '_index', value)
    self._placed = true
  else
    rawset(self, name, value)
  end
end

---@class lcd.MenuWords
local WORDS = {
  on = 'on',
  off = 'off',
  more = '→',
  back = 'Back',
  yes = 'Yes',
  no = 'No',
  ok = 'OK',
  delete = 'Del',
  cancel = 'Cancel',
  short = 'Too short',
  invalid = 'Not valid',
}

local word_checks = {}
for name in pairs(WORDS) do
  word_checks[name] = schema.string
end
word_checks.back = schema.where('a string or false', function(word)
  return word == false or type(word) == 'string'
end)

local check_steps = schema.integer(1, 1000000)
local check_options = schema.options {
  title = schema.text,
  on_event = schema.callback,
  file = schema.path,
  words = schema.record(word_checks),
}

---Gives the items that a script has added their saved values.
---@param menu lcd.Menu
local function load_new(menu)
  if menu._settings then
    menu._settings:load(menu.items)
  end
end

---Takes 'up', 'down', 'left', 'right', 'clockwise', 'anticlockwise', 'enter', 'back' or 'cancel'. In
---an edit, a character is typed, and 'backspace' deletes one.
---@param key? string Nil does nothing.
---@param steps? integer How many steps it moves a number by, as `loop:on_key` gives them.
---@return lcd.MenuItem? item One that was chosen, or whose value changed.
function Menu:key(key, steps)
  errors.expect(self, Menu)
  schema.argument('key', schema.string, key or '')
  steps = schema.argument('steps', check_steps, steps or 1)
  load_new(self)
  local list = place.tidy(self)
  for index in ipairs(list) do
    items.complete(list, index)
  end
  local item = key and keys.obey(self, key, steps) or nil
  place.tidy(self)
  if key then
    place.save(self)
  end
  place.announce(self)
  return item
end

---Goes to an item at any depth: opens a submenu, starts an edit, or else selects it.
---@param item? any An item or its `id`. Nil is the start of the top menu.
function Menu:open(item)
  errors.expect(self, Menu)
  load_new(self)
  place.tidy(self)
  if item == nil then
    place.ascend(self, 1)
    self.selected = 1
  else
    place.go(self, item)
  end
  place.tidy(self)
  place.save(self)
  place.announce(self)
end

---The value of an item at any depth.
---@param id any
---@return any
function Menu:get(id)
  errors.expect(self, Menu)
  load_new(self)
  local item = table.remove(place.path_to(self, id))
  if items.is_live(item) then
    return (item.value())
  end
  return item.value
end

---Changes the value of an item at any depth, and calls no action. A number is brought within its
---limits.
---@param id any
---@param value any
function Menu:set(id, value)
  errors.expect(self, Menu)
  load_new(self)
  local item = table.remove(place.path_to(self, id))
  local fitted = items.fit(item, value)
  if fitted == nil then
    errors.misuse(
      '%s cannot be %s: it takes %s',
      errors.show(id),
      errors.show(value),
      items.wants(item)
    )
  end
  item.value = fitted
  -- What an edit's own action sets is saved when the edit ends.
  if self._settings and not (self._dialog and self._dialog.acting) then
    self._settings:save(self.items, item)
  end
end

---Draws the menu in a box, by default the whole target.
---@param target lcd.Target
---@param x? number
---@param y? number
---@param width? number
---@param height? number
---@param time? number In seconds, as a frame loop gives it. With it, a long selected label scrolls.
---@return number? seconds Until it should be drawn again; nil if only a key will change it.
function Menu:draw(target, x, y, width, height, time)
  errors.expect(self, Menu)
  time = time ~= nil and schema.argument('time', schema.finite, time) or nil
  load_new(self)
  place.tidy(self)
  if self._on_event then
    place.announce(self)
    place.tidy(self)
  end
  return view.draw(self, target, x or 0, y or 0, width, height, time)
end

---@class lcd.widgets
local widgets = {}

---Makes a menu. It changes the `value` of the items that it is given.
---@param list (string|lcd.MenuItem)[]
---@param options? lcd.MenuOptions
---@return lcd.Menu
function widgets.menu(list, options)
  options = check_options(options)
  local menu = {
    items = table.move(schema.argument('items', schema.table, list), 1, #list, 1, {}),
    title = options.title,
    path = {},
    editing = false,
    _index = 1,
    _moves = 0,
    _words = {},
    _on_event = options.on_event,
    _rows = {},
    _top = 1,
    _view = {},
  }
  menu._focus = menu
  for name, word in pairs(WORDS) do
    local own = (options.words or WORDS)[name]
    menu._words[name] = own == nil and word or own
  end
  items.search(menu.items)
  menu._settings = options.file
    and require('lcd.widgets.menu.settings').new(options.file, menu.items)
  place.tidy(setmetatable(menu, Menu))
  return menu
end

return widgets
