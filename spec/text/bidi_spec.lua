local help = require('spec.support.help')
local lcd = require('lcd')

-- As in Unicode's own examples, capitals stand for right-to-left letters: A is alef, B is bet.
local ALEF, A = 0x5D0, ('A'):byte()

local function hebrew(text)
  return (
    text:gsub('[A-Z]', function(capital)
      return utf8.char(ALEF + capital:byte() - A)
    end)
  )
end

local function on_glass(panel)
  panel:flush()
  return (
    help.text_on(panel):gsub('\n', '|'):gsub('\xD7[\x90-\xAA]', function(letter)
      return string.char(A + utf8.codepoint(letter) - ALEF)
    end)
  )
end

local function seen(text, options)
  local panel <close> = help.open('hd44780-16x4')
  panel:text(0, 0, hebrew(text), options)
  return on_glass(panel)
end

-- Draws characters one at a time, so that nothing can reorder or join them.
local function one_by_one(canvas, x, y, text, options)
  for character in text:gmatch(utf8.charpattern) do
    x = x + canvas:text(x, y, character, options)
  end
end

describe('right-to-left text #optional', function()
  it('runs from the right, around numbers and Latin words that do not', function()
    assert.equal('ED 12.5 CBA', seen('ABC 12.5 DE'))
    assert.equal('!ED lcd CBA', seen('ABC lcd DE!'))
    assert.equal('is ED CBA!', seen('is ABC DE!'))
    assert.equal('[ED] (CB) A', seen('A (BC) [DE]'))
  end)

  it('gives each paragraph its direction, and each of its lines the same', function()
    assert.equal('.BA|ab.||.x DC', seen('AB.\nab.\n\nCD x.'))
    assert.equal('DC BA|!E one|.two', seen('AB CD one E! two.', { width = 6 }))
  end)

  it('is aligned and cut at the end where it is read last', function()
    assert.equal('   CBA', seen('ABC', { width = 6, align = 'right' }))
    assert.equal('…D CBA', seen('ABC DEABC', { width = 6, wrap = false, ellipsis = true }))
    assert.equal('< ab BA', seen('ABCDEABC', { width = 7, wrap = false, ellipsis = ' ab >' }))
    assert.equal('ab ED', seen('abcdefg', { width = 5, wrap = false, ellipsis = hebrew(' DE') }))
  end)

  it('obeys the controls of direction, and gives them and vowel points no room', function()
    assert.equal('BA ab', seen('\u{200F}ab AB'))
    assert.equal('BA: 3', seen('\u{2067}AB\u{2069}: 3'))
    assert.equal('BA', seen('A\u{5C1}\u{5B8}B\u{5BC}'))
    assert.same({ 12, 8 }, { lcd.canvas(0, 0):measure(hebrew('\u{202B}AB\u{202C}')) })
  end)

  it('is printed a line at a time', function()
    local panel <close> = help.open('FDCC')
    panel:print(hebrew('ABC\u{200F} 12 DEAB'))
    assert.equal('D 12 CBA|BAE', on_glass(panel))
  end)

  it('can be written a letter at a time', function()
    local panel <close> = help.open('FDCC')
    for letter in hebrew('AB 12 C'):gmatch(utf8.charpattern) do
      panel:write(letter)
    end
    assert.equal('C 12 BA', on_glass(panel))
  end)

  it('starts at the right of a marquee, and moves to the right', function()
    local panel <close> = help.open('FDCC')
    local text, pace = hebrew('AB cd EDCBA'), { speed = 1, pause = 0 }
    lcd.widgets.marquee(panel, 0, 0, 8, text, 3, pace)
    lcd.widgets.marquee(panel, 0, 1, 8, ('Ⅷ'):rep(9), 30, pace)
    assert.equal('ABCDE cd|IIVIII', on_glass(panel))
    local moved, plain = lcd.canvas(30, 8), lcd.canvas(30, 8)
    lcd.widgets.marquee(moved, 0, 0, 30, text, 3, pace)
    plain:text(30 - 66 + 3, 0, text)
    assert.equal(plain:art(), moved:art())
  end)

  it('is the same in dots', function()
    local boxed, plain = lcd.canvas(60, 16), lcd.canvas(60, 16)
    local size = { boxed:text(0, 0, hebrew('ABC (12) DE'), { width = 54, align = 'right' }) }
    one_by_one(plain, 6, 0, hebrew('(12) CBA'))
    one_by_one(plain, 42, 8, hebrew('ED'))
    assert.same({ plain:art(), 48, 16 }, { boxed:art(), table.unpack(size) })
    local panel <close> = help.open('YM')
    panel:print(hebrew('ABC 12'))
    plain = lcd.canvas(128, 64)
    one_by_one(plain, 0, 0, hebrew('12 CBA'))
    assert.equal(plain:art(), panel.sim:glass())
  end)

  it('joins Arabic in a loaded font, except across a non-joiner', function()
    local options =
      { font = lcd.font.load(help.needs('/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf')) }
    for word, forms in pairs {
      ['\u{633}\u{644}\u{627}\u{645}'] = '\u{FEE1}\u{FEFC}\u{FEB3}',
      ['\u{628}\u{64E}\u{64A}\u{62A}'] = '\u{FE96}\u{FEF4}\u{FE91}',
      ['\u{628}\u{200C}\u{64A}\u{62A}'] = '\u{FE96}\u{FEF3}\u{FE8F}',
    } do
      local joined, plain = lcd.canvas(40, 16), lcd.canvas(40, 16)
      assert.equal(options.font:measure(word), joined:text(0, 0, word, options))
      one_by_one(plain, 0, 0, forms, options)
      assert.equal(plain:art(), joined:art())
    end
  end)
end)
