local fonts = require('spec.support.fonts')
local help = require('spec.support.help')
local lcd = require('lcd')

local load = fonts.load

local function drawn(font, text)
  local canvas = lcd.canvas(font:measure(text))
  canvas:text(0, 0, text, { font = font })
  return canvas
end

local function draws_x(font, text)
  return drawn(font, text):art() == lcd.art(fonts.X):art()
end

local function replaced(text, changes)
  for old, new in pairs(changes) do
    text = text:gsub(old, new)
  end
  return text
end

describe("a font's encoding", function()
  for charset, case in pairs {
    ['Microsoft-CP1251'] = { 0xE9, 'й' },
    ['RAWIN-R'] = { 0xCF, 'П' },
    ['microsoft-1250'] = { 0xA3, 'Ł' },
    ['Paratype-PT154'] = { 0x8D, 'Қ' },
    ['IBM-CP866'] = { 0x86, 'Ж' },
    ['GOST19768.74-1'] = { 0xF6, 'Ж' },
    ['tis620.2529-0'] = { 0xA1, 'ก' },
    ['VISCII1.1-1'] = { 0x02, 'Ẳ' },
    ['JISX0201.1976-0'] = { 0xB1, 'ｱ' },
    ['JISX0212.1990-0'] = { 0x3021, '丂' },
    ['KSC5601.1987-0'] = { 0x3021, '가' },
    ['CNS11643.1992-2'] = { 0x2121, '乂' },
    ['Big5.ETen-0'] = { 0xA440, '一' },
  } do
    it('is followed when it is ' .. charset .. ' #optional', function()
      local code, letter = table.unpack(case)
      local font = load(fonts.bdf(charset, code))
      assert.is_true(draws_x(font, letter))
      assert.is_false(draws_x(font, utf8.char(code)))
    end)
  end

  it('is taken from its full name, or from a Windows header #optional', function()
    local named = fonts.bdf(nil, 0xF6):gsub('FONT x', 'FONT -a-b-c-r-d--4-40-75-75-c-40-koi8-r')
    assert.is_true(draws_x(load(named), 'Ж'))
    assert.is_true(draws_x(load(fonts.fnt(204, 0xC6)), 'Ж'))
    assert.is_true(draws_x(load(fonts.fnt(0, 0x80)), '€'))
    assert.is_true(draws_x(load(fonts.fnt(255, 0x03)), '♥'))
  end)

  it('is trusted only for ASCII, or refused, when iconv lacks it #optional', function()
    assert.is_true(draws_x(load(fonts.bdf('MuleLao-1', 0x41)), 'A'))
    assert.is_false(draws_x(load(fonts.bdf('MuleLao-1', 0xE9)), 'é'))
    help.raises("'MuleArabic-1': load it with encoding", load, fonts.bdf('MuleArabic-1', 0x41))
  end)

  it('can be given, for a font that does not say or is wrong #optional', function()
    assert.is_true(draws_x(load(fonts.bdf(nil, 0xE9)), 'é'))
    assert.is_true(draws_x(load(fonts.bdf('ISO8859-1', 0xE9), { encoding = 'cp1251' }), 'й'))
    assert.is_true(draws_x(load(fonts.bdf(nil, 0x467C), { encoding = 'EUC-JP' }), '日'))
    assert.is_true(draws_x(load(fonts.bdf('KOI8-R', 0x416), { encoding = 'UTF-8' }), 'Ж'))
  end)

  it('can be given for a PSF with no table #optional', function()
    assert.is_true(draws_x(load(fonts.psf(0x41)), 'A'))
    assert.is_false(draws_x(load(fonts.psf(0xE9)), 'é'))
    assert.is_true(draws_x(load(fonts.psf(0x82), { encoding = 'CP437' }), 'é'))
    assert.is_true(draws_x(load(fonts.psf(0x10), { encoding = 'CP437' }), '►'))
    help.raises("encoding must be 'symbol' or", load, fonts.psf(0), { encoding = 'runes' })
  end)

  it("can be 'symbol', which reaches glyphs at control codes #optional", function()
    for _, code in ipairs { 0, 10, 0x41, 0x85 } do
      for _, bytes in ipairs { fonts.psf(code), fonts.bdf('ISO10646-1', code) } do
        assert.is_true(draws_x(load(bytes, { encoding = 'symbol' }), utf8.char(0xF000 + code)))
      end
    end
    assert.is_true(draws_x(load(fonts.psf(0x41), { encoding = 'symbol' }), 'A'))
  end)
end)

describe('a BDF font #optional', function()
  local whole = fonts.bdf(nil, 0x41)

  for fault, changes in pairs {
    ['no CHARS, ENDFONT or ascent'] = { ['CHARS 1\n'] = '', ['ENDFONT\n'] = '', ['T 4'] = 'T 0' },
    ['a wrong count'] = { ['CHARS 1'] = 'CHARS 0' },
    ['no last line feed'] = { ['ENDFONT\n'] = 'ENDFONT' },
    ['a mark and a blank line first'] = { ['^'] = '\u{FEFF}\n' },
  } do
    it('opens with ' .. fault, function()
      local text = replaced(whole, changes)
      assert.is_true(draws_x(load(text), 'A'))
      assert.is_true(draws_x(load((text:gsub('\n', '\r\n'))), 'A'))
    end)
  end

  it('draws nothing for a glyph that has no rows', function()
    assert.equal(0, help.dots_in(drawn(load(replaced(whole, { ['BITMAP.*90\n'] = '' })), 'A')))
  end)

  it('is refused when it is cut short', function()
    help.raises('cut short', load, whole:sub(1, -20))
    help.raises('cut short', load, replaced(whole, { ['CHARS 1'] = 'CHARS 2', ENDFONT = '' }))
  end)
end)

describe('a font', function()
  it('of colour pictures is scaled to its size, and outlined #optional', function()
    help.looks(
      drawn(load(fonts.colour(), { size = 6 }), '☺'),
      '###### #....# #.##.# #.##.# #....# ######'
    )
    assert.same({ 12, 12 }, { load(fonts.colour()):measure('☺') })
  end)

  it('of painted glyphs draws their layers, or else lacks them #optional', function()
    help.looks(drawn(load(fonts.painted(true), { size = 8 }), '☺'), '#### #..# #..# ####')
    local font = load(fonts.painted(false), { size = 16 })
    assert.equal(drawn(font, '\u{E000}'):art(), drawn(font, '☺'):art())
    assert.is_true(help.dots_in(drawn(font, '☺')) > 0)
    assert.equal(0, help.dots_in(drawn(font, ' ')))
  end)

  it('whose stated height is too low cuts no letter #optional', function()
    local low = { ['FONT_ASCENT 4'] = 'FONT_ASCENT 2' }
    local boxed = { ['STARTPROP.*ENDPROPERTIES\n'] = '', ['16 16 0 0'] = '4 3 0 0' }
    assert.is_true(draws_x(load(replaced(fonts.bdf(nil, 0x54), low)), 'T'))
    assert.is_true(draws_x(load(replaced(fonts.bdf(nil, 0x2A), boxed)), '*'))
    assert.equal(2, load(replaced(fonts.bdf(nil, 0xC4), low)).height)
  end)

  it('that is a C header is told for what it is', function()
    help.raises('Adafruit GFX', load, 'const GFXglyph OwnGlyphs[] PROGMEM = { { 0, 3 } };')
    help.raises('GLCD Font Creator', load, '//GLCD FontName : Own5x7\nconst char own[] = { 1 };')
  end)

  it('names the limit that it is over #optional', function()
    local function over(words, changes)
      local problem = help.raises(words, function()
        load(replaced(fonts.bdf(nil, 0x41), changes)):measure('A')
      end)
      assert.equal('too_large', problem.code)
      assert.matches('spec.font: .*limit of 1024 dots', problem.message)
    end
    over('a glyph 1025 dots', { ['BBX 4'] = 'BBX 1025' })
    over('U+0041', { ['DWIDTH 4'] = 'DWIDTH 1025' })
    over('its lines', { ['ASCENT 4'] = 'ASCENT 1025' })
    local psf = fonts.psf(0):sub(1, 28) .. ('<I4'):pack(257)
    assert.equal('too_large', help.raises('are 257x4, and the limit', load, psf).code)
  end)
end)
