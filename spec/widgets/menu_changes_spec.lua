local lcd = require('lcd')

local function work(menu, keys)
  local chosen
  for key in keys:gmatch('%S+') do
    chosen = menu:key(key)
  end
  menu:draw(lcd.canvas(128, 64))
  return chosen
end

describe('a menu that its script changes', function()
  it('keeps the selection on its item, or on one of the same id or label', function()
    local menu = lcd.widgets.menu { 'Eject', { label = 'Play', id = 1 }, 'Stop' }
    work(menu, 'down')
    table.insert(menu.items, 1, 'USB')
    assert.equal('Play', work(menu, 'enter').label)
    menu.items = { { label = 'Pause', id = 1 }, 'Stop', 'Eject' }
    assert.equal('Pause', work(menu, 'enter').label)
    work(menu, 'down')
    menu.items = { 'USB', 'Eject', 'Stop' }
    assert.equal('Stop', work(menu, 'enter').label)
  end)

  it('keeps the selection on Back', function()
    local menu = lcd.widgets.menu { { label = 'More', items = { 'One' } } }
    work(menu, 'enter down')
    table.insert(menu.path[1].items, 'Two')
    work(menu, 'enter')
    assert.same({}, menu.path)
  end)

  it('selects the row that it is told to, even the one of the same number', function()
    local menu = lcd.widgets.menu { 'Eject', 'Play' }
    table.insert(menu.items, 1, 'USB')
    menu.selected = 1
    assert.equal('USB', work(menu, 'enter').label)
  end)

  it('brings an edit within new limits, however it ends', function()
    for _, keys in ipairs { 'enter', 'back', 'cancel', 'up enter' } do
      local item = { label = 'Level', value = 9, max = 20, format = '%d' }
      local menu = lcd.widgets.menu { item }
      work(menu, 'enter up')
      item.max = 5.5
      work(menu, keys)
      assert.same({ 5, false }, { item.value, menu.editing })
    end
  end)

  it('drops a question whose value no longer fits', function()
    local item = { label = 'Level', value = 9, confirm = 'Sure?', action = error }
    local menu = lcd.widgets.menu { item }
    work(menu, 'enter up enter down')
    item.max = 9
    assert.is_nil(work(menu, 'enter'))
  end)

  it('outlives choices that lose the value, or all go', function()
    local item = { label = 'Network', choices = { 'home', 'cafe' } }
    local menu = lcd.widgets.menu { item }
    work(menu, 'enter up')
    item.choices = { 'work' }
    work(menu, 'up')
    assert.equal('work', item.value)
    item.choices = {}
    work(menu, 'up')
    assert.is_false(menu.editing)
  end)

  it('refuses a text that has become too long', function()
    local item = { label = 'Name', value = 'Hall', characters = true, action = error }
    local menu = lcd.widgets.menu { item }
    work(menu, 'enter')
    item.max = 2
    work(menu, 'enter')
    assert.is_true(menu.editing)
  end)
end)

describe('an entered text with confirm', function()
  it('asks before it acts', function()
    local item = { label = 'Name', characters = 'ab', confirm = 'Rename?' }
    local menu = lcd.widgets.menu { item }
    work(menu, 'enter up enter enter')
    assert.equal('', item.value)
    work(menu, 'down enter')
    assert.equal('a', item.value)
  end)
end)
