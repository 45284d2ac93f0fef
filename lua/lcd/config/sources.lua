-- Internal: runs the text of a file that is written as a config is, and finds its keys' lines.
local core = require('lcd.core')
local errors = require('lcd.base.errors')

local sources = {}

local MOST_WARNINGS = 20

---@param source lcd.ConfigSource
---@param at integer
---@return string
local function place_at(source, at)
  return ('%s:%d'):format(source.path, require('lcd.config.scanner').line_of(source.text, at))
end

---@param source lcd.ConfigSource
---@param is_lua boolean
---@return lcd.Draft draft, lcd.ConfigRemark? refusal
local function read(source, is_lua)
  local draft = require('lcd.config.draft').new(source.text, is_lua)
  local reader = require('lcd.config.reader').new(draft)
  local ok, remark = pcall(reader.read, reader)
  if not ok and type(remark) ~= 'table' then
    error(remark, 0)
  end
  source.root = reader.root
  return draft, not ok and remark or nil
end

---The file and line where a key is given, or where its nearest parent is.
---@param source lcd.ConfigSource
---@param path (string|integer)[]
---@return string
function sources.place(source, path)
  if not source.root then
    read(source, true)
  end
  local key, at = source.root, 1
  for _, name in ipairs(path) do
    key = key and key.keys[name]
    at = key and key.at or at
  end
  return place_at(source, at)
end

---Raises what the sandbox refused, in its words if they are ours and not Lua's.
---@param source lcd.ConfigSource
---@param problem string
local function refuse(source, problem)
  local line, cause = problem:match('^config(:%d+): (.*)$')
  cause = cause or problem
  if cause:find(' near ') or not (cause:find('a config') or cause:find('too large or')) then
    cause = 'this cannot be understood: ' .. require('lcd.config.reader').FORM
  end
  errors.fail('config', '%s%s: %s', source.path, line or '', cause)
end

---A file that is good Lua is run as it stands, whatever the reader makes of it.
---@param source lcd.ConfigSource
---@return table
function sources.evaluate(source)
  source.text = require('lcd.config.scanner').without_comment_lines(source.text)
  local loaded, problem = core.evaluate(source.text)
  local draft, remark = read(source, loaded ~= nil)
  if remark and not loaded then
    errors.fail('config', '%s: %s', place_at(source, remark.at), remark.message)
  end
  local mended = draft:mended()
  if mended ~= source.text then
    loaded, problem = core.evaluate(mended)
  end
  for index = 1, math.min(#draft.warnings, MOST_WARNINGS) do
    local warning = draft.warnings[index]
    errors.warn('%s: warning: %s', place_at(source, warning.at), warning.message)
  end
  if not loaded then
    refuse(source, problem --[[@as string]])
  end
  return loaded --[[@as table]]
end

return sources
