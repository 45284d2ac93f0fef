-- Font files with one glyph, an X four dots a side.
local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local fonts = { X = '#..# .##. .##. #..#' }

local ROWS = '\x90\x60\x60\x90'

-- `charset` is as X11 names it, or nil.
function fonts.bdf(charset, code)
  local registry, encoding = (charset or ''):match('(.*)%-(.*)')
  local properties = registry
    and ('CHARSET_REGISTRY "%s"\nCHARSET_ENCODING "%s"\n'):format(registry, encoding)
  return 'STARTFONT 2.1\nFONT x\nSIZE 16 75 75\nFONTBOUNDINGBOX 16 16 0 0\n'
    .. ('STARTPROPERTIES %d\nFONT_ASCENT 4\nFONT_DESCENT 0\n'):format(properties and 4 or 2)
    .. (properties or '')
    .. ('ENDPROPERTIES\nCHARS 1\nSTARTCHAR x\nENCODING %d\nDWIDTH 4 0\nBBX 4 4 0 0\n'):format(code)
    .. 'BITMAP\n90\n60\n60\n90\nENDCHAR\nENDFONT\n'
end

-- It has no Unicode table, and its other glyphs are blank.
function fonts.psf(code)
  return ('<c4I4I4I4I4I4I4I4'):pack('\x72\xB5\x4A\x86', 0, 32, 0, 256, 4, 4, 4)
    .. ('\0'):rep(4 * code)
    .. ROWS
    .. ('\0'):rep(4 * (255 - code))
end

-- One face of a Windows .fon.
function fonts.fnt(charset, code)
  return ('<I2I4c60I2I2I2I2I2c7I2B'):pack(0x200, 150, '', 0, 3, 96, 96, 4, '', 400, charset)
    .. ('<I2I2xI2I2BBc8I4c9'):pack(4, 4, 4, 4, code, code, '', 130, '')
    .. ('<I2I2I2I2'):pack(4, 126, 0, 0)
    .. ROWS
    .. ('c20'):pack('x')
end

local function sfnt(tables)
  local names = require('lcd.base.errors').sorted_keys(tables)
  local directory, bodies = ('>I4I2c6'):pack(0x10000, #names, ''), ''
  for _, name in ipairs(names) do
    directory = directory .. ('>c4I4I4I4'):pack(name, 0, 12 + 16 * #names + #bodies, #tables[name])
    bodies = bodies .. tables[name] .. ('\0'):rep(-#tables[name] % 4)
  end
  return directory .. bodies
end

-- Its glyph, at U+263A, is a yellow square with a black middle, in a picture of 24 dots a side.
function fonts.colour()
  local yellow, black = ('\xFF\xD0\0\xFF'):rep(8), ('\0\0\0\xFF'):rep(8)
  local edge, middle = ('\0' .. yellow:rep(3)):rep(8), ('\0' .. yellow .. black .. yellow):rep(8)
  local png = pictures.png { width = 24, height = 24, colour = 6, rows = edge .. middle .. edge }
  local glyph = ('>BBbbBs4'):pack(24, 24, 0, 24, 24, png)
  local line = ('>bbBc9'):pack(24, 0, 24, '')
  return sfnt {
    head = ('>I4c8I4I2I2c34'):pack(0x10000, '', 0x5F0F3CF5, 0, 1024, ''),
    maxp = ('>I4I2'):pack(0x5000, 2),
    hhea = ('>I4i2c28I2'):pack(0x10000, 1024, '', 2),
    hmtx = ('>I2I2'):pack(1024, 0):rep(2),
    name = ('>I2I2I2'):pack(0, 0, 6),
    cmap = ('>I2I2I2I2I4I2I2I4I4I4I4I4I4'):pack(
      0,
      1,
      3,
      10,
      12,
      12,
      0,
      28,
      0,
      1,
      0x263A,
      0x263A,
      1
    ),
    CBDT = '\0\3\0\0' .. glyph,
    CBLC = ('>I4I4I4I4I4I4c12c12I2I2BBBB'):pack(
      0x30000,
      1,
      56,
      24,
      1,
      0,
      line,
      line,
      1,
      1,
      24,
      24,
      32,
      1
    ) .. ('>I2I2I4I2I2I4I4I4'):pack(1, 1, 8, 1, 17, 4, 0, #glyph),
  }
end

-- Its U+263A has no outline of its own. With `layered`, it has a square as its one COLR layer.
function fonts.painted(layered)
  local square = ('>i2i2i2i2i2I2I2c4i2i2i2i2i2i2i2i2'):pack(
    1,
    0,
    0,
    512,
    512,
    3,
    0,
    '\1\1\1\1',
    0,
    0,
    512,
    0,
    0,
    512,
    0,
    -512
  )
  return sfnt {
    head = ('>I4c8I4I2I2c34'):pack(0x10000, '', 0x5F0F3CF5, 0, 1024, ''),
    maxp = ('>I4I2I2I2c22'):pack(0x10000, 3, 4, 1, ''),
    hhea = ('>I4i2c28I2'):pack(0x10000, 512, '', 3),
    hmtx = ('>I2I2'):pack(512, 0):rep(3),
    cmap = ('>I2I2I2I2I4I2I2I4I4I4'):pack(0, 1, 3, 10, 12, 12, 0, 40, 0, 2)
      .. ('>I4I4I4I4I4I4'):pack(32, 32, 1, 0x263A, 0x263A, 1),
    loca = ('>I2I2I2I2'):pack(0, 0, 0, #square // 2),
    glyf = square,
    CPAL = ('>I2I2I2I2I4I2c4'):pack(0, 1, 1, 1, 14, 0, '\0\xD0\xFF\xFF'),
    COLR = layered and ('>I2I2I4I4I2I2I2I2I2I2'):pack(0, 1, 14, 20, 1, 1, 0, 1, 2, 0)
      or ('>I2c32'):pack(1, ''),
  }
end

function fonts.load(bytes, options)
  local folder <close> = help.folder()
  return lcd.font.load(folder:file('spec.font', bytes), options)
end

return fonts
