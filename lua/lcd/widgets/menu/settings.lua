-- Internal: keeps the values of a menu's items in a file, by their ids.
local errors = require('lcd.base.errors')
local items = require('lcd.widgets.menu.items')
local saved = require('lcd.config.saved')
local sleepers = require('lcd.base.sleepers')

---@class lcd.MenuSettings
---@field private _path string
---@field private _values table<string, any> The latest of each id, written or not.
---@field private _unwritten table<string, true> The ids that have changed since the last write.
---@field private _known table<lcd.MenuItem, true> The items that have been given their values.
---@field private _secret boolean A text is masked.
---@field private _write fun()
local Settings = {}
Settings.__index = Settings

---A choice that is no data, such as a table, is saved as its format spells it.
---@param item lcd.MenuItem
---@param value any
---@return any data Nil if there is nothing to save.
local function data_of(item, value)
  if saved.can_hold(value) then
    return value
  elseif item.choices and type(item.format) == 'function' then
    return tostring(item.format(value))
  end
  return nil
end

---@param item lcd.MenuItem
---@param data any
---@return any value Nil unless the data still fits the item.
local function value_of(item, data)
  if items.holds(item) == 'switch' and type(data) == 'string' then
    return require('lcd.config.values').truth(data)
  elseif items.holds(item) == 'choice' then
    for _, choice in ipairs(item.choices) do
      if data_of(item, choice) == data then
        return choice
      end
    end
  elseif items.fit(item, data) == data then
    return data
  end
  return nil
end

---@param list lcd.MenuItem[]
---@return table<string, lcd.MenuItem> found The items at any depth that have an id and a value.
local function by_id(list)
  local all, found = {}, {}
  items.search(list, function(item)
    local id = item.id
    if id ~= nil and type(id) ~= 'string' then
      errors.misuse('the ids of a menu with a file must be strings, not %s', errors.show(id))
    elseif id and (all[id] or item) ~= item then
      errors.misuse('two items of a menu with a file have the id %s', errors.show(id))
    elseif id then
      all[id] = item
      found[id] = items.holds(item) and item or nil
    end
    return false
  end)
  return found
end

---@private
---@param id string
---@param item lcd.MenuItem
function Settings:_restore(id, item)
  local data = self._values[id]
  if data == nil or data == item.value then
    return
  end
  local value = value_of(item, data)
  if value == nil then
    local shown = item.mask and 'the value' or errors.show(data)
    errors.warn('%s: %s does not fit %s, which keeps its default', self._path, shown, id)
  else
    item.value = value
  end
end

---Gives each item that is new to the menu its saved value.
---@param list lcd.MenuItem[]
---@return table<string, lcd.MenuItem>
function Settings:load(list)
  local found = by_id(list)
  for id, item in pairs(found) do
    if not self._known[item] then
      self._known[item] = true
      self._secret = self._secret or item.mask ~= nil
      self:_restore(id, item)
      self._values[id] = data_of(item, item.value)
    end
  end
  return found
end

---Notes the values, and writes the file if one has changed. While a key is held or a knob turns,
---the writing waits.
---@param list lcd.MenuItem[]
---@param only? lcd.MenuItem The one item to look at.
function Settings:save(list, only)
  local changed = false
  for id, item in pairs(self:load(list)) do
    local data = data_of(item, item.value)
    if data ~= nil and data ~= self._values[id] and item == (only or item) then
      self._values[id] = data
      self._unwritten[id] = true
      changed = true
    end
  end
  local sleeper = sleepers.running()
  if changed and not (sleeper and sleeper:after_keys(self._write)) then
    self._write()
  end
end

---The file is read afresh, so that what a person or another menu has put there stays.
---@package
function Settings:_merge()
  local values = next(self._unwritten) and saved.read(self._path)
  if not values then
    return
  end
  for id, data in pairs(self._values) do
    if self._unwritten[id] or values[id] == nil then
      values[id] = data
    end
  end
  if saved.write(self._path, values, self._secret) then
    self._unwritten = {}
  end
end

---@param path string
---@param list lcd.MenuItem[]
---@return lcd.MenuSettings
function Settings.new(path, list)
  by_id(list)
  local self = setmetatable({
    _path = path,
    _values = saved.read(path) or {},
    _unwritten = {},
    _known = setmetatable({}, { __mode = 'k' }),
    _secret = false,
  }, Settings)
  function self._write()
    self:_merge()
  end
  self:load(list)
  return self
end

return Settings
