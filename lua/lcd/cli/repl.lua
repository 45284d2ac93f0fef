-- Internal: the REPL.
local Keyboard = require('lcd.input.keyboard')
local buses = require('lcd.bus.inner')
local core = require('lcd.core')
local help = require('lcd.cli.help')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local optional = require('lcd.base.optional')
local output = require('lcd.cli.output')
local panels = require('lcd.panel.inner')
local setup = require('lcd.cli.setup')

---@class lcd.Repl
---@field panel? lcd.GraphicPanel|lcd.CharacterPanel
---@field bus lcd.Bus
---@field editor? table
---@field history? string
---@field raw boolean The glass shows the user's raw cycles, and is to be left alone.
---@field flushed? string The buffer as it was last flushed.
local Repl = {}
Repl.__index = Repl

local MOST_FIELDS = 24
local LEAVING = { exit = true, quit = true }
-- Lua makes no tail call within reach of this, so an error can find the entry's line to blame.
local NO_TAIL_CALLS = 'local _entry <close> = nil; '

---@param value any
---@param nested? boolean
---@return string
local function spell(value, nested)
  if type(value) == 'string' and nested then
    return "'" .. value .. "'"
  elseif type(value) ~= 'table' or getmetatable(value) then
    return tostring(value)
  elseif nested then
    return next(value) == nil and '{}' or '{...}'
  end
  local fields = {}
  for key, item in pairs(value) do
    if math.type(key) ~= 'integer' or key < 1 or key > #value then
      fields[#fields + 1] = ('%s = %s'):format(key, spell(item, true))
    end
  end
  table.sort(fields)
  for index = 1, math.min(#value, MOST_FIELDS + 1) do
    table.insert(fields, index, spell(value[index], true))
  end
  local shown = table.concat(fields, ', ', 1, math.min(#fields, MOST_FIELDS))
  return '{ ' .. shown .. (#fields > MOST_FIELDS and ', ... }' or ' }')
end

---@param line string
---@return string?
local function complete(line)
  local names, shared = help.complete(line, _G)
  if shared == '' and #names > 1 then
    output.say('')
    help.say('', table.concat(names, ' '))
  end
  return (shared ~= '' or #names > 1) and shared or nil
end

function Repl:start_editor()
  local built, library = pcall(optional.load, 'editor')
  if not built then
    return output.note('%s', tostring(library))
  end
  os.setlocale('', 'ctype')
  self.editor, self.history =
    library.open(), os.getenv('HOME') and os.getenv('HOME') .. '/.lcd_history'
  if self.editor and self.history then
    self.editor:load(self.history)
  end
end

---@param prompt string
---@return string?
function Repl:read_line(prompt)
  Keyboard.release_all()
  if not self.editor then
    io.stdout:write(core.terminal(0) and prompt or ''):flush()
    return io.read()
  end
  local line = self.editor:read(prompt, complete)
  line = line and line:gsub('\n$', '')
  if line and line:find('%S') then
    self.editor:remember(line)
    if self.history then
      self.editor:save(self.history)
    end
  end
  return line
end

---Turns what people type at any prompt into Lua, unless they have given the word another meaning.
---@param line string?
---@return string? line Nil to leave.
local function as_meant(line)
  local word, rest = (line or ''):match('^%s*([%a?]+)(.-)[%s;]*$')
  if LEAVING[word] and rawget(_G, word) == nil and rest:find('^[%s()]*$') then
    return nil
  elseif word == '?' or word == 'help' and rawget(_G, word) == help.help then
    local topic = rest:match('^%s*([%a_][%w_.:]*)[()]*$') or rest:match('^%s*%(([%w_.]+:[%w_]+)%)$')
    return rest == '' and 'help()' or topic and ('help(%q)'):format(topic) or line
  end
  return line
end

---Reads lines until they make an expression or a statement, or cannot.
---@return function? entry, string? text_or_problem Both nil at the end of input.
function Repl:read_entry()
  local text = as_meant(self:read_line('lcd> '))
  while text do
    local expression, unfinished = load(NO_TAIL_CALLS .. 'return ' .. text, '=input')
    local entry, problem = load(NO_TAIL_CALLS .. text, '=input')
    if expression or entry then
      return expression or entry, text
    end
    local more = (problem:find('<eof>$') or unfinished:find('<eof>$')) and self:read_line(' ... ')
    if not more then
      return nil, problem
    end
    text = text .. '\n' .. more
  end
end

---After raw cycles, the panel takes the glass back only when the user turns to it again.
---@param text string
---@param used_bus boolean
function Repl:flush(text, used_bus)
  if self.panel and not panels.is_closed(self.panel) and not buses.is_closed(self.bus) then
    local buffer = panels.contents(self.panel)
    self.raw = used_bus
      or self.raw and buffer == self.flushed and not text:find('%f[%w_]panel%f[^%w_]')
    if not self.raw then
      self.flushed = buffer
      self.panel:flush()
    end
  end
  setup.still(self.bus.sim)
end

---@param problem any
local function complain(problem)
  if errors.is_interrupt(problem) then
    output.say('\ninterrupted')
  else
    output.note('%s', tostring(problem))
  end
end

---@return boolean more
function Repl:turn()
  local entry, text = self:read_entry()
  setup.keep_picture(self.bus.sim)
  if not entry then
    return text ~= nil and not complain(text)
  end
  local uses = buses.uses(self.bus)
  local results = table.pack(pcall(entry))
  for index = 2, results.n do
    results[index] = results[1] and spell(results[index]) or results[index]
  end
  if not results[1] then
    complain(results[2])
  elseif results.n > 1 then
    output.say('%s', table.concat(results, '\t', 2, results.n))
  end
  if results.n > 1 then
    setup.keep_picture(self.bus.sim)
  end
  self:flush(text, buses.uses(self.bus) ~= uses)
  return true
end

---@param config lcd.Config
function Repl:connect(config)
  local ok, result = pcall(setup.open, lcd.open, config)
  self.panel = ok and result or nil
  self.bus = ok and result.bus or setup.open(lcd.bus, config)
  if not ok then
    output.note('%s', tostring(result))
    output.note('the panel did not start, so there is only `bus`')
  end
  local sim, plain_print = self.bus.sim, print
  local screen = setup.screen(sim)
  if screen and screen.view then
    screen.view.state = screen:state(sim:dots()) -- it is shown once it changes
  end
  local function print_below(...)
    plain_print(...)
    setup.keep_picture(sim)
  end
  for name, value in pairs {
    lcd = lcd,
    panel = self.panel,
    bus = self.bus,
    help = help.help,
    print = print_below,
  } do
    rawset(_G, name, value)
  end
end

---@param invocation lcd.Invocation
local function repl(invocation)
  local self, interrupt = setmetatable({ raw = false }, Repl), core.interrupt()
  self:connect((setup.config(invocation.options)))
  self.flushed = self.panel and panels.contents(self.panel)
  if core.terminal(0) then
    output.say('%s\nType help to begin, and exit to leave.', tostring(self.panel or self.bus))
    if core.terminal(1) then
      self:start_editor()
    end
  end
  repeat
    interrupt:arm()
    local ok, result = pcall(self.turn, self)
    if not ok then
      complain(result)
    end
  until ok and not result
  if core.terminal(0) then
    output.say('')
  end
  -- Every entry has had its flush, and another would paint over raw cycles.
  if self.panel then
    panels.release(self.panel)
  end
  self.bus:close()
end

return { repl = repl }
