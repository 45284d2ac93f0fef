local Terminal = require('spec.support.tmux')

-- A full glass, and then a nearly empty one, by turns.
local PICTURES = [[
for turn = 1, 9 do
  panel:fill(0, 0, 128, 64, turn % 2 == 1 and 'set' or 'clear')
  panel:flush()
  io.read()
end
]]

local function inked(screen)
  return screen:find('\xE2[\x96\xA0-\xA3]') ~= nil
end

describe('a resized terminal #process', function()
  for view, command in pairs {
    pinned = 'lcd run pictures.lua',
    inline = [[echo "io.input('/dev/tty') dofile('pictures.lua')" | lcd]],
  } do
    it('keeps nothing of the last ' .. view .. ' picture', function()
      local terminal <close> = Terminal.open(140, 45)
      terminal.folder:file('pictures.lua', PICTURES)
      terminal:enter('stty -echo; ' .. command)
      for _, size in ipairs { { 80, 45 }, { 150, 50 }, { 150, 20 }, { 150, 60 } } do
        terminal:await(inked)
        terminal:resize(table.unpack(size))
        terminal:press('Enter')
        terminal:await(function(screen)
          return not inked(screen)
        end)
        terminal:press('Enter')
      end
    end)
  end
end)

describe('lcd replay on a terminal #process', function()
  it('draws a graphic module', function()
    local terminal <close> = require('spec.support.tmux').open(140, 50)
    do
      local trace = terminal.folder:file('run.vcd')
      local panel <close> = require('spec.support.help').open('YM', { trace = trace })
      panel:print('replayed')
    end
    terminal:enter('lcd replay run.vcd --module YM')
    assert.matches('▀', terminal:await('No rule broken'))
  end)
end)
