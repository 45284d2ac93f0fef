-- Internal: the commands that build a client's menu.
local items = require('lcd.server.menus.items')
local words = require('lcd.server.protocol.words')

---@type table<string, lcd.server.Command>
local commands = {}

local LONGEST_ALPHA = 1000
local TRUTHS = { ['true'] = true, ['false'] = false }
local STATES = { off = 'off', on = 'on', gray = 'gray' }
local RESULTS = { none = '_none_', close = '_close_', quit = '_quit_' }
local ENDINGS = { _none_ = true, _close_ = true, _quit_ = true }
local LINKS = { prev = 'predecessor', next = 'successor' }

local KNOWN = { menu_result = true }
for _, options in pairs(items.KINDS) do
  for name in pairs(options) do
    KNOWN[name] = true
  end
end

---@param item lcd.server.Item
---@param name string
---@param word string
---@return any value Nil if the word is not one.
local function interpret(item, name, word)
  local kind = type(item.options[name])
  if name == 'menu_result' then
    return RESULTS[word]
  elseif name == 'value' and item.kind == 'checkbox' then
    return STATES[word]
  elseif kind == 'boolean' then
    return TRUTHS[word]
  elseif kind == 'number' then
    return words.integer(word)
  end
  return word
end

---@param item lcd.server.Item
---@param name string
---@param word string
---@return string? refusal
local function set_option(item, name, word)
  local value = interpret(item, name, word)
  if value == nil then
    return ('Could not interpret value at option: "-%s"'):format(name)
  elseif name == 'maxlength' and (value < 0 or value > LONGEST_ALPHA) then
    return ('Value out of range at option: "-%s"'):format(name)
  elseif LINKS[name] and not (ENDINGS[value] or items.find(item.client, value)) then
    return ("Cannot find %s '%s' for item '%s'"):format(LINKS[name], value, item.id)
  elseif name == 'next' and item.children then
    return ("Cannot set successor of '%s': wrong type 'menu'"):format(item.id)
  end
  return items.set(item, name == 'menu_result' and 'next' or name, value)
end

---@param item lcd.server.Item
---@param word string
---@param rest string[] The option's value is taken from here.
---@return string? refusal
local function read_option(item, word, rest)
  local name = word:match('^%-(.*)')
  if not name then
    return ('Found non-option: "%.40s"'):format(word)
  elseif item.options[name] == nil and not (name == 'menu_result' and item.kind == 'action') then
    local problem = KNOWN[name] and 'Option not valid for menuitem type' or 'Unknown option'
    return ('%s: "%.40s"'):format(problem, word)
  elseif not rest[1] then
    return ('Missing value at option: "%s"'):format(word)
  end
  return set_option(item, name, table.remove(rest, 1))
end

---Refuses each bad option by itself, and leaves the command to succeed.
---@param hub lcd.server.Hub
---@param item lcd.server.Item
---@param rest string[]
local function read_options(hub, item, rest)
  while rest[1] do
    local refusal = read_option(item, table.remove(rest, 1), rest)
    if refusal then
      item.client:refuse('%s', refusal)
    end
  end
  hub.menus:edited(item)
end

commands.menu_add_item =
  { needs_name = true, least = 3, usage = '<menuid> <newitemid> <type> [<text>] [<option>]+' }
function commands.menu_add_item.run(hub, client, parent_id, id, kind, ...)
  local parent = items.find(client, parent_id)
  if parent_id ~= '' and not (parent and parent.children) then
    return 'Cannot find menu id'
  elseif id == '' or id == items.ROOT or client.items[id] then
    return 'Item id already in use'
  elseif not items.KINDS[kind] then
    return 'Invalid menuitem type'
  end
  local item, refusal = items.add(client, parent, id, kind)
  if item then
    read_options(hub, item, ... and not (...):find('^%-') and { '-text', ... } or { ... })
  end
  return refusal
end

commands.menu_set_item = { least = 3, usage = '<menuid> <itemid> {<option>}+' }
function commands.menu_set_item.run(hub, client, _, id, ...)
  if not items.find(client, id) then
    return 'Cannot find item'
  end
  read_options(hub, items.find(client, id), { ... })
end

commands.menu_del_item = { least = 2, most = 2, usage = '<menuid> <itemid>' }
function commands.menu_del_item.run(hub, client, _, id)
  if not client.items[id] then
    return client.menu and 'Cannot find item' or 'Client has no menu'
  end
  hub.menus:remove(client.items[id])
end

commands.menu_goto = { least = 1, most = 2, usage = '<menuid> [<predecessor_id>]' }
function commands.menu_goto.run(hub, client, id, previous)
  local item = items.find(client, id)
  if not item then
    return 'Cannot find menu id'
  elseif previous then
    read_options(hub, item, { '-prev', previous })
  end
  hub.menus:go(item)
end

commands.menu_set_main = { least = 1, most = 1, usage = '<menuid>' }
function commands.menu_set_main.run(hub, client, id)
  local item = items.find(client, id)
  if not item and id ~= '_main_' and id ~= '' then
    return 'Cannot find menu id'
  end
  hub.menus.main = item
end

return commands
