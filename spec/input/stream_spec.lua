local Wires = require('spec.support.wires')
local help = require('spec.support.help')
local lcd = require('lcd')

describe('the stream of keys', function()
  local wires, loop, log

  local function note(word)
    log[#log + 1] = word
  end

  local function holding(key, seconds)
    loop:on_hold(key, seconds, function()
      note('hold')
    end)
  end

  local function heard(script, busy)
    wires:hands(script)
    wires:busy(busy or 0)
    loop:run(5)
    return table.concat(log, ' ')
  end

  before_each(function()
    wires, log = Wires.open(), {}
    loop = wires:loop('enter', 'up')
    loop:on_key(note)
  end)

  after_each(function()
    wires:__close()
  end)

  it('has a press at its first edge, however long it bounces', function()
    local script = '9 enter=1 1 enter=0 1 a=1 1 b=1 1 enter=1 4 enter=0 4 enter=1 90 enter=0'
    assert.equal('enter clockwise', heard(script))
  end)

  it('keeps its order after a busy spell, and counts each turn', function()
    local script = '9 up=1 5 enter=1 2 a=1 1 b=1 50 enter=0 up=0 9 a=0 1 b=0 20 enter=1 50 enter=0'
    assert.equal('up enter clockwise clockwise enter', heard(script, 1))
  end)

  it('is not held up for long by a line that chatters', function()
    loop:on_key(function()
      note(loop:time() < 0.4 and 'soon' or 'late')
    end)
    assert.equal(
      'clockwise soon',
      heard('1 up=1 1 a=1 1 b=1' .. (' 5 up=0 5 up=1'):rep(200) .. ' 5 up=0')
    )
  end)

  it("takes up a button's level when its bounces overfill the kernel's queue", function()
    assert.equal('enter', heard((' 0.1 enter=1 0.1 enter=0'):rep(20) .. ' 0.1 enter=1', 0.1))
    assert.is_number(wires.panel:input():down('enter'))
  end)

  it('has a hold that was made in a busy spell', function()
    holding('enter', 1)
    assert.equal('hold up', heard('9 enter=1 1200 up=1 50 up=0 50 enter=0', 3))
  end)

  it('has no hold of a key whose release was still bouncing, and does not spin', function()
    holding('enter', 1)
    assert.equal('enter', heard('9 enter=1 995 enter=0 3 enter=1 3 enter=0'))
    help.at_most(100, wires.waits)
  end)

  it('has turns follow the tap of a key that could have been a hold, and not buttons', function()
    holding('enter', 1)
    assert.equal('up enter clockwise', heard('9 enter=1 30 a=1 1 b=1 9 up=1 50 up=0 50 enter=0'))
  end)

  it('drops the turns that waited for a hold, and not later ones', function()
    holding('enter', 1)
    assert.equal('hold anticlockwise', heard('9 enter=1 30 a=1 1 b=1 1500 b=0 1 a=0 50 enter=0'))
  end)

  it('gives a question no key that was pressed before it reached the glass', function()
    local screens, flush = loop:screens { function() end }, wires.panel.flush
    function wires.panel.flush(panel)
      wires:busy(0.3)
      flush(panel)
    end
    loop:after(1, function()
      screens:ask('Reboot?', note)
    end)
    assert.equal('up enter', heard('1050 up=1 50 up=0 50 enter=1 50 enter=0'))
    wires:hands('9 up=1 50 up=0 50 enter=1 50 enter=0')
    loop:run(5)
    assert.same({ 'up', 'enter', 'up', true, 'enter' }, log)
  end)
end)

describe('an input', function()
  it('frees the lines that it took, if another cannot be taken', function()
    local wires <close> = Wires.open()
    help.raises('that line is taken', wires.loop, wires, 'enter', 'taken')
    assert.same({ 1, 0 }, { #wires.lines, wires.open })
  end)

  it('keeps nothing of a held key that was polled', function()
    local panel <close> = help.open('1602')
    local loop, input = lcd.anim.loop(panel, { clock = help.clock() }), panel:input()
    for _ = 1, 3000 do
      input:press('up', 0.1)
      assert.equal('up', input:poll())
      loop:run(0.2)
    end
  end)

  it('keeps a limited number of unread keys, and still knows what is down', function()
    local panel <close> = help.open('1602')
    local input, count = panel:input(), 0
    for _ = 1, 3000 do
      input:press('up')
    end
    input:press('down', 60)
    assert.is_number(input:down('down'))
    for _ in input.poll, input do
      count = count + 1
    end
    assert.equal(1024, count)
  end)
end)
