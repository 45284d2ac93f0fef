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

  local function rows_inked(canvas)
    local first, last
    for y = 0, canvas.height - 1 do
      if help.dots_in(canvas:copy(0, y, canvas.width, 1)) > 0 then
        first, last = first or y, y
      end
    end
    return { first, last }
  end

  it('can be 16 or 32 dots high, which is two or four rows of cells', function()
    for height, rows in pairs { [16] = 2, [32] = 4 } do
      local canvas, hidden = lcd.canvas(128, 64), lcd.canvas(128, 64)
      local width = widgets.digits(canvas, 0, 3, '20:08', { height = height })
      assert.equal(53 * height // 16, width)
      assert.same({ 3, height + 2 }, rows_inked(canvas))
      widgets.digits(hidden, 0, 3, '20:08', { height = height, colon = false })
      canvas:fill(24 * height // 16, 0, 5 * height // 16, 64, 'clear')
      assert.equal(canvas:art(), hidden:art())
      local panel <close> = help.open('2004')
      widgets.digits(panel, 0, 0, '8', { height = height })
      assert.equal(rows == 4, panel:get(0, 3) ~= ' ')
    end
  end)

  it('that fit are the largest that leave a row above and below, and are centred', function()
    for _, case in ipairs {
      { high = 64, text = '20:08', height = 48, y = 8 },
      { high = 32, text = '20:08', height = 16, y = 8 },
      { high = 24, text = '20:08', height = 24, y = 0 },
      { high = 48, text = '20:08', height = 32, y = 8 },
      { high = 64, text = '20:08:59', height = 24, y = 20 },
      { high = 64, text = '20:08', height = 32, y = 20, from = 20 },
    } do
      local canvas, expected = lcd.canvas(128, case.high), lcd.canvas(128, case.high)
      widgets.digits(canvas, 0, case.from or 0, '88', { height = 'fit' })
      widgets.digits(canvas, 0, case.from or 0, case.text, { height = 'fit' })
      widgets.digits(expected, 0, case.y, case.text, { height = case.height, align = 'center' })
      assert.equal(expected:art(), canvas:art())
    end
  end)

  it('that fit are two rows high on a 16x2 and a 20x4, and spare the other rows', function()
    for module, y in pairs { ['1602'] = 0, ['2004'] = 1 } do
      local panel <close> = help.open(module)
      local expected <close> = help.open(module)
      for _, each in ipairs { panel, expected } do
        each:fill(0, 0, 20, 4, 'x')
      end
      widgets.digits(panel, 0, 0, '21.5', { height = 'fit' })
      widgets.digits(expected, 0, y, '21.5', { align = 'center' })
      panel:flush()
      expected:flush()
      assert.equal(expected.sim:dots():art(), panel.sim:dots():art())
    end
  end)

  it('that cannot fit are plain text', function()
    for module, text in pairs { ['hd44780-8x2'] = ' 12:48', ['hd44780-16x1'] = '     12:48' } do
      local panel <close> = help.open(module)
      widgets.digits(panel, 0, 0, '12:48', { height = 'fit' })
      panel:flush()
      help.shows(panel, text)
    end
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
