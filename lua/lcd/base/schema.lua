-- Internal: strict checking of arguments, options and configs.
local errors = require('lcd.base.errors')

---Returns the value, tidied; or nil, what is wrong, and the keys that lead there.
---@alias lcd.Check fun(value: any): any, string?, (string|integer)[]?

local type, pairs = type, pairs

local schema = { UNKNOWN_KEY = 'is not a known key' }

---@param wanted string
---@param value any
---@return nil, string problem
local function refuse(wanted, value)
  return nil, ('must be %s, not %s'):format(wanted, errors.show(value))
end

---@param wanted string
---@param accepts fun(value: any): any
---@return lcd.Check
function schema.where(wanted, accepts)
  return function(value)
    if accepts(value) then
      return value
    end
    return refuse(wanted, value)
  end
end

---@param name string
---@param wanted string
---@return lcd.Check
local function of_type(name, wanted)
  return function(value)
    if type(value) == name then
      return value
    end
    return refuse(wanted, value)
  end
end

schema.boolean = of_type('boolean', 'true or false')
schema.string = of_type('string', 'a string')
schema.table = of_type('table', 'a table')
schema.callback = of_type('function', 'a function')

schema.text = schema.where('a string', function(value)
  return type(value) == 'string' or type(value) == 'number'
end)

schema.path = schema.where("a file's name", function(value)
  return type(value) == 'string' and value:find('^[^\0]+$')
end)

schema.finite = schema.where('a finite number', function(value)
  return type(value) == 'number' and value > -math.huge and value < math.huge
end)

---@param least number
---@param most number
---@return lcd.Check
function schema.number(least, most)
  return function(value)
    if type(value) == 'number' and value >= least and value <= most then
      return value
    end
    return refuse(('a number from %.10g to %.10g'):format(least, most), value)
  end
end

---@param least integer
---@param most integer
---@return lcd.Check
function schema.integer(least, most)
  return function(value)
    local whole = type(value) == 'number' and math.tointeger(value)
    if whole and whole >= least and whole <= most then
      return whole
    end
    return refuse(('a whole number from %d to %d'):format(least, most), value)
  end
end

---@param choices any[]
---@return lcd.Check
function schema.choice(choices)
  return function(value)
    for index = 1, #choices do
      if choices[index] == value then
        return choices[index]
      end
    end
    local shown = {}
    for index, choice in ipairs(choices) do
      shown[index] = errors.show(choice)
    end
    return refuse(errors.list(shown, 'or'), value)
  end
end

---A choice of lower-case names that accepts any case.
---@param names string[]
---@return lcd.Check
function schema.name(names)
  local check = schema.choice(names)
  return function(value)
    return check(type(value) == 'string' and value:lower() or value)
  end
end

---@param for_tables lcd.Check
---@param for_others lcd.Check
---@return lcd.Check
function schema.table_or(for_tables, for_others)
  return function(value)
    return (type(value) == 'table' and for_tables or for_others)(value)
  end
end

---A table, copied, whose every entry passes the check that `check_for` gives for its key.
---@param check_for fun(key: any, whole: table): lcd.Check?, string?
---@return lcd.Check
function schema.entries(check_for)
  return function(value)
    if type(value) ~= 'table' then
      return schema.table(value)
    end
    local copy = {}
    for key, item in pairs(value) do
      local check, problem = check_for(key, value)
      local path
      if check then
        copy[key], problem, path = check(item)
      end
      if copy[key] == nil then
        return nil, problem, { key, table.unpack(path or {}) }
      end
    end
    return copy
  end
end

---@param key any
---@param fields table<string, lcd.Check>
---@return string
local function unknown(key, fields)
  local names = errors.sorted_keys(fields)
  if type(key) ~= 'string' then
    return 'needs a name: ' .. errors.list(names, 'or')
  end
  local known = #names > 0 and 'the keys are ' .. errors.list(names, 'and') or 'there are none'
  return ('%s: %s'):format(
    schema.UNKNOWN_KEY,
    require('lcd.base.spelling').suggestion(key, names) or known
  )
end

---@param fields table<string, lcd.Check>
---@return lcd.Check
function schema.record(fields)
  return schema.entries(function(key)
    return fields[key], not fields[key] and unknown(key, fields) or nil
  end)
end

---@param check lcd.Check
---@return lcd.Check
function schema.list(check)
  return schema.entries(function(key, whole)
    local listed = math.type(key) == 'integer' and (key == 1 or whole[key - 1] ~= nil and key > 1)
    return listed and check or nil, 'does not belong in a plain list'
  end)
end

---Spells keys as Lua does: pins.db[3].
---@param path (string|integer)[]
---@return string
function schema.spell(path)
  local parts = {}
  for index, key in ipairs(path) do
    local plain = type(key) == 'string' and key:find('^[%w_]+$') and #key < 60
    parts[index] = plain and '.' .. key or '[' .. errors.show(key) .. ']'
  end
  return (table.concat(parts):gsub('^%.', ''))
end

---Returns the tidied value, or raises misuse.
---@param name string
---@param check lcd.Check
---@param value any
---@return any
function schema.argument(name, check, value)
  local tidy, problem, path = check(value)
  if tidy == nil then
    errors.misuse('%s%s %s', name, schema.spell({ '_', table.unpack(path or {}) }):sub(2), problem)
  end
  return tidy
end

local NO_OPTIONS = {}

---Makes a function that checks a table of options and returns it. It allocates nothing.
---@param fields table<string, lcd.Check>
---@return fun(options?: table): table
function schema.options(fields)
  return function(options)
    if options == nil then
      return NO_OPTIONS
    end
    if type(options) ~= 'table' then
      schema.argument('options', schema.table, options)
    end
    for key, value in pairs(options) do
      local check = fields[key]
      if not check then
        errors.misuse('option %s %s', schema.spell { key }, unknown(key, fields))
      elseif check(value) == nil then
        schema.argument(key, check, value)
      end
    end
    return options
  end
end

return schema
