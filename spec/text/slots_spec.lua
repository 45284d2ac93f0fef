local help = require('spec.support.help')

local function codes(panel, count)
  panel:flush()
  return panel.sim:chip().ddram:sub(1, count)
end

local function written(module, text, count, options)
  local panel <close> = help.open(module, options)
  panel:text(0, 0, text)
  return codes(panel, count), help.text_on(panel)
end

describe('text through a ROM', function()
  it('takes Russian, katakana and European letters from their ROMs', function()
    assert.equal('\xA8p\xB8\xB3e\xBF', (written('FECC', 'Привет', 6)))
    assert.equal('\xB1\xB2\x5C\x7E\xE4', (written('FDCC', 'ｱイ¥→µ', 5)))
    assert.equal('\xC4\xDF\x82\\~', (written('hd44780-8x1', 'ÄßЖ\\~', 5, { rom = 'a02' })))
  end)

  it('gives voiced kana two cells, however it is spelt', function()
    for _, text in ipairs { 'ガパ', 'カ\u{3099}ハ\u{309A}', 'ｶﾞﾊﾟ', 'がぱ' } do
      assert.equal('\xB6\xDE\xCA\xDF ', (written('FDCC', text, 5)))
    end
  end)

  it('gives a decomposed accent one cell, and what has no width none', function()
    assert.equal('\xB9x', (written('FECC', 'и\u{306}x', 2)))
    assert.equal(
      'ab c d',
      (written('FECC', '\u{FEFF}a\u{200D}\u{FE0F}b\u{A0}c\u{AD}\u{2009}d\u{20DD}', 6))
    )
  end)

  it('shows a mark for bad UTF-8, a control and an unknown character', function()
    local _, glass = written('FECC', 'a\xFFb\xE2\x82c\27d漢\xC0\x80', 1)
    assert.equal('a\u{FFFD}b\u{FFFD}c\u{FFFD}d\u{FFFD}\u{FFFD}\u{FFFD}', glass)
  end)

  it('makes a glyph of what the ROM lacks, and shares it', function()
    local bytes, glass = written('FECC', '°{°\\', 4)
    assert.same({ '\0\1\0\2', '°{°\\' }, { bytes, glass })
  end)

  it('reuses slots, and leaves those of the characters on the glass', function()
    local panel <close> = help.open('FECC')
    panel:text(0, 0, '°àèìòùâ')
    for character in ('êäåñöüßłőžū'):gmatch(utf8.charpattern) do
      panel:text(0, 1, character)
      panel:flush()
      help.shows(panel, '°àèìòùâ\n' .. character)
    end
  end)

  it('stands the nearest letter in past eight, until a slot is free', function()
    local panel <close> = help.open('FECC')
    panel:text(2, 0, 'áêíóúàèì')
    panel:flush()
    panel:text(0, 0, 'ł漢')
    panel:flush()
    help.shows(panel, 'l?áêíóúàèì')
    panel:text(2, 0, 'a')
    panel:flush()
    help.shows(panel, 'ł?aêíóúàèì')
  end)

  it('gives slots to named glyphs first, and to look-alikes last', function()
    local panel <close> = help.open('hd44780-16x2')
    panel:text(0, 0, 'ТАБЖЗИЛЮЦ' .. panel:glyph('dot', '#', '*'))
    panel:flush()
    help.shows(panel, 'TAБЖЗИЛЮЦ▒')
  end)

  it('gives no slot to a twin, a quote or a dash', function()
    assert.equal(
      'CkopOCTb "Don\'t" -',
      (written('hd44780-20x4', 'СkорОСТb “Don’t” —', 18))
    )
    assert.equal('ABE \xA8\xA1', (written('FECC', 'ΑΒΕ ΠΓ', 6)))
  end)

  it('takes a slot from a letter or a sign that does better without', function()
    local panel <close> = help.open('hd44780-16x2')
    panel:print('«áêíóú…»')
    panel:write('ждю')
    help.shows(panel, '"áêíóú."\nждю')
    panel:write('лы')
    help.shows(panel, '"áêíou."\nждюлы')
  end)

  it('stands Cyrillic and Greek in by shape, and a sign only by its meaning', function()
    local panel <close> = help.open('hd44780-40x2', { rom = 'ascii' })
    local own = ''
    for slot = 1, 8 do
      own = own .. panel:glyph('n' .. slot, ('#. '):rep(slot))
    end
    panel:text(0, 0, 'ночь вяти дж ηνω λ ß Ω ± ½ ~ m² 10² ≠\n' .. own)
    assert.equal('Ho4b BRTu ?? nvw ? B ? ? ? ? m2 10? ?', codes(panel, 37))
  end)

  it('spells out what no one cell can show #optional', function()
    assert.equal('fin IV 1 1/8 5kg', (written('hd44780-20x4', 'ﬁn Ⅳ 1⅛ 5㎏', 16)))
    local panel <close> = help.open('hd44780-16x2')
    assert.same({ 7, 1 }, { panel:measure('Ⅷ ﬀ') })
    panel:text(-1, 0, 'Ⅷ ﬀ', { width = 6, align = 'right' })
    panel:flush()
    help.shows(panel, ' VIII\n   ff')
  end)

  it('gives any ROM code as a character', function()
    local panel <close> = help.open('hd44780-16x2', { rom = 'ascii' })
    for code = 16, 255 do
      assert.same({ 3, 1 }, { panel:text(0, 0, 'a' .. panel:rom(code) .. 'b', { width = 3 }) })
      assert.equal(string.char(97, code, 98), codes(panel, 3))
    end
    help.raises('code must be a whole number from 16 to 255, not 7', panel.rom, panel, 7)
    help.raises('from 16 to 255, not 256', panel.rom, panel, 256)
  end)

  it('redefines a named glyph in place', function()
    local panel <close> = help.open('FECC')
    panel:text(0, 0, panel:glyph('mark', '#.#'))
    assert.equal(panel:glyph('mark', '.# #.'), panel:glyph('mark'))
    panel:flush()
    help.looks(panel.sim:dots():copy(0, 0, 3, 2), '.#. #..')
    help.raises("no glyph is named 'other'", panel.glyph, panel, 'other')
    help.raises('at most 5x8', panel.glyph, panel, 'wide', '######')
  end)

  it('rewrites a cell before the glyph that it shows', function()
    local panel <close>, cycles = help.open('FECC'), {}
    panel:print('áêíóúàèì')
    panel.bus:trace(function(line)
      cycles[#cycles + 1] = line
    end)
    panel:text(0, 0, 'a\nł')
    panel:flush()
    assert.same({ 'set DDRAM address 0x00', "write 0x61 'a'" }, { cycles[1], cycles[2] })
    assert.matches('CGRAM', cycles[3])
  end)
end)
