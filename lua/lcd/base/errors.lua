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
