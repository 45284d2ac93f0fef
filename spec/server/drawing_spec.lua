local ICONS = require('lcd.server.drawing.icons')
local help = require('spec.support.help')
local lcd = require('lcd')
local support = require('spec.support.server')

-- The text on the glass at each of some ticks, with a | between them and a / between rows.
local function film(rig, last)
  local frames = {}
  for tick = 0, last do
    rig:at(240 + tick)
    frames[tick + 1] = rig:text():gsub('\n', '/')
  end
  return table.concat(frames, '|')
end

local function showing(module, ...)
  local rig = support.virtual(module)
  return rig, rig:client():widgets(...)
end

-- The dots of some cells of a character module.
local function cells(rig, x, y, columns, rows)
  return rig.sim:dots():copy(x * 6, y * 9, columns * 6 - 1, rows * 9 - 1)
end

describe('a served string', function()
  it('is opaque, cut at the edge, and hidden at 0', function()
    local rig <close> = showing(
      'hd44780-8x2',
      'a string 1 1 abcdefghij',
      'b string 2 1 "X X"',
      'c string 0 2 no',
      'd string 1 3 no',
      'e string 99 2 last'
    )
    assert.equal('aX Xefgh\n       l', rig:text())
  end)

  it('is UTF-8 or Latin-1, a cell to a letter, and its controls are blanks', function()
    local rig <close> = showing(
      'YM12864J',
      'a string 1 1 "Цой 21\xB0C"',
      'b string 1 2 "a\\nb\27c"',
      'c string 1 3 \xFF\xFEx',
      'd scroller 1 4 2 5 v 0 e\u{301}ab\u{200B}c'
    )
    local expected = lcd.canvas(128, 64)
    expected:text(0, 0, 'Цой 21°C\na b c\nÿþx\néa\nbc')
    assert.equal(expected:art(), rig.sim:glass())
  end)

  it('gives a voiced kana two cells on a character panel, and shows no half of one', function()
    local rig <close>, client = showing('hd44780-8x2', 'a scroller 2 1 3 1 h 1 aガb')
    client:widgets('b string 1 2 "12345678"', 'c string 8 2 ガ')
    assert.equal(' a/1234567| カ゛/1234567|  b/1234567', film(rig, 2))
  end)
end)

describe('a served title', function()
  it('stands between blocks, and slides if it is long', function()
    local rig <close>, client = showing('hd44780-16x2', 't title Disk')
    assert.equal('██ Disk ████████', rig:text())
    client:must('widget_set s t abcdefghijkl')
    assert.equal(
      '██ abcdefghij ██|██ bcdefghijk ██|██ cdefghijkl ██',
      film(rig, 2)
    )
    rig:at(240 + 13)
    assert.equal('██ bcdefghijk ██', rig:text())
  end)
end)

describe('a served scroller', function()
  it('starts a new text from its beginning, and keeps its place in the same one', function()
    local rig <close>, client = showing('hd44780-8x2', 'a scroller 1 1 3 1 h 1 abcdefgh')
    rig:at(3)
    client:must('widget_set s a 1 1 3 1 h 1 abcdefgh')
    assert.equal('def', rig:text())
    client:must('widget_set s a 1 1 3 1 h 1 ABCDEFGH')
    assert.equal('ABC', rig:text())
  end)

  for arguments, expected in pairs {
    ['1 1 3 1 h 1 abcde'] = 'abc|bcd|cde|cde|bcd|abc|abc',
    ['1 1 3 1 h 2 abcd'] = 'abc|abc|bcd|bcd|bcd|bcd|abc',
    ['1 1 3 1 h -2 abcdef'] = 'abc|cde|def|bcd|abc|cde|def',
    ['1 1 3 1 h -99 abcd'] = 'abc|bcd|abc|bcd|abc|bcd|abc',
    ['1 1 3 1 h 0 abcd'] = 'abc|abc|abc|abc|abc|abc|abc',
    ['1 1 3 1 m 1 abcde'] = 'abc|bcd|cde|de|e a| ab|abc',
    ['1 1 3 1 m -2 abcde'] = 'abc|cde|e a|abc|cde|e a|abc',
    ['2 1 3 2 v 1 abcde'] = ' ab/ cd| cd/ e| cd/ e| ab/ cd| ab/ cd| cd/ e| cd/ e',
    ['3 1 2 1 m 1 abc'] = '||||||',
  } do
    it('moves from its start, as LCDd moves ' .. arguments, function()
      local rig <close> = showing('hd44780-8x2', 'a scroller ' .. arguments)
      assert.equal(expected, film(rig, 6))
    end)
  end
end)

describe('a served frame', function()
  it('moves, clips and scrolls what is in it', function()
    local rig <close> = showing(
      'hd44780-8x2',
      'f frame 3 1 5 2 3 4 v 1',
      'a@f string 1 1 first',
      'b@f scroller 2 2 9 2 h 1 xyz',
      'c@f icon 3 3 ARROW_RIGHT',
      'd@f hbar 1 4 99'
    )
    assert.equal('  fir/   xy|   xy/    →|    →/  ███|  fir/   xy', film(rig, 3))
  end)

  it('scrolls sideways, inside another', function()
    local rig <close> = showing(
      'hd44780-8x2',
      'f frame 2 2 5 2 4 1 v 0',
      'g@f frame 2 1 7 1 8 1 h 1',
      'a@g string 1 1 abcdefgh'
    )
    assert.equal('/  abc|/  bcd|/  cde|/  abc', film(rig, 3))
  end)

  it('is what a tall screen becomes', function()
    local rig <close>, client = showing('hd44780-8x2', 'a string 1 1 a', 'b string 1 3 b')
    client:must('screen_set s -hgt 3 -duration 6')
    assert.equal('a|a|/b|/b|a', film(rig, 4))
  end)
end)

describe('served bars, digits and icons', function()
  it('are exact to the dot on a character panel', function()
    local rig <close> = showing('hd44780-20x4', 'h hbar 1 1 7', 'v vbar 5 2 11', 'x hbar 0 3 50')
    help.looks(cells(rig, 0, 0, 3, 1), ('#####.##......... '):rep(8))
    help.looks(
      cells(rig, 4, 0, 1, 2),
      ('..... '):rep(5) .. ('##### '):rep(3) .. '..... ' .. ('##### '):rep(8)
    )
    assert.equal((7 * 8) + (11 * 5), help.dots_in(rig.sim:dots()))
  end)

  it('are unbroken on a graphic panel', function()
    local rig <close> = showing('YM12864J', 'h hbar 2 1 20', 'v vbar 21 8 13', 'n num 4 7')
    local expected = lcd.canvas(128, 64)
    expected:fill(6, 0, 20, 7)
    expected:fill(120, 51, 5, 13)
    expected:text(
      18 + (19 - expected:measure('7', { font = 'digits' })) // 2,
      20,
      '7',
      { font = 'digits' }
    )
    assert.equal(expected:art(), rig.sim:glass())
  end)

  for _, module in ipairs { 'hd44780-16x1', 'hd44780-8x2', 'hd44780-40x4', 'YM12864J' } do
    it('all differ from one another on ' .. module, function()
      local rig <close>, client = showing(module, 'n num 1 11', 'i icon 0 0 stop')
      local seen = { [rig.sim:dots():art()] = 'nothing' }
      local function is_new(line)
        client:must(line)
        assert.is_nil(seen[rig.sim:dots():art()], line)
        seen[rig.sim:dots():art()] = line
      end
      for digit = 0, 10 do
        is_new('widget_set s n 2 ' .. digit)
      end
      client:must('widget_set s n 0 1')
      local count = 0
      for name in pairs(ICONS) do
        is_new('widget_set s i 1 1 ' .. name)
        count = count + 1
      end
      assert.equal(22, count)
    end)
  end

  it('have glyphs enough for all the digits at once', function()
    for _, module in ipairs { 'hd44780-40x2', 'hd44780-40x4' } do
      local rig <close>, client = showing(module)
      local alone <close>, other = showing(module, 'n num 0 0')
      for digit = 0, 9 do
        client:widgets(('n%d num %d %d'):format(digit, 1 + 3 * digit, digit))
      end
      for digit = 0, 9 do
        other:must('widget_set s n 1 ' .. digit)
        local rows = rig.panel.height
        assert.equal(cells(alone, 0, 0, 3, rows):art(), cells(rig, 3 * digit, 0, 3, rows):art())
      end
    end
  end)

  it('cost what is visible, whatever the numbers', function()
    local rig <close>, client = showing('YM12864J')
    local huge, steps = '2147483647', 0
    debug.sethook(function()
      steps = steps + 1
    end, '', 1000)
    client:write('screen_set s -hgt ' .. huge .. '\n')
    for index, widget in ipairs {
      'hbar 1 1 N',
      'vbar 1 N N',
      'scroller 1 1 1 N v -N abc',
      'scroller 1 1 N N m N abc',
      'frame 1 1 N N N N v -N',
    } do
      client:widgets('w' .. index .. ' ' .. widget:gsub('N', huge))
    end
    steps = 0
    rig.server.hub:frame()
    debug.sethook()
    help.at_most(3, steps)
  end)
end)

describe('a served screen', function()
  it('has a heartbeat only if it asks', function()
    local rig <close>, client = showing('YM12864J')
    assert.equal(0, help.dots_in(rig.sim:dots()))
    client:must('screen_set s -heartbeat on')
    for tick, name in ipairs { 'HEART_OPEN', 'HEART_FILLED', 'HEART_OPEN', 'HEART_FILLED' } do
      rig:at(7 + tick)
      help.looks(rig.sim:dots():copy(120, 0, 5, 7), ICONS[name].art)
    end
  end)

  it('has a cursor on either kind of panel', function()
    local expected = { YM12864J = 5, ['hd44780-16x2'] = 5 }
    for module, dots in pairs(expected) do
      local rig <close>, client = showing(module)
      client:must('screen_set s -cursor under -cursor_x 3 -cursor_y 2')
      assert.equal(dots, help.dots_in(rig.sim:dots():copy(12, 8, 5, 9)))
      client:must('screen_set s -cursor off')
      assert.equal(0, help.dots_in(rig.sim:dots()))
    end
  end)

  it('sets the light, unless its client does', function()
    local rig <close>, client = showing('hd44780-16x2')
    local function lights(line)
      client:must(line)
      local start, levels = (rig.loop:time() // 2 + 1) * 16, ''
      for tick = 0, 15 do
        rig:at(start + tick)
        levels = levels .. (rig.sim:backlight() > 0 and '#' or '.')
      end
      return levels
    end
    assert.equal('................', lights('screen_set s -backlight off'))
    assert.equal('.......#.......#', lights('screen_set s -backlight flash'))
    assert.equal('##############..', lights('backlight on\nbacklight blink'))
    assert.equal('................', lights('backlight toggle'))
    assert.equal('################', lights('screen_del s'))
  end)
end)
