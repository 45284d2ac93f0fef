-- Internal: the lcd command's arguments and exit status. The commands themselves are in their files.
local lcd = require('lcd') -- first, since it checks the version of Lua

local COMMANDS = require('lcd.cli.commands')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local open_panels = require('lcd.panel.open')
local output = require('lcd.cli.output')

---@class lcd.Invocation
---@field words string[]
---@field options table<string, string|true>

local cli = {}

local SUCCESS, FAILURE, MISUSE, INTERRUPTED = 0, 1, 2, 130
local COMMON = COMMANDS.common

---@param name string
---@return lcd.Command
local function command_named(name)
  local names = {}
  for index, command in ipairs(COMMANDS) do
    if command.name == name then
      return command
    end
    names[index] = command.name
  end
  local suggestion = require('lcd.base.spelling').suggestion(name, names)
  output.misuse('%s is not a command%s', errors.show(name), suggestion and ': ' .. suggestion or '')
end

---@param command? lcd.Command
local function print_help(command)
  if command then
    local detail = command.detail and command.detail .. '\n\n' or ''
    io.write(
      ('Usage: lcd %s\n\n%s.\n\n%s%s'):format(command.usage, command.summary, detail, COMMON.detail)
    )
    return
  end
  io.write(
    'Usage: lcd [COMMAND] [OPTION...]\n\nDrives KS0108, ST7920 and HD44780 LCDs, and small OLEDs.\n\n'
  )
  for _, each in ipairs(COMMANDS) do
    io.write(('  lcd %-22s%s\n'):format(each.usage, each.summary))
  end
  io.write('\n', COMMON.detail, '\nThe exit status is 0, 1 for a failure, or 2 for misuse.\n')
end

---@param word string
---@param rest string[] The option's value is taken from here.
---@param command? lcd.Command
---@return string name, string|true value
local function read_option(word, rest, command)
  local name, equals, value = (word == '-h' and '--help' or word):match('^%-%-?([^=]*)(=?)(.*)$')
  local takes = COMMON.options[name] or command and command.options and command.options[name]
  if not takes or takes == true and equals ~= '' then
    output.misuse('%s is not an option here', errors.show(word))
  elseif takes ~= true and equals == '' then
    value = table.remove(rest, 1)
  end
  if takes ~= true and (value or '') == '' then
    output.misuse('%s%s needs a %s', #name == 1 and '-' or '--', name, takes)
  end
  return name, takes == true or value
end

---@param arguments string[]
---@return lcd.Command?, lcd.Invocation
local function parse(arguments)
  local rest = table.move(arguments, 1, #arguments, 1, {})
  local words, options, command = {}, {}, nil
  while rest[1] and not (command and command.name == 'run' and words[1]) do
    local word = table.remove(rest, 1)
    if word == '--' and command then
      break
    elseif word:find('^%-%-?%a') then
      local name, value = read_option(word, rest, command)
      options[name] = value
    elseif command then
      words[#words + 1] = word
    elseif word == 'help' then
      options.help = true
    else
      command = command_named(word)
    end
  end
  return command, { words = table.move(rest, 1, #rest, #words + 1, words), options = options }
end

---@param arguments string[]
---@return boolean? failed
local function dispatch(arguments)
  local command, invocation = parse(arguments)
  if invocation.options.help then
    return print_help(command)
  elseif invocation.options.version then
    return print(('lcd %s (libgpiod %s)'):format(lcd.version, core.libgpiod))
  end
  command = command or COMMANDS[1]
  if #invocation.words < (command.least or 0) or #invocation.words > (command.most or 0) then
    output.misuse('usage: lcd %s', command.usage)
  end
  return require('lcd.cli.' .. command.file)[command.name](invocation)
end

---@param arguments string[]
---@return integer status
function cli.main(arguments)
  local _ <close> = core.stopping.guard(open_panels.close_all)
  -- A read that a signal cuts short may raise. Calling a handler lets the guard act before that unwinds.
  local ok, result = xpcall(dispatch, function(problem)
    return problem
  end, arguments)
  if ok then
    return result and FAILURE or SUCCESS
  elseif errors.is_interrupt(result) then
    io.stderr:write('\n')
    return INTERRUPTED
  end
  local misuse = errors.code(result) == 'usage'
  output.note('%s%s', tostring(result), misuse and ' (see `lcd --help`)' or '')
  return misuse and MISUSE or FAILURE
end

return cli
