-- Internal: what each key does in a list, an edit and a question.
local items = require('lcd.widgets.menu.items')
local place = require('lcd.widgets.menu.place')

---Returns an item that was chosen or changed.
---@alias lcd.MenuHandler fun(menu: lcd.Menu, key: string, dialog: lcd.MenuDialog, steps: integer): lcd.MenuItem?

local MOVES = { up = -1, anticlockwise = -1, down = 1, clockwise = 1 }
local CHANGES = { up = 1, right = 1, clockwise = 1, down = -1, left = -1, anticlockwise = -1 }
local SIDEWAYS = { left = -1, right = 1 }
local BACKWARDS = { back = true, cancel = true }
-- No number with more characters than this is exact.
local LONGEST_NUMBER = 15

---Gives an item a value and calls its action, or opens it.
---@param menu lcd.Menu
---@param item lcd.MenuItem
---@param value any
---@return lcd.MenuItem?
local function apply(menu, item, value)
  if item.items then
    place.descend(menu, item)
  elseif items.kind(item) then
    item.value = value
    place.save(menu) -- first, since the action may reboot the board
  end
  if item.action then
    local edit = menu._dialog or {}
    edit.acting = true
    item.action(item.value, item)
    edit.acting = false
  end
  return (item.action or not item.items) and item or nil
end

---@param menu lcd.Menu
---@param item lcd.MenuItem
---@param value any
local function ask(menu, item, value)
  local setting = items.kind(item)
  place.set_dialog(
    menu,
    { kind = 'question', item = item, setting = setting, draft = value, yes = false }
  )
end

---Ends a dialog, and applies a value if one is given.
---@param menu lcd.Menu
---@param event 'done'|'back'
---@param ... any
---@return lcd.MenuItem?
local function finish(menu, event, ...)
  local item = menu._dialog.item
  place.set_dialog(menu, nil)
  local changed = select('#', ...) > 0 and apply(menu, item, ...) or nil
  place.tell(menu, event, item)
  return changed
end

---@param item lcd.MenuItem
---@param text string
---@param words lcd.MenuWords
---@return string?
local function refusal(item, text, words)
  if utf8.len(text) < (item.min or 0) then
    return words.short
  elseif not items.fit(item, text) then
    return words.invalid
  elseif item.accept then
    local accepted, why = item.accept(text, item)
    return not accepted and tostring(why or words.invalid) or nil
  end
end

---@type table<string, lcd.MenuHandler>
local IN_DIALOG = {}

function IN_DIALOG.question(menu, key, dialog)
  if key == 'enter' and dialog.yes then
    return finish(menu, 'done', dialog.draft)
  elseif key == 'enter' or BACKWARDS[key] then
    return finish(menu, 'back')
  elseif CHANGES[key] then
    dialog.yes = not dialog.yes
  end
end

---@param dialog lcd.MenuDialog
---@param key string A digit, '-', '.' or 'backspace'.
local function type_number(dialog, key)
  local item = dialog.item
  if key == 'backspace' then
    local old = tostring(item.confirm and dialog.draft or item.value)
    dialog.typed = (dialog.typed or old):sub(1, -2)
    return
  end
  local typed = (dialog.typed or '') .. key
  if typed:find('^%-?%d*%.?%d*$') and #typed <= LONGEST_NUMBER then
    dialog.typed = typed
  end
end

---Makes what was typed the value, or the draft of one that needs a yes.
---@param menu lcd.Menu
---@param dialog lcd.MenuDialog
---@return lcd.MenuItem?
local function take_typed(menu, dialog)
  local item = dialog.item
  local value = items.fit(item, tonumber((dialog.typed:gsub('%.$', ''))))
  dialog.typed = nil
  if value and item.confirm then
    dialog.draft = value
  elseif value and value ~= item.value then
    return apply(menu, item, value)
  end
end

---@type lcd.MenuHandler
local function step_or_end(menu, key, dialog, steps)
  local item = dialog.item
  if CHANGES[key] and item.confirm then
    dialog.draft = items.neighbour(item, dialog.draft, CHANGES[key], steps)
  elseif CHANGES[key] and items.steps(item) then
    local value = items.neighbour(item, item.value, CHANGES[key], steps)
    return value ~= item.value and apply(menu, item, value) or nil
  elseif key == 'enter' and item.confirm and dialog.draft ~= item.value then
    local draft = items.fit(item, dialog.draft)
    if draft == nil then
      return finish(menu, 'back')
    end
    ask(menu, item, draft)
  elseif key == 'enter' or BACKWARDS[key] then
    local event, kept = key == 'enter' and 'done' or 'back', item.value
    if key == 'cancel' then
      kept = dialog.original
    end
    kept = items.fit(item, kept) -- the limits may have changed during the edit
    if kept == nil or kept == item.value or item.confirm then
      return finish(menu, event)
    end
    return finish(menu, event, kept)
  end
end

function IN_DIALOG.steps(menu, key, dialog, steps)
  local changed
  if dialog.setting == 'number' and (key:find('^[%d.-]$') or key == 'backspace') then
    return type_number(dialog, key)
  elseif dialog.typed and (CHANGES[key] or key == 'enter' or key == 'back') then
    changed = take_typed(menu, dialog)
  end
  return menu._dialog == dialog and step_or_end(menu, key, dialog, steps) or changed
end

function IN_DIALOG.text(menu, key, dialog)
  local item, entry = dialog.item, dialog.entry
  local command = key == 'enter' and entry:press()
  dialog.refusal = nil
  if command == 'cancel' or BACKWARDS[key] then
    return finish(menu, 'back')
  elseif command == 'ok' then
    local text = table.concat(entry.text)
    dialog.refusal = refusal(item, text, menu._words)
    if dialog.refusal or menu._dialog ~= dialog then
      return nil
    elseif item.confirm then
      return ask(menu, item, text)
    end
    return finish(menu, 'done', text)
  elseif SIDEWAYS[key] then
    entry:move(SIDEWAYS[key])
  elseif CHANGES[key] then
    entry:turn(CHANGES[key])
  elseif key == 'backspace' or utf8.len(key) == 1 then
    entry:type(key)
  end
end

---@param menu lcd.Menu
local function go_back(menu)
  local submenu = menu.path[#menu.path]
  if submenu then
    place.ascend(menu, #menu.path)
  end
  place.tell(menu, 'back', submenu)
end

---@param menu lcd.Menu
---@param key string
---@param item lcd.MenuItem
---@param steps integer
---@return lcd.MenuItem?
local function on_item(menu, key, item, steps)
  local value = item.value
  if key == 'enter' and items.edits(item) then
    return place.edit(menu, item)
  elseif items.steps(item) then
    value = items.neighbour(item, value, CHANGES[key] or 1, steps)
    if value == item.value then
      return nil
    end
  elseif key == 'left' then
    return go_back(menu)
  elseif key == 'right' and not item.items then
    return nil
  end
  return (item.confirm and ask or apply)(menu, item, value)
end

---@param menu lcd.Menu Tidy.
---@param key string
---@param steps integer
---@return lcd.MenuItem?
local function obey(menu, key, steps)
  local dialog, rows = menu._dialog, menu._rows
  local item = rows[1] and place.list(menu)[menu.selected]
  if dialog then
    return IN_DIALOG[dialog.kind](menu, key, dialog, steps)
  elseif MOVES[key] and rows[1] then
    menu.selected = rows[(menu._row - 1 + MOVES[key]) % #rows + 1]
  elseif item and (key == 'enter' or SIDEWAYS[key]) then
    return on_item(menu, key, item, steps)
  elseif BACKWARDS[key] or key == 'left' or key == 'enter' and rows[1] then
    go_back(menu)
  end
end

---Whether a key would take the user out of the top menu, or past one of its edges.
---@param menu lcd.Menu
---@param key string
---@return 'leave'|'past'|nil
local function edge(menu, key)
  local list = place.tidy(menu)
  local item = list[menu.selected] and items.complete(list, menu.selected)
  if menu._dialog or menu.path[1] or SIDEWAYS[key] and item and items.steps(item) then
    return nil
  elseif BACKWARDS[key] or key == 'left' then
    return 'leave'
  end
  local last = key == 'clockwise' and #menu._rows
    or key == 'anticlockwise' and math.min(#menu._rows, 1)
  return (menu._row == last or key == 'right' and not (item and item.items)) and 'past' or nil
end

---What a key would do, for screens to judge whether it may do so unseen or by repeating.
---@param menu lcd.Menu
---@param key string
---@return 'move'|'number'|'choice'|'wheel'|'back'|'keep'|'yes'|'other'
local function effect(menu, key)
  local item, dialog = place.tidy(menu)[menu.selected], menu._dialog
  local kind = item and type(item.value) ~= 'boolean' and items.kind(item)
  local stepped = (kind == 'number' or kind == 'choice') and kind
  if dialog and dialog.kind == 'question' then
    return key == 'enter' and dialog.yes and 'yes' or 'other'
  elseif dialog and dialog.kind == 'text' then
    return CHANGES[key] and 'wheel' or 'other'
  elseif dialog and key == 'enter' and not (dialog.typed or dialog.item.confirm) then
    return 'keep'
  elseif dialog then
    return CHANGES[key] and stepped or key == 'back' and 'back' or 'other'
  elseif MOVES[key] then
    return 'move'
  elseif SIDEWAYS[key] and item and items.steps(item) then
    return not item.confirm and stepped or 'other'
  end
  return (BACKWARDS[key] or key == 'left') and 'back' or 'other'
end

return { obey = obey, edge = edge, effect = effect }
