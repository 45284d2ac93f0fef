local help = require('spec.support.help')
local lcd = require('lcd')

local function shows(panel, text)
  panel:flush()
  help.shows(panel, text)
end

describe('a row', function()
  it('that is inverse keeps accents and tails, and an open S', function()
    local panel <close>, seen = help.open('ks0108-128x64'), {}
    for letter in ('aąeęsşÊĚ'):gmatch(utf8.charpattern) do
      panel:row(0, letter, { inverse = true })
      assert.is_nil(seen[panel:bytes()], letter)
      seen[panel:bytes()] = true
    end
    panel:row(0, 'a', { inverse = true })
    local body = panel:copy(0, 2, 8, 5):art()
    panel:row(0, 'ą', { inverse = true })
    assert.equal(body, panel:copy(0, 1, 8, 5):art())
    panel:row(0, 'S', { inverse = true })
    assert.matches('^#+%.#+$', panel:art():match('^[^\n]*\n[^\n]*\n([^\n]*)'))
  end)

  it('replaces what was there, and its left gives way to its right', function()
    local panel <close> = help.open('1602')
    assert.same({ 16, 2 }, { panel.columns, panel.rows })
    panel:row(0, 'an earlier,\nlonger text')
    panel:row(1, 'A label that is too long', { right = 100 })
    shows(panel, 'an earlier, long\nA label that 100')
    panel:row(0, 'Hall', { align = 'center' })
    panel:row(1, 'gone', { right = ('1234567890'):rep(2) })
    panel:row(2, 'off the glass')
    shows(panel, '      Hall\n1234567890123456')
  end)

  it('is as high as its font, and touches no other', function()
    local panel <close>, expected = help.open('YM'), lcd.canvas(128, 64)
    assert.same({ 21, 8 }, { panel.columns, panel.rows })
    for _, canvas in ipairs { panel, expected } do
      canvas:fill(0, 0, 128, 64)
    end
    panel:row(1, 'Hall', { scale = 2, right = '7' })
    expected:fill(0, 16, 128, 16, 'clear')
    expected:text(0, 16, 'Hall', { scale = 2 })
    expected:text(116, 16, '7', { scale = 2 })
    assert.equal(expected:bytes(), panel:bytes())
    assert.same({ 0, 0, 128, 64 }, { panel:get_clip() })
  end)

  it('in inverse is filled from edge to edge, with a margin round its letters', function()
    local panel <close> = help.open('YM')
    panel:row(7, 'Hg_', { inverse = true })
    help.looks(
      panel:copy(0, 55, 20, 9),
      [[
      ....................
      ####################
      ##.###.#############
      ##.###.##....#######
      ##.....#.###.#######
      ##.###.##....#######
      ##.###.#####.#######
      ##.###.##...##.....#
      ####################
    ]]
    )
    assert.equal(108 * 8, help.dots_in(panel:copy(20, 0)))
  end)

  it('in inverse keeps every letter off its edges, and unlike the others', function()
    local panel <close>, seen = help.open('YM'), {}
    for code = 33, 126 do
      for _, style in ipairs { { inverse = true }, { ink = 'clear', bold = true, scale = 2 } } do
        local letter, height = string.char(code), 8 * (style.scale or 1)
        panel:clear()
        panel:row(0, letter, help.with(style, { right = letter }))
        local band = panel:copy(0, 0, 128, height)
        local before = band:bytes()
        band:rect(0, 0, 128, height)
        assert(before == band:bytes(), letter .. ' touches an edge')
        assert(not seen[before], ('%s looks like %s'):format(letter, seen[before]))
        seen[before] = letter
      end
    end
  end)

  it(
    'in inverse still holds 21 letters, and shortens none that has no room or no padding',
    function()
      local panel <close>, expected = help.open('YM'), lcd.canvas(128, 64)
      panel:row(0, ('H'):rep(21), { inverse = true })
      assert.is_false(panel:get(125, 3))
      for height, style in pairs { [6] = { font = 'small' }, [8] = { padding = 0 } } do
        panel:clear()
        panel:row(0, 'Eg', help.with(style, { inverse = true }))
        expected:clear()
        expected:fill(0, 0, 128, height)
        expected:text(style.padding or 2, 0, 'Eg', { ink = 'clear', font = style.font })
        assert.equal(expected:art(), panel:art())
      end
    end
  )

  it('is left alone by a wrong call', function()
    local panel <close> = help.open('1602')
    panel:row(0, 'kept')
    help.raises('row must be', panel.row, panel, 0.5, 'x')
    help.raises('right must be', panel.row, panel, 0, 'x', { right = {} })
    help.raises('did you mean align?', panel.row, panel, 0, 'x', { allign = 'left' })
    help.raises('text must be', panel.row, panel, 0)
    shows(panel, 'kept')
  end)
end)

describe('what only dots can show', function()
  local DOTS_ONLY = {
    inverse = true,
    bold = true,
    font = 'small',
    scale = 2,
    padding = 1,
    opaque = true,
    ink = 'clear',
  }

  it('is ignored on a character panel', function()
    local panel <close> = help.open('2004')
    for name, value in pairs(DOTS_ONLY) do
      local style = { [name] = value }
      panel:clear()
      panel:row(0, 'Row', help.with(style, { right = 'end' }))
      assert.same({ 4, 1 }, { panel:text(0, 1, 'Text', style) })
      assert.same({ 4, 1 }, { panel:measure('Text', style) })
      lcd.widgets.marquee(panel, 0, 2, 9, 'Fits', 0, style)
      lcd.widgets.marquee(panel, 0, 3, 4, 'Scrolls', 0, style)
      shows(panel, 'Row              end\nText\nFits\nScro')
    end
  end)

  it('is still checked there', function()
    local panel <close> = help.open('1602')
    help.raises('did you mean inverse?', panel.row, panel, 0, 'x', { invers = true })
    help.raises('font must be', panel.text, panel, 0, 0, 'x', { font = 'smal' })
  end)
end)

describe('padding', function()
  local function box(x, y, width, height, text_x, text_y)
    local canvas = lcd.canvas(40, 20)
    canvas:fill(x, y, width, height)
    canvas:text(text_x, text_y, 'Hi', { ink = 'clear' })
    return canvas:bytes()
  end

  it('gives inverse text a margin, and fills its box', function()
    for expected, options in pairs {
      [box(1, 1, 16, 12, 3, 3)] = {},
      [box(24, 1, 16, 12, 26, 3)] = { align = 'right' },
      [box(1, 1, 30, 16, 10, 5)] = { width = 30, height = 16, align = 'center', valign = 'middle' },
    } do
      local canvas = lcd.canvas(40, 20)
      options = help.with(options, { inverse = true, padding = 2 })
      assert.same({ 16, 12 }, { canvas:text(1, 1, 'Hi', options) })
      assert.same({ 16, 12 }, { canvas:measure('Hi', options) })
      assert.equal(expected, canvas:bytes())
    end
  end)

  it('does the same for a marquee', function()
    local canvas = lcd.canvas(40, 20)
    lcd.widgets.marquee(canvas, 1, 1, 30, 'Hi', 0, { inverse = true, padding = 2 })
    assert.equal(box(1, 1, 30, 12, 3, 3), canvas:bytes())
  end)
end)

describe('a glyph', function()
  it('may be given as the rows that generators print', function()
    for _, art in ipairs { { 4, 14, 17 }, { '00100', '01110', '10001' }, '0b00100, 0b01110,\nB10001' } do
      local canvas = lcd.canvas(5, 7)
      canvas:text(0, 0, canvas:glyph('a', art))
      help.looks(canvas:copy(0, 4, 5, 3), '..#.. .###. #...#')
    end
    local panel <close> = help.open('1602')
    help.raises('from 0 to 31, not 32', panel.glyph, panel, 'a', { 4, 32 })
    help.raises('row 2', panel.glyph, panel, 'a', { '00100', '01' })
  end)

  it('is not needed for a ring above, which is a degree sign', function()
    local panel <close> = help.open('1602')
    panel:row(0, '21˚C')
    shows(panel, '21°C')
  end)
end)

describe('the place of the next write', function()
  it('is told by locate, and followed by the cursor', function()
    local panel <close> = help.open('1602')
    local by_hand <close> = help.open('1602')
    panel:cursor('follow', 'line')
    for _, step in ipairs {
      { 'PIN:', 4, 0 },
      { '\n', 0, 1 },
      { '**\b', 1, 1 },
      { ('x'):rep(15), 0, 1 },
      { '\f', 0, 0 },
    } do
      by_hand:cursor(step[2], step[3])
      for _, each in ipairs { panel, by_hand } do
        each:write(step[1])
      end
      assert.same({ step[2], step[3] }, { panel:locate() })
      assert.equal(by_hand.sim:dots():bytes(), panel.sim:dots():bytes())
    end
  end)
end)
