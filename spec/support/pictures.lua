-- One small picture, in each format that is simple enough to spell out.
local pictures = { ART = '#.# .##' }

local function bmp(depth, coding, extra, pixels, height)
  local header = ('<I4i4i4I2I2I4I4i4i4I4I4'):pack(
    40,
    3,
    height or 2,
    1,
    depth,
    coding,
    0,
    0,
    0,
    0,
    0
  )
  return ('<c2I4I4I4'):pack('BM', 0, 0, 54 + #extra) .. header .. extra .. pixels
end

local WHITE_BLACK = '\xFF\xFF\xFF\0\0\0\0\0'
local W, K = '\xFF\xFF\xFF', '\0\0\0'

pictures.files = {
  ['plain PBM'] = 'P1 # comment\r\n3 2\n101\n0 1 1',
  ['raw PBM'] = 'P4\n3 2\n\xA0\x60',
  ['plain PGM'] = 'P2\n3 2\n9\n0 9 1\n8 0 0\n',
  ['raw PGM'] = 'P5 3 2 255\n\0\xFF\x0A\xF0\0\0',
  ['16-bit PGM'] = 'P5 3 2 65535\n' .. ('>I2I2I2I2I2I2'):pack(0, 65535, 255, 65280, 0, 0),
  PPM = 'P6 3 2 255\n' .. K .. W .. '\0\0\xFF' .. '\0\xFF\0' .. K .. K,
  XBM = '/* a comment { */\n#define p_width 3\n#define p_height 2\nstatic char p_bits[] = {\n0x05, 0x06 };',
  ['1-bit BMP'] = bmp(1, 0, WHITE_BLACK, '\x60\0\0\0\xA0\0\0\0'),
  ['4-bit BMP'] = bmp(4, 0, WHITE_BLACK, '\x01\x10\0\0\x10\x10\0\0'),
  ['top-down BMP'] = bmp(8, 0, WHITE_BLACK, '\1\0\1\0\0\1\1\0', -2),
  ['RLE8 BMP'] = bmp(8, 1, WHITE_BLACK, '\0\2\1\0\2\1\0\0' .. '\0\3\1\0\1\0\0\1'),
  ['RLE4 BMP'] = bmp(4, 2, WHITE_BLACK, '\1\0\2\x11\0\0' .. '\3\x10\0\1'),
  ['16-bit BMP'] = bmp(
    16,
    3,
    ('<I4I4I4'):pack(0xF800, 0x7E0, 0x1F),
    '\xFF\xFF\0\0\0\0..\0\0\xFF\xFF\0\0..'
  ),
  ['24-bit BMP'] = bmp(24, 0, '', W .. K .. K .. '...' .. K .. W .. K .. '...'),
  ['BMP with alpha'] = bmp(
    32,
    6,
    ('<I4I4I4I4'):pack(0xFF0000, 0xFF00, 0xFF, 0xFF << 24),
    (('011101'):gsub('.', {
      ['0'] = K .. '\0',
      ['1'] = K .. '\xFF',
    }))
  ),
}

-- An 8x8 grey JPEG whose left half is dark: flat tables, and one block with a single cosine.
local function segment(marker, body)
  return ('>BBI2'):pack(0xFF, marker, #body + 2) .. body
end

function pictures.jpeg(orientation)
  local exif = 'Exif\0\0MM\0*'
    .. ('>I4I2I2I2I4I2I2I4'):pack(8, 1, 0x112, 3, 1, orientation or 1, 0, 0)
  return '\xFF\xD8'
    .. segment(0xE1, exif)
    .. segment(0xDB, '\0' .. ('\xFF'):rep(64))
    .. segment(0xC0, '\8\0\8\0\8\1\1\x11\0')
    .. segment(0xC4, '\x00\1' .. ('\0'):rep(15) .. '\0')
    .. segment(0xC4, '\x10\0\2' .. ('\0'):rep(14) .. '\0\2')
    .. segment(0xDA, '\1\1\0\0\x3F\0')
    .. '\x29\xFF\xD9'
end

local function crc32(bytes)
  local crc = 0xFFFFFFFF
  for at = 1, #bytes do
    crc = crc ~ bytes:byte(at)
    for _ = 1, 8 do
      crc = crc >> 1 ~ 0xEDB88320 * (crc & 1)
    end
  end
  return crc ~ 0xFFFFFFFF
end

local function chunk(body)
  return ('>I4'):pack(#body - 4) .. body .. ('>I4'):pack(crc32(body))
end

-- A 1x5 interlaced PNG of 16-bit grey and alpha: black, transparent, black, white, white.
function pictures.interlaced_png()
  local black, white, none = '\0\0\0\xFF\xFF', '\0\xFF\xFF\xFF\xFF', '\0\0\0\0\0'
  local rows, a, b = black .. white .. black .. none .. white, 1, 0
  for at = 1, #rows do
    a = a + rows:byte(at)
    b = b + a
  end
  local stored = '\x78\1\1' .. ('<I2I2'):pack(#rows, ~#rows & 0xFFFF) .. rows
  return '\x89PNG\r\n\x1A\n'
    .. chunk('IHDR' .. ('>I4I4BBBBB'):pack(1, 5, 16, 4, 0, 0, 1))
    .. chunk('IDAT' .. stored .. ('>I2I2'):pack(b % 65521, a % 65521))
    .. chunk('IEND')
end

return pictures
