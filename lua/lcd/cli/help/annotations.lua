-- Internal: reads the LuaCATS annotations in the source.

---@class lcd.Annotation A parameter, a result or a field.
---@field name string With a `?` if it is optional. Empty for a result.
---@field type string
---@field prose string

---@class lcd.Documentation
---@field signature string
---@field prose string
---@field parameters lcd.Annotation[]
---@field results lcd.Annotation[]

local annotations = {}

local HOME = debug.getinfo(1, 'S').source:match('^@(.*/)cli/help/') or ''
local DEEPEST_FOLDER = 3
local BRACKETS = { ['{'] = '^%b{}()', ['('] = '^%b()()', ['<'] = '^%b<>()', ["'"] = "^%b''()" }

---@param path string
---@return string[]
local function lines_of(path)
  local file <close>, lines = io.open(path), {}
  for line in (file and file:read('a') or ''):gmatch('([^\n]*)\n') do
    lines[#lines + 1] = line
  end
  return lines
end

---@param pattern string Within the library's folder.
---@return string[]
local function sources(pattern)
  return require('lcd.base.files').matching(HOME, pattern)
end

---Parts a type from what follows it: at a space or comma that is in no bracket and after no colon.
---@param text string
---@return string type, string rest
local function split_type(text)
  local at = 1
  while at <= #text and not text:find('^[ ,]', at) do
    at = text:match(BRACKETS[text:sub(at, at)] or '^: ()', at) or at + 1
  end
  -- An editor takes what os.date returns for a possible table, so a text's type allows that too.
  return (text:sub(1, at - 1):gsub('|osdate', '')), text:match('^[ ,]*(.*)', at)
end

---@param text string A name, a type and prose.
---@return lcd.Annotation
local function named(text)
  local name, rest = text:match('^(%S*) *(.*)')
  local type, prose = split_type(rest)
  return { name = name, type = type, prose = prose }
end

---The lines of the file that describes a function, and the number of the line that declares it.
---@param wanted function
---@return string[], integer?
local function source_of(wanted)
  local info = debug.getinfo(wanted, 'S')
  if info.what ~= 'C' then
    return lines_of(info.source:match('^@(.*)') or ''), info.linedefined
  end
  for _, path in ipairs(sources('meta/*.lua')) do
    local lines = lines_of(path)
    for number, line in ipairs(lines) do
      if require('lcd.core').canvas[line:match('^function %w+:([%w_]+)')] == wanted then
        return lines, number
      end
    end
  end
  return {}
end

---@param wanted function
---@return lcd.Documentation?
function annotations.of(wanted)
  local lines, number = source_of(wanted)
  local signature = (lines[number] or ''):match('function [%w_]*[.:]?([%w_]+%b())')
  local prose, parameters, results = {}, {}, {}
  while signature and (lines[number - 1] or ''):find('^%-%-%-') do
    number = number - 1
    local tag, text = lines[number]:match('^%-%-%-@(%a+) (.*)')
    if tag == 'param' then
      table.insert(parameters, 1, named(text))
    elseif tag == 'return' then
      table.insert(results, 1, { name = '', type = text, prose = '' })
    elseif not tag then
      table.insert(prose, 1, lines[number]:sub(4))
    end
  end
  return signature
    and {
      signature = signature,
      prose = table.concat(prose, ' '),
      parameters = parameters,
      results = results,
    }
end

---@type table<string, { parents: string, fields: lcd.Annotation[] }>?
local classes

local function read_classes()
  local found = {}
  for depth = 0, DEEPEST_FOLDER do
    for _, path in ipairs(sources(('*/'):rep(depth) .. '*.lua')) do
      local class
      for _, line in ipairs(lines_of(path)) do
        local name, rest = line:match('^%-%-%-@class ([%w_.]+)(.*)')
        local field = line:match('^%-%-%-@field (%a.*)')
        if name then
          class = found[name] or { parents = rest:match('^:(.*)') or '', fields = {} }
          found[name] = class
        elseif class and field and not field:find('^private ') then
          table.insert(class.fields, named(field))
        end
      end
    end
  end
  return found
end

---The public fields of the tables that a type allows, whether it spells them out or names a class.
---@param type string
---@return lcd.Annotation[]
function annotations.fields(type)
  local fields, spelt = {}, type:match('^{ *(.-) *}[][]*$')
  if spelt then
    while spelt ~= '' do
      local field = named(spelt)
      fields[#fields + 1] = { name = field.name:gsub(':$', ''), type = field.type, prose = '' }
      spelt = field.prose
    end
    return fields
  end
  classes = classes or read_classes()
  for name in type:gsub('fun%b()', ''):gmatch('lcd[%w_.]*') do
    local class = classes[name] or { parents = '', fields = {} }
    for _, some in ipairs { class.fields, annotations.fields(class.parents) } do
      table.move(some, 1, #some, #fields + 1, fields)
    end
  end
  return fields
end

return annotations
