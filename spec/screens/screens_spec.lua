local help = require('spec.support.help')
local lcd = require('lcd')

describe('screens', function()
  local panel, loop

  local function page(text)
    return function(target)
      target:row(0, text)
    end
  end

  -- The words on the glass after some seconds, and before those some keys.
  local function after(seconds, keys)
    for key in (keys or ''):gmatch('%S+') do
      panel:input():press(key)
    end
    loop:after(seconds, function() end)
    loop:run(seconds)
    return (panel.sim:glass():gsub('%s+', ' '):match('^ ?(.-) ?$'))
  end

  before_each(function()
    panel = help.open('1602', { backlight = { led = 'simulated' } })
    loop = lcd.anim.loop(panel, { clock = help.clock() })
  end)

  after_each(function()
    panel:close()
  end)

  it('take turns, and follow left, right and the encoder', function()
    loop:screens({ page('the first'), page('two'), page('three') }, { dwell = 5 })
    assert.same({ 'the first', 'two', 'three' }, { after(4), after(2), after(4.5) })
    assert.same(
      { 'two', 'the first', 'two' },
      { after(4, 'left'), after(4, 'clockwise right'), after(2) }
    )
  end)

  it('leave a page that uses the key', function()
    local heard = {}
    local function key(name, steps)
      heard[#heard + 1] = name .. steps
      return name == 'right'
    end
    loop:screens { { draw = page('one'), key = key }, page('two') }
    assert.same({ 'one', 'two' }, { after(1, 'right up'), after(1, 'left') })
    assert.same({ 'right1', 'up1', 'left1' }, heard)
  end)

  it('draw when a page asks, after a timer, and at no other time', function()
    local times = {}
    loop:screens {
      function(_, time)
        times[#times + 1] = time
        return time < 2 and 1 or nil
      end,
    }
    loop:after(50, function() end)
    loop:run(100)
    assert.same({ 0, 1, 2, 50 }, times)
  end)

  it('are covered by what is pushed, and by the latest notice', function()
    local screens = loop:screens { page('home') }
    screens:push(page('lasting'))
    screens:push(page('brief'), 3)
    screens:notice('old', 60)
    screens:notice(42)
    assert.same({ '42', 'brief', 'lasting' }, { after(1), after(1.5), after(1) })
    screens:pop()
    screens:pop()
    assert.equal('home', after(1))
  end)

  it('give a pushed menu the keys, with repeats, until it is backed out of', function()
    local screens, item = loop:screens { page('home') }, { label = 'Hz', value = 0, max = 99 }
    screens:push(lcd.widgets.menu { item })
    panel:input():press('right', 0.65)
    assert.same({ '>Hz 4', 'home' }, { after(1), after(1, 'back') })
  end)

  it('ask, starting on No', function()
    local screens, answers = loop:screens { page('home') }, {}
    for _, keys in ipairs { 'enter', 'right enter', 'right back' } do
      screens:ask('Reboot?', function(yes)
        answers[#answers + 1] = yes
      end)
      assert.same({ 'Reboot? >No Yes', 'home' }, { after(1), after(1, keys) })
    end
    assert.same({ false, true, false }, answers)
  end)

  it('dim when idle, and wake for a notice or a key that does nothing else', function()
    local screens, heard = loop:screens({ page('one'), page('two') }, { idle = 5, dim = 0.25 }), 0
    loop:on_key(function()
      heard = heard + 1
    end)
    screens:push(page('pushed'))
    assert.same({ 'one', 0.25, true }, { after(6), panel:backlight(), screens.idle })
    assert.same({ 'one', 1, 0 }, { after(1, 'right'), panel:backlight(), heard })
    assert.same({ 'two', 0.25 }, { after(6, 'right'), panel:backlight() })
    screens:notice('Door')
    assert.same({ 'Door', 1 }, { after(1), panel:backlight() })
  end)

  it('forget a question of a menu that was left alone', function()
    local menu = lcd.widgets.menu { { label = 'Reboot', confirm = 'Really?' } }
    local screens = loop:screens({ page('home') }, { idle = 5 })
    screens:push(menu)
    assert.same({ 'Really? No >Yes', 'home' }, { after(1, 'enter right'), after(9) })
    screens:push(menu)
    assert.equal('>Reboot', after(1))
  end)

  it('take no answer to a question that a notice hides', function()
    local screens = loop:screens { page('home') }
    screens:ask('Reboot?', error)
    screens:notice('Door')
    assert.equal('Reboot? >No Yes', after(1, 'enter'))
  end)

  it('never dim upwards, and keep a light that was set meanwhile', function()
    loop:screens({ page('home') }, { idle = 5, dim = 0.25 })
    after(6)
    panel:backlight(0.1)
    assert.same({ 'home', 0.1 }, { after(9, 'up'), panel:backlight() })
  end)

  it("count a page's delay from when its draw was due", function()
    local clock, last = help.clock(), nil
    local wait = clock.wait
    function clock.wait(seconds)
      wait(seconds + 0.004)
    end
    loop = lcd.anim.loop(panel, { clock = clock })
    loop:screens {
      function(_, time)
        last = time
        clock.wait(0.01)
        return 1
      end,
    }
    loop:run(100.5)
    assert.near(100, last, 1e-6)
  end)

  it('keep a light that is set as they wake, even to the dim level', function()
    local screens = loop:screens({ page('home') }, { idle = 5, dim = 0.25 })
    for _, level in ipairs { 0.5, 0.25 } do
      after(6)
      screens:notice('Night')
      panel:backlight(level)
      assert.same({ 'Night', level }, { after(1), panel:backlight() })
    end
  end)

  it('keep a light that is set as they go idle', function()
    loop:screens({ page('home') }, { idle = 5, dim = 0 })
    loop:after(5, function()
      panel:backlight(0.5)
    end)
    assert.same({ 'home', 0.5 }, { after(6), panel:backlight() })
  end)

  it("let a menu's listener run to its end when the menu's time is up", function()
    local ended = false
    local menu = lcd.widgets.menu({ { label = 'Hz', value = 0 } }, {
      on_event = function(event, item)
        if event == 'leave' and item then
          lcd.sleep(1)
          ended = true
        end
      end,
    })
    loop:screens({ page('home') }):push(menu, 2)
    after(4, 'enter')
    assert.is_true(ended)
  end)

  it('are lit by a question, which later times out', function()
    local screens, answers = loop:screens({ page('home') }, { idle = 5, dim = 0 }), {}
    after(6)
    screens:ask('Open?', function(yes)
      answers[#answers + 1] = yes
    end)
    assert.same({ 'Open? >No Yes', 1 }, { after(4), panel:backlight() })
    assert.same({ 'home', 0, { false } }, { after(2), panel:backlight(), answers })
  end)

  it('let an answer that sleeps run to its end, whatever wakes them', function()
    local screens, ended = loop:screens({ page('home') }, { idle = 5 }), 0
    for _ = 1, 2 do
      screens:ask('Open?', function()
        lcd.sleep(2)
        ended = ended + 1
      end)
    end
    after(6)
    after(1.5, 'up')
    assert.equal(2, ended)
  end)

  it('name what is wrong with a call', function()
    help.raises('at least one page', loop.screens, loop, {})
    help.raises('a function, a table with draw, or a menu', loop.screens, loop, { 'text' })
    help.raises('did you mean dwell?', loop.screens, loop, { print }, { dwel = 1 })
    loop:screens { print }
    help.raises('already has screens', loop.screens, loop, { print })
  end)
end)
