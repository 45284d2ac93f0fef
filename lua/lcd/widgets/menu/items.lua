-- Internal: what a menu's item is, how its value steps, and how the value is spelt.
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---A plain string is an item with only a label.
---@class lcd.MenuItem
---@field label string
---@field action? fun(value: any, item: lcd.MenuItem) Called on Enter, or when the value changes.
---@field confirm? string A question that must be answered with yes first.
---@field items? (string|lcd.MenuItem)[] Makes it a submenu.
---@field hidden? boolean
---@field value? any A boolean is a switch and a number a setting. A function gives what to show. Anything else is only shown.
---@field readonly? boolean The value is only shown.
---@field choices? any[] The values that it can have.
---@field cycle? boolean Enter takes the next value, as on a switch. A number wraps from `max` to `min`.
---@field min? number The least value, or length of text.
---@field max? number
---@field step? number
---@field format? string|fun(value: any): string For string.format, such as '%d°C'.
---@field characters? string|true Makes the value a text to enter from these, or from ASCII.
---@field mask? string Shown in place of each character of a text.
---@field accept? fun(text: string, item: lcd.MenuItem): any, string? Can refuse a text, and say why.
---@field id? any A name for `menu:open`, `get` and `set`, and in the menu's file.
---@field data? any Yours.

local items = {}

local PLAIN_KINDS = { number = 'number', boolean = 'switch', string = 'caption' }

---@type lcd.Check
local function anything(value)
  return value
end

local check_item = schema.options {
  label = schema.text,
  action = schema.callback,
  confirm = schema.string,
  items = schema.table,
  hidden = schema.boolean,
  value = anything,
  readonly = schema.boolean,
  choices = schema.where('a list of at least one', function(choices)
    return type(choices) == 'table'
  end),
  cycle = schema.boolean,
  min = schema.finite,
  max = schema.finite,
  step = schema.finite,
  format = function(value)
    return (type(value) == 'function' and schema.callback or schema.string)(value)
  end,
  characters = schema.where('true, or a string of UTF-8 characters', function(value)
    return value == true or type(value) == 'string' and (utf8.len(value) or 0) > 0
  end),
  mask = schema.string,
  accept = schema.callback,
  id = anything,
  data = anything,
}

---@param choices any[]
---@param value any
---@return integer?
local function index_of(choices, value)
  for index, choice in ipairs(choices) do
    if choice == value then
      return index
    end
  end
end
items.index_of = index_of

---@param item lcd.MenuItem
---@return any
local function first_value(item)
  if item.characters then
    return ''
  elseif item.choices then
    return item.choices[1]
  elseif item.min or item.max or item.step then
    return item.min or math.min(item.max or 0, 0)
  end
end

---@param item lcd.MenuItem
---@param index integer
local function check_value(item, index)
  if item.choices and item.choices[1] == nil then
    errors.misuse('the choices of item %d must be a list of at least one', index)
  elseif
    item.choices
    and type(item.value) ~= 'function'
    and not index_of(item.choices, item.value)
  then
    errors.misuse('the value of item %d is not one of its choices', index)
  elseif item.characters and (item.choices or type(item.value) ~= 'string') then
    errors.misuse('item %d has characters, so it needs a string for a value, and no choices', index)
  elseif (item.mask or item.accept) and not item.characters then
    errors.misuse('item %d needs characters, as mask and accept are for text', index)
  end
end

-- The items whose values have been checked. A script may change their choices and limits at any
-- time, so a value that no longer fits is no error.
---@type table<lcd.MenuItem, true>
local checked = setmetatable({}, { __mode = 'k' })

---Checks an entry of a list, makes it a table, and gives it a value if it needs one.
---@param list (string|lcd.MenuItem)[]
---@param index integer
---@return lcd.MenuItem
function items.complete(list, index)
  local item = list[index]
  item = type(item) == 'string' and { label = item } or item
  if type(item) ~= 'table' or not check_item(item).label then
    errors.misuse('item %d must be a label, or a table with one', index)
  elseif item.value == nil then
    item.value = first_value(item)
  end
  if not checked[item] then
    check_value(item, index)
    checked[item] = true
  end
  list[index] = item
  return item
end

---Completes a list and all its submenus, up to the first item that `wanted` accepts.
---@param list (string|lcd.MenuItem)[]
---@param wanted? fun(item: lcd.MenuItem): boolean
---@param seen? table<table, true> As a submenu may hold itself.
---@return lcd.MenuItem[]? path The submenus that lead to that item, and the item.
function items.search(list, wanted, seen)
  seen = seen or {}
  seen[list] = true
  for index in ipairs(list) do
    local item = items.complete(list, index)
    local path = wanted and wanted(item) and {}
      or item.items and not seen[item.items] and items.search(item.items, wanted, seen)
    if path then
      table.insert(path, 1, item)
      return path
    end
  end
end

---Whether an item's value is a function that gives what to show, and not one of its choices.
---@param item lcd.MenuItem
---@return boolean
function items.is_live(item)
  return type(item.value) == 'function'
    and not (item.choices and index_of(item.choices, item.value))
end

---@param item lcd.MenuItem
---@return 'text'|'choice'|'number'|'switch'|'caption'|nil kind Of value that a script can set.
function items.holds(item)
  local value = type(item.value)
  if item.items or items.is_live(item) then
    return nil
  elseif item.choices then
    return item.choices[1] ~= nil and 'choice' or nil
  elseif item.characters then
    return value == 'string' and 'text' or nil
  end
  return PLAIN_KINDS[value]
end

---@param item lcd.MenuItem
---@return 'text'|'choice'|'number'|'switch'|nil kind Of setting. Nil if no key changes its value.
function items.kind(item)
  local kind = items.holds(item)
  if item.readonly or kind == 'caption' then
    return nil
  end
  return kind
end

---Whether left and right change an item.
---@param item lcd.MenuItem
---@return boolean
function items.steps(item)
  local kind = items.kind(item)
  return kind ~= nil and kind ~= 'text'
end

---Whether Enter starts to edit an item.
---@param item lcd.MenuItem
---@return boolean
function items.edits(item)
  local kind = items.kind(item)
  return kind == 'text' or (kind == 'choice' or kind == 'number') and not item.cycle
end

---A whole number stays whole, so that a format such as '%d' can still show it.
---@param item lcd.MenuItem
---@param value number
---@return number
local function clamp(item, value)
  local low, high = item.min or -math.huge, item.max or math.huge
  if
    math.type(value) == 'integer'
    and math.ceil(low) <= math.floor(high)
    and (item.step or 1) % 1 == 0
  then
    low, high = math.ceil(low), math.floor(high)
  end
  return math.min(math.max(value, low), high)
end

---Whether an item's format takes a number. '%d' takes none with a fraction.
---@param item lcd.MenuItem
---@param value number
---@return boolean
local function can_show(item, value)
  local format = item.format
  if type(format) == 'string' then
    return (pcall(string.format, format, value))
  end
  return not format or math.type(value) == 'integer' or (pcall(format, value))
end

---Whether a text suits an item's lengths, and has only its characters or those of its value.
---@param item lcd.MenuItem
---@param text string
---@return boolean
local function suits(item, text)
  local length = utf8.len(text)
  if not length or length < (item.min or 0) or length > (item.max or length) then
    return false
  elseif type(item.characters) == 'string' then
    local allowed = item.characters .. item.value
    for character in text:gmatch(utf8.charpattern) do
      if not allowed:find(character, 1, true) then
        return false
      end
    end
  end
  return true
end

---Brings a number within a setting's limits.
---@param item lcd.MenuItem
---@param value any
---@return any value Nil if it is nothing that the setting can have.
function items.fit(item, value)
  local kind = items.holds(item)
  if kind == 'number' and type(value) == 'number' and value - value == 0 then
    return clamp(item, can_show(item, value) and value or math.floor(value + 0.5))
  elseif kind == 'choice' then
    return item.choices[index_of(item.choices, value)]
  elseif (kind == 'switch' or kind == 'caption') and PLAIN_KINDS[type(value)] == kind then
    return value
  elseif kind == 'text' and type(value) == 'string' and suits(item, value) then
    return value
  end
  return nil
end

---@param item lcd.MenuItem
---@return string words For the values that fit it.
function items.wants(item)
  local kind = items.holds(item)
  if kind == 'choice' then
    local shown = {}
    for index, choice in ipairs(item.choices) do
      shown[index] = errors.show(choice)
    end
    return errors.list(shown, 'or')
  elseif kind == 'text' then
    return ('a text of %s to %s of its characters'):format(item.min or 0, item.max or 'any number')
  end
  return ({ number = 'a number', switch = 'true or false', caption = 'a string' })[kind]
    or 'no value'
end

---Drops the error of a float sum, so that 0.1 + 0.2 is 0.3.
---@param value number
---@return number
local function tidy(value)
  return math.type(value) == 'float' and tonumber(('%.12g'):format(value)) or value
end

---The highest value that whole steps from the lowest can reach.
---@param item lcd.MenuItem
---@return number
local function last_step(item)
  local step = math.abs(item.step or 1)
  return tidy(item.min + math.floor((item.max - item.min) / step + 1e-9) * step)
end

---@param item lcd.MenuItem
---@param value any
---@param direction integer
---@param steps integer For a number.
---@return any
function items.neighbour(item, value, direction, steps)
  if item.choices then
    return item.choices[((index_of(item.choices, value) or 1) - 1 + direction) % #item.choices + 1]
  elseif type(value) == 'number' then
    local change = direction * steps * (item.step or 1)
    local last = item.cycle and item.min and item.max and last_step(item)
    if last and (change > 0 and value >= last or change < 0 and value <= item.min) then
      return change > 0 and item.min or last
    end
    value = tidy(last and math.min(value + change, last) or value + change)
    return clamp(item, value)
  end
  return type(value) ~= 'boolean' and value or not value
end

---As tostring, but never with an exponent for a small number.
---@param value any
---@return string
local function plainly(value)
  local text = tostring(value)
  local sign, first, rest, exponent = text:match('^(%-?)(%d)%.?(%d*)e%-(%d+)$')
  local small = type(value) == 'number' and exponent and tonumber(exponent) <= 12
  return small and ('%s0.%s%s%s'):format(sign, ('0'):rep(tonumber(exponent) - 1), first, rest)
    or text
end

---@param item lcd.MenuItem
---@param value any
---@param words lcd.MenuWords
---@return string
function items.spell(item, value, words)
  local format = item.format
  if items.is_live(item) then
    value = item.value()
    if type(value) == 'number' and value - value ~= 0 or not value and format then
      return '--' -- a missing reading
    end
  end
  if value == nil then
    return item.items and words.more or ''
  elseif type(value) == 'boolean' then
    return value and words.on or words.off
  elseif item.mask then
    return item.mask:rep(utf8.len(value) or #value)
  elseif type(format) ~= 'string' then
    return plainly(format and format(value) or value)
  end
  local ok, text = pcall(
    string.format,
    format,
    format:find('%%s') and not format:find('%%%%s') and plainly(value) or value
  )
  return ok and text
    or errors.misuse('the format of %s cannot show %s', errors.show(item.label), errors.show(value))
end

return items
