local help = require('spec.support.help')
local lcd = require('lcd')
local sheets = require('lcd.font.builtin')

local function drawn(text, options)
  local canvas = lcd.canvas(lcd.canvas(0, 0):measure(text, options))
  canvas:text(0, 0, text, options)
  return canvas
end

local BDF = [[
STARTFONT 2.1
FONT -spec-arrow-medium-r-normal--5-50-75-75-c-40-iso10646-1
SIZE 5 75 75
FONTBOUNDINGBOX 4 5 0 -1
STARTPROPERTIES 4
FONT_ASCENT 4
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 1
STARTCHAR down
ENCODING 8595
DWIDTH 5 0
BBX 3 2 1 -1
BITMAP
E0
40
ENDCHAR
ENDFONT
]]
local PSF1 = '\x36\x04\x02\x02'
  .. '\0\0\xC0\x01'
  .. ('\0'):rep(508)
  .. '\xFF\xFF'
  .. '\x16\x04\xFE\xFF\x41\0\xFF\xFF'
local PSF2 = ('<c4I4I4I4I4I4I4I4'):pack('\x72\xB5\x4A\x86', 0, 32, 1, 1, 4, 2, 9)
  .. '\x80\x80\x7F\0'
  .. 'xЖ\xFF'

describe('the built-in fonts', function()
  it('draw with y at the top of the line', function()
    help.looks(
      drawn('Hi'),
      [[
      #...#...#...
      #...#.......
      #...#..##...
      #####...#...
      #...#...#...
      #...#...#...
      #...#..###..
      ............
    ]]
    )
  end)

  it('cover Latin-1, Latin Extended-A, Cyrillic and katakana', function()
    for first, last in pairs { [0x21] = 0x7E, [0xA1] = 0xAC, [0xAE] = 0x17F, [0x400] = 0x45F } do
      for code_point = first, last do
        local picture = sheets.standard:picture(code_point)
        assert(picture and help.dots_in(picture) > 0, ('U+%04X'):format(code_point))
      end
    end
    assert.equal(drawn('カ゛ア'):art(), drawn('ガｱ'):art())
  end)

  it('keep every glyph of a sheet the same height', function()
    for name, height in pairs { standard = 8, small = 6, digits = 24 } do
      for _, code_point in ipairs(sheets[name]:code_points()) do
        assert.equal(height, sheets[name]:picture(code_point).height)
      end
    end
  end)

  it('compose accents, and mark what they cannot draw', function()
    assert.equal(drawn('é'):art(), drawn('e\u{301}'):art())
    assert.equal(drawn('\u{FFFD}\u{FFFD}'):art(), drawn('\xFF漢'):art())
    assert.equal(drawn('e', { font = 'small' }):art(), drawn('ě', { font = 'small' }):art())
  end)

  it('scale, embolden and invert', function()
    local plain = drawn('A')
    assert.equal(plain:scaled(3):art(), drawn('A', { scale = 3 }):art())
    local bold = plain:copy(0, 0, 7)
    bold:blit(plain, 1, 0, 'or')
    assert.equal(bold:art(), drawn('A', { bold = true }):art())
    plain:fill(0, 0, 6, 8, 'invert')
    assert.equal(plain:art(), drawn('A', { inverse = true }):art())
  end)

  it('close no gap in a bold letter, and keep an M and a W symmetrical', function()
    local function strokes(canvas)
      return (canvas:art():gsub('#+', '#'):gsub('%.', ''))
    end
    for letter in ('mwMWN0&жшюЖШ'):gmatch(utf8.charpattern) do
      local plain, bold = drawn(letter), drawn(letter, { bold = true })
      assert.equal(strokes(plain), strokes(bold))
      assert.equal(plain.width + 1, bold.width)
      assert.is_true(help.dots_in(bold) > help.dots_in(plain))
    end
    help.looks(drawn('M', { bold = true }):copy(0, 0, 6, 4), '#....# ##..## #.##.# #.##.#')
  end)

  it('are clipped like anything else', function()
    for y = -9, 17 do
      local direct, by_blit = lcd.canvas(20, 16), lcd.canvas(20, 16)
      direct:text(-2, y, 'gÅ#W')
      by_blit:blit(drawn('gÅ#W'), -2, y)
      assert.equal(by_blit:bytes(), direct:bytes())
    end
  end)

  it('take named glyphs', function()
    local canvas = lcd.canvas(6, 8)
    canvas:text(0, 0, canvas:glyph('step', '.# ##'):rep(2))
    help.looks(canvas:copy(0, 5, 6, 3), '.#..#. ##.##. ......')
  end)
end)

describe('lcd.font.load', function()
  local load = require('spec.support.fonts').load

  it('places a BDF glyph by its metrics #optional', function()
    help.looks(drawn('↓↓', { font = load(BDF) }):copy(0, 2), '.......... .###..###. ..#....#..')
  end)

  it('chains to a fallback on the same baseline #optional', function()
    local chained = lcd.font.builtin('small'):with_fallback(load(BDF))
    help.looks(drawn('↓', { font = load(BDF, { fallback = 'small' }) }):copy(0, 3), '.###. ..#..')
    help.looks(drawn('.', { font = load(BDF, { fallback = 'small' }) }):copy(0, 3), '#. ..')
    assert.equal(6, chained.height)
  end)

  it('reads PSF 1 and 2 through their Unicode tables', function()
    help.looks(drawn('Ж', { font = load(PSF1) }), '##...... .......#')
    help.looks(drawn('Ж', { font = load(PSF2) }), '#.......# .#######.')
  end)

  it('reads a gzipped PCF and a TrueType font #optional', function()
    assert.same(
      { 18, 10 },
      { lcd.font.load(help.needs('/usr/share/fonts/X11/misc/6x10.pcf.gz')):measure('Жαé') }
    )
    local path = help.needs('/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf')
    local small, large = lcd.font.load(path, { size = 10 }), lcd.font.load(path, { size = 30 })
    assert.near(3 * small:measure('Wide'), large:measure('Wide'), 8)
    assert.is_true(help.dots_in(drawn('Wide', { font = large })) > 200)
  end)

  it('reads fonts in legacy character sets #optional', function()
    local function x11(name)
      return { font = lcd.font.load(help.needs('/usr/share/fonts/X11/misc/' .. name .. '.pcf.gz')) }
    end
    assert.equal(drawn('aЖ', x11('6x13')):art(), drawn('aЖ', x11('6x13-KOI8-R')):art())
    assert.equal(drawn('aŁ', x11('6x13')):art(), drawn('aŁ', x11('6x13-ISO8859-2')):art())
    assert.equal(32, drawn('日本', x11('jiskan16')).width)
  end)

  it('names a damaged file #optional', function()
    for _, bytes in ipairs {
      '',
      'no font',
      BDF:sub(1, 200),
      PSF2:sub(1, 34),
      '\x1F\x8B' .. ('\0'):rep(30),
    } do
      assert.equal('format', help.raises('spec.font: ', load, bytes).code)
    end
  end)
end)
