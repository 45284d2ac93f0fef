-- Internal: the words of a command, and the numbers in them.
local words = {}

local MOST_WORDS, LARGEST = 39, 0x7FFFFFFF
local ESCAPES = { n = '\n', r = '\r', t = '\t' }
local CLOSERS = { ['"'] = '"', ['{'] = '}' }
-- What ends a run of plain bytes: out of quotes, and before each closer.
local STOPS = { [''] = '[ \t"{\\]', ['"'] = '["\\]', ['}'] = '[}\\]' }

---@param line string
---@param at integer Where the word starts.
---@return string? word Nil if a quote or an escape is left open.
---@return integer? after
local function read_word(line, at)
  local parts, closer = {}, ''
  while true do
    local stop = line:find(STOPS[closer], at) or #line + 1
    local mark = line:sub(stop, stop)
    parts[#parts + 1], at = line:sub(at, stop - 1), stop + 1
    if mark == '\\' and at <= #line then
      local escaped = line:sub(at, at)
      parts[#parts + 1], at = ESCAPES[escaped] or escaped, at + 1
    elseif mark == '\\' or mark == '' and closer ~= '' then
      return nil
    elseif closer == '' and CLOSERS[mark] then
      closer = CLOSERS[mark]
    else
      return table.concat(parts), at
    end
  end
end

---@param line string
---@return string[]? words Nil if it cannot be parsed.
function words.split(line)
  local list, at = {}, line:find('[^ \t]')
  while at do
    local word, after = line:match('^([^ \t"{\\]+)%f[ \t\0]()', at)
    if not word then
      word, after = read_word(line, at)
    end
    if not word or #list == MOST_WORDS then
      return nil
    end
    list[#list + 1], at = word, line:find('[^ \t]', after)
  end
  return list
end

---@param number number
---@return integer
local function held(number)
  return math.tointeger(math.max(math.min(number, LARGEST), -LARGEST))
end

---The integer that a word starts with, else 0, held to 32 bits.
---@param word string
---@return integer
function words.leading(word)
  return held(tonumber(word:match('^%s*([+-]?%d+)') or 0))
end

---A whole word as an integer in C's notation, held to 32 bits.
---@param word string
---@return integer?
function words.integer(word)
  local sign, digits = word:match('^%s*([+-]?)(%w+)$')
  local base = digits and (digits:find('^0[xX].') and 16 or digits:find('^0') and 8 or 10)
  if not base then
    return nil
  end
  local value = 0
  for digit in digits:sub(base == 16 and 3 or 1):gmatch('.') do
    if not tonumber(digit, base) then
      return nil
    end
    value = held(value * base + tonumber(digit, base))
  end
  return sign == '-' and -value or value
end

---@param word string
---@return string
function words.undashed(word)
  return word:match('^%-?(.*)$')
end

return words
