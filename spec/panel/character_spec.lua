local help = require('spec.support.help')

local function four_bit(options)
  return help.open('FECC', help.with({ pins = help.pins { db = help.FOUR_BITS } }, options))
end

describe('a character panel', function()
  it('takes at most 1.22 times the floor for a whole 16x2, and two bytes for a cell', function()
    local panel <close> = four_bit { clock_khz = 270 }
    help.letter(panel, 1)
    help.at_most(1.22 * (33 * 38 + 34 * 1.45), help.flush(panel).us)
    panel:text(9, 1, '#')
    assert.equal(4, help.flush(panel).writes)
  end)

  it('sends nothing when the same text is cleared and drawn again', function()
    local panel <close> = four_bit()
    for round = 1, 2 do
      panel:clear()
      panel:text(0, 0, '21°C {é}')
      local counts = help.flush(panel)
      assert.same({ round == 2, 0 }, { counts.calls == 0, counts.blanks })
    end
  end)

  it('clips text, and tells its size', function()
    local panel <close> = help.open('FDCC')
    assert.same({ 12, 1 }, { panel:text(-2, 0, 'abcdefghijkl') })
    panel:text(0, 2, 'below')
    panel:text(6.9, 1, 42)
    panel:flush()
    help.shows(panel, 'cdefghij\n      42')
  end)

  it('fills, scrolls and reads its buffer', function()
    local panel <close> = help.open('FDCC')
    panel:fill(1, 0, 3, 9, '*')
    panel:text(0, 0, 'ü')
    panel:scroll(2, 1)
    panel:flush()
    help.shows(panel, '\n  ü***')
    assert.same({ 'ü' }, { panel:get(2, 1), panel:get(8, 0) })
  end)

  it('shows its buffer after random edits, in every kind of geometry', function()
    math.randomseed(5)
    for _, size in ipairs { '8x1', '16x1', '20x4', '40x2', '40x4' } do
      local panel <close> = help.open('hd44780-' .. size, { sim = { call_ns = 0 } })
      local pool = { utf8.codepoint('abc XYZ019éñßЖ€→{', 1, -1) }
      for _ = 1, 80 do
        for _ = 1, math.random(12) do
          panel:text(
            math.random(0, panel.width),
            math.random(0, 3),
            utf8.char(pool[math.random(#pool)]):rep(math.random(3))
          )
        end
        help.flush(panel)
        assert.equal(utf8.char(table.unpack(panel._cells)), (panel.sim:glass():gsub('\n', '')))
      end
      assert.is_true(panel:verify())
    end
  end)

  it('has one cursor and shared glyphs across the two controllers of a 40x4', function()
    local panel <close> = help.open('hd44780-40x4')
    panel:text(0, 0, 'é\n\n\né')
    for _, y in ipairs { 0, 3 } do
      panel:cursor(5, y, 'both')
      panel:flush()
      local upper, lower = panel.sim:chip(1), panel.sim:chip(2)
      assert.same({ y == 0, y == 3 }, { upper.blink, lower.cursor })
      assert.equal(y == 0 and 5 or 0x45, (y == 0 and upper or lower).address)
    end
    help.shows(panel, 'é\n\n\né')
    panel:cursor()
    panel:flush()
    assert.is_false(panel.sim:chip(2).cursor)
  end)

  it('refuses a graphic panel in its place', function()
    local panel <close> = help.open('FDCC')
    local graphic <close> = help.open('YM')
    help.raises('expected the character panel', panel.clear, graphic)
  end)

  it('switches the display at once', function()
    local panel <close> = four_bit()
    panel:print('here')
    panel:display(false)
    help.shows(panel, '')
    panel:display(true)
    help.shows(panel, 'here')
  end)

  it('allocates nothing to draw and flush', function()
    local panel <close>, texts, turn = four_bit(), { 'Привет 21°', 'hello {é}' }, 0
    local function redraw()
      turn = turn + 1
      panel:clear()
      panel:text(0, 0, texts[turn % 2 + 1])
      panel:flush()
    end
    assert.equal(0, help.allocated(redraw))
  end)
end)
