-- Finds and reads config files.
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local origins = require('lcd.config.origins')

---@class lcd.config
local config = {}

local LARGEST_FILE = 256 * 1024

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
    if files.matching(path, '')[1] then
      return path
    end
  end
end

---Reads a config file, by default the one that `find` gives, into a table for lcd.open.
---@param path? string
---@return lcd.Config? config Nil if no path is given and there is no file.
function config.load(path)
  if path == nil then
    path = config.find()
    origins.found_none = not path
    if not path then
      return nil
    end
  end
  local text = require('lcd.config.encoding').decode(files.read(path, LARGEST_FILE))
  local source, plain = { path = path, text = text }, require('lcd.config.plain')(text)
  plain = plain and require('lcd.config.shape')(plain) and plain -- else the reader may know why not
  local loaded = require('lcd.config.values').tidy(
    plain or require('lcd.config.sources').evaluate(source),
    function(keys, problem)
      errors.fail('config', '%s: %s', require('lcd.config.sources').place(source, keys), problem)
    end
  )
  origins.sources[loaded] = source
  return loaded
end

return config
