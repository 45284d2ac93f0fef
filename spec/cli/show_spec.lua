local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local function show(bytes, flags)
  local folder <close> = help.folder()
  folder:file('picture', bytes)
  folder:file('lcd.conf', "module = 'YM' sim = true view = 'glass.pbm'")
  local status, said = folder:run('lcd show picture --config lcd.conf ' .. (flags or ''))
  return status == 0 and lcd.image.load(folder:file('glass.pbm')) or said, status
end

describe('lcd show #process', function()
  it('enlarges by whole numbers', function()
    local expected = lcd.canvas(128, 64)
    expected:blit(lcd.art('#.. .#. ..#'):scaled(21), 32, 0)
    assert.equal(expected:art(), show('P1 3 3 100 010 001'):art())
  end)

  it('shows the silhouette of what would be blank, and of nothing else #optional', function()
    local function dots(art, flags)
      return help.dots_in(show(pictures.gif(4, 1, pictures.gif_frame(art)), flags)) // 1024
    end
    assert.same(
      { 3, 1, 0, 3 },
      { dots('.-..'), dots('.-.#'), dots('....'), dots('.-.#', '--silhouette') }
    )
  end)

  it('takes the size and layout of a bare array', function()
    assert.equal(4096, help.dots_in(show('{ 0x01, 0x00 }', '--size 2X1 --layout vertical')))
    assert.matches('--size 128x64 --layout', show('{ 0x01, 0x00 }'), 1, true)
    assert.equal(2, select(2, show('{ 0x01 }', '--size big')))
  end)
end)
