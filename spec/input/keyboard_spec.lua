local Terminal = require('spec.support.tmux')

local LISTENER = [[
local keys = panel:input()
print('ready')
repeat
  local key = keys:wait()
  print('got ' .. key)
until key == 'back'
]]

local function listen(terminal)
  terminal.folder:file('lcd.conf', "module = '1602' view = 'none'")
  terminal.folder:file('keys.lua', LISTENER)
  terminal:enter('lcd run keys.lua')
  terminal:await('ready')
end

describe('the keyboard #process', function()
  it('gives single keys without echo, and then gives the terminal back', function()
    local terminal <close> = Terminal.open()
    terminal:enter('stty -g >before')
    listen(terminal)
    terminal:press('Up x Left Enter BSpace')
    terminal:await('ready\ngot up\ngot left\ngot enter\ngot back\n%$$')
    terminal:enter('stty -g | cmp - before; echo status $?')
    terminal:await('status 0')
  end)

  it("gives the terminal's echo back as the panel closes", function()
    local terminal <close> = Terminal.open()
    terminal.folder:file('lcd.conf', "module = '1602' view = 'none'")
    terminal.folder:file(
      'close.lua',
      [[
      local function tell() os.execute("stty -a | grep -o '.echo '") end
      local input = panel:input()
      tell()
      panel:close()
      tell()]]
    )
    terminal:enter('lcd run close.lua')
    terminal:await('%-echo\n echo')
  end)

  it('types characters in place of an input device, and shows outputs under the glass', function()
    local terminal <close> = Terminal.open()
    terminal.folder:file('lcd.conf', "module = '1602' sim = true input_devices = 'keypad'")
    terminal.folder:file('keys.lua', "panel:output('relay', true)\n" .. LISTENER)
    terminal:enter('lcd run keys.lua')
    terminal:await('relay: on.*ready')
    terminal:press('7 BSpace')
    terminal:await('got 7\ngot backspace')
  end)

  it('has a letter for a button of its own name, and a way to hold one', function()
    local terminal <close> = Terminal.open()
    terminal.folder:file('lcd.conf', "module = '1602' sim = true buttons = { play = 5, power = 6 }")
    terminal.folder:file(
      'keys.lua',
      [[
      local loop, log = lcd.anim.loop(panel), ''
      loop:on_key(function(key) log = log .. key end)
      loop:on_hold('power', 0.05, function() print(log .. ', then held') loop:stop() end)
      loop:run()]]
    )
    terminal:enter('lcd run keys.lua')
    terminal:await('o for power, p for play')
    terminal:press('p Space o')
    terminal:await('play, then held')
  end)

  it('works again after Ctrl-Z, a spell in the background, and fg', function()
    local terminal <close> = Terminal.open()
    listen(terminal)
    terminal:press('C-z')
    terminal:await('Stopped')
    terminal:enter('bg; sleep 0.25; jobs; fg')
    terminal:await('Running.*\nlcd run keys.lua')
    terminal:press('Down')
    terminal:await('got down')
  end)
end)
