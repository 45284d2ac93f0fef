-- Finds and reads config files.
local core = require('lcd.core')
local errors = require('lcd.errors')
local files = require('lcd.files')

---@class lcd.config
local config = {}

---@class lcd.ConfigSource
---@field path string
---@field text string

local LARGEST_FILE = 256 * 1024

---@type table<table, lcd.ConfigSource>
local sources = setmetatable({}, { __mode = 'k' })

---@param name string
---@return string?
local function variable(name)
  local value = os.getenv(name)
  return value ~= '' and value or nil
end

---The file that lcd.open() follows: $LCD_CONFIG, else ./lcd.conf, else lcd/lcd.conf under the XDG
---config folder, else /etc/lcd.conf.
---@return string? path
function config.find()
  if variable('LCD_CONFIG') then
    return variable('LCD_CONFIG')
  end
  local folder = variable('XDG_CONFIG_HOME') or (variable('HOME') or '') .. '/.config'
  -- A home folder that cannot be entered holds no config of ours, so only names are tried there.
  local own = folder .. '/lcd/lcd.conf'
  for _, path in ipairs { 'lcd.conf', own, '/etc/lcd.conf' } do
    if #core.glob((path:gsub('[][*?\\]', '\\%0'))) > 0 then
      return path
    end
  end
end

---Every line stays where it was.
---@param text string
---@return string
local function without_comments(text)
  local in_block = false
  return (
    text:gsub('[^\n]+', function(line)
      if in_block then
        in_block = not line:find(']]', 1, true)
        return line:match('^.-%]%](.*)') or ''
      end
      local code, comment = line:match('^(.-)%-%-(.*)')
      in_block = code and comment:find('^%[%[') and not comment:find(']]', 1, true)
      return code
    end)
  )
end

---Internal: the file and line where a key is given, or where its nearest parent is.
---@param source lcd.ConfigSource
---@param path (string|integer)[]
---@return string
function config._place(source, path)
  local text = without_comments(source.text:lower())
  local at
  for _, key in ipairs(path) do
    if type(key) == 'string' and key:find('^[%w_]+$') then
      at = text:find('%f[%w_]' .. key .. '%f[^%w_][]"\'%s]*[=.]', at) or at
    end
  end
  local _, breaks = text:sub(1, at or 0):gsub('\n', '')
  return ('%s:%d'):format(source.path, breaks + 1)
end

---Internal: the file that a table came from.
---@param loaded any
---@return lcd.ConfigSource?
function config._source(loaded)
  return sources[loaded]
end

---Internal: a copy with some keys changed, or removed by false, whose mistakes still name the file.
---@param original table
---@param changes table
---@return table
function config._amended(original, changes)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  for key, value in pairs(changes) do
    copy[key] = value or nil
  end
  sources[copy] = sources[original]
  return copy
end

---@param value any
---@param source lcd.ConfigSource
---@return any
local function lower_keys(value, source)
  if type(value) ~= 'table' then
    return value
  end
  local lowered = {}
  for key, item in pairs(value) do
    key = type(key) == 'string' and key:lower() or key
    if lowered[key] ~= nil then
      errors.fail(
        'config',
        '%s: %s is given twice',
        config._place(source, { key }),
        errors.show(key)
      )
    end
    lowered[key] = lower_keys(item, source)
  end
  return lowered
end

---@param cause string
---@return string
local function hint_for(cause)
  local stray = cause:find("near '[#;/]") or cause:find('get length')
  return stray and ' (a comment starts with --)'
    or cause:find("near '<\\%d+>'") and ' (names and quotes must be plain ASCII)'
    or ''
end

---Reads a config file, by default the one that `find` gives, into a table for lcd.open.
---@param path? string
---@return lcd.Config? config Nil if no path is given and there is no file.
function config.load(path)
  if path == nil then
    path = config.find()
    if not path then
      return nil
    end
  end
  local source = { path = path }
  source.text = require('lcd.config.encoding').decode(files.read(path, LARGEST_FILE))
  local loaded, problem = core.evaluate(source.text)
  if not loaded then
    local line, cause = problem:match('^config(:%d+): (.*)$')
    cause = (cause or problem):gsub('%c', '?')
    errors.fail('config', '%s%s: %s%s', path, line or '', cause, hint_for(cause))
  end
  loaded = lower_keys(loaded, source)
  sources[loaded] = source
  return loaded
end

return config
