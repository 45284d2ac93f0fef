-- Internal: help() and tab completion. Help is read from the annotations in the source.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local output = require('lcd.cli.output')

local help = {}

local OVERVIEW = [[
`panel` is the module, `bus` its raw bus, and `lcd` the library. Each entry is flushed.

  panel:print('Hello')          wrap and scroll, as a terminal does
  panel:text(0, 0, '21°C')      text at a place
  panel:clear()
  panel:line(0, 0, 127, 63)     on a graphic panel; also rect, fill, circle, blit ...
  panel:verify()                read the glass back

  bus:hold('db3', 'high')       hold one signal for a multimeter
  bus:walk()                    each signal in turn
  bus:trace(true)               print every bus cycle
  bus:write(0, 0x3F)            one raw cycle: RS, then the byte

help(panel), help(bus) or help(lcd) lists the rest, and help(panel.text) explains one.
Tab completes, Ctrl-C interrupts, and Ctrl-D leaves.]]

---The public fields of an object, its methods included.
---@param object any
---@return table<string, any>
local function members(object)
  local found = {}
  for _ = 1, 8 do
    for key, value in pairs(type(object) == 'table' and object or {}) do
      if type(key) == 'string' and key:find('^%a[%w_]*$') and found[key] == nil then
        found[key] = value
      end
    end
    local class = getmetatable(object)
    object = type(class) == 'table' and rawget(class, '__index') or nil
  end
  return found
end

---@param path string
---@return string[]
local function lines_of(path)
  local file <close>, lines = io.open(path), {}
  for line in (file and file:read('a') or ''):gmatch('([^\n]*)\n') do
    lines[#lines + 1] = line
  end
  return lines
end

---The lines of the file that describes a function, and the number of the line that declares it.
---@param wanted function
---@return string[], integer?
local function source_of(wanted)
  local info = debug.getinfo(wanted, 'S')
  if info.what ~= 'C' then
    return lines_of(info.source:match('^@(.*)') or ''), info.linedefined
  end
  local lines = lines_of(package.searchpath('lcd.meta.canvas', package.path) or '')
  for number, line in ipairs(lines) do
    if core.canvas[line:match('^function %w+:([%w_]+)')] == wanted then
      return lines, number
    end
  end
  return lines
end

---@param wanted function
---@return string? signature, string? prose, string[]? details
local function documentation(wanted)
  local lines, number = source_of(wanted)
  local signature = (lines[number] or ''):match('function [%w_]*[.:]?([%w_]+%b())')
  local prose, details = {}, {}
  while signature and (lines[number - 1] or ''):find('^%-%-%-') do
    number = number - 1
    local tag, text = lines[number]:match('^%-%-%-@(%a+) (.*)')
    if tag == 'param' or tag == 'return' then
      table.insert(details, 1, (tag == 'return' and '  returns ' or '  ') .. text)
    elseif not tag then
      table.insert(prose, 1, lines[number]:sub(4))
    end
  end
  return signature, table.concat(prose, ' '), details
end

---@param object table
local function list(object)
  local fields = members(object)
  for _, name in ipairs(errors.sorted_keys(fields)) do
    local prose = type(fields[name]) == 'function' and select(2, documentation(fields[name]))
    local text = prose and (prose:match('^(.-%.) ') or prose) or errors.show(fields[name])
    output.say('%s', output.wrap(text, ('%-17s'):format(name), (' '):rep(17)))
  end
end

---Explains a function, or lists what an object can do.
---@param topic? any
function help.help(topic)
  if type(topic) == 'table' then
    return list(topic)
  elseif type(topic) ~= 'function' then
    return output.say('%s', OVERVIEW)
  end
  local signature, prose, details = documentation(topic)
  output.say('%s', signature or 'There is no help for that function.')
  if signature then
    output.say('%s\n%s', output.wrap(prose, '', ''), table.concat(details, '\n'))
  end
end

---The names that could end a line, and the letters that they all go on with.
---@param line string
---@param globals table
---@return string[] names, string shared
function help.complete(line, globals)
  local path, start = line:match('([%w_.:]-)([%w_]*)$')
  local object = globals
  for name in path:gmatch('[%w_]+') do
    object = members(object)[name]
  end
  local fields, names = members(object), {}
  for _, name in ipairs(errors.sorted_keys(fields)) do
    if
      name:sub(1, #start) == start and (path:sub(-1) ~= ':' or type(fields[name]) == 'function')
    then
      names[#names + 1] = name
    end
  end
  local shared = names[1] or start
  while names[1] and names[#names]:sub(1, #shared) ~= shared do
    shared = shared:sub(1, -2)
  end
  return names, shared:sub(#start + 1)
end

return help
