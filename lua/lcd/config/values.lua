-- Internal: gives a config file's values the types that their keys take.
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local shape = require('lcd.config.shape')

local values = {}

local TRUTHS = {
  ['true'] = true,
  yes = true,
  on = true,
  ['false'] = false,
  no = false,
  off = false,
  none = false,
}

---What a word such as `yes` or `off` means, if anything.
---@param word string
---@return boolean?
function values.truth(word)
  return TRUTHS[word:lower()]
end

---@param path (string|integer)[]
---@param value any
---@return string? problem
local function problem_with(path, value)
  for index = #path, 1, -1 do
    value = { [math.type(path[index]) and 1 or path[index]] = value }
  end
  return (select(2, shape(value)))
end

---@param path (string|integer)[]
---@param value any
---@return boolean
function values.accepts(path, value)
  return not problem_with(path, value)
end

---@param path (string|integer)[]
---@return boolean
function values.is_key(path)
  return not (problem_with(path, true) or ''):find(schema.UNKNOWN_KEY, 1, true)
end

---@param path (string|integer)[]
---@param value any
---@return any
local function as_meant(path, value)
  if math.type(value) == 'integer' and (path[#path] == 'module' or path[#path] == 'like') then
    return ('%04d'):format(value)
  elseif type(value) ~= 'string' then
    return value
  end
  local number, truth = tonumber((value:gsub('^(%d+),(%d%d?)$', '%1.%2'))), values.truth(value)
  if number and values.accepts(path, number) then
    return number
  elseif path[1] == 'pins' and path[#path] == 'db' and value:find('[%s,]') then
    local lines = {}
    for line in value:gmatch('[^%s,]+') do
      lines[#lines + 1] = tonumber(line) or line
    end
    return lines
  elseif truth == nil or values.accepts(path, value) then
    return value
  elseif truth and path[1] == 'level_shifter' and value:lower() ~= 'true' then
    return value -- only `true` itself lets a 5 V module be read
  elseif values.accepts(path, truth) then
    return truth
  end
  return not truth and values.accepts(path, 'none') and 'none' or value
end

---A copy with keys in lower case, and with the numbers and truths that were written as text.
---@param value any
---@param reject fun(path: (string|integer)[], problem: string)
---@param path? (string|integer)[]
---@return any
function values.tidy(value, reject, path)
  path = path or {}
  if type(value) ~= 'table' then
    return as_meant(path, value)
  end
  local copy = {}
  for key, item in pairs(value) do
    key = type(key) == 'string' and key:lower() or key
    path[#path + 1] = key
    if copy[key] ~= nil then
      reject(path, errors.show(key) .. ' is given twice: remove one')
    end
    copy[key] = values.tidy(item, reject, path)
    path[#path] = nil
  end
  return copy
end

return values
