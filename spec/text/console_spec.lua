local help = require('spec.support.help')
local lcd = require('lcd')

local function after(...)
  local panel <close> = help.open('hd44780-16x2')
  for _, text in ipairs { ... } do
    panel:write(text)
  end
  return (help.text_on(panel):gsub('\n', '|'))
end

describe('print and write', function()
  it('wrap and scroll, and leave the last row usable', function()
    assert.equal('one|two', after('one\n', 'two\n'))
    assert.equal('0123456789abcdef|g', after('one\n', '0123456789abcdefg'))
    assert.equal('two', after('one\ntwo\n\n'))
  end)

  it('obey tab, carriage return and form feed', function()
    assert.equal('a       b', after('a\tb'))
    assert.equal('99% done', after('10% done\r', '99'))
    assert.equal('new', after('old\nold\n', '\fnew'))
  end)

  it('step back over a character without erasing it, within the row', function()
    assert.equal('20%', after('15%\b\b', '\b20'))
    assert.equal('one|xwo', after('one\n\btwo\b\b\b\b\bx'))
    assert.equal('0123456789abcde!', after('0123456789abcdef\b!'))
    assert.equal('axy', after('aガ\bxy'))
  end)

  it('step back by the width of each letter in a proportional font', function()
    local panel <close>, expected = help.open('YM'), lcd.canvas(128, 64)
    panel.font = 'small'
    panel:write('aiW\b\bWW')
    expected:text(0, 0, 'aWW', { font = 'small' })
    assert.equal(expected:art(), panel.sim:glass())
  end)

  it('join a character that two writes cut in half', function()
    assert.equal('é', after('\xC3', '\xA9'))
  end)

  it('print values as Lua does, and start again after clear', function()
    local panel <close> = help.open('hd44780-20x4')
    panel:print('lost')
    panel:clear()
    panel:print(1.5, nil, true)
    help.shows(panel, '1.5     nil     true')
    help.raises('text must be a string', panel.write, panel, {})
  end)

  it('start where they are told', function()
    local panel <close> = help.open('hd44780-16x2')
    panel:print('title')
    panel:locate(3, 1)
    panel:print('here')
    help.shows(panel, 'title\n   here')
  end)

  it('scroll a graphic panel in hardware', function()
    local panel <close>, expected = help.open('YM'), lcd.canvas(128, 64)
    for line = 1, 12 do
      panel.sim:zero()
      panel:print('overwritten\r' .. string.char(64 + line):rep(21))
      expected:text(0, (line - 5) * 8, string.char(64 + line):rep(21))
    end
    help.at_most(140, panel.sim:counts().writes)
    assert.equal(expected:art(), panel.sim:glass())
  end)

  it("use a graphic panel's font", function()
    local panel <close>, expected = help.open('YM'), lcd.canvas(128, 64)
    panel.font = 'digits'
    panel:print('1\n2\n3')
    expected:text(0, 0, '2\n3', { font = 'digits' })
    assert.equal(expected:art(), panel.sim:glass())
  end)
end)
