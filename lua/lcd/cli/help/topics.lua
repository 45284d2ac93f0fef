-- Internal: help on the things that are not yet there when the REPL starts.
local lcd = require('lcd')

local topics = {}

local LOOP = [[
A loop runs timers, keys and commands, and flushes the panel after them.

  loop = lcd.anim.loop(panel)
  loop:every(1, function() panel:row(0, os.date('%T')) end)
  loop:run()

Ctrl-C ends the run. `help every` explains one method. A loop has these:
]]

local BUTTONS = [[
Wire each button between a free GPIO line and ground, and name it in lcd.conf:

  buttons = { down = 'GPIO7', enter = 'GPIO8' }

Or name a remote, a keypad or a keyboard that the kernel drives:

  input_devices = 'gpio_ir_recv'

In the simulator, the arrow keys and Enter stand in. Then try one:

  panel:input():wait(5)

A program takes them from its loop: see `help on_key` and `help on_hold`.
]]

local OUTPUTS = [[
Name the line of a buzzer or a relay in lcd.conf:

  outputs = { buzzer = 'GPIO14' }

Then switch it. It goes off when the panel closes.

  panel:output('buzzer', true)

With seconds as well, a running loop switches it back.
]]

local SCREENS = [[
Screens are pages that a loop draws for you, with notices, alerts and menus over them.

  screens = loop:screens{ function(panel) panel:row(0, 'Hello') end }
  screens:notice('Saved')

`help loop:screens` gives the options. Screens have these:
]]

---@type table<any, string>
topics.primers = {
  loop = LOOP,
  screens = SCREENS,
  buttons = BUTTONS,
  keys = BUTTONS,
  encoder = BUTTONS,
  input_devices = BUTTONS,
  outputs = OUTPUTS,
}

---The methods of each kind of object, by the name that the manual gives it.
---@return table<string, table>
function topics.objects()
  local loop = lcd.anim.loop()
  return {
    loop = getmetatable(loop),
    task = getmetatable(loop:spawn(print)),
    screens = require('lcd.screens').methods,
    input = require('lcd.input').methods,
    menu = getmetatable(lcd.widgets.menu {}),
    image = lcd.image,
    font = lcd.font,
    sim = rawget(_G, 'bus') and rawget(_G, 'bus').sim,
  }
end

return topics
