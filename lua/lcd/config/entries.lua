-- Internal: reads the `key = value` entries of a config, and the tables and comments among them.
local errors = require('lcd.base.errors')
local expression = require('lcd.config.expression')
local schema = require('lcd.base.schema')
local values = require('lcd.config.values')

---@class lcd.ConfigKey
---@field path (string|integer)[]
---@field keys table<string|integer, lcd.ConfigKey>
---@field at? integer Where it was last given.
---@field used? boolean A later value is worked out from it.
---@field repeated? boolean

---@class lcd.ConfigEntries
---@field draft lcd.Draft
---@field locals table<string, lcd.ConfigKey>
---@field use fun(name: string): boolean
---@field blocks integer How many `if`s and loops are open.
local Entries = {}
Entries.__index = Entries

local DEEPEST = 50
local CLOSERS = { ['{'] = '}', ['['] = ']' }
-- These decide whether the module is read, so a doubt about one is never settled by a guess.
local GUARDED = { level_shifter = true, volts = true, module = true, like = true }

Entries.FORM = "write key = value, with text in 'quotes', a list in { }, and a comment after --"

---@param parent lcd.ConfigKey
---@param name string|integer
---@return lcd.ConfigKey
function Entries:child(parent, name)
  if #parent.path > DEEPEST then
    self.draft.refuse(self.draft.at, 'its tables are too deep')
  end
  name = type(name) == 'string' and name:lower() or name
  if not parent.keys[name] then
    parent.keys[name] = { path = { table.unpack(parent.path) }, keys = {} }
    table.insert(parent.keys[name].path, name)
  end
  return parent.keys[name]
end

---@param token lcd.Token
function Entries:unexpected(token)
  local problem = ('%s is not expected here: %s'):format(errors.show(token.text), Entries.FORM)
  if token.kind == 'unclosed' then
    local level = token.text:match('^%-*%[(=*)%[')
    local closer = level and ']' .. level .. ']' or token.text:sub(1, 1)
    problem = ('%s is never closed: end it with %s'):format(errors.show(token.text), closer)
  elseif token.text:find('^[\x80-\xFF]') then
    problem = "names and quotes must be plain ASCII, as in key = 'text'"
  elseif token.text == '(' then
    problem = 'a config is data, and cannot call a function: ' .. Entries.FORM
  end
  self.draft.refuse(token.from, '%s', problem)
end

---Whether a token starts `key =` or `key:`.
---@param token lcd.Token
---@return boolean
function Entries:is_assignment(token)
  local text = self.draft.text
  if token.kind ~= 'name' and token.kind ~= 'string' then
    return false
  end
  local after = text:match('^[%w_.-]*()', token.to + 1)
  return (text:find('^%s*=[^=]', after) or text:find('^%s*=$', after)) ~= nil
    or text:find('^[ \t]*:', after) ~= nil and not text:find('^%w*chip%d+:%d', token.from)
end

---Whether a value can end before a token.
---@param token lcd.Token
---@return boolean
function Entries:is_boundary(token)
  return token.starts_line
    or token.text:find('^[],;}#]$') ~= nil
    or token.text == '//'
    or token.spaced and (expression.KEYWORDS[token.text] or self:is_assignment(token))
end

---Whether a semicolon separates, as in Lua, or starts a comment, as in an INI file.
---@param token lcd.Token
---@param in_list? boolean
---@return boolean
function Entries:separates(token, in_list)
  local draft = self.draft
  local following = draft:peek(token)
  if token.spaced and not following.starts_line and self:is_assignment(following) then
    local problem = '%s follows a ; that is not first on its line, so it is no comment: '
      .. 'give it a line of its own, or put -- before it'
    draft:doubt(token.from, problem, errors.show(following.text))
  end
  return draft.is_lua
    or following.text == '}'
    or in_list and following.kind ~= 'name'
    or not token.spaced and (in_list or self:is_boundary(following))
end

---Reads the commas, semicolons and comments between two entries, and leaves none in the text.
---@param in_list? boolean
---@return boolean comma
function Entries:gap(in_list)
  local draft, comma = self.draft, false
  while true do
    local token = draft:peek()
    if token.text == ',' or token.text == ';' and not comma and self:separates(token, in_list) then
      comma = comma or token.text == ','
      draft:mend(draft:take(), ' ')
    elseif token.text == ';' or (token.text == '#' or token.text == '//') and not draft.is_lua then
      draft:drop_line(token)
    else
      return comma
    end
  end
end

---@param key lcd.ConfigKey
---@param at integer
---@param before? integer Where it was given before, unless its new value is made from that.
function Entries:note_twice(key, at, before)
  if not before or key.used or key.repeated or self.blocks > 0 then
    return
  end
  local name = schema.spell(key.path)
  if GUARDED[key.path[#key.path]] and not self.draft.is_lua then
    self.draft.refuse(at, '%s is given twice: remove one', name)
  end
  key.repeated = true
  self.draft:warn(at, '%s is given twice, and the last counts: remove one', name)
end

---Reads a number such as 3,3 where a key takes fractions.
---@param key lcd.ConfigKey
---@return boolean
function Entries:decimal_comma(key)
  local draft = self.draft
  local from = draft:peek().from
  local whole, fraction, after = draft.text:match('^(%d+),(%d+)%f[^%w.]()', from)
  local number = whole and whole .. '.' .. fraction
  if not (number and tonumber(number) % 1 > 0 and values.accepts(key.path, tonumber(number))) then
    return false
  end
  local name = schema.spell(key.path)
  draft:warn(from, 'a comma is no decimal point: write %s = %s, as it is read', name, number)
  draft:overrule(from, after - 1, number)
  draft.at = after
  return true
end

---Reads text that has no quotes.
---@param key lcd.ConfigKey
function Entries:bare_word(key)
  local draft = self.draft
  local token = draft:peek()
  local word = draft.text:match('^[%w_./~+-][^][%s,;{}()\'"=#]*', token.from)
  if not word or token.kind == 'unclosed' then
    self:unexpected(token)
  end
  word = word:gsub('%-%-.*', '')
  local absent = values.truth(word) == false and (key.path[1] == 'pins' or key.path[1] == 'heal')
  draft.at = token.from + #word
  draft:mend({ from = token.from, to = draft.at - 1 }, absent and 'nil' or ('%q'):format(word))
end

---@param key lcd.ConfigKey
function Entries:scalar(key)
  local draft = self.draft
  local start, first = draft.at, draft:peek()
  -- Lua would make 1 V of `volts = 5 // 3.3`, and so read a 5 V module.
  local divides = draft.is_lua and key.path[#key.path] ~= 'volts'
  local read = expression.read(draft, self.use, divides)
  local token = draft:peek()
  local glued = not token.spaced and not self:is_boundary(token) and first.kind ~= 'string'
  if not read or glued and not draft.is_lua then
    draft.at = start
    self:bare_word(key)
  elseif token.text == '//' then
    local divisor = draft:peek(token)
    local numeric = divisor.kind == 'number' or self.locals[divisor.text]
    if numeric and not draft.is_lua and self:is_boundary(draft:peek(divisor)) then
      draft.refuse(token.from, 'this // may divide or start a comment: write the result, or --')
    end
    draft:drop_line(token)
  end
end

---@param key lcd.ConfigKey
function Entries:value(key)
  if CLOSERS[self.draft:peek().text] then
    self:table(key)
  elseif not self:decimal_comma(key) then
    self:scalar(key)
  end
end

---@param key lcd.ConfigKey
---@return string
local function form_of(key)
  local is_table = values.accepts(key.path, {}) and not values.accepts(key.path, 'text')
  return is_table and '{ ... }' or 'VALUE'
end

---Refuses a name that no `=` follows.
---@param key lcd.ConfigKey
---@param at integer
function Entries:without_sign(key, at)
  local draft, name = self.draft, schema.spell(key.path)
  local token = draft:peek()
  local given = not token.starts_line and draft.text:match('^[%w_.\'"/-]+', token.from)
  local joined = given and (name .. '_' .. given):lower()
  if token.text == '(' or token.text:find('^[\x80-\xFF]') then
    self:unexpected(token)
  elseif joined and values.is_key { joined } then
    draft.refuse(at, 'a key has no space: write %s', joined)
  elseif not values.is_key(key.path) then
    draft.refuse(at, '%s is not a key: %s', errors.show(name), Entries.FORM)
  end
  draft.refuse(at, '%s needs an = sign: write %s = %s', name, name, given or form_of(key))
end

---Reads `= value`, or `: value`.
---@param key lcd.ConfigKey
---@param at integer
function Entries:assignment(key, at)
  local draft, name = self.draft, schema.spell(key.path)
  local sign = draft:take('=') or draft:take(':')
  if not sign then
    self:without_sign(key, at)
  end
  draft:mend(sign, '=')
  local first = draft:peek()
  local missing = first.text:find('^[,;}#]?$')
    or first.text == '//'
    or first.starts_line and (self:is_assignment(first) or first.text == '[')
  if missing and not draft.is_lua then
    draft.refuse(at, '%s has no value: write %s = %s, or remove it', name, name, form_of(key))
  end
  local before = key.at
  key.keys, key.used = {}, false
  self:value(key)
  self:note_twice(key, at, before)
  key.at = at
  local following = draft:peek()
  if not (draft.is_lua or self:is_boundary(following)) then
    self:unexpected(following)
  end
end

---Reads a key's name: plain, in quotes, or in brackets.
---@return string|integer|nil name, lcd.Token? quoted
function Entries:name()
  local draft = self.draft
  local token = draft:take()
  if token.kind == 'name' then
    local name = draft.text:match('^[%w_]+%-%a[%w_-]*', token.from)
    if name then
      draft.refuse(token.from, 'a key has no hyphen: write %s', (name:gsub('%-', '_')))
    end
    return token.text
  elseif token.kind == 'string' then
    return token.text:sub(2, -2), token
  elseif token.text ~= '[' then
    self:unexpected(token)
  end
  local inner = draft:peek()
  if not (expression.read(draft, self.use, true) and draft:take(']')) then
    self:unexpected(inner)
  end
  local literal = draft:peek(inner).text == ']' and inner.text
  -- A key that is worked out is known only by its position.
  return literal and (literal:match('^[\'"](.*).$') or math.tointeger(tonumber(literal)))
    or -token.from
end

---@param key lcd.ConfigKey
function Entries:table(key)
  local draft = self.draft
  local opening, count, named = draft:take(), 0, nil
  draft:mend(opening, '{')
  self:gap()
  while draft:peek().text ~= CLOSERS[opening.text] do
    local token = draft:peek()
    if token.kind == 'end' then
      local problem = 'the %s of %s is never closed: add a %s'
      draft.refuse(
        opening.from,
        problem,
        opening.text,
        schema.spell(key.path),
        CLOSERS[opening.text]
      )
    elseif self:is_assignment(token) or token.text == '[' and opening.text == '{' then
      local name, quoted = self:name()
      if quoted then
        draft:mend(quoted, '[ ' .. quoted.text .. ' ]')
      end
      named = self:child(key, name)
      self:assignment(named, token.from)
    else
      if named and values.is_key { key.path[1] } then
        local problem =
          '%s has no key: write key = value, and a list in braces, as in db = { 5, 6 }'
        draft:doubt(token.from, problem, errors.show(token.text))
      end
      count = count + 1
      self:child(key, count).at = token.from
      self:value(self:child(key, count))
    end
    draft:insert(draft.at, ',')
    self:gap(not named)
  end
  draft:mend(draft:take(), '}')
end

return Entries
