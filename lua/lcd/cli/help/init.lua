-- Internal: help() and tab completion. Help is read from the annotations in the source.
local annotations = require('lcd.cli.help.annotations')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')

local help = {}

local USUAL_COLUMNS, WIDEST = 80, 100
local OVERVIEW = [[
`panel` is the module, `bus` its raw bus, `lcd` the library. Entries flush.

  panel:print('Hello')          wrap and scroll, as a terminal does
  panel:text(0, 0, '21°C')      text at a place
  panel:clear()
  panel:line(0, 0, 127, 63)     on a graphic panel; also rect, fill, circle ...
  panel:verify()                read the glass back

  bus:hold('db3', 'high')       hold one signal for a multimeter
  bus:walk()                    each signal in turn
  bus:trace(true)               print every bus cycle
  bus:write(0, 0x3F)            one raw cycle: RS, then the byte

`help panel`, `help bus`, `help lcd` list the rest; `help text` explains one.
For a whole program: `help loop`, `help keys`, `help screens`, `help outputs`.
Tab completes, Ctrl-C interrupts, and exit or Ctrl-D leaves.
]]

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
    if type(object) == 'function' then -- a class with fields that are worked out, such as a menu's
      object = class
    end
  end
  return found
end

---@param object any
---@param path string Such as 'lcd.widgets.menu'.
---@return any
local function follow(object, path)
  for name in path:gmatch('[%w_]+') do
    object = members(object)[name]
  end
  return object
end

---Prints words after a heading, in lines that fit the terminal.
---@param heading string
---@param text string
---@param indent? integer Of the later lines; by default, the heading's width.
function help.say(heading, text, indent)
  local columns = math.min(core.terminal(1) or USUAL_COLUMNS, WIDEST) - 1
  local margin = (' '):rep(math.min(indent or #heading, columns // 2))
  local line, fresh = heading, true
  -- A long choice may also break after a bar.
  for word, space in text:gmatch('([^%s|]*|?)(%s*)') do
    local longer = line .. word
    if (utf8.len(longer) or #longer) > columns and not (fresh and #line <= #margin) then
      output.say('%s', (line:gsub(' +$', '')))
      longer = margin .. word
    end
    line, fresh = longer .. (space == '' and '' or ' '), false
  end
  output.say('%s', (line:gsub(' +$', '')))
end

---@param text string Sentences, and indented examples with their meanings beside them.
local function say_lines(text)
  for line in text:gmatch('([^\n]*)\n') do
    local example, meaning = line:match('^(  .-  +)(.*)')
    help.say(example or line:match('^ *'), meaning or line:match('^ *(.*)'))
  end
end

---@param object table
local function list(object)
  local fields, described = members(object), {}
  for _, field in ipairs(object == lcd and annotations.fields('lcd') or {}) do
    described[field.name] = field.prose
  end
  for _, name in ipairs(errors.sorted_keys(fields)) do
    local value = fields[name]
    local about = type(value) == 'function' and annotations.of(value)
    local text = about and (about.prose:match('^(.-[^.]%.) ') or about.prose) or described[name]
    help.say(('%-16s '):format(name), text or errors.show(value), 17)
  end
end

---@param indent integer
---@param annotation lcd.Annotation
---@param type? string To show in place of its own.
local function say_annotation(indent, annotation, type)
  local heading = ('%s%-12s '):format((' '):rep(indent), annotation.name)
  local prose = annotation.prose ~= '' and ' -- ' .. annotation.prose or ''
  help.say(heading, (type or annotation.type) .. prose, indent + 13)
end

---Whether the caller writes this table, as against passing an object such as a canvas.
---@param parameter lcd.Annotation
---@return boolean
local function is_data(parameter)
  local name, type = parameter.name:match('%w*'), parameter.type
  return name == 'options'
    or name == 'config'
    or (type:find('^{') or type:find('Options') or type:find('Item')) ~= nil
end

---@param wanted function
local function explain(wanted)
  local about = annotations.of(wanted)
  if not about then
    return help.say('', 'There is no help for that function.')
  end
  help.say('', about.signature, 2)
  help.say('', about.prose)
  for _, parameter in ipairs(about.parameters) do
    local spelt_out = parameter.type:find('^{.*}$')
    say_annotation(2, parameter, spelt_out and 'table')
    for _, field in ipairs(is_data(parameter) and annotations.fields(parameter.type) or {}) do
      say_annotation(4, field)
    end
  end
  for _, result in ipairs(about.results) do
    help.say('  returns      ', result.type)
  end
end

---What a name such as 'panel:text' or 'text' stands for.
---@param name string
---@return any
local function look_up(name)
  for _, root in ipairs { '', 'panel', 'bus', 'lcd', 'lcd.widgets' } do
    local object = follow(_G, root .. '.' .. name)
    if object ~= nil then
      return object
    end
  end
  local others = require('lcd.cli.help.topics').objects()
  for _, root in ipairs { '', 'loop', 'screens', 'input', 'menu', 'task', 'image', 'font', 'sim' } do
    local object = follow(others, root .. '.' .. name)
    if object ~= nil then
      return object
    end
  end
end

---Explains a function, or lists what an object can do. With nothing, says how to begin.
---@param ... any A function, a table, or the name of one.
function help.help(...)
  local topic = ...
  local primer = require('lcd.cli.help.topics').primers[topic]
  if type(topic) == 'string' then
    topic = look_up(topic)
  end
  if primer then
    say_lines(primer)
  end
  if select('#', ...) == 0 then
    say_lines(OVERVIEW)
  elseif type(topic) == 'table' then
    list(topic)
  elseif type(topic) == 'function' then
    explain(topic)
  elseif not primer then
    help.say('', 'There is no help for that: `help panel` lists what it can do.')
  end
end

---The names that could end a line, and the letters that they all go on with.
---@param line string
---@param globals table
---@return string[] names, string shared
function help.complete(line, globals)
  local path, start = line:match('([%w_.:]-)([%w_]*)$')
  local fields, names = members(follow(globals, path)), {}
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
