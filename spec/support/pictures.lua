-- One small picture, in each format that is simple enough to spell out.
local help = require('spec.support.help')
local lcd = require('lcd')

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

function pictures.exif(orientation)
  return 'MM\0*' .. ('>I4I2I2I2I4I2I2I4'):pack(8, 1, 0x112, 3, 1, orientation, 0, 0)
end

function pictures.jpeg(orientation)
  return '\xFF\xD8'
    .. segment(0xE1, 'Exif\0\0' .. pictures.exif(orientation or 1))
    .. segment(0xDB, '\0' .. ('\xFF'):rep(64))
    .. segment(0xC0, '\8\0\8\0\8\1\1\x11\0')
    .. segment(0xC4, '\x00\1' .. ('\0'):rep(15) .. '\0')
    .. segment(0xC4, '\x10\0\2' .. ('\0'):rep(14) .. '\0\2')
    .. segment(0xDA, '\1\1\0\0\x3F\0')
    .. '\x29\xFF\xD9'
end

-- A 16x8 JPEG whose coded data, in arithmetic coding, is these bytes.
function pictures.arithmetic_jpeg(data)
  return '\xFF\xD8'
    .. segment(0xDB, '\0' .. ('\xFF'):rep(64))
    .. segment(0xC9, '\8\0\8\0\16\1\1\x11\0')
    .. segment(0xDA, '\1\1\0\0\x3F\0')
    .. data
    .. '\xFF\xD9'
end

-- A JPEG of any size that is one shade: dark, from the first block's mean.
function pictures.flat_jpeg(width, height, progressive)
  local blocks = ((width + 7) // 8) * ((height + 7) // 8)
  return '\xFF\xD8'
    .. segment(0xDB, '\0' .. ('\xFF'):rep(64))
    .. segment(progressive and 0xC2 or 0xC0, ('>BI2I2'):pack(8, height, width) .. '\1\1\x11\0')
    .. segment(0xC4, '\x00\1\1' .. ('\0'):rep(14) .. '\0\2')
    .. segment(0xC4, '\x10\1' .. ('\0'):rep(15) .. '\0')
    .. segment(0xDA, '\1\1\0\0' .. (progressive and '\0\0' or '\x3F\0'))
    .. '\x80'
    .. ('\0'):rep(blocks // (progressive and 8 or 4) + 1)
    .. '\xFF\xD9'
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

-- `rows` have their filter bytes. `before` and `after` are chunks on either side of the pixels.
function pictures.png(fields)
  local rows, a, b = fields.rows, 1, 0
  for at = 1, #rows do
    a = a + rows:byte(at)
    b = b + a
  end
  local stored = '\x78\1\1' .. ('<I2I2'):pack(#rows, ~#rows & 0xFFFF) .. rows
  local header = ('>I4I4BBxxB'):pack(
    fields.width,
    fields.height,
    fields.depth or 8,
    fields.colour,
    fields.interlace or 0
  )
  local parts = { '\x89PNG\r\n\x1A\n', chunk('IHDR' .. header) }
  for _, body in ipairs(fields.before or {}) do
    parts[#parts + 1] = chunk(body)
  end
  return table.concat(parts)
    .. chunk('IDAT' .. stored .. ('>I2I2'):pack(b % 65521, a % 65521))
    .. (fields.after and chunk(fields.after) or '')
    .. chunk('IEND')
end

-- A 1x5 interlaced PNG of 16-bit grey and alpha: black, transparent, black, white, white.
function pictures.interlaced_png()
  local black, white, none = '\0\0\0\xFF\xFF', '\0\xFF\xFF\xFF\xFF', '\0\0\0\0\0'
  local rows = black .. white .. black .. none .. white
  return pictures.png { width = 1, height = 5, depth = 16, colour = 4, interlace = 1, rows = rows }
end

-- A GIF's frame, from art in which `-` is transparent. A clear code comes before each pixel.
function pictures.gif_frame(art, left, top)
  local codes =
    art:gsub('%s', ''):gsub('.', { ['.'] = '\x80\0', ['#'] = '\x80\1', ['-'] = '\x80\2' })
  return '!\xF9\4\1\x14\0\2\0'
    .. ('<c1I2I2I2I2BBs1x'):pack(
      ',',
      left or 0,
      top or 0,
      #art:match('%S+'),
      select(2, art:gsub('%S+', '')),
      0,
      7,
      codes .. '\x81'
    )
end

function pictures.gif(width, height, frames)
  return ('<c6I2I2Bxx'):pack('GIF89a', width, height, 0x81) .. W .. K .. K .. K .. frames .. ';'
end

function pictures.load(bytes, options, load)
  local folder <close> = help.folder()
  return (load or lcd.image.load)(folder:file('picture.dat', bytes), options)
end

return pictures
