local help = require('spec.support.help')
local lcd = require('lcd')

local widgets = lcd.widgets

local function chart(width, height, values, options)
  local canvas = lcd.canvas(width, height)
  widgets.chart(canvas, 0, 0, width, height, values, options)
  return canvas
end

describe('a chart that fits its values', function()
  it('stretches a few from its axis to its edge', function()
    help.looks(chart(6, 4, { 0, 2 }, { fit = true }), '#...## #.##.. ##.... ######')
    help.looks(chart(5, 3, { 1 }, { fit = true, min = 0 }), '##### #.... #####')
    help.looks(
      chart(7, 3, { 2, 1 }, { fit = true, style = 'bars', min = 1 }),
      '#.##... #.##.## #######'
    )
    help.looks(
      chart(5, 4, { 1, 1 }, { fit = true, style = 'area', min = 0 }),
      '##### ##.#. #.#.# #####'
    )
  end)

  it('keeps every peak and trough of many in its own column', function()
    for _, count in ipairs { 41, 1440, 20000 } do
      for _, style in ipairs { 'line', 'area' } do
        local values = {}
        for index = 1, count do
          values[index] = 5
        end
        values[1], values[2], values[count] = 9, 1, 8
        local canvas = chart(21, 10, values, { fit = true, style = style })
        assert.equal(9, help.dots_in(canvas:copy(1, 0, 1, 9)))
        assert.same({ false, true }, { canvas:get(20, 0), canvas:get(20, 1) })
        assert.equal(0, help.dots_in(canvas:copy(3, 0, 16, 4)))
      end
    end
  end)

  it('shades a bar between its trough and its peak', function()
    help.looks(chart(2, 7, { 5, 1 }, { fit = true, style = 'bars' }), '## ## #. ## ## ## ##')
  end)

  it('leaves a gap only where a column has no reading', function()
    help.looks(chart(4, 2, { 1, false, 0 / 0, false, false, 1 }, { fit = true }), '##.# ####')
    help.looks(chart(3, 2, {}, { fit = true }), '#.. ###')
  end)

  it('draws nothing outside a box that has room only for its axes', function()
    local canvas = lcd.canvas(5, 3)
    widgets.chart(canvas, 1, 1, 3, 1, { 1, 2 }, { fit = true, mark = 1 })
    help.looks(canvas, '..... .###. .....')
  end)

  it('names what it cannot draw', function()
    help.raises('values[2] must be a finite', chart, 9, 9, { 1, 'x' }, { fit = true })
    local long = { 'x' }
    for index = 2, 20000 do
      long[index] = index
    end
    help.raises('values[1] must be a finite', chart, 9, 9, long, { fit = true })
    local endless = setmetatable({}, {
      __len = function()
        return 2000000
      end,
    })
    help.raises('at most 1000000 values', chart, 9, 9, endless, { fit = true })
  end)
end)

describe("a chart's mark", function()
  it('is a dotted level, which widens the range unless that is given', function()
    help.looks(chart(8, 4, { 0, 1 }, { mark = 2 }), '##..#..# #.....## #....#.. ########')
    local plain = chart(8, 4, { 0, 1 }, { max = 1 }):art()
    for _, mark in ipairs { 2, false, 0 / 0, -math.huge } do
      assert.equal(plain, chart(8, 4, { 0, 1 }, { max = 1, mark = mark }):art())
    end
  end)

  it('shows through shading and bars', function()
    local options = { fit = true, min = 0, mark = 1, style = 'area' }
    help.looks(chart(8, 4, { 2, 2 }, options):copy(0, 0, 8, 2), '######## ##..#..#')
    help.looks(chart(8, 4, { 1, 1 }, help.with(options, { max = 2 })):copy(0, 1, 8, 1), '########')
    options.style = 'bars'
    help.looks(chart(8, 4, { 2 }, options):copy(0, 0, 8, 2), '#.###### ####.##.')
  end)
end)

describe("a chart's labels", function()
  local function labelled(bottom, top, values, options)
    local canvas = lcd.canvas(1, 1)
    local small = { font = 'small' }
    local gutter = math.max(canvas:measure(bottom, small), (canvas:measure(top, small)))
    local expected, style = lcd.canvas(80, 24), { font = 'small', width = gutter, align = 'right' }
    local ends =
      { min = tonumber(bottom:match('[-%d.e+]+')), max = tonumber(top:match('[-%d.e+]+')) }
    widgets.chart(expected, gutter, 0, 80 - gutter, 24, values, ends)
    expected:text(0, 0, top, style)
    expected:text(0, 18, bottom, style)
    assert.equal(expected:art(), chart(80, 24, values, options or { labels = true }):art())
  end

  it('round an end that a whole format cannot show', function()
    local whole = chart(80, 24, { 19 }, { min = 18, max = 21.6, format = '%d' })
    assert.equal(
      chart(80, 24, { 19 }, { min = 18, max = 21.6, format = '%.0f' }):art(),
      whole:art()
    )
  end)

  it('are round numbers that take in the values, with the same decimals', function()
    labelled('16', '22', { 16.77, 21.5 })
    labelled('-4', '22', { -3, 21.5 })
    labelled('20.0', '21.4', { 20.1, 21.3 })
    labelled('0.1', '0.7', { 0.1, 0.7 })
    labelled('-5', '0', { -4.5, -0.2 })
    labelled('20', '22', { 21, 21 })
    labelled('0', '1', { 0 })
    labelled('1e+06', '5e+06', { 1234567, 4567890 })
  end)

  it('keep an end that is given', function()
    labelled('16.5', '22.0', { 16.77, 21.5 }, { labels = true, min = 16.5 })
    labelled('9', '1', { 2, 3 }, { labels = true, min = 9, max = 1 })
  end)

  it('are spelt by a format, and rounded to what it can show', function()
    labelled('20°', '22°', { 20.1, 21.3 }, { format = '%d°' })
    labelled('20%', '22%', { 20.1, 21.3 }, { format = '%.0f%%', labels = true })
    local function volts(value)
      return value .. 'V'
    end
    labelled('20V', '21.4V', { 20.1, 21.3 }, { format = volts })
    help.raises('format cannot show', chart, 80, 24, { 1 }, { format = '%d %d' })
    help.raises('format cannot show', chart, 80, 24, { 1 }, { format = function() end })
  end)

  it('are left out of an empty chart, and of one with no room', function()
    for _, values in ipairs { {}, { false, 0 / 0 } } do
      for _, fit in ipairs { true, false } do
        local options = { labels = true, fit = fit, min = 0, max = 9 }
        assert.equal(chart(80, 24, {}):art(), chart(80, 24, values, options):art())
      end
    end
    local values = { 16.77, 21.5 }
    assert.equal(chart(80, 9, values):art(), chart(80, 9, values, { labels = true }):art())
  end)

  it('cope with any range', function()
    local ends = { 0, 5e-324, 1e-9, 1, 1e17, 1e17 + 16, 1.7e308, -1.7e308, math.mininteger }
    for _, one in ipairs(ends) do
      for _, other in ipairs(ends) do
        local options = { labels = true, fit = true, mark = other }
        assert.is_true(chart(128, 24, { one, other }, options):get(127, 23))
      end
    end
  end)
end)

describe('a chart on a character panel', function()
  local function shows(text, values, options)
    local panel <close> = help.open('1602')
    widgets.chart(panel, 0, 0, 4, 1, values, options)
    panel:flush()
    help.shows(panel, text)
  end

  it('is a sparkline, and ignores what only dots can show', function()
    shows('  _█', { 1, 2 }, { labels = true, mark = 9, format = '%d', style = 'bars', step = 3 })
    help.raises('did you mean mark?', shows, '', {}, { makr = 1 })
  end)

  it('fits its values, and hides no lone peak or trough', function()
    shows('__██', { 1, 2 }, { fit = true })
    shows('█▅_', { 5, 9, 5, 5, 5, 5, 5, 1, 5, false, false, false }, { fit = true })
    shows('', {}, { fit = true })
  end)
end)
