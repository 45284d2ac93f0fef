local Board = require('spec.kernel.board')
local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

local UP, ENTER, A, B = 0, 1, 2, 3

local function open()
  return lcd.open {
    module = 'hd44780-16x2',
    chip = 'header',
    pins = { rs = 25, e = 24, db = { 26, 21, 20, 16 } },
    buttons = { up = UP, enter = 'GPIO' .. ENTER },
    encoder = { a = A, b = B },
    debounce = 0.25, -- an emulated machine is slow to bounce
  }
end

local function play(board, ...)
  for _, move in ipairs { ... } do
    board:pull(move[1], move[2] == 1)
  end
end

describe('buttons on a real kernel', function()
  it('gives one key for a press that bounces, and none for a spike', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel <close> = open()
    local input = panel:input()
    play(board, { UP, 0 }, { UP, 1 }, { UP, 0 }, { UP, 1 }, { UP, 0 }, { ENTER, 0 }, { ENTER, 1 })
    assert.equal('up', input:wait(5))
    play(board, { UP, 1 })
    assert.is_nil(input:wait(0.4))
  end)

  it('recovers when a bounce overfills the queue of edges', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel <close> = open()
    local input = panel:input()
    for _ = 1, 12 do
      play(board, { UP, 0 }, { UP, 1 })
    end
    play(board, { UP, 0 })
    assert.equal('up', input:wait(5))
  end)

  it("refuses a button on one of the module's lines", function()
    local _ <close> = Board.new('header', 'GPIO')
    local pins = { rs = 25, e = 24, db = { 26, 21, 20, 16 } }
    local panel <close> = lcd.open {
      module = 'hd44780-16x2',
      chip = 'header',
      pins = pins,
      buttons = { up = 'GPIO24' },
    }
    help.raises('already e:', panel.input, panel)
  end)

  it('follows an encoder both ways', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel <close> = open()
    local input = panel:input()
    play(board, { A, 0 }, { A, 1 }, { A, 0 }, { B, 0 }, { A, 1 }, { B, 1 })
    play(board, { B, 0 }, { A, 0 }, { B, 1 }, { A, 1 })
    assert.same({ 'clockwise', 'anticlockwise' }, { input:wait(5), input:wait(5), input:wait(0.1) })
  end)

  it('wakes a frame loop that does not poll, and feeds a menu', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel <close> = open()
    local sleeps = 0
    local function wait(...)
      sleeps = sleeps + 1
      core.wait(...)
    end
    local loop = lcd.anim.loop(panel, { clock = { now = core.now, wait = wait } })
    local menu, chosen = lcd.widgets.menu { 'first', 'second' }, nil
    loop:on_key(function(key)
      chosen = menu:key(key)
      loop:stop()
    end)
    local _ <close> = io.popen(('sleep 1; echo pull-down >%s%d/pull'):format(board.device, ENTER))
    loop:run(30)
    assert.equal('first', chosen.label)
    assert.is_true(sleeps <= 3)
  end)

  it('holds no button when one of them is in use', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel <close> = open()
    local _ <close> = core.watch('/dev/' .. board.chip, B)
    assert.equal('in_use', help.raises('encoder.b', panel.input, panel).code)
    assert.is_nil(core.chip('/dev/' .. board.chip)[UP + 1].consumer)
  end)
end)
