-- Internal: finds where a Lua expression ends in a config, without working it out.
local expression = {}

---@param words string
---@return table<string, true>
local function set(words)
  local members = {}
  for word in words:gmatch('%S+') do
    members[word] = true
  end
  return members
end

local UNARY, CONSTANTS = set('- not # ~'), set('true false nil')
local BINARY = set('+ - * / // % ^ .. == ~= < > <= >= << >> & | ~ and or')
local NESTING = { ['('] = 1, ['['] = 1, ['{'] = 1, [')'] = -1, [']'] = -1, ['}'] = -1 }

expression.KEYWORDS = set('local if then elseif else end for while do repeat until break return')

---Reads up to the bracket that closes the next token.
---@param draft lcd.Draft
---@param use fun(name: string): boolean
local function brackets(draft, use)
  local depth, opening = 0, draft:peek()
  repeat
    local token = draft:take()
    if token.kind == 'end' then
      draft.refuse(opening.from, 'this %s is never closed', opening.text)
    elseif token.kind == 'name' then
      use(token.text)
    end
    depth = depth + (NESTING[token.text] or 0)
  until depth == 0
end

---@param draft lcd.Draft
---@param use fun(name: string): boolean
---@return boolean
local function operand(draft, use)
  while UNARY[draft:peek().text] do
    draft:take()
  end
  local token = draft:peek()
  if token.kind == 'number' or token.kind == 'string' or CONSTANTS[token.text:lower()] then
    return draft:take() ~= nil
  elseif token.text == '(' or token.text == '{' then
    brackets(draft, use)
  elseif token.kind == 'name' and (use(token.text) or draft.is_lua) then
    draft:take()
  else
    return false
  end
  while true do
    token = draft:peek()
    if draft:take('.') then
      draft:take()
    elseif (token.text == '[' or token.text == '(') and (draft.is_lua or not token.starts_line) then
      brackets(draft, use)
    else
      return true
    end
  end
end

---Reads an expression, or nothing if none is next.
---@param draft lcd.Draft
---@param use fun(name: string): boolean Is told each name, and says whether it has a value.
---@param divides? boolean Whether `//` is an operator.
---@return boolean
function expression.read(draft, use, divides)
  local start = draft.at
  local read = start
  while operand(draft, use) do
    read = draft.at
    local operator = draft:take().text
    if not BINARY[operator] or operator == '//' and not divides then
      break
    end
  end
  draft.at = read
  return read > start
end

return expression
