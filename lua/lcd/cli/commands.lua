-- Internal: the commands, their options and their help.

---@class lcd.Command
---@field name string
---@field file string
---@field usage string
---@field summary string
---@field detail? string
---@field least? integer Arguments.
---@field most? number
---@field options? table<string, string|true> The name of each one's value, or true for a switch.

local COMMON_HELP = [[
  --config FILE   Use this config, and not $LCD_CONFIG, ./lcd.conf, ~/.config/lcd/lcd.conf
                  or /etc/lcd.conf. With none of them, the module is simulated.
  --module NAME   Use this module, on the config's wiring if there is any.
  --help          Describe lcd, or one of its commands.
  --version       Print the versions of lcd and libgpiod.
]]
local WIRING_HELP = [[
  --backpack NAME   A character module on an I2C backpack; pcf8574 is the common one.
  --spi             An ST7920, or an OLED with seven pins, on SPI.
  --selects CODING  high or low, for a graphic Fordata part, whose number does not tell.]]
local INIT_HELP = [[
  --backpack auto   Find its address, pin map and backlight polarity. This garbles the glass.
  --bus NUMBER      1 by default for I2C, and 0 for SPI.
  --address NUMBER  Such as 0x27, if it is not to be searched for.]]
local PRINT_HELP = [[
  --row NUMBER     Replace this row, from 0, and keep the rest and the light.
                   From a pipe, show the newest line there.
  --column NUMBER  Start at this character of the row, from 0, and keep what is before it.
  --width NUMBER   Replace only so many characters of the row.
  --align SIDE     left, center or right.
  --font FONT      On a graphic module: 5x7, small, digits, or a font file.
  --encoding NAME  Of the words or the input, if it is not UTF-8, UTF-16 or Windows-1252.

Put -- before words that start with a dash.]]
local SHOW_HELP = [[
  --dither METHOD  floyd-steinberg (the default), ordered or threshold.
  --invert         Set what is light, and not what is dark.
  --silhouette     Set what is opaque, as for a white icon on a transparent ground.
  --size WxH       Of a bare C array, such as 128x64.
  --layout LAYOUT  Of a bare C array: horizontal, vertical or xbm.]]
local SERVE_HELP = [[
  --port NUMBER   13666 by default.
  --bind ADDRESS  127.0.0.1 by default. The protocol has no authentication.
  --size WxH      Offer clients a smaller grid, such as 20x4.]]
local REPLAY_HELP = [[
FILE is a VCD or a CSV of changes, or - for standard input. It prints the rules that were
broken, the glass, and the clock that the host needs. The status is 1 if a rule was broken.

  --signals LIST    The channels whose names do not tell, such as rs=D0,e=D1,db4=D2.
  --rate RATE       The sample rate, such as 24MHz, where the file does not give it.
  --clock RATE      Hold the host to this clock of the controller's, such as 190kHz.
  --selects CODING  A graphic module's select coding, as in a config.
  --cold            The module had just been switched on.
  --stop TIME       Stop this many seconds into the capture.
  --save FILE       Also save the glass as a .png, .pbm or .txt.]]

---@type { [integer]: lcd.Command, common: { options: table<string, string|true>, detail: string } }
return {
  common = {
    options = { config = 'FILE', module = 'NAME', help = true, version = true },
    detail = COMMON_HELP,
  },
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
    summary = "Show where each wire goes on a Pi's header, and warnings",
    detail = WIRING_HELP,
    most = 1,
    options = { backpack = 'NAME', spi = true, selects = 'CODING' },
  },
  {
    name = 'init',
    file = 'wiring',
    usage = 'init MODULE',
    summary = 'Write that wiring to ./lcd.conf, or to the --config file',
    detail = 'It overwrites nothing. `lcd init oled` finds which small OLED is on I2C.\n\n'
      .. WIRING_HELP
      .. '\n'
      .. INIT_HELP,
    most = 1,
    options = {
      backpack = 'NAME',
      spi = true,
      selects = 'CODING',
      bus = 'NUMBER',
      address = 'NUMBER',
    },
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
    options = {
      row = 'NUMBER',
      column = 'NUMBER',
      width = 'NUMBER',
      align = 'SIDE',
      font = 'FONT',
      encoding = 'NAME',
    },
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
    detail = SHOW_HELP,
    least = 1,
    most = 1,
    options = {
      dither = 'METHOD',
      invert = true,
      silhouette = true,
      size = 'WxH',
      layout = 'LAYOUT',
    },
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
      .. 'A script may call lcd.open() instead, which follows --config and --module.\n'
      .. 'It can require the files beside it, from any working folder.',
    most = math.huge,
    options = { e = 'CODE' },
  },
  {
    name = 'serve',
    file = 'serve',
    usage = 'serve',
    summary = 'Share the panel among LCDproc clients',
    detail = SERVE_HELP,
    options = { port = 'NUMBER', bind = 'ADDRESS', size = 'WxH' },
  },
  {
    name = 'replay',
    file = 'replay',
    usage = 'replay FILE',
    summary = "Play a logic analyser's capture into the simulator",
    detail = REPLAY_HELP,
    least = 1,
    most = 1,
    options = {
      signals = 'LIST',
      rate = 'RATE',
      clock = 'RATE',
      selects = 'CODING',
      cold = true,
      stop = 'TIME',
      save = 'FILE',
    },
  },
}
