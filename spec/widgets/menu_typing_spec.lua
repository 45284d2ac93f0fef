local help = require('spec.support.help')
local lcd = require('lcd')

-- The value of an item after Enter and then some keys, and its menu.
local function typed(item, keys)
  item.label = 'Row'
  local menu = lcd.widgets.menu { item }
  menu:key('enter')
  for key in keys:gmatch('%S+') do
    menu:key(key)
  end
  return item.value, menu
end

describe('typing in a menu', function()
  it('replaces a number, within its limits', function()
    for keys, value in pairs {
      ['2 5 0 enter'] = 250,
      ['- 1 . 5 . - enter'] = -1.5,
      ['9 9 9 9 enter'] = 500,
      ['4 2 backspace 1 back'] = 41,
      ['backspace 3 enter'] = 13,
      ['4 2 up enter'] = 43,
      ['4 2 cancel'] = 15,
      ['- enter'] = 15,
      ['x enter'] = 15,
    } do
      assert.equal(value, (typed({ value = 15, min = -9, max = 500 }, keys)), keys)
    end
  end)

  it('shows a number as it is typed, and acts on it only when it is whole', function()
    local panel <close>, acted = help.open('1602'), {}
    local function action(value)
      acted[#acted + 1] = value
    end
    local _, menu = typed({ value = 5, min = 5, action = action }, '2 .')
    menu:draw(panel)
    panel:flush()
    assert.matches('<2%.>', help.text_on(panel))
    menu:key('backspace')
    menu:key('0')
    assert.equal(menu.items[1], menu:key('enter'))
    assert.same({ 20 }, acted)
  end)

  it('rounds a number whose format has no fraction, and asks first if it must', function()
    assert.equal(3, (typed({ value = 1, format = '%d' }, '2 . 6 enter')))
    local function whole(value)
      return ('%d'):format(value)
    end
    assert.equal(3, (typed({ value = 1, format = whole }, '2 . 6 enter')))
    assert.equal('7', tostring((typed({ value = 1 }, '7 . enter'))))
    assert.equal(1, (typed({ value = 1, confirm = 'Sure?' }, '7 enter')))
    assert.equal(7, (typed({ value = 1, confirm = 'Sure?' }, '7 enter down enter')))
  end)

  it('takes no more digits than a number can hold', function()
    assert.equal(111111111111111, (typed({ value = 0 }, ('1 '):rep(30) .. 'enter')))
  end)

  it("lets a typed number's action move the menu", function()
    local menu
    local function action()
      menu:open()
    end
    menu = lcd.widgets.menu { { label = 'Row', value = 0, action = action } }
    for _, key in ipairs { 'enter', '7', 'enter' } do
      menu:key(key)
    end
    assert.same({ 7, false }, { menu.items[1].value, menu.editing })
  end)

  it('adds to a text what its alphabet and its length allow', function()
    for keys, value in pairs {
      ['a B backspace 3 enter'] = 'A3',
      ['a ! é a a a enter'] = 'AéA',
      ['a b left left 3 enter'] = '3AB',
      ['a up enter enter'] = 'AA',
      ['backspace a back'] = '',
    } do
      assert.equal(value, (typed({ characters = 'AB3é', max = 3 }, keys)), keys)
    end
  end)
end)
