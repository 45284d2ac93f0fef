-- Internal: walks a config as people write one. It mends into Lua what can mean only one thing,
-- remarks on the rest, and notes where each key is given.
local Entries = require('lcd.config.entries')
local expression = require('lcd.config.expression')
local schema = require('lcd.base.schema')
local values = require('lcd.config.values')

---@class lcd.ConfigReader: lcd.ConfigEntries
---@field root lcd.ConfigKey
---@field section? string The table that the last heading names.
local Reader = setmetatable({}, Entries)
Reader.__index = Reader

local BLOCKS = { ['if'] = 1, ['do'] = 1, ['repeat'] = 1, ['end'] = -1, ['until'] = -1 }
local HOMES = { 'pins', 'i2c' }
local CONDITIONS = { ['if'] = true, ['elseif'] = true, ['while'] = true, ['until'] = true }

---Reads the key that a statement sets, and makes the tables that lead to it.
---@return lcd.ConfigKey
function Reader:target()
  local draft = self.draft
  local from = draft:peek().from
  local name, quoted = self:name()
  local key, spelt, prefix = self.locals[name], name, ''
  local section = not key and self.section
  if section and values.is_key { name:lower() } then
    section = section ~= 'buttons' and values.is_key { section, name:lower() } and section
  end
  local function enter(parent)
    if not parent.at then
      parent.at = from
      draft:insert(from, spelt .. ' = {} ')
    end
    return parent
  end
  if section then
    spelt, prefix = section, section .. '.'
    key = self:child(enter(self:child(self.root, section)), name)
  end
  key, spelt = key or self:child(self.root, name), prefix .. name
  while draft:take('.') or draft:peek().text == '[' and not draft:peek().starts_line do
    key = self:child(enter(key), self:name())
    spelt = prefix .. draft.text:sub(from, draft.at - 1):gsub('\n', ' ')
  end
  draft:insert(from, prefix)
  if quoted then
    draft:mend(quoted, name)
  end
  return key
end

---Reads the values after a comma, which Lua would drop.
---@param key lcd.ConfigKey
---@param from integer Where the first value starts.
function Reader:further_values(key, from)
  local draft, count = self.draft, 1
  while draft:peek().text == ',' do
    local token = draft:peek(draft:peek())
    if not draft.is_lua and (self:is_boundary(token) or self:is_assignment(token)) then
      break
    end
    draft:take()
    count = count + 1
    self:value(self:child(key, count))
  end
  local name = schema.spell(key.path)
  if count > 1 and key.path[#key.path] == 'db' and not draft.text:find('^{', from) then
    draft:overrule(from, from - 1, '{')
    draft:overrule(draft.at, draft.at - 1, '}')
  elseif count > 1 then
    draft:warn(
      from,
      '%s takes one value: remove the comma and what follows, which is ignored',
      name
    )
  end
end

---Reads `a, b = 1, 2` from its first comma, or the same part of a `for`.
function Reader:several()
  local draft = self.draft
  while draft:take(',') do
    local at = draft:peek().from
    self:target().at = at
  end
  if draft:take('=') then
    repeat
      expression.read(draft, self.use, true)
    until not draft:take(',')
  end
end

---@param keyword lcd.Token `local` or `for`.
function Reader:declaration(keyword)
  local draft = self.draft
  local key
  repeat
    local name = draft:take().text
    key = { path = { name }, keys = {}, at = keyword.from, used = keyword.text == 'for' }
    self.locals[name] = key
    draft.at = draft.text:match('^%s*<%s*%a+%s*>()', draft.at) or draft.at
  until not draft:take(',')
  if draft:take('=') then
    repeat
      self:value(key)
    until self:is_boundary(draft:peek(draft:peek())) and not draft.is_lua or not draft:take(',')
  end
end

---Reads an INI heading. One that names a table, such as [pins], holds the keys that follow it.
function Reader:heading()
  local draft = self.draft
  local token = draft:peek()
  local name, after = draft.text:match('^%[([^]\n]*)%]()', token.from)
  if not name then
    self:unexpected(token)
  end
  name = (name:match('^.*[^ \t]', name:find('[^ \t]')) or ''):lower()
  self.section = name ~= 'module' and values.accepts({ name }, {}) and name or nil
  local key = self.section and self:child(self.root, name)
  local creates = key and not key.at
  draft:mend({ from = token.from, to = after - 1 }, creates and name .. ' = {} ' or '')
  draft.at = after
  if creates then
    key.at, key.repeated = token.from, true
  end
end

function Reader:statement()
  local draft = self.draft
  local token = draft:peek()
  if token.text == 'return' and not draft.is_lua then
    draft.refuse(token.from, "a config is assignments such as module = '...', with no return")
  elseif token.text == 'local' or token.text == 'for' then
    self:declaration(draft:take())
  elseif expression.KEYWORDS[token.text] then
    draft:take()
    self.blocks = self.blocks + (BLOCKS[token.text] or 0)
    if CONDITIONS[token.text] then
      expression.read(draft, self.use, true)
    end
  elseif token.text == '[' then
    self:heading()
  else
    local key = self:target()
    if draft:peek().text == ',' then
      key.at = token.from
      return self:several()
    end
    local from = draft:peek(draft:peek()).from
    self:assignment(key, token.from)
    self:further_values(key, from)
  end
end

---Warns of a key that was meant for a table, such as `rs` outside `pins`.
function Reader:note_strays()
  for name, key in pairs(self.root.keys) do
    for _, home in ipairs(key.at and not values.is_key { name } and HOMES or {}) do
      if values.is_key { home, name } then
        self.draft:warn(key.at, '%s belongs in %s: write %s = { %s = ... }', name, home, home, name)
      end
    end
  end
end

---Reads the whole draft. Raises an lcd.ConfigRemark at what it cannot understand.
function Reader:read()
  self:gap()
  while self.draft:peek().kind ~= 'end' do
    self:statement()
    self:gap()
  end
  for name, key in pairs(self.locals) do
    if not key.used and values.is_key { name:lower() } then
      local problem = '`local %s` sets nothing, and is ignored: remove local, and write %s = ...'
      self.draft:warn(key.at, problem, name, name)
    end
  end
  self:note_strays()
  table.sort(self.draft.warnings, function(a, b)
    return a.at < b.at or a.at == b.at and a.message < b.message
  end)
end

---@param draft lcd.Draft
---@return lcd.ConfigReader
function Reader.new(draft)
  local self = { draft = draft, root = { path = {}, keys = {} }, locals = {}, blocks = 0 }
  function self.use(name)
    local key = self.locals[name] or self.root.keys[name:lower()]
    if key and key.at then
      key.used = true
    end
    return key ~= nil and key.at ~= nil
  end
  return setmetatable(self, Reader)
end

return Reader
