-- Internal: the file of a menu's settings, in format 1. docs/widgets.md describes it.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')

local saved = {}

local LARGEST_FILE = 256 * 1024
local HEADING = "-- A menu's settings, in format 1. Comments are not kept when it is saved.\n"
-- The table of the ids that cannot stand before an = sign.
local OTHERS = 'other_ids'

---Whether a value can be written as data.
---@param value any
---@return boolean
function saved.can_hold(value)
  local kind = type(value)
  return kind == 'string' or kind == 'boolean' or kind == 'number' and value - value == 0
end

---@param bytes string
---@return string
local function escape(bytes)
  return ('\\%03d'):rep(#bytes):format(bytes:byte(1, -1))
end

---@param value any
---@return string
local function literal(value)
  if type(value) == 'table' then
    local entries = {}
    for key, item in pairs(value) do
      entries[#entries + 1] = ('  [%s] = %s,\n'):format(literal(key), literal(item))
    end
    table.sort(entries)
    return '{\n' .. table.concat(entries) .. '}'
  elseif type(value) == 'string' then
    local text = value:gsub("[\\']", '\\%0')
    text = text:gsub(utf8.len(value) and '[\0-\31\127]' or '[^ -~]', escape)
    return "'" .. text:gsub('\u{A0}', escape) .. "'" -- the reader takes that for a space
  elseif math.type(value) == 'float' and tonumber(tostring(value)) ~= value then
    return saved.can_hold(value) and ('%.17g'):format(value) or ('%q'):format(value)
  end
  return tostring(value)
end

---@param id any
---@return boolean
local function is_name(id)
  return type(id) == 'string'
    and id ~= OTHERS
    and id:find('^%a[%w_]*$') ~= nil
    and load(id .. ' = 0') ~= nil -- it is no keyword
end

---@param path string
---@return table<string, any>
local function parse(path)
  local text = require('lcd.config.encoding').decode(files.read(path, LARGEST_FILE))
  local values = core.evaluate(text)
    or require('lcd.config.sources').evaluate { path = path, text = text }
  local others = values[OTHERS]
  if type(others) == 'table' then
    values[OTHERS] = nil
    for id, value in pairs(others) do
      values[id] = value
    end
  end
  return values
end

---@param path string
---@return string? name That the file now has.
local function set_aside(path)
  local name, count = path .. '.damaged', 1
  while files.matching(name, '')[1] do
    count = count + 1
    name = ('%s.damaged-%d'):format(path, count)
  end
  return os.rename(path, name) and name or nil
end

---Never raises for the file's sake, but says on standard error what is wrong with it.
---@param path string
---@return table<string, any>? values Nil if there is a file that must not be replaced.
function saved.read(path)
  if not files.matching(path, '')[1] then -- opening a FIFO would wait
    return {}
  elseif not core.store.is_file(path) then
    errors.warn('settings cannot be kept in %s, which is not a plain file', path)
    return nil
  end
  local ok, result = pcall(parse, path)
  if ok then
    return result
  elseif not errors.code(result) then
    error(result, 0)
  end
  local name = errors.code(result) ~= 'permission' and set_aside(path)
  if name then
    errors.warn('%s. The file is set aside as %s', result.message, name)
    return {}
  end
  errors.warn('%s. The file is left as it is, so no settings are saved', result.message)
  return nil
end

---Never raises for the file's sake, but says on standard error why it cannot be written.
---@param path string
---@param values table<string, any>
---@param secret boolean
---@return boolean written
function saved.write(path, values, secret)
  local lines, others = {}, {}
  for id, value in pairs(values) do
    if is_name(id) then
      lines[#lines + 1] = ('%s = %s\n'):format(id, literal(value))
    else
      others[id] = value
    end
  end
  table.sort(lines)
  if next(others) ~= nil then
    lines[#lines + 1] = ('%s = %s\n'):format(OTHERS, literal(others))
  end
  local text = HEADING .. table.concat(lines)
  local written, problem = false, 'they are too large to be read back'
  if #text <= LARGEST_FILE and core.evaluate(text) then
    written, problem = core.store.replace(path, text, secret)
  end
  if not written then
    errors.warn('cannot save the settings in %s: %s', path, problem)
  end
  return written == true
end

return saved
