local help = require('spec.support.help')
local lcd = require('lcd')

local widgets = lcd.widgets

local function drawn(widget, ...)
  local canvas = lcd.canvas(40, 24)
  widgets[widget](canvas, ...)
  return canvas
end

describe('a missing reading', function()
  for name, missing in pairs {
    NaN = { 0 / 0 },
    infinity = { -1 / 0 },
    ['false'] = { false },
    ['nil'] = {},
  } do
    it('as ' .. name .. ' is a gap, an empty bar and a gauge with no needle', function()
      local value, canvas = missing[1], lcd.canvas(8, 4)
      local values = { 0, 2 }
      values[3], values[4] = value, 2
      widgets.chart(canvas, 0, 0, 8, 4, values)
      help.looks(canvas, '#..#...# #.#..... ##...... ########')
      widgets.sparkline(canvas, 0, 0, 8, 4, values)
      help.looks(canvas, '.....#.# .....#.# .....#.# ....##.#')
      local panel <close> = help.open('1602')
      widgets.sparkline(panel, 0, 0, 4, 1, values)
      assert.equal(
        '▁█ █',
        panel:get(0, 0) .. panel:get(1, 0) .. panel:get(2, 0) .. panel:get(3, 0)
      )
      assert.equal(
        drawn('progress', 0, 0, 30, 8, 0):bytes(),
        drawn('progress', 0, 0, 30, 8, value):bytes()
      )
      assert.is_true(
        help.dots_in(drawn('gauge', 20, 12, 11, value))
          < help.dots_in(drawn('gauge', 20, 12, 11, 0))
      )
      assert.equal(0, help.dots_in(drawn('sparkline', 0, 0, 9, 9, { value, value })))
    end)
  end

  it('is found in a list whose length stops at it', function()
    help.looks(drawn('sparkline', 0, 0, 4, 1, { [1] = 1, [4] = 1 }):copy(0, 0, 4, 1), '#..#')
  end)
end)

describe('a chart with labels', function()
  it('has its range to the left of its axis', function()
    local gutter = lcd.canvas(1, 1):measure('21.5', { font = 'small' })
    local expected = drawn('chart', gutter, 0, 40 - gutter, 24, { -3, 21.5 })
    expected:text(0, 0, '21.5', { font = 'small' })
    expected:text(0, 18, '-3', { font = 'small', width = gutter, align = 'right' })
    assert.equal(
      expected:bytes(),
      drawn('chart', 0, 0, 40, 24, { -3, 21.5 }, { labels = true }):bytes()
    )
  end)
end)

describe('a sparkline that is short of slots', function()
  for taken = 0, 8 do
    it(('still only rises with %d taken'):format(taken), function()
      local panel <close> = help.open('1602')
      for index = 1, taken do
        panel:text(index, 1, panel:glyph('g' .. index, { index }))
      end
      widgets.sparkline(panel, 0, 0, 8, 1, { 1, 2, 3, 4, 5, 6, 7, 8 })
      panel:flush()
      local dots, last, levels = panel.sim:dots(), 0, 0
      local pitch = (dots.width + 1) // 16
      for cell = 0, 7 do
        local ink = help.dots_in(dots:copy(cell * pitch, 0, 5, 8))
        assert.is_true(ink >= last)
        last, levels = ink, levels + (ink > last and 1 or 0)
      end
      assert.is_true(levels >= math.min(9 - taken, 8))
      assert.not_matches('=', panel.sim:glass())
    end)
  end
end)

describe('big digits', function()
  it('can be 48 dots high, and a time still fits in 128', function()
    local canvas = lcd.canvas(128, 64)
    assert.equal(105, widgets.digits(canvas, 0, 0, '20:08', { height = 48 }))
    assert.is_true(help.dots_in(canvas:copy(0, 47, 128, 1)) > 0)
    assert.equal(0, help.dots_in(canvas:copy(0, 48, 128, 16)))
    assert.equal(48, widgets.digits(canvas, 0, 0, '20:08', { height = 4, width = 50 }))
    help.raises('2 or 4 rows', widgets.digits, canvas, 0, 0, '1', { height = 3 })
  end)

  it('can be four rows high', function()
    local panel <close> = help.open('2004')
    assert.equal(15, widgets.digits(panel, 0, 0, '12:48', { height = 4 }))
    for y = 0, 3 do
      assert.not_equal(' ', panel:get(1, y))
    end
  end)

  it('keep the room of a hidden colon', function()
    local panel <close>, shown, hidden = help.open('1602'), lcd.canvas(128, 24), lcd.canvas(128, 24)
    assert.equal(15, widgets.digits(panel, 0, 0, '12:48', { colon = false }))
    assert.equal('  ', panel:get(7, 0) .. panel:get(7, 1))
    widgets.digits(shown, 0, 0, '12:48', { align = 'center' })
    widgets.digits(hidden, 0, 0, '12:48', { align = 'center', colon = false })
    shown:fill(61, 0, 6, 24, 'clear')
    assert.equal(shown:bytes(), hidden:bytes())
  end)
end)
