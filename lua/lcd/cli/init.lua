-- Internal: the lcd command's arguments and exit status. The commands themselves are in their files.
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')

---@class lcd.Command
---@field name string
---@field file string
---@field usage string
---@field summary string
---@field detail? string
---@field least? integer Arguments.
---@field most? number
---@field options? table<string, string|true> The name of each one's value, or true for a switch.

---@class lcd.Invocation
---@field words string[]
---@field options table<string, string|true>

local cli = {}

local SUCCESS, FAILURE, MISUSE, INTERRUPTED = 0, 1, 2, 130
local COMMON = { config = 'FILE', module = 'NAME', help = true, version = true }
local COMMON_HELP = [[
  --config FILE   Use this config, and not $LCD_CONFIG, ./lcd.conf, ~/.config/lcd/lcd.conf
                  or /etc/lcd.conf. With none of them, the module is simulated.
  --module NAME   Use this module, on the config's wiring if there is any.
  --help, --version
]]
local WIRING_HELP = [[
  --backpack NAME   A character module on an I2C backpack; pcf8574 is the common one.
  --selects CODING  high or low, for a graphic Fordata part, whose number does not tell.]]
local INIT_HELP = [[
  --backpack auto   Find its address, pin map and backlight polarity. This garbles the glass.
  --bus NUMBER      Of the backpack; 1 by default.
  --address NUMBER  Such as 0x27, where several devices answer.]]
local PRINT_HELP = [[
  --row NUMBER     Replace this row, from 0, and keep the rest and the light.
                   From a pipe, show the newest line there.
  --align SIDE     left, center or right.
  --font FONT      On a graphic module: 5x7, small, digits, or a font file.
  --encoding NAME  Of standard input, if it is not UTF-8, UTF-16 or Windows-1252.

Put -- before words that start with a dash.]]

---@type lcd.Command[]
local COMMANDS = {
  {
    name = 'repl',
    file = 'repl',
    usage = '[repl]',
    summary = 'Start a Lua REPL with lcd, panel and bus ready',
    detail = 'It flushes after each entry. Type help() in it. It also reads Lua from a pipe.',
  },
  {
    name = 'doctor',
    file = 'doctor',
    usage = 'doctor',
    summary = 'Test the wiring, and name the wrong wire',
    detail = 'The last line is the verdict. The status is 1 if it found a fault.',
  },
  {
    name = 'wiring',
    file = 'wiring',
    usage = 'wiring [MODULE]',
    summary = "Print where each of a module's pins goes, and its warnings",
    detail = WIRING_HELP,
    most = 1,
    options = { backpack = 'NAME', selects = 'CODING' },
  },
  {
    name = 'init',
    file = 'wiring',
    usage = 'init MODULE',
    summary = 'Write that wiring to ./lcd.conf, or to the --config file',
    detail = 'It overwrites nothing.\n\n' .. WIRING_HELP .. '\n' .. INIT_HELP,
    most = 1,
    options = { backpack = 'NAME', selects = 'CODING', bus = 'NUMBER', address = 'NUMBER' },
  },
  {
    name = 'modules',
    file = 'wiring',
    usage = 'modules',
    summary = 'List the modules and backpacks',
  },
  {
    name = 'print',
    file = 'print',
    usage = 'print [WORDS...]',
    summary = 'Show words, or follow standard input line by line',
    detail = PRINT_HELP,
    most = math.huge,
    options = { row = 'NUMBER', align = 'SIDE', font = 'FONT', encoding = 'NAME' },
  },
  {
    name = 'clear',
    file = 'adjust',
    usage = 'clear',
    summary = 'Blank the glass, and keep the light as it is',
  },
  {
    name = 'backlight',
    file = 'adjust',
    usage = 'backlight LEVEL',
    summary = 'Set the light to on, off or 0 to 1, and keep the picture',
    least = 1,
    most = 1,
  },
  {
    name = 'show',
    file = 'show',
    usage = 'show PICTURE',
    summary = 'Show a picture, or play an animation once',
    detail = '  --dither METHOD  floyd-steinberg (the default), ordered or threshold.\n  --invert',
    least = 1,
    most = 1,
    options = { dither = 'METHOD', invert = true },
  },
  {
    name = 'demo',
    file = 'demo',
    usage = 'demo',
    summary = 'Show a few seconds of what it can do',
  },
  {
    name = 'run',
    file = 'run',
    usage = 'run SCRIPT [ARGS...]',
    summary = 'Run a Lua script with lcd, panel and bus ready',
    detail = '  -e CODE         Run this code in place of a script.\n\n'
      .. 'A script may call lcd.open() instead, which follows --config and --module.',
    most = math.huge,
    options = { e = 'CODE' },
  },
}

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
  output.misuse(
    '%s is not a command: did you mean %s?',
    errors.show(name),
    errors.nearest(name, names)
  )
end

---@param command? lcd.Command
local function print_help(command)
  if command then
    local detail = command.detail and command.detail .. '\n\n' or ''
    io.write(
      ('Usage: lcd %s\n\n%s.\n\n%s%s'):format(command.usage, command.summary, detail, COMMON_HELP)
    )
    return
  end
  io.write('Usage: lcd [COMMAND] [OPTION...]\n\nDrives KS0108 and HD44780 LCD modules.\n\n')
  for _, each in ipairs(COMMANDS) do
    io.write(('  lcd %-22s%s\n'):format(each.usage, each.summary))
  end
  io.write('\n', COMMON_HELP, '\nThe exit status is 0, 1 for a failure, or 2 for misuse.\n')
end

---@param word string
---@param rest string[] The option's value is taken from here.
---@param command? lcd.Command
---@return string name, string|true value
local function read_option(word, rest, command)
  local name, equals, value = (word == '-h' and '--help' or word):match('^%-%-?([^=]*)(=?)(.*)$')
  local takes = COMMON[name] or command and command.options and command.options[name]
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
    return print(('lcd %s (libgpiod %s)'):format(lcd.version, require('lcd.core').libgpiod))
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
  local ok, result = pcall(dispatch, arguments)
  if ok then
    return result and FAILURE or SUCCESS
  elseif output.is_interrupt(result) then
    io.stderr:write('\n')
    return INTERRUPTED
  end
  local misuse = errors.code(result) == 'usage'
  output.note('%s%s', tostring(result), misuse and ' (see `lcd --help`)' or '')
  return misuse and MISUSE or FAILURE
end

return cli
