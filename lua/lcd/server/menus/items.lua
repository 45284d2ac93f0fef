-- Internal: the tree of a client's menu items.
local lists = require('lcd.server.lists')

---@class lcd.server.Item
---@field client lcd.server.Client
---@field id string
---@field kind 'menu'|'action'|'checkbox'|'ring'|'slider'|'numeric'|'alpha'|'ip'
---@field parent? lcd.server.Item
---@field children? lcd.server.Item[]
---@field options table<string, any> By the protocol's names.

local items = {}

items.ROOT = '_client_menu_'

local COMMON = { text = '', is_hidden = false, prev = '', next = '' }
---The further options of each kind, with their defaults.
items.KINDS = {
  menu = {},
  action = {},
  checkbox = { value = 'off', allow_gray = false },
  ring = { value = 0, strings = '' },
  slider = { value = 25, minvalue = 0, maxvalue = 100, stepsize = 1, mintext = '', maxtext = '' },
  numeric = { value = 0, minvalue = 0, maxvalue = 100 },
  alpha = {
    value = '',
    minlength = 0,
    maxlength = 10,
    password_char = '',
    allow_caps = true,
    allow_noncaps = false,
    allow_numbers = true,
    allowed_extra = '-./',
  },
  ip = { value = '', v6 = false },
}

---@param client lcd.server.Client
---@param id string
---@param kind string
---@return lcd.server.Item
local function new(client, id, kind)
  local options = {}
  for _, defaults in ipairs { COMMON, items.KINDS[kind] } do
    for name, value in pairs(defaults) do
      options[name] = value
    end
  end
  local children = kind == 'menu' and {} or nil
  return { client = client, id = id, kind = kind, options = options, children = children }
end

---@param client lcd.server.Client
---@param id string
---@return lcd.server.Item?
function items.find(client, id)
  return (id == '' or id == items.ROOT) and client.menu or client.items[id]
end

---@param client lcd.server.Client
---@param parent? lcd.server.Item By default the root, which the first item makes.
---@param id string
---@param kind string
---@return lcd.server.Item? item, string? refusal
function items.add(client, parent, id, kind)
  local item = new(client, id, kind)
  local refusal = client:admit('menu items', item, #id)
  if refusal then
    return nil, refusal
  end
  client.menu = client.menu or new(client, items.ROOT, 'menu')
  client.items[id], item.parent = item, parent or client.menu
  table.insert(item.parent.children, item)
  return item
end

---@param item lcd.server.Item
---@param name string
---@param value any
---@return string? refusal
function items.set(item, name, value)
  local bytes = #item.id
  for option, held in pairs(item.options) do
    bytes = bytes + #tostring(option == name and value or held)
  end
  local refusal = item.client:resize(item, bytes)
  if not refusal then
    item.options[name] = value
  end
  return refusal
end

---@param item lcd.server.Item
function items.remove(item)
  while item.children and item.children[1] do
    items.remove(item.children[#item.children])
  end
  if item.parent then
    lists.remove(item.parent.children, item)
    item.client:release('menu items', item)
    item.client.items[item.id] = nil
  else
    item.client:resize(item, nil)
    item.client.menu = nil
  end
end

---@param item? lcd.server.Item
---@param ancestor lcd.server.Item
---@return boolean
function items.is_within(item, ancestor)
  while item and item ~= ancestor do
    item = item.parent
  end
  return item ~= nil
end

---@param item lcd.server.Item
---@param event string
---@param value? string|integer
function items.tell(item, event, value)
  item.client:say(value and 'menuevent %s %s %s' or 'menuevent %s %s', event, item.id, value)
end

return items
