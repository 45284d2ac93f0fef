local help = require('spec.support.help')
local lcd = require('lcd')

local widgets = lcd.widgets

local function dirty(width, height)
  return lcd.art((('#'):rep(width) .. ' '):rep(height))
end

describe('on a canvas', function()
  it('a progress bar fills its share, and clamps', function()
    local canvas = dirty(12, 5)
    widgets.progress(canvas, 0, 0, 12, 5, 15, { min = 10, max = 20 })
    help.looks(
      canvas,
      [[
      ############
      ######.....#
      ######.....#
      ######.....#
      ############
    ]]
    )
    canvas = dirty(12, 7)
    widgets.progress(canvas, 0, 0, 12, 7, 1e300)
    help.looks(canvas:copy(0, 2, 12, 1), '#.########.#')
  end)

  it('a sparkline shows the newest values on the right', function()
    local canvas = dirty(4, 3)
    widgets.sparkline(canvas, 0, 0, 4, 3, { 10, 30, 20 })
    help.looks(canvas, '..#. ..## .###')
  end)

  it('a chart has axes, and a line or bars', function()
    local canvas = dirty(6, 4)
    widgets.chart(canvas, 0, 0, 6, 4, { 99, 0, 2, 0 })
    help.looks(canvas, '#..#.. #.#.#. ##...# ######')
    widgets.chart(canvas, 0, 0, 6, 4, { 2, 1 }, { style = 'bars', step = 2, min = 0 })
    help.looks(canvas, '#..#.. #..#.# #..#.# ######')
  end)

  it('a chart shades the area under its line', function()
    local canvas = dirty(6, 6)
    widgets.chart(canvas, 0, 0, 6, 6, { 0, 1 }, { style = 'area', step = 4 })
    help.looks(canvas, '#....# #...## #..##. #.##.# ###.#. ######')
  end)

  it('a chart names a value that it cannot draw, unless that has scrolled away', function()
    local canvas = lcd.canvas(2, 2)
    widgets.sparkline(canvas, 0, 0, 2, 2, { 'old', 1, 2 })
    help.looks(canvas, '.# ##')
    help.raises('values[2] must be a finite', widgets.chart, canvas, 0, 0, 9, 9, { 1, 'x' })
    help.raises('values must be a table', widgets.sparkline, canvas, 0, 0, 9, 9, 7)
  end)

  it('meters allocate nothing', function()
    local canvas, values, area = lcd.canvas(64, 64), { 1, 5, 2 }, { style = 'area' }
    local function draw()
      widgets.progress(canvas, 0, 0, 64, 9, 0.5)
      widgets.sparkline(canvas, 0, 0, 64, 9, values)
      widgets.chart(canvas, 0, 0, 64, 30, values, area)
      widgets.gauge(canvas, 30, 30, 25, 0.5)
    end
    assert.equal(0, help.allocated(draw))
  end)

  it("a gauge's needle follows the value", function()
    local canvas = lcd.canvas(41, 41)
    widgets.gauge(canvas, 20, 20, 20, 0.5)
    assert.same({ true, false }, { canvas:get(20, 10), canvas:get(30, 20) })
    widgets.gauge(canvas, 20, 20, 20, 0.875)
    assert.same({ false, true }, { canvas:get(20, 10), canvas:get(30, 20) })
  end)

  it("a gauge's label keeps clear of its arc, and replaces a longer one", function()
    for radius = 8, 31 do
      local bare, labelled, again = lcd.canvas(80, 80), lcd.canvas(80, 80), lcd.canvas(80, 80)
      widgets.gauge(bare, 40, 32, radius, 1)
      widgets.gauge(labelled, 40, 32, radius, 1, { label = '1013 hPa' })
      local below = 32 + (radius + 1) // 2 + 2
      assert.equal(0, help.dots_in(bare:copy(0, below - 1)))
      assert.equal(bare:copy(0, 0, 80, below):art(), labelled:copy(0, 0, 80, below):art())
      assert.is_true(help.dots_in(labelled:copy(0, below)) > 0)
      if radius >= 16 then
        widgets.gauge(labelled, 40, 32, radius, 1, { label = 7 })
        widgets.gauge(again, 40, 32, radius, 1, { label = 7 })
        assert.equal(again:art(), labelled:art())
      end
    end
  end)

  it('a marquee scrolls inside its box, and leaves the clip as it was', function()
    local canvas, expected = lcd.canvas(40, 8), lcd.canvas(40, 8)
    widgets.marquee(canvas, 5, 0, 20, 'too long', 1.5, { speed = 14 })
    expected:clip(5, 0, 20, 8)
    expected:text(5 - 7, 0, 'too long')
    assert.equal(expected:art(), canvas:art())
    assert.same({ 0, 0, 40, 8 }, { canvas:get_clip() })
  end)

  it('a spinner turns once a second', function()
    local function at(time)
      local canvas = dirty(9, 9)
      widgets.spinner(canvas, 0, 0, time)
      return canvas:art()
    end
    assert.equal(at(0.25), at(1.25))
    assert.not_equal(at(0.25), at(0.5))
  end)

  for style in ('left right up down wipe iris dissolve'):gmatch('%S+') do
    it('the transition ' .. style .. ' goes steadily from one screen to the other', function()
      local canvas, from, to, before = lcd.canvas(32, 16), lcd.canvas(32, 16), dirty(32, 16), -1
      for step = 0, 4 do
        widgets.transition(canvas, from, to, step / 4, style)
        local shown = help.dots_in(canvas)
        assert.is_true(shown > before and (step > 0 or shown == 0))
        before = shown
      end
      assert.equal(32 * 16, before)
    end)
  end
end)

describe('on a character panel', function()
  local panel
  before_each(function()
    panel = help.open('hd44780-16x2')
  end)
  after_each(function()
    panel:close()
  end)

  it('a progress bar moves by single dots', function()
    for columns = 0, 20 do
      widgets.progress(panel, 0, 0, 4, 1, columns / 20)
      panel:flush()
      assert.equal(columns, help.dots_in(panel.sim:dots():copy(0, 3, 95, 1)))
    end
  end)

  it('a sparkline uses block heights', function()
    widgets.sparkline(panel, 0, 0, 4, 2, { 1, 4, 9, 15 }, { min = 0 })
    panel:flush()
    help.shows(panel, '  ▂█\n▂▅██')
  end)

  it('big digits fit a clock in 15 cells, and leave slots for text', function()
    assert.equal(15, widgets.digits(panel, 0, 0, '12:34'))
    panel:text(15, 0, 'é\nł')
    panel:flush()
    assert.matches('é\n.*ł$', panel.sim:glass())
  end)

  it('big digits blank the width that they are given', function()
    widgets.digits(panel, 0, 0, 100, { width = 11, align = 'right' })
    widgets.digits(panel, 0, 0, 99, { width = 11, align = 'right' })
    panel:flush()
    assert.matches('^    █[^\n]*\n    [^ ]', panel.sim:glass())
  end)

  it('a marquee rests, scrolls and comes round', function()
    for time, text in pairs { [0.9] = 'abcd', [2] = 'de', [3] = '  ab', [4] = 'abcd' } do
      widgets.marquee(panel, 0, 0, 4, 'abcde', time)
      panel:flush()
      help.shows(panel, text)
    end
  end)

  it('a spinner has a backslash, which the ROM lacks', function()
    widgets.spinner(panel, 0, 0, 3 / 8)
    panel:flush()
    help.shows(panel, '\\')
  end)

  it('a gauge is refused', function()
    help.raises('needs a graphic panel', widgets.gauge, panel, 0, 0, 8, 0.5)
  end)
end)

describe('a menu', function()
  local function press(menu, keys)
    local item
    for key in keys:gmatch('%S+') do
      item = menu:key(key)
    end
    return item
  end

  it('scrolls to keep the selection in view, and wraps', function()
    local panel <close>, menu = help.open('FDCC'), widgets.menu { 'one', 'two', 'three' }
    for _, step in ipairs {
      { 'down', '↓one\n>two' },
      { 'clockwise', '↑two\n>three' },
      { 'down', '>one\n↓two' },
    } do
      press(menu, step[1])
      menu:draw(panel)
      panel:flush()
      help.shows(panel, step[2])
    end
    assert.equal('three', press(menu, 'up enter').label)
  end)

  it('edits switches, numbers and choices, and reports each change', function()
    local heard = {}
    local function action(value)
      heard[#heard + 1] = value
    end
    local menu = widgets.menu {
      { label = 'Beep', value = false, action = action },
      { label = 'Level', value = 0.1, step = 0.1, max = 0.3, action = action },
      { label = 'Mode', choices = { 'a', 'b', 'c' }, action = action },
    }
    press(menu, 'enter down enter up clockwise up enter down left')
    assert.same({ true, 0.2, 0.3, 'c' }, heard)
  end)

  it('follows changes to its items, and ignores no key', function()
    local menu = widgets.menu { 'a', 'b' }
    table.insert(menu.items, 'c')
    assert.equal('c', press(menu, 'up enter').label)
    menu.items = { { label = 'x', id = 7, min = 2 } }
    assert.same({ label = 'x', id = 7, min = 2, value = 3 }, press(menu, 'right'))
    assert.is_nil(menu:key(nil))
  end)

  it('names an item that makes no sense', function()
    help.raises('item 2 must be', widgets.menu, { 'a', 2 })
    help.raises(
      'not one of its choices',
      widgets.menu,
      { { label = 'a', choices = { 'x' }, value = 1 } }
    )
    local menu = widgets.menu { { label = 'Level', value = 0.5, format = '%d' } }
    help.raises("format of 'Level' cannot show 0.5", menu.draw, menu, lcd.canvas(9, 9))
  end)

  it('inverts the selected row on a canvas', function()
    local canvas, menu = lcd.canvas(64, 20), widgets.menu { 'one', 'two', 'three' }
    press(menu, 'down')
    menu:draw(canvas)
    assert.same({ false, true }, { canvas:get(50, 5), canvas:get(50, 15) })
  end)
end)
