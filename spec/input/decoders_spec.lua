local decoders = require('lcd.input.decoders')
local help = require('spec.support.help')

local function keys_of(decoder, edges)
  local keys = {}
  local function emit(key, _, down)
    keys[#keys + 1] = down ~= false and key or nil
  end
  -- A capital closes a contact and a small letter opens it, a millisecond apart. Dots are time.
  for at, letter in edges:gmatch('()(%a)') do
    decoder:edge(letter:lower(), letter:find('%u') ~= nil, at / 1000, emit)
  end
  decoder:settle(1, emit)
  return table.concat(keys, ' ')
end

describe('input', function()
  it('takes a bouncing press for one key, and a spike for none', function()
    assert.equal('up', keys_of(decoders.button('up', 0.005, false), 'AaAaA.......aAa'))
    assert.equal('up up', keys_of(decoders.button('up', 0.005, false), 'A.......a.......A'))
    assert.equal('', keys_of(decoders.button('up', 0.005, false), 'Aa.......Aa'))
    assert.equal('', keys_of(decoders.button('up', 0.005, true), 'aAa'))
  end)

  it('follows an encoder through bounces and changes of mind', function()
    assert.equal(
      'clockwise anticlockwise',
      keys_of(decoders.encoder(4, false, false), 'AaABbBab BAba')
    )
    assert.equal('', keys_of(decoders.encoder(4, false, false), 'ABba'))
    assert.equal('clockwise clockwise', keys_of(decoders.encoder(2, false, false), 'ABab'))
  end)

  it('takes arrow keys and Enter from the terminal in the simulator #process', function()
    local folder <close> = help.folder()
    folder:file(
      'keys.lua',
      [[
      local panel = require('lcd').open{ view = 'none' }
      local input = panel:input()
      io.open('listening', 'w'):close()
      print(input:wait(20), input:wait(20), input:wait(20))
    ]]
    )
    local typist = [[until [ -e listening ]; do sleep 0.1; done; printf '\033[B\033OAx\n']]
    local _, said =
      folder:run(("(%s) | timeout 30 script -qec 'lua5.4 keys.lua' /dev/null"):format(typist))
    assert.matches('down\tup\tenter', said)
  end)
end)
