local Font = require('lcd.font.font')
local help = require('spec.support.help')
local lcd = require('lcd')
local sheets = require('lcd.font.builtin')

-- The 5x7 font's ASCII, its mark, and some more characters.
local function font_with(more)
  local source = sheets.standard:source(1)
  return Font._new('spec', 7, 8, function(code)
    local has = code < 127 or (more .. '\u{FFFD}'):find(utf8.char(code), 1, true)
    return has and source(code) or nil
  end)
end

local function drawn(text, font)
  local canvas = lcd.canvas(lcd.canvas(0, 0):measure(text, { font = font }))
  canvas:text(0, 0, text, { font = font })
  return '\n' .. canvas:art()
end

local function reads(font, readings)
  for text, plain in pairs(readings) do
    assert.equal(drawn(plain, font), drawn(text, font), text)
  end
end

describe('a character that a font lacks', function()
  it("has the plain reading that Unicode's data gives #optional", function()
    reads(font_with('°ž'), {
      ['21℃'] = '21°C',
      ['CO₂'] = 'CO2',
      ['ﬁ'] = 'fi',
      ['Ⅳ'] = 'IV',
      ['㎏'] = 'kg',
      ['№'] = 'No',
      ['ǆ'] = 'dž',
      ['𝐀ℓ'] = 'Al',
      ['⑴'] = '(1)',
      ['ẛ'] = 's',
      ['٣'] = '3',
      ['９'] = '9',
      ['𝟗𝟘'] = '90',
      ['\u{212A}'] = 'K',
      ['〜'] = '-',
    })
  end)

  it('is two signs for a unit of temperature, which five dots cannot hold', function()
    for _, font in ipairs { '5x7', 'small' } do
      reads(font, { ['21℃'] = '21°C', ['70℉'] = '70°F' })
    end
  end)

  it('keeps the value of a number #optional', function()
    reads(
      font_with(''),
      { ['10⁶'] = '10^6', ['s⁻'] = 's^-', ['1⅛'] = '1 1/8', ['1½'] = '1 1/2' }
    )
  end)

  it('keeps its meaning, or shows as the mark', function()
    reads(font_with(''), {
      ['Straße'] = 'Strasse',
      ['Œuf'] = 'OEuf',
      ['±5'] = '+/-5',
      ['≤'] = '<=',
      ['≠'] = '!=',
      ['=\u{338}'] = '!=',
      ['5€'] = '5EUR',
      ['10²'] = '10^2',
      ['5k\u{2126}'] = '5kOhm',
      ['5kΩ'] = '5k\u{FFFD}',
      ['5‰'] = '5\u{FFFD}',
      ['a¨'] = 'a\u{FFFD}',
      ['ночь'] = 'Ho4b',
    })
    reads(font_with('Ω'), { ['\u{2126}'] = 'Ω' })
  end)

  it('does without utf8proc, and right-to-left text names its package #process', function()
    local _, said = help.shell([[lua5.4 -e "
      local canvas = require('lcd').canvas(9, 9)
      package.cpath = ''
      print(canvas:text(0, 0, 'Ⅷ漢'))
      print(canvas:text(0, 0, '\u{5D0}'))"]])
    assert.matches('^12\t8\nlcd: right%-to%-left text needs libfribidi%-dev[^\n]*\n6\t8\n$', said)
  end)

  it('loads no library for Russian, Greek or Polish in cells #process', function()
    local _, said = help.shell(
      [[lua5.4 -e "
      require('lcd').open{ module = 'hd44780-20x4', view = 'none' }:print('Дождь, ψυχή, żółć')
      for name in pairs(package.loaded) do io.write(name:match('^lcd%.optional%..*') or '') end"]]
    )
    assert.equal('', said)
  end)
end)

describe('a named glyph on a canvas', function()
  it('changes in every font and style when it is defined again', function()
    local canvas = lcd.canvas(40, 16)
    for _, art in ipairs { '#', '###', '##' } do
      for index = 1, 200 do
        canvas:measure(canvas:glyph('other' .. index, '#'))
      end
      local text = canvas:glyph('bar', art)
      assert.equal(#art + 1, canvas:measure(text))
      assert.equal(2 * #art + 2, canvas:measure(text, { font = 'small', scale = 2 }))
    end
  end)
end)

describe('the options of text', function()
  it('are checked again when a table that has passed is changed', function()
    local canvas, options = lcd.canvas(9, 9), {}
    for width = 1, 600 do
      options.width = width
      canvas:text(0, 0, 'a', options)
    end
    options.scale = 600
    help.raises('scale must be', canvas.text, canvas, 0, 0, 'a', options)
    help.raises('options must be a table', canvas.text, canvas, 0, 0, 'a', false)
  end)
end)
