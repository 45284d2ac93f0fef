local help = require('spec.support.help')
local lcd = require('lcd')

describe('a key on screens', function()
  local panel, loop, log

  local function home(target)
    target:row(0, 'home')
  end

  local function note(value, item)
    log[#log + 1] = type(item) == 'table' and item.label or value
  end

  local function press(keys, seconds)
    for key in keys:gmatch('%S+') do
      panel:input():press(key, seconds)
    end
  end

  -- The words on the glass after some seconds, and before those some keys.
  local function after(seconds, keys, held)
    press(keys or '', held)
    loop:run(seconds)
    return (panel.sim:glass():gsub('%s+', ' '):match('^ ?(.-) ?$'))
  end

  local function menu_of(...)
    for _, item in ipairs { ... } do
      item.action = not item.items and note or nil
    end
    return lcd.widgets.menu { ... }
  end

  local function reboot()
    return menu_of { label = 'Reboot', confirm = 'Really?' }
  end

  before_each(function()
    panel, log = help.open('1602', { i2c = { address = 0x27 } }), {}
    loop = lcd.anim.loop(panel, { clock = help.clock(), on_failure = function() end })
  end)

  after_each(function()
    panel.sim:fault('none')
    panel:close()
  end)

  it('does not answer a question that a timer asked after it', function()
    local screens = loop:screens { home }
    loop:after(0.1, function()
      press('down enter')
      screens:ask('Reboot?', note)
    end)
    assert.same({ 'Reboot? >No Yes', {} }, { after(1), log })
  end)

  it('does not choose a row that took the place of its own', function()
    local menu = menu_of({ label = 'Eject' }, { label = 'Format' })
    loop:screens { menu }
    loop:after(0.1, function()
      press('enter')
      table.remove(menu.items, 1)
    end)
    assert.same({ '>Format', {} }, { after(1), log })
  end)

  it('may be typed ahead into what an earlier key opened', function()
    local screens, menu = loop:screens { home }, reboot()
    loop:on_key(function(key)
      if key == 'ask' then
        screens:ask('Sure?', note)
      elseif key == 'push' then
        screens:push(menu)
      elseif key == 'open' then
        menu:key('enter')
      end
    end)
    after(1, 'ask down enter push open down enter')
    assert.same({ true, 'Reboot' }, log)
  end)

  it('does not run on into a question that another had covered', function()
    local screens = loop:screens { home }
    screens:ask('First?', note)
    after(1, 'down')
    screens:ask('Second?', note)
    assert.same({ 'First? No >Yes', { false } }, { after(1, 'enter enter'), log })
  end)

  it('does not run on into a question on the page that it turns to', function()
    local screens = loop:screens { reboot(), home }
    after(1, 'enter down')
    screens:show(2)
    after(1)
    assert.same({ 'Really? No >Yes', {} }, { after(1, 'right enter'), log })
  end)

  it('does not answer a question that a source opened after it', function()
    local menu, zeros <close> = reboot(), io.open('/dev/zero')
    loop:screens { menu }
    after(1)
    loop:on_readable(zeros, function()
      zeros:close()
      press('down enter')
      menu:key('enter')
    end)
    assert.same({ 'Really? >No Yes', {} }, { after(1), log })
  end)

  it('may be typed ahead into what a waiting task opened', function()
    local screens = loop:screens { home }
    loop:spawn(function()
      panel:input():wait()
      screens:ask('Sure?', note)
    end)
    after(1)
    after(1, 'enter down enter')
    assert.same({ true }, log)
  end)

  it('goes on moving in a list that is built afresh', function()
    local menu = lcd.widgets.menu {}
    loop:screens { menu }
    loop:every(0.25, function(time)
      for index = 1, 20 do
        menu.items[index] = index .. ' at ' .. time
      end
    end)
    after(1)
    after(2, 'down', 1.05)
    assert.equal(9, menu.selected)
  end)

  it('chooses nothing if it was pressed under a notice that an earlier key ended', function()
    loop:screens({ reboot() }):notice('Door open')
    after(1)
    after(1, 'up enter down enter')
    assert.same({}, log)
  end)

  it('may be typed ahead past a notice that never reached the glass', function()
    local screens = loop:screens { menu_of({ label = 'One' }, { label = 'Two' }) }
    after(1)
    screens:notice('Saved')
    after(1, 'down enter')
    assert.same({ 'Two' }, log)
  end)

  it('that waits for a function that sleeps still works in what that changed', function()
    local menu = menu_of(
      { label = 'One' },
      { label = 'More', items = { 'A', { label = 'B', action = note } } }
    )
    loop:screens { menu }
    loop:on_key(function(key)
      lcd.sleep(0.1)
      menu:key(key == 'late' and 'down' or nil)
      lcd.sleep(0.1)
    end)
    after(3, 'down enter late enter')
    assert.same({ 'B' }, log)
  end)

  it('does not answer a question that a timer opened while an earlier key slept', function()
    local menu = reboot()
    loop:screens { menu }
    loop:on_key(function(key)
      lcd.sleep(key == 'slow' and 1 or 0)
    end)
    loop:after(1, function()
      menu:key('enter')
    end)
    assert.same({ 'Really? >No Yes', {} }, { after(2, 'slow down enter'), log })
  end)

  it('does not choose a row of another id, however like its own', function()
    local menu = menu_of { id = 1, label = 'Delete 1' }
    loop:screens { menu }
    loop:after(1, function()
      press('enter')
      menu.items[1] = { id = 2, label = 'Delete 2', action = note }
    end)
    after(2)
    assert.same({}, log)
  end)

  it("takes no typed number under a key's own notice", function()
    local screens = loop:screens { menu_of { label = 'Level', value = 0 } }
    loop:on_key(function(key)
      return key == '7' and screens:notice('Seven')
    end)
    after(0.5, 'enter 7')
    assert.same({ '>Level <7>', {} }, { after(0.5, 'enter'), log })
  end)

  it('may be typed ahead into what the key that ended a notice opened', function()
    local screens
    local function open()
      screens:push(menu_of({ label = 'One' }, { label = 'Two' }))
    end
    screens = loop:screens { { draw = home, key = open } }
    screens:notice('Door open')
    after(1)
    after(1, 'enter down enter')
    assert.same({ 'Two' }, log)
  end)

  it("goes on through a setting's choices under that setting's own notice", function()
    local item = { label = 'Station', choices = { 'a', 'b', 'c', 'd' } }
    local menu = lcd.widgets.menu { item }
    local screens = loop:screens { menu }
    function item.action(value)
      screens:notice(value)
    end
    for key in ('enter up up up enter'):gmatch('%S+') do
      after(0.3, key)
    end
    assert.same({ 'd', false }, { item.value, menu.editing })
  end)

  it('chooses a row whose figures have changed, but not its neighbour', function()
    local menu = menu_of { label = 'Stop 9' }
    loop:screens { menu }
    for time, rows in ipairs { { 'Stop 10' }, { 'Stop 11', 'Stop 12' }, { 'Format', 'Eject' } } do
      loop:after(time, function()
        press('enter')
        for index, label in ipairs(rows) do
          menu.items[index] = { label = label, action = note }
        end
      end)
    end
    after(4)
    assert.same({ 'Stop 10' }, log)
  end)

  it('keeps its page from turning while it is down, or its function sleeps', function()
    local function key(name)
      note(name)
      lcd.sleep(3)
    end
    loop:screens({ { draw = home, key = key }, home }, { dwell = 2 })
    loop:on_hold('enter', 1, print)
    after(1.8)
    after(1, 'enter', 0.5)
    after(9, 'up')
    assert.same({ 'enter', 'up' }, log)
  end)

  it('goes on repeating on a page that is pushed afresh', function()
    local screens, page = loop:screens { home }, { draw = home }
    function page.key(name)
      note(name)
      screens:pop()
      screens:push(page, 2)
    end
    screens:push(page, 2)
    after(1, 'up', 0.65)
    assert.equal(4, #log)
  end)

  it('that a script pressed between runs reaches what it then pushes, unless that asks', function()
    local screens = loop:screens { home }
    press('enter')
    screens:push(menu_of { label = 'One' })
    after(1)
    press('down enter')
    screens:ask('Sure?', note)
    after(1)
    assert.same({ 'One' }, log)
  end)

  it('wakes screens that a script has called idle', function()
    local screens = loop:screens { home }
    screens.idle = true
    after(1, 'up')
    assert.is_false(screens.idle)
  end)

  it('that was waiting as they went idle is not spent on waking them', function()
    loop:screens({ home }, { idle = 5 })
    loop:on_key(function(key)
      note(key)
      lcd.sleep(8)
    end)
    after(3, 'one')
    after(9, 'two')
    assert.same({ 'one', 'two' }, log)
  end)

  it('finds a menu at its top, though its listener met a failure on the way', function()
    local edit = { id = 'level', label = 'Level', value = 0 }
    local menu = lcd.widgets.menu({ { label = 'More', items = { edit } } }, {
      on_event = function(event)
        return event == 'back' and require('lcd.base.errors').fail('io', 'no answer')
      end,
    })
    loop:screens({ home }, { idle = 5 }):push(menu)
    loop:after(1, function()
      menu:open('level')
    end)
    after(60)
    assert.same({}, menu.path)
  end)

  it('takes no Yes that a failure kept from the glass', function()
    loop:screens({ home }):ask('Reboot?', note)
    after(1)
    panel.sim:fault('io')
    after(1, 'down enter')
    panel.sim:fault('none')
    assert.same({ 'Reboot? No >Yes', {} }, { after(1), log })
  end)

  it('does nothing to what a failure kept from the glass', function()
    local screens = loop:screens { home }
    after(1)
    panel.sim:fault('io')
    screens:push(menu_of { label = 'Eject' })
    after(1, 'enter')
    assert.same({}, log)
  end)

  it('does not repeat into a submenu, nor onto a row that another key chose', function()
    local level = { label = 'Level', value = 0 }
    local other = { label = 'Other', value = 0 }
    loop:screens { menu_of { label = 'More', items = { level, other } } }
    after(2, 'right', 1)
    assert.equal(0, level.value)
    after(0.45, 'right', 1)
    after(2, 'down')
    assert.same({ 2, 0 }, { level.value, other.value })
  end)

  it('does not repeat onto a page that it turned to', function()
    loop:screens { home, { draw = home, key = note } }
    after(2, 'right', 1)
    assert.same({}, log)
  end)

  it('does not repeat into an edit that another key began', function()
    local item = { label = 'Level', value = 0 }
    loop:screens { menu_of(item) }
    after(0.1, 'up', 1)
    after(2, 'enter')
    assert.equal(0, item.value)
  end)

  it('flips a switch once, however long it is held', function()
    loop:screens { menu_of { label = 'Heater', value = false } }
    after(2, 'right', 1)
    assert.same({ 'Heater' }, log)
  end)

  it('does not flip between Yes and No while it is held', function()
    local screens = loop:screens { reboot() }
    after(1, 'enter')
    assert.equal('Really? No >Yes', after(2, 'down', 0.45))
    screens:ask('Sure?', note)
    assert.equal('Sure? No >Yes', after(2, 'down', 0.45))
  end)

  for name, case in pairs {
    choose = { {}, '', 'enter' },
    ['flip a switch'] = { { value = false }, '', 'right' },
    ['change a choice'] = { { choices = { 'a', 'b' } }, '', 'right' },
    type = { { characters = 'ab' }, 'enter up', 'enter' },
    ['move in a question'] = { { confirm = 'Really?' }, 'enter', 'down' },
    ['answer a question'] = { { confirm = 'Really?' }, 'enter down', 'enter' },
  } do
    it(('that ends a notice does not %s'):format(name), function()
      local screens = loop:screens { menu_of(help.with(case[1], { label = 'Row' })) }
      local before = after(1, case[2])
      screens:notice('Door open')
      assert.same({ before, {} }, { after(1, case[3]), log })
    end)
  end

  it('that ends a notice still steps a number, or reaches a page', function()
    local screens = loop:screens { { draw = home, key = note } }
    screens:notice('Volume')
    after(1, 'enter')
    screens:push(menu_of { label = 'Level', value = 0 })
    screens:notice('Volume')
    assert.same({ '>Level 1', { 'enter', 'Level' } }, { after(1, 'right'), log })
  end)

  it('that was meant for a notice chooses nothing after the notice has gone', function()
    local screens = loop:screens { menu_of { label = 'Eject' } }
    loop:after(1, function()
      press('enter')
    end)
    screens:notice('Door open', 1)
    after(2)
    loop:on_hold('enter', 1, print)
    screens:notice('Door open')
    press('enter', 0.5)
    after(1, 'up')
    assert.same({}, log)
  end)

  it('finds no question after the idle time, out of view or under notices', function()
    local menu = reboot()
    local screens = loop:screens({ home, menu }, { idle = 5 })
    loop:every(1, function()
      screens:notice('Tick', 0.1)
    end)
    after(3)
    menu:open(menu.items[1])
    menu:key('enter')
    screens:ask('Sure?', note)
    after(4.5)
    assert.same({}, log)
    assert.same({ 'home', { false } }, { after(1), log })
    assert.equal('>Reboot', after(0.1, 'right'))
  end)

  it('gives a question its idle time afresh', function()
    loop:screens({ home }, { idle = 5 }):ask('Sure?', note)
    after(4)
    assert.equal('Sure? No >Yes', after(4, 'down'))
  end)

  it('finds an edit ended that was opened while they were idle', function()
    local menu = menu_of { id = 'level', label = 'Level', value = 0 }
    loop:screens({ menu }, { idle = 5 })
    after(9)
    menu:open('level')
    assert.same({ '>Level <0>', '>Level 0' }, { after(4), after(2) })
  end)

  it('finds all in order after an outage', function()
    local screens = loop:screens({ home }, { idle = 3, dim = 0 })
    screens:ask('First?', note)
    screens:ask('Second?', function()
      note('second')
      panel:print('Cancelled')
    end)
    after(1)
    panel.sim:fault('io')
    after(5)
    after(5, 'enter')
    panel.sim:fault('none')
    assert.same({ 'home', 0, { 'second', false } }, { after(2), panel.sim:backlight(), log })
    panel.sim:fault('io')
    after(1, 'enter')
    panel.sim:fault('none')
    assert.same({ 'home', 1 }, { after(1), panel.sim:backlight() })
  end)

  it('finds the light as the state says, where a failed change was made in part', function()
    local screens, backlight = loop:screens({ home }, { idle = 3, dim = 0 }), panel.backlight
    function panel.backlight(_, level)
      log[#log + 1] = level
      return backlight(panel, level)
    end
    after(1)
    panel.sim:fault('io')
    after(2.1)
    screens:notice('Door')
    panel.sim:fault('none')
    after(1)
    assert.same({ 0, 1 }, log)
  end)

  it('is shown no half of a page whose drawing met a failure', function()
    loop:screens {
      function()
        panel:row(0, 'top')
        require('lcd.base.errors').fail('io', 'a sensor did not answer')
      end,
    }
    assert.equal('', after(1))
  end)

  it('finds a page drawn whole, though its drawing met a failure', function()
    loop:screens {
      function()
        panel:row(0, 'top')
        panel:display(true)
        panel:row(1, 'bottom')
      end,
    }
    panel.sim:fault('io')
    loop:after(0.1, function()
      panel.sim:fault('none')
    end)
    loop:run()
    assert.equal('top bottom', after(0))
  end)
end)
