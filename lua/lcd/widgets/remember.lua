-- Internal: keeps what a widget has worked out about a text, for as long as that holds.
local unicode = require('lcd.unicode')

---A list of the labels that were made, with any other fields.
---@class lcd.Remembered
---@field [integer] lcd.Label
---@field bytes? integer Roughly the most that it will hold beside them.

local MOST_BYTES, ENTRY_BYTES = 64 * 1024, 1024
local NO_OPTIONS = {}

local next, type = next, type

---@param entry table
---@param options any
---@return boolean
local function has_options(entry, options)
  if type(options) ~= 'table' then
    return false
  end
  local kept, count = entry.options, entry.count
  for key, value in next, options do
    if kept[key] ~= value then
      return false
    end
    count = count - 1
  end
  return count == 0
end

---@param labels lcd.Label[]
---@param target lcd.Canvas
---@return boolean
local function still_hold(labels, target)
  for _, label in ipairs(labels) do
    if not label:holds(target) then
      return false
    end
  end
  return true
end

---@param store table
---@param text string
---@param entry table
---@param options table
local function add(store, text, entry, options)
  for key, value in next, options do
    entry.options[key], entry.count = value, entry.count + 1
  end
  local bytes, seen = ENTRY_BYTES + (entry.made.bytes or 0), nil
  for _, label in ipairs(entry.made) do
    if label ~= seen and label.named then
      entry.watched = entry.watched or {}
      table.insert(entry.watched, label)
    end
    bytes, seen = bytes + (label ~= seen and label.bytes or 0), label
  end
  if store.bytes + bytes > MOST_BYTES then
    store.bytes, store.entries = 0, {}
  end
  entry.older = store.entries[text]
  store.bytes, store.entries[text] = store.bytes + bytes, entry
end

---Wraps a function so that it is called again only for another text, width, font, glyph or option.
---It must raise on bad arguments. Each target keeps a bounded number of its results.
---@generic T: lcd.Remembered
---@param make fun(target: lcd.Target, text: string, width: any, options?: table): T
---@return fun(target: lcd.Target, text: string|number, width?: number, options?: table): T
return function(make)
  local stores = setmetatable({}, { __mode = 'k' })
  return function(target, text, width, options)
    text = type(text) == 'string' and text or unicode.normalise(text)
    local store, font = stores[target], target.font
    local entry = store and store.entries[text]
    while entry do
      if
        entry.width == width
        and entry.font == font
        and (options == nil and entry.count == 0 or has_options(entry, options))
        and (not entry.watched or still_hold(entry.watched, target))
      then
        return entry.made
      end
      entry = entry.older
    end
    local made = make(target, text, width, options)
    stores[target] = store or { bytes = 0, entries = {} }
    entry = { made = made, width = width, font = font, options = {}, count = 0 }
    add(stores[target], text, entry, options or NO_OPTIONS)
    return made
  end
end
