local help = require('spec.support.help')
local lcd = require('lcd')

local function laid_out(text, options)
  local panel <close> = help.open('hd44780-16x4')
  panel:text(0, 0, text, options)
  panel:flush()
  return (help.text_on(panel):gsub('\n', '|'))
end

describe('layout', function()
  it('wraps at spaces and hyphens, and inside a word only if it must', function()
    assert.equal('the quick|brown fox', laid_out('the quick  brown fox', { width = 9 }))
    assert.equal('well-|known|-5', laid_out('well-known -5', { width = 7 }))
    assert.equal('a|bcdef|gh', laid_out('a bcdefgh', { width = 5 }))
    assert.equal('it is|5 km', laid_out('it is 5\u{A0}km', { width = 7 }))
  end)

  it('keeps line feeds and empty lines', function()
    assert.equal('a||b', laid_out('a\r\n\r\nb\n'))
    assert.equal('abc|d', laid_out('abc\nd', { width = 3 }))
  end)

  it('aligns in a box, or against the edges of the panel', function()
    assert.equal(
      '|  ab',
      laid_out('ab', { width = 6, height = 3, align = 'center', valign = 'middle' })
    )
    assert.equal('|||              ab', laid_out('ab', { align = 'right', valign = 'bottom' }))
  end)

  it('cuts with an ellipsis', function()
    assert.equal(
      'one two|three…',
      laid_out('one two three four', { width = 7, height = 2, ellipsis = true })
    )
    assert.equal('abc..|x', laid_out('abcdefgh\nx', { width = 5, wrap = false, ellipsis = '..' }))
    assert.equal('fits', laid_out('fits', { width = 4, height = 1, ellipsis = true }))
  end)

  it("wraps or cuts at the panel's edge when asked, with no width", function()
    assert.equal(
      'a line that is a|bit long',
      laid_out('a line that is a bit long', { wrap = true })
    )
    assert.equal('a line that is…', laid_out('a line that is a bit long', { ellipsis = true }))
  end)

  it('draws the first line even in a box that is too low for it', function()
    assert.same({ 6, 8 }, { lcd.canvas(9, 9):text(0, 0, 'a\nb', { height = 7 }) })
  end)

  it('spaces lines', function()
    assert.equal('a||b', laid_out('a\nb', { spacing = 1 }))
  end)

  it('ends, in a box too small for anything', function()
    assert.equal('', laid_out('abc def', { width = 0, ellipsis = true }))
    assert.equal('', laid_out('abc', { height = -1 }))
  end)

  it('measures in cells and in dots', function()
    local panel <close> = help.open('FDCC')
    assert.same({ 6, 2 }, { panel:measure('ガス on\nx') })
    assert.same({ 30, 18 }, { lcd.canvas(9, 9):measure('one three', { width = 40, spacing = 2 }) })
  end)

  it('places dots as it does cells', function()
    local boxed, plain = lcd.canvas(60, 30), lcd.canvas(60, 30)
    boxed:text(10, 2, 'ab cde', { width = 24, height = 20, align = 'right', valign = 'bottom' })
    plain:text(22, 6, 'ab')
    plain:text(16, 14, 'cde')
    assert.equal(plain:art(), boxed:art())
  end)

  it('suggests the nearest option', function()
    help.raises('did you mean align?', laid_out, 'x', { allign = 'left' })
  end)
end)
