-- Prints the man page.
local tables = dofile('rockspec/packaging/tables.lua')

---@param text string
---@return string
local function escaped(text)
  return (text:gsub('\\', '\\e'):gsub('%-', '\\-'):gsub("'", '\\(aq'):gsub('^%.', '\\&.'))
end

---Help is paragraphs, and indented options with their descriptions beside them.
---@param help string
local function print_help(help)
  local request = '.PP'
  for line in help:gmatch('[^\n]*') do
    local option, words = line:match('^  (%-.-)  +(.*)')
    if option then
      print(('.TP\n\\fB%s\\fR\n%s'):format(escaped(option), escaped(words)))
    elseif line ~= '' then
      print((request and request .. '\n' or '') .. escaped(line:match('^ *(.*)')))
    end
    request = line == '' and '.PP' or nil
  end
end

print(('.TH LCD 1 "" "lcd %s" "User Commands"\n.nh\n.ad l'):format(os.getenv('VERSION')))
print([[
.SH NAME
lcd \- drive KS0108, ST7920 and HD44780 LCDs, and SSD1306 and SH1106 OLEDs
.SH SYNOPSIS
\fBlcd\fR [\fICOMMAND\fR] [\fIOPTION\fR...]
.SH DESCRIPTION
lcd drives a module on GPIO lines, I2C or SPI, or simulates one on the terminal.
With a new module, run \fBlcd wiring\fR, \fBlcd init\fR and \fBlcd doctor\fR, in that order.
.SH OPTIONS
Every command takes these.]])
print_help(tables.commands.common.detail)
print('.SH COMMANDS')
for _, command in ipairs(tables.commands) do
  print(('.SS "lcd %s"\n%s.'):format(escaped(command.usage), escaped(command.summary)))
  print_help(command.detail or '')
end
print('.SH MODULES\n' .. escaped(table.concat(tables.modules, ', ')) .. '.')
print('.PP\n\\fBlcd wiring\\fR and \\fBlcd init\\fR also take the word for a whole family:')
print(escaped(table.concat(tables.families, ', ')) .. '.')
print('.SH BACKPACKS\n' .. escaped(table.concat(tables.backpacks, ', ')) .. '.')
print([[
.SH ENVIRONMENT
.TP
.B LCD_CONFIG
The config file to use.
.TP
.B LCD_STATE_DIR
The folder in which the picture is kept for the next program, in place of /run/lock.
.SH EXIT STATUS
0 for success, 1 for a failure, and 2 for misuse.
.SH SEE ALSO
The manual, which starts at README.md in lcd's source or in /usr/share/doc/lcd.]])
