-- Internal: where a menu is: the submenus that are open, the selection, and the dialog on it.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local items = require('lcd.widgets.menu.items')
local schema = require('lcd.base.schema')

---An edit or a question, which has the keys until it ends.
---@class lcd.MenuDialog
---@field kind 'steps'|'text'|'question'
---@field item lcd.MenuItem
---@field setting? string The kind of setting that the item was when the dialog began.
---@field original any The value to go back to.
---@field draft? any A value that waits for a yes.
---@field acting? boolean The item's action is running.
---@field typed? string The number that is being typed.
---@field entry? lcd.Entry
---@field refusal? string
---@field yes? boolean

local place = {}

---@param menu lcd.Menu
---@return lcd.MenuItem[] list The one that is open.
function place.list(menu)
  local submenu = menu.path[#menu.path]
  return submenu and submenu.items or menu.items
end

---@param menu lcd.Menu
---@param dialog? lcd.MenuDialog
function place.set_dialog(menu, dialog)
  menu._dialog, menu.editing = dialog, dialog ~= nil and dialog.kind ~= 'question'
  menu._editing = menu.editing
end

---@param menu lcd.Menu
---@param item lcd.MenuItem
function place.edit(menu, item)
  place.set_dialog(menu, {
    kind = items.kind(item) == 'text' and 'text' or 'steps',
    item = item,
    setting = items.kind(item),
    original = item.value,
    draft = item.value,
    entry = items.kind(item) == 'text' and require('lcd.widgets.menu.entry').new(item),
  })
end

---@param menu lcd.Menu
---@param submenu lcd.MenuItem
function place.descend(menu, submenu)
  menu.path[#menu.path + 1], menu.selected, menu._top = submenu, 1, 1
end

---Closes the submenus from a depth on, and selects the first of those.
---@param menu lcd.Menu
---@param depth integer
function place.ascend(menu, depth)
  local submenu = menu.path[depth]
  for index = #menu.path, depth, -1 do
    menu.path[index] = nil
  end
  menu.selected, menu._top = items.index_of(place.list(menu), submenu) or 1, 1
  place.set_dialog(menu, nil)
end

---@param menu lcd.Menu
local function check_path(menu)
  local list = schema.argument('items', schema.table, menu.items)
  for depth, submenu in ipairs(menu.path) do
    if not items.index_of(list, submenu) or type(submenu.items) ~= 'table' then
      return place.ascend(menu, depth)
    end
    list = submenu.items
  end
end

-- Stands for the Back row, which has no item.
local BACK = {}
local FIGURES = '[%d.-]+'

---Finds an item again. In a list that was built afresh, its id or else its label stands for it.
---@param list (string|lcd.MenuItem)[]
---@param wanted lcd.MenuItem
---@param last integer Where it was. Of several that are alike, the nearest is taken.
---@return integer?
local function find(list, wanted, last)
  if wanted == BACK then
    return #list + 1
  elseif list[last] == wanted then
    return last
  end
  local field, found = wanted.id ~= nil and 'id' or 'label', nil
  for index, item in ipairs(list) do
    if item == wanted then
      return index
    end
    local name = type(item) == 'table' and item[field] or item
    local nearer = not found or math.abs(index - last) < math.abs(found - last)
    if name == wanted[field] and nearer then
      found = index
    end
  end
  return found
end

---Whether a row is another's but for its figures, as when a list with readings is built afresh.
---@param row any
---@param item lcd.MenuItem
---@return boolean
local function is_renumbered(row, item)
  local label = type(row) == 'table' and row.label or row
  return item.id == nil
    and tostring(label):gsub(FIGURES, '') == tostring(item.label):gsub(FIGURES, '')
end

---Whether a dialog still means what it did when it began.
---@param dialog lcd.MenuDialog
---@return boolean
local function is_sound(dialog)
  local item = dialog.item
  if items.kind(item) ~= dialog.setting then
    return false
  elseif dialog.kind == 'question' then
    return item.confirm ~= nil
      and (not dialog.setting or items.fit(item, dialog.draft) == dialog.draft)
  end
  return true
end

---Saves the settings, if the menu has a file and no edit is under way.
---@param menu lcd.Menu
function place.save(menu)
  if menu._settings and not menu.editing then
    menu._settings:save(menu.items)
  end
end

---A dialog ends when its item is no longer selected, or has become something else.
---@param menu lcd.Menu
---@param list lcd.MenuItem[]
local function check_dialog(menu, list)
  local dialog = menu._dialog
  if not dialog then
    return
  elseif menu.editing ~= menu._editing then
    menu._dialog = nil
  elseif list[menu._index] ~= dialog.item or not is_sound(dialog) then
    place.set_dialog(menu, nil)
  end
  if not menu._dialog then
    place.save(menu)
  end
end

---Lists the rows, and selects the nearest.
---@param menu lcd.Menu
---@param list lcd.MenuItem[]
local function list_rows(menu, list)
  local rows, count, wanted, row = menu._rows, 0, core.coordinate(menu._index, 'selected'), nil
  local busy = menu._dialog and menu._dialog.item
  for index = 1, #list + (menu.path[1] and menu._words.back and 1 or 0) do
    local item = list[index]
    if type(item) ~= 'table' and item ~= nil then
      item = items.complete(list, index)
    end
    if not item or not item.hidden or item == busy then
      count = count + 1
      rows[count], row = index, row or index >= wanted and count
    end
  end
  for index = #rows, count + 1, -1 do
    rows[index] = nil
  end
  menu._row = row or count
  menu._index = rows[menu._row] or 1
end

---Catches up with whatever the caller has changed.
---@param menu lcd.Menu
---@return lcd.MenuItem[] list The one that is open.
function place.tidy(menu)
  check_path(menu)
  local list = place.list(menu)
  local found = menu._item and find(list, menu._item, menu._item_index)
  if menu._item and not found and #list == menu._length then
    found = is_renumbered(list[menu._item_index], menu._item) and menu._item_index or nil
  end
  if found and not menu._placed then
    menu._index = found
  end
  check_dialog(menu, list)
  list_rows(menu, list)
  if menu._index ~= found and (menu._item or menu._rows[1]) then
    menu._moves = menu._moves + 1
  end
  menu._item = menu._rows[1] and (list[menu._index] or BACK)
  menu._item_index = menu._index
  menu._length = #list
  menu._placed = false
  if menu.editing and not menu._dialog then
    if menu._rows[1] and list[menu.selected] then
      place.edit(menu, items.complete(list, menu.selected))
    else
      menu.editing = false
    end
  end
  return list
end

---What has the keys. Screens compare this from one moment to the next.
---@param menu lcd.Menu
---@return table scope The dialog, or else the submenu or the menu whose list is open.
---@return integer spot It changes when another item is selected.
---@return lcd.MenuDialog? dialog
function place.focus(menu)
  place.tidy(menu)
  return menu._dialog or menu.path[#menu.path] or menu, menu._moves, menu._dialog
end

---@param menu lcd.Menu
---@param event lcd.MenuEvent
---@param item? lcd.MenuItem
function place.tell(menu, event, item)
  if menu._on_event then
    menu._on_event(event, item)
  end
end

---Tells of a change in what has the keys. The listener may itself move the menu.
---@param menu lcd.Menu
function place.announce(menu)
  while true do
    local told = menu._focus
    local focus = menu._dialog and menu._dialog.item or menu.path[#menu.path] or menu
    if told == focus then
      return
    end
    menu._focus = not told and focus
    local subject = told or focus
    place.tell(menu, told and 'leave' or 'enter', subject ~= menu and subject or nil)
  end
end

---@param menu lcd.Menu
---@param wanted any An item or its id.
---@return lcd.MenuItem[] path The submenus that lead to the item, and the item.
function place.path_to(menu, wanted)
  return wanted ~= nil
      and items.search(menu.items, function(item)
        return item == wanted or item.id == wanted
      end)
    or errors.misuse('the menu has no such item or id: %s', errors.show(wanted))
end

---@param menu lcd.Menu
---@param wanted any An item or its id.
function place.go(menu, wanted)
  local path = place.path_to(menu, wanted)
  local item = table.remove(path)
  table.move(path, 1, #path, 1, menu.path)
  menu.path[#path + 1] = item
  place.ascend(menu, #path + 1)
  if item.items then
    place.descend(menu, item)
  elseif items.edits(item) then
    place.edit(menu, item)
  end
end

return place
