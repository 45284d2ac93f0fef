local help = require('spec.support.help')
local lcd = require('lcd')

local widgets = lcd.widgets
local LONG = ('Sphinx of black quartz, judge my vow. '):rep(3)
local STEPS = { speed = 1, pause = 0 }

local function row(panel)
  local cells = {}
  for x = 0, panel.width - 1 do
    cells[x + 1] = panel:get(x, 0)
  end
  return table.concat(cells)
end

-- What `text` makes of the same, twice over and moved.
local function by_text(canvas, text, offset, style)
  local _, height = canvas:measure(text, style)
  local marquee = canvas:art()
  canvas:clip(3, 2, 50, height)
  canvas:fill(3, 2, 50, height, style and style.ink == 'clear' and 'set' or 'clear')
  canvas:text(3 - offset, 2, text .. '   ' .. text, style)
  canvas:clip()
  assert.equal(canvas:art(), marquee)
end

describe('a marquee', function()
  it('shows the dots that text would, all the way round, in any style', function()
    for _, style in ipairs {
      {},
      { font = 'small', bold = true },
      { scale = 2, inverse = true },
      { ink = 'clear' },
      { scale = 17, opaque = true },
    } do
      local canvas = help.noisy(60, 20, 1)
      local lap = canvas:measure(LONG .. '   ', style)
      for step = 0, 2 * lap, lap // 11 do
        widgets.marquee(canvas, 3, 2, 50, LONG, step, help.with(style, STEPS))
        by_text(canvas, LONG, step % lap, style)
      end
    end
  end)

  it('places text that fits as text would, and says that it will not move', function()
    local style = { align = 'right', valign = 'middle', height = 15, inverse = true }
    local expected = lcd.canvas(60, 20)
    expected:text(3, 2, 'Fits', help.with(style, { width = 50 }))
    local canvas = lcd.canvas(60, 20)
    for time = 1, 3 do
      assert.is_nil(widgets.marquee(canvas, 3, 2, 50, 'Fits', time, style))
      assert.equal(expected:art(), canvas:art())
    end
  end)

  it('notices another font, glyph or option', function()
    local canvas, options = lcd.canvas(60, 20), help.with(STEPS, {})
    local text = 'ab' .. canvas:glyph('g', '#. .#') .. 'cdefghijklmn'
    local function check(shown, style)
      for _ = 1, 3 do
        widgets.marquee(canvas, 3, 2, 50, shown, 1000, options)
        by_text(canvas, shown, 1000 % canvas:measure(shown .. '   ', style), style)
      end
    end
    for _, shown in ipairs { text, LONG } do
      canvas.font, options.bold = nil, nil
      check(shown)
      canvas:glyph('g', '.# ##')
      check(shown)
      canvas:glyph('g', '##### #...#')
      check(shown)
      canvas.font = 'small'
      check(shown)
      options.bold = true
      check(shown, { bold = true })
    end
  end)

  it('rests with an ellipsis, and says when it will next move', function()
    local panel <close>, options = help.open('hd44780-8x2'), { ellipsis = true, speed = 2 }
    assert.near(1.25, widgets.marquee(panel, 0, 0, 5, 'abcdefg', 0.25, options), 1e-9)
    assert.equal('abcd…   ', row(panel))
    assert.near(0.5, widgets.marquee(panel, 0, 0, 5, 'abcdefg', 1.5, options), 1e-9)
    assert.equal('bcdef   ', row(panel))
  end)

  it('moves a cell at a time through a character that takes two', function()
    local panel <close> = help.open('hd44780-8x2')
    widgets.marquee(panel, 1, 0, 4, 'ガabcde', 1, STEPS)
    assert.equal(' ゛abc   ', row(panel))
  end)

  it('starts text from the right at its start, and moves it rightwards #optional', function()
    local panel <close>, text = help.open('hd44780-8x2'), 'אבג 12 דהו'
    for time, cells in pairs { [0] = { ' ', 'ג', 'ב', 'א' }, [3] = { ' ', '1', '2', ' ' } } do
      widgets.marquee(panel, 0, 0, 4, text, time, STEPS)
      assert.equal(table.concat(cells) .. '    ', row(panel))
    end
    local canvas = lcd.canvas(60, 20)
    widgets.marquee(canvas, 3, 2, 50, text, 7, STEPS)
    by_text(canvas, text, canvas:measure(text .. '   ' .. text) - 50 - 7)
  end)

  it('names a bad option', function()
    local panel <close>, canvas = help.open('hd44780-8x2'), lcd.canvas(9, 9)
    help.raises('did you mean speed?', widgets.marquee, canvas, 0, 0, 4, 'a', 0, { sped = 1 })
    help.raises('ink must be', widgets.marquee, canvas, 0, 0, 4, 'a', 0, { ink = 1 })
    help.raises('bold must be', widgets.marquee, panel, 0, 0, 4, 'a', 0, { bold = 1 })
  end)
end)

describe('the widgets of text', function()
  it('obey options that are inherited, as they are now', function()
    local style = { scale = 1 }
    local inherited = setmetatable({}, { __index = style })
    local canvas, expected = lcd.canvas(128, 64), lcd.canvas(128, 64)
    widgets.marquee(canvas, 0, 0, 128, 'Title', 0, inherited)
    style.scale = 2
    widgets.marquee(canvas, 0, 0, 128, 'Title', 0, inherited)
    expected:text(0, 0, 'Title', { scale = 2 })
    assert.equal(expected:art(), canvas:art())
  end)

  it('keep only so much of text that always changes', function()
    local canvas = lcd.canvas(128, 64)
    collectgarbage()
    local before = collectgarbage('count')
    for frame = 2, 2000 do
      widgets.marquee(canvas, 0, 0, 128, LONG .. frame // 2, 7)
    end
    collectgarbage()
    help.at_most(200, collectgarbage('count') - before)
  end)
end)
