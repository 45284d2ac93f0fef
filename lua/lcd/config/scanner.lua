-- Internal: the tokens and comments of a config's text.
local scanner = {}

---@class lcd.Token
---@field kind 'name'|'number'|'string'|'symbol'|'word'|'unclosed'|'end' A word starts as a number.
---@field text string
---@field from integer
---@field to integer
---@field spaced boolean
---@field starts_line boolean The end of the text counts as starting one.

local PAIRS = {}
for symbol in ('.. // == ~= <= >= << >> ::'):gmatch('%S+') do
  PAIRS[symbol] = true
end

---The last position of the line that a position is on.
---@param text string
---@param at integer
---@return integer
function scanner.line_end(text, at)
  return (text:find('\n', at, true) or #text + 1) - 1
end

---@param text string
---@param at integer
---@return integer
function scanner.line_of(text, at)
  return select(2, text:sub(1, at - 1):gsub('\n', '')) + 1
end

---@param text string
---@param from integer
---@param closer string A quote, or long brackets.
---@return integer? to Nil if the string is not closed.
---@return integer? searched How far that was sought.
local function find_closer(text, from, closer)
  if #closer > 1 then
    return select(2, text:find(closer, from, true)), #text
  end
  local at = from
  while true do
    at = text:find('[\\\n' .. closer .. ']', at + 1)
    local found = at and text:sub(at, at)
    if found ~= '\\' then
      return found == closer and at or nil, at or #text
    end
    at = (text:match('^z%s*()', at + 1) or at + 2) - 1
  end
end

-- For each closer, the last stretch of text that lacked it. Without this, a config with many
-- unclosed strings would be searched to its end for each one.
---@type table<string, { text: string, from: integer, to: integer }>
local lacking = {}

---@param text string
---@param from integer
---@return integer? to Nil if the string is not closed.
local function string_end(text, from)
  local level = text:match('^%[(=*)%[', from)
  local closer = level and ']' .. level .. ']' or text:sub(from, from)
  local known = lacking[closer]
  if known and known.text == text and from >= known.from and from < known.to then
    return nil
  end
  local to, searched = find_closer(text, from, closer)
  if not to then
    lacking[closer] = { text = text, from = from, to = searched }
  end
  return to
end

---@param text string
---@param from integer
---@return string kind, integer to
local function measure(text, from)
  if from > #text then
    return 'end', #text
  elseif text:find('^[%a_]', from) then
    return 'name', text:match('^[%w_]+()', from) - 1
  elseif text:find('^%.?%d', from) then
    local after = text:match('^[%w_.]+()', from)
    local signed = text:find('^0[xX]', from) and '^[pP][-+]%d+()' or '^[eE][-+]%d+()'
    after = text:match(signed, after - 1) or after
    return tonumber(text:sub(from, after - 1)) and 'number' or 'word', after - 1
  elseif text:find('^[\'"]', from) or text:find('^%[=*%[', from) then
    local to = string_end(text, from)
    return to and 'string' or 'unclosed', to or scanner.line_end(text, from)
  elseif text:find('^%-%-', from) then
    return 'unclosed', scanner.line_end(text, from)
  end
  return 'symbol', PAIRS[text:sub(from, from + 1)] and from + 1 or from
end

---The first token from a position, past blanks and Lua's comments.
---@param text string
---@param at integer
---@return lcd.Token
function scanner.token(text, at)
  local from = text:match('^%s*()', at)
  while text:find('^%-%-', from) do
    local to = scanner.line_end(text, from)
    if text:find('^%[=*%[', from + 2) then
      to = string_end(text, from + 2)
    end
    if not to then
      break
    end
    from = text:match('^%s*()', to + 1)
  end
  local kind, to = measure(text, from)
  return {
    kind = kind,
    text = text:sub(from, to),
    from = from,
    to = to,
    spaced = from > at,
    starts_line = at == 1 or kind == 'end' or text:sub(at, from - 1):find('\n') ~= nil,
  }
end

---Empties each line that starts with `;`, `#` or `//`, unless it is inside a string.
---@param text string
---@return string
function scanner.without_comment_lines(text)
  local kept, start, at = {}, 1, 1
  repeat
    local token = scanner.token(text, at)
    at = token.to + 1
    if token.starts_line and (token.text == ';' or token.text == '#' or token.text == '//') then
      kept[#kept + 1] = text:sub(start, token.from - 1)
      at = scanner.line_end(text, at) + 1
      start = at
    end
  until token.kind == 'end'
  return table.concat(kept) .. text:sub(start)
end

return scanner
