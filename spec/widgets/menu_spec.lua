local help = require('spec.support.help')
local lcd = require('lcd')

local widgets = lcd.widgets

local function press(menu, keys)
  local item
  for key in keys:gmatch('%S+') do
    item = menu:key(key)
  end
  return item
end

local function shows(menu, text, module, time)
  local panel <close> = help.open(module or 'hd44780-16x2')
  local wait = menu:draw(panel, nil, nil, nil, nil, time)
  panel:flush()
  help.shows(panel, text)
  return wait
end

local function recorder()
  local heard = {}
  return heard, function(value)
    heard[#heard + 1] = value
  end
end

describe('a submenu', function()
  local function tree(options)
    return widgets.menu({
      'First',
      { label = 'System', id = 'system', items = { { label = 'Fan', id = 'fan', value = 1 } } },
    }, options)
  end

  it('opens and closes with five buttons, an encoder or a back key', function()
    for _, keys in ipairs { 'back', 'cancel', 'down left', 'clockwise enter' } do
      local menu = tree()
      assert.is_nil(press(menu, 'down right'))
      shows(menu, '>Fan           1\n Back')
      press(menu, keys)
      shows(menu, ' First\n>System        →')
    end
  end)

  it('has its label for a title, if the menu has a title and there is room', function()
    local menu = tree { title = 'Setup', words = { back = false } }
    shows(menu, '     Setup     ↓\n>First')
    shows(menu, '>First', 'hd44780-16x1')
    menu:open('system')
    press(menu, 'down')
    shows(menu, '     System\n>Fan           1')
  end)

  it('closes when it is removed', function()
    local menu = tree()
    menu:open('fan')
    menu.items[2] = nil
    shows(menu, '>First')
    assert.same({ {}, false }, { menu.path, menu.editing })
  end)

  it('tells what gains and loses the keys, and why', function()
    local heard, hear = recorder()
    local menu = tree {
      on_event = function(event, item)
        hear(event .. ' ' .. (item and item.id or 'top'))
      end,
    }
    press(menu, 'down enter enter enter back back')
    menu:open('fan')
    assert.equal(
      'leave top,enter system,leave system,enter fan,done fan,leave fan,enter system,'
        .. 'back system,leave system,enter top,back top,leave top,enter fan',
      table.concat(heard, ',')
    )
  end)

  it('can be left for another by a listener', function()
    local menu
    menu = tree {
      on_event = function(event)
        if event == 'done' then
          menu:open()
        end
      end,
    }
    menu:open('fan')
    press(menu, 'enter')
    shows(menu, '>First\n System        →')
  end)

  it('may hold itself, and is checked at once', function()
    local again = { label = 'Again', items = {} }
    again.items[1] = again
    local menu = widgets.menu { again }
    press(menu, 'enter enter enter')
    assert.equal(3, #menu.path)
    help.raises("no such item or id: 'x'", menu.open, menu, 'x')
    help.raises(
      'did you mean label?',
      widgets.menu,
      { { label = 'a', items = { { lable = 'b' } } } }
    )
    help.raises('did you mean title?', widgets.menu, {}, { titel = 'x' })
  end)
end)

describe("a menu's item", function()
  it('is passed over while hidden, but can be opened', function()
    local secret = { label = 'Secret', value = 1, hidden = true, data = { 7 } }
    local menu = widgets.menu { secret, 'a', { label = 'b', hidden = true }, 'c' }
    shows(menu, '>a\n c')
    assert.equal('c', press(menu, 'down enter').label)
    menu:open(secret)
    shows(menu, '>Secret      <1>\n↓a')
    assert.same({ 7 }, press(menu, 'up').data)
    press(menu, 'enter')
    shows(menu, '>a\n c')
    assert.is_nil(press(widgets.menu { secret }, 'down enter right'))
  end)

  it('may have a value that is live, or only to be read', function()
    local load = 0.25
    local function live()
      return load
    end
    local menu = widgets.menu {
      { label = 'Load', value = live },
      { label = 'Up', value = 7, readonly = true },
    }
    press(menu, 'enter up down right down enter right')
    assert.equal(1, shows(menu, ' Load       0.25\n>Up            7', nil, 0))
    load = 0 / 0
    shows(menu, ' Load         --\n>Up            7')
    load = 2e-5
    shows(menu, ' Load    0.00002\n>Up            7')
  end)

  it('keeps its label beside a long value', function()
    shows(
      widgets.menu { 'a', { label = 'MAC', value = 'dc:a6:32:01:02' } },
      '>a\n MAC dc:a6:32:0…'
    )
  end)

  it('wraps a number that cycles, and moves by some steps', function()
    local menu = widgets.menu { { label = 'Hour', value = 23, min = 0, max = 23, cycle = true } }
    assert.equal(0, menu:key('right').value)
    assert.same({ 23, 18 }, { menu:key('left', 5).value, menu:key('left', 5).value })
    menu =
      widgets.menu { { label = 'Minute', value = 55, min = 0, max = 59, step = 5, cycle = true } }
    assert.same({ 0, 55 }, { menu:key('right').value, menu:key('left').value })
  end)

  it('keeps its edit when the list shifts, and loses it when it goes', function()
    local menu = widgets.menu { { label = 'a', value = 1 }, { label = 'b', value = 5 } }
    press(menu, 'enter')
    table.insert(menu.items, 1, 'new')
    assert.equal(2, press(menu, 'up').value)
    table.remove(menu.items, 2)
    shows(menu, ' new\n>b             5')
    menu.editing = true
    assert.equal(6, press(menu, 'up').value)
  end)

  it('gets its old value back on cancel, and keeps the new one on back', function()
    local heard, action = recorder()
    local menu = widgets.menu { { label = 'a', value = 1, action = action } }
    press(menu, 'enter up up cancel enter down back')
    assert.same({ 2, 3, 1, 0 }, heard)
  end)

  it('is drawn as it is, whatever has changed since the last frame', function()
    local panel <close>, item = help.open('hd44780-8x1'), { label = 'a', value = 1 }
    local menu, count = widgets.menu { item }, 0
    local function counting()
      count = count + 1
      return count
    end
    for _, step in ipairs {
      { 'value', 1, '>a     1' },
      { 'value', 1.0, '>a   1.0' },
      { 'label', 'b', '>b   1.0' },
      { 'format', '%d%%', '>b    1%' },
      { 'format', counting, '>b     1' },
      { 'format', counting, '>b     2' },
    } do
      item[step[1]] = step[2]
      menu:draw(panel)
      panel:flush()
      help.shows(panel, step[3])
    end
  end)

  it('can cycle on Enter', function()
    local heard, action = recorder()
    local item = { label = 'a', choices = { 'off', 'on', 'grey' }, cycle = true, action = action }
    press(widgets.menu { item }, 'enter enter enter left')
    assert.same({ 'on', 'grey', 'off', 'grey' }, heard)
  end)

  it('acts only after a yes', function()
    local heard, action = recorder()
    local menu = widgets.menu { { label = 'Go', value = 'x', confirm = 'Sure?', action = action } }
    assert.is_nil(press(menu, 'enter'))
    shows(menu, '     Sure?\n>No      Yes')
    shows(menu, '>Sure?      <No>', 'hd44780-16x1')
    press(menu, 'enter enter right back')
    assert.same({}, heard)
    assert.equal('Go', press(menu, 'enter clockwise enter').label)
    assert.same({ 'x' }, heard)
  end)

  it('changes only after a yes', function()
    local heard, action = recorder()
    local menu = widgets.menu {
      { label = 'a', value = 1, confirm = '?', action = action },
      { label = 'b', value = true, confirm = '?', action = action },
    }
    press(menu, 'enter up up')
    shows(menu, '>a           <3>\n b            on')
    press(menu, 'enter enter enter up enter up enter down enter down enter')
    assert.same({ 2, false }, heard)
  end)
end)

describe('text in a menu', function()
  local function editor(fields)
    local item = help.with({ label = 'Name', characters = 'abé' }, fields)
    local menu = widgets.menu { item }
    press(menu, 'enter')
    return menu, item
  end

  it('is entered, corrected and cancelled with an encoder alone', function()
    local menu, item = editor {}
    press(menu, 'clockwise enter clockwise clockwise clockwise')
    shows(menu, '      Name\na[é]')
    press(menu, 'enter clockwise enter anticlockwise enter clockwise')
    assert.equal('', item.value)
    assert.equal('aé', press(menu, 'enter').value)
    press(menu, 'enter clockwise enter anticlockwise anticlockwise')
    shows(menu, '      Name\naéa[Cancel]')
    assert.is_nil(press(menu, 'enter'))
    shows(menu, '>Name         aé')
  end)

  it('is changed in the middle with arrows', function()
    local menu = editor { value = 'aaa' }
    press(menu, 'left left up')
    shows(menu, '      Name\na[b]a')
    assert.equal('aba', press(menu, 'right right right enter').value)
  end)

  it('keeps to its lengths, and to what is accepted', function()
    local menu, item = editor { min = 1, max = 2 }
    item.accept = function(text)
      return text ~= 'a', 'Taken'
    end
    press(menu, 'enter')
    shows(menu, '   Too short\n[OK]')
    press(menu, 'up enter enter')
    shows(menu, '     Taken\na[OK]')
    press(menu, 'up enter up')
    shows(menu, '      Name\naa[Cancel]')
    assert.equal('aa', press(menu, 'down enter').value)
  end)

  it('is masked, and keeps the cursor in view', function()
    local menu = editor { value = ('ab'):rep(10), mask = '*' }
    shows(menu, '      Name\n************[OK]')
    press(menu, 'back')
    menu.items[1].value = 'éé'
    shows(menu, '>Name         **')
  end)

  it('needs a string and characters', function()
    help.raises('needs a string', widgets.menu, { { label = 'a', characters = true, value = 1 } })
    help.raises('needs characters', widgets.menu, { { label = 'a', mask = '*' } })
  end)
end)

describe('a long label', function()
  local LONG = 'The lamp in the living room'

  it('shows that it is cut, and scrolls from when it is selected', function()
    local menu = widgets.menu { 'Short', { label = LONG, value = true } }
    assert.is_nil(shows(menu, '>Short\n The lamp in… on', nil, 5))
    press(menu, 'down')
    assert.near(4 / 3, shows(menu, ' Short\n>The lamp in… on', nil, 50), 1e-4)
    assert.near(1 / 3, shows(menu, ' Short\n>amp in the l on', nil, 51 + 5 / 3), 1e-4)
    assert.is_nil(shows(menu, ' Short\n>The lamp in… on'))
  end)

  it('is not pushed out by a long value', function()
    shows(widgets.menu { { label = 'Now', value = LONG } }, '>Now The lamp i…')
  end)
end)
