-- Internal: the two kinds of error, and the wording that they share.
local core = require('lcd.core')

---@class lcd.Error
---@field code string Stable; docs/reliability.md lists them.
---@field message string

local errors = {}

---Raises a string that blames the caller's line.
---@param format string
---@param ... any
function errors.misuse(format, ...)
  core.misuse(format:format(...))
end

---Raises a failure of the world.
---@param code string
---@param format string
---@param ... any
function errors.fail(code, format, ...)
  error(setmetatable({ code = code, message = core.printable(format:format(...)) }, core.Error))
end

---@type table<string, true>
local said = {}

---Says something on standard error, once.
---@param format string
---@param ... any
function errors.warn(format, ...)
  local message = core.printable(format:format(...))
  if not said[message] then
    said[message] = true
    io.stderr:write('lcd: ', message, '\n')
  end
end

---@param problem any What pcall caught.
---@return string? code Nil unless it is a failure of the world.
function errors.code(problem)
  return getmetatable(problem) == core.Error and problem.code or nil
end

---Whether this is what the interpreter raises for Ctrl-C.
---@param problem any
---@return boolean
function errors.is_interrupt(problem)
  return type(problem) == 'string' and problem:find('interrupted!$') ~= nil
end

---Calls a function, and puts a file's name before any failure of the world that it raises.
---@param path string
---@param action function
---@param ... any
---@return any
function errors.naming(path, action, ...)
  local ok, result = pcall(action, ...)
  if ok then
    return result
  elseif errors.code(result) then
    errors.fail(result.code, '%s: %s', path, result.message)
  end
  error(result, 0)
end

---A value as a message shows it: short, and safe to print.
---@type fun(value: any): string
errors.show = core.show

---Raises unless a method was called on an object of its class.
---@param object any
---@param class table A metatable whose `__name` is `lcd.` and a noun.
function errors.expect(object, class)
  if getmetatable(object) ~= class then
    errors.wrong_object(class.__name:sub(5):lower(), object)
  end
end

---@param noun string
---@param object any
function errors.wrong_object(noun, object)
  errors.misuse('expected the %s, not %s: call methods with a colon', noun, errors.show(object))
end

---@param words string[]
---@param conjunction string
---@return string
function errors.list(words, conjunction)
  if #words < 2 then
    return words[1] or ''
  end
  return ('%s %s %s'):format(table.concat(words, ', ', 1, #words - 1), conjunction, words[#words])
end

---Edit distance, counting a swap of neighbours as one edit.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local older, old
  for i = 0, #a do
    local row = { [0] = i }
    for j = 1, #b do
      row[j] = i == 0 and j
        or math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], older[j - 2] + 1)
      end
    end
    older, old = old, row
  end
  return old[#b]
end

---The candidate that is spelt most like a word, or that starts most like it.
---@param word string
---@param candidates string[]
---@return string
function errors.nearest(word, candidates)
  local best, least = nil, math.huge
  word = word:sub(1, 40):lower()
  for _, candidate in ipairs(candidates) do
    local lower = candidate:lower()
    local score = math.min(distance(word, lower), distance(word, lower:sub(1, #word)) + 1.5)
    if score < least then
      best, least = candidate, score
    end
  end
  return best
end

---Whether a word could be a slip for a name, a part of it, or another form of it.
---@param word string
---@param name string
---@return boolean
local function is_near(word, name)
  local stem = math.max(4, (#name + 1) // 2)
  return distance(word, name) <= math.min(math.max(#word // 3, 1), #word - 1, 3)
    or #word >= 3 and distance(word, name:sub(1, #word)) <= math.min(#word // 5, 2)
    or #word >= 4 and name:find(word, 1, true) ~= nil
    or #word >= stem and word:sub(1, stem) == name:sub(1, stem)
end

---Asks 'did you mean ...?', if any candidate is near the word.
---@param word string
---@param candidates string[]
---@return string?
function errors.suggestion(word, candidates)
  local near = {}
  for _, candidate in ipairs(candidates) do
    near[#near + 1] = is_near(word:sub(1, 40):lower(), candidate:lower()) and candidate or nil
  end
  return near[1] and ('did you mean %s?'):format(errors.nearest(word, near))
end

---@generic K
---@param map table<K, any>
---@return K[]
function errors.sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

return errors
