local decoder = require('lcd.base.decoder')
local help = require('spec.support.help')
local iconv = require('lcd.base.iconv')
local lcd = require('lcd')

local function bytewise(bytes, encoding)
  local stream = decoder.new(encoding)
  return bytes:gsub('.', function(byte)
    return stream:feed(byte)
  end) .. stream:feed('', true)
end

describe('lcd.decode', function()
  for name, case in pairs {
    ['UTF-8'] = { '21°C 😀', '21°C 😀' },
    ['UTF-8 with a mark'] = { 'é', '\xEF\xBB\xBFé' },
    ['Windows-1252 among UTF-8'] = { 'Björk – 5€ é café', 'Bj\xF6rk \x96 5\x80 é caf\xE9' },
    ['UTF-16LE'] = { 'aЖ😀', '\xFF\xFEa\0\x16\4\x3D\xD8\0\xDE' },
    ['UTF-16BE, whatever it is told'] = { 'aЖ', '\xFE\xFF\0a\4\x16', 'latin1' },
    ['UTF-32'] = { 'a', '\xFF\xFE\0\0a\0\0\0' },
    ['half a mark'] = { 'ÿ', '\xFF' },
    ['a lone surrogate and an odd byte'] = { '�a�', '\xFF\xFE\0\xDEa\0b' },
    ['bad UTF-8 that is called so'] = { 'a�b', 'a\xF6b', 'utf-8' },
    nothing = { '', '' },
    ['KOI8-R #optional'] = { 'Мир', '\xED\xC9\xD2', 'koi8-r' },
    ['Shift JIS #optional'] = { 'あa', '\x82\xA0a', 'Shift_JIS' },
    ['an encoding with shifts #optional'] = { 'あa', '\27$B$"\27(Ba', 'ISO-2022-JP' },
    ['an encoding that looks ahead #optional'] = { 'ab', 'ab', 'cp1258' },
  } do
    it('reads, whole or a byte at a time, ' .. name, function()
      assert.equal(case[1], lcd.decode(case[2], case[3]))
      assert.equal(case[1], bytewise(case[2], case[3]))
    end)
  end

  it("agrees with the C library's Windows-1252 #optional", function()
    for byte = 0x80, 0xFF do
      assert.equal(lcd.decode(string.char(byte), 'cp1252'), lcd.decode(string.char(byte)))
    end
  end)

  it('makes UTF-8 of any bytes, however they are cut', function()
    for seed, mark in ipairs { '', '\xFF\xFE', '\xFE\xFF', '\0\0\xFE\xFF' } do
      local bytes = mark .. help.noise(2001, seed)
      assert.is_number(utf8.len(lcd.decode(bytes)))
      assert.equal(lcd.decode(bytes), bytewise(bytes))
    end
  end)

  it('refuses what is not bytes, or not an encoding', function()
    help.raises('bytes must be a string', lcd.decode)
    help.raises('encoding must be a string', lcd.decode, 'x', 8)
    for _, name in ipairs { 'klingon', '', 'utf-8//IGNORE' } do
      help.raises('`iconv -l` lists', lcd.decode, 'x', name)
    end
  end)
end)

describe('a converter', function()
  it('converts whole codes, and nothing that is bad or cut short #optional', function()
    local converter = iconv.open('EUC-JP')
    assert.is_nil(converter:convert('\xA4'))
    assert.is_nil(converter:convert('\xFF\xFF'))
    assert.equal('あ', converter:convert('\xA4\xA2'))
    assert.is_nil(iconv.open('klingon'))
  end)
end)
