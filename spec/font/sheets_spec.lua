local help = require('spec.support.help')
local lcd = require('lcd')
local sheets = require('lcd.font.builtin')

local function span(first, last)
  local letters = {}
  for code_point = first, last do
    letters[#letters + 1] = utf8.char(code_point)
  end
  return table.concat(letters)
end

local function glyph(font, character)
  return assert(font:picture(utf8.codepoint(character)), character .. ' has no glyph')
end

local function all_differ(font, characters)
  local seen = {}
  for character in characters:gmatch(utf8.charpattern) do
    local art = glyph(font, character):art()
    assert(not seen[art], ('%s looks like %s'):format(character, seen[art]))
    seen[art] = character
  end
end

local function dots_apart(font, one, other)
  local canvas = lcd.canvas(8, 8)
  canvas:blit(glyph(font, one), 0, 0)
  canvas:blit(glyph(font, other), 0, 0, 'xor')
  return help.dots_in(canvas)
end

local ASCII, DIGITS = span(0x20, 0x7E), '0123456789'

describe('the 5x7 font', function()
  local font = sheets.standard

  for script, characters in pairs {
    -- Icelandic's capital eth and Croatian's barred D are one shape in any font.
    Latin = ASCII .. span(0xA1, 0xAC) .. (span(0xAE, 0x17F):gsub('Đ', '')) .. 'ȘșȚțẞ',
    Greek = DIGITS .. 'ΆΈΉΊΌΎΏ' .. span(0x390, 0x3A1) .. span(0x3A3, 0x3CE),
    Cyrillic = DIGITS .. span(0x400, 0x45F) .. 'ҐґҒғҚқҢңҮүҰұҺһӘәӨө',
    Hebrew = ASCII .. span(0x5D0, 0x5EA),
    ['raised and lowered digits'] = DIGITS .. '⁰¹²³' .. span(0x2074, 0x208E),
    ['status signs'] = ASCII
      .. '▶⏸⏹⏺⏮⏭⏯⏪⏩⏏⚠🔇🔈🔉🔊🔋🪫📶🔒🔓🔥💧\u{FFFD}',
  } do
    it('has ' .. script .. ', with no two characters alike', function()
      all_differ(font, characters)
    end)
  end

  it('fits every glyph in a character cell', function()
    for _, code_point in ipairs(font:code_points()) do
      assert.equal(5, font:picture(code_point).width, utf8.char(code_point))
    end
  end)

  it('keeps accented capitals well apart from their lower case, and © from @', function()
    for pair in ('Żż Źź Žž Šš Śś Ćć Čč Óó Öö ©@'):gmatch('[^ ]+') do
      local one, other = pair:match(('(' .. utf8.charpattern .. ')'):rep(2))
      assert(dots_apart(font, one, other) >= 6, pair)
    end
  end)
end)

describe('a status sign', function()
  for sign, art in pairs {
    ['⚠'] = '##### ##.## ##.## ##.## ##### ##.## #####',
    ['🔥'] = '..#.. #.##. #.### ##### ##.## #...# .###.',
  } do
    it(sign .. ' is the same on dots and in a cell', function()
      local canvas = lcd.canvas(5, 7)
      local panel <close> = help.open('1602')
      canvas:text(0, 0, sign)
      panel:print(sign)
      help.looks(canvas, art)
      help.looks(panel.sim:dots():copy(0, 0, 5, 7), art)
    end)
  end
end)

describe('the small font', function()
  local font = sheets.small

  it('has the letters and signs that a plainer one would misread, no two alike', function()
    all_differ(
      font,
      ASCII .. 'ÄÖÜäöüßÅÆØåæøñçµΩΔπ°¹²³₂⁻±×÷≠≤≥£¥€'
    )
    all_differ(font, DIGITS .. span(0x410, 0x44F) .. 'ЁёЄєЇїҐґ')
  end)

  it('keeps 0, 8, B and O well apart', function()
    for _, pair in ipairs { '08', '0B', '8B', '0O' } do
      assert(dots_apart(font, pair:match('(.)(.)')) >= 4, pair)
    end
  end)
end)

describe('big digits', function()
  it('have their decimal point on the baseline, in dots', function()
    local canvas = lcd.canvas(4, 24)
    lcd.widgets.digits(canvas, 0, 0, '.')
    help.looks(canvas:copy(0, 19), '.... .##. #### #### .##.')
  end)

  it('have their decimal point and comma on the baseline, in cells', function()
    local panel <close> = help.open('hd44780-16x2')
    lcd.widgets.digits(panel, 0, 0, '.,')
    panel:flush()
    help.looks(panel.sim:dots():copy(0, 13, 5, 4), '..... .###. .###. .###.')
    assert.matches('^ +\n[^ ]+, +$', panel.sim:glass())
  end)
end)
