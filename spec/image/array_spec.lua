local help = require('spec.support.help')
local pictures = require('spec.support.pictures')

local load = pictures.load

local SIZE = '#define logo_width 8\n#define logo_height 2\n'
local BITS = 'static char logo_bits[] = { 0x0F, 0x81 };\n'
local IMAGE2CPP = [[
#define SCREEN_WIDTH 16
#define SCREEN_HEIGHT 1
// 'logo', 8x2px
const unsigned char epd_bitmap_logo [] PROGMEM = {
	0xf0, 0x81
};
const unsigned char* epd_bitmap_allArray[1] = { epd_bitmap_logo };
]]
local LOGO = '####.... #......#'

describe('an array that a sketch draws', function()
  local ROWS = 'const uint8_t logo_bmp[] = { 0xF0, 0x81 };\n'
  local OTHER = 'const uint8_t other[] = { 0 };\n'
  for how, text in pairs {
    drawBitmap = SIZE .. ROWS .. 'oled.drawBitmap(0, 0, logo_bmp, logo_width, logo_height, 1);',
    ['a call that gives its size'] = ROWS
      .. 'if (on) tft->drawBitmap (f(1), 0,\nlogo_bmp, 8, 2, 1);',
    ['way of a pointer'] = SIZE
      .. ROWS
      .. 'void show(char *b) { oled.drawBitmap(0, 0, b, w, h, 1); }',
    ['way of a table'] = SIZE
      .. ROWS
      .. 'char *all[1] = { logo_bmp }; int at[2] = { 3, 4 }; o.drawBitmap(at[0], 0, all[i]);',
    ["Arduboy's columns"] = 'char logo[] = { 3, 1, 1, 1, 0, 0, 0, 2 }; arduboy.drawBitmap(0, 0, logo, 8, 2, 1);',
    ['drawXBM, beside a drawBitmap'] = SIZE
      .. BITS
      .. 'u8g2.drawXBM(0, 0, 8, 2, logo_bits); o.drawBitmap(p);',
    ['nothing, beside one that is'] = SIZE
      .. BITS
      .. OTHER
      .. 'oled.drawBitmap(0, 0, other, 8, 1, 1);',
    ['a comment'] = SIZE
      .. BITS
      .. '// oled.drawBitmap(0, 0, logo_bits);\nputs("drawBitmap(logo_bits)");',
    ['a declaration'] = SIZE .. BITS .. 'void Screen::drawBitmap(int x, int y, const char *bits);',
  } do
    it('has the right layout when drawn by ' .. how, function()
      help.looks(load(text), LOGO)
    end)
  end

  it('needs a layout if the calls disagree', function()
    local text = SIZE .. ROWS .. 'a.drawBitmap(0, 0, logo_bmp); a.drawXBitmap(0, 0, logo_bmp);'
    help.raises('more than one layout', load, text)
    help.looks(load(text, { layout = 'horizontal' }), LOGO)
  end)
end)

describe('a text that is no picture', function()
  it('is told for what it is', function()
    help.raises('rsvg-convert', load, '<?xml version="1.0"?>\n<!-- a -->\n<svg width="8"/>')
    help.raises('Adafruit GFX', load, SIZE .. BITS .. 'const GFXglyph OwnGlyphs[] = { { 0 } };')
    help.raises('the TrueType or BDF font', load, '/* created with FontCreator */' .. SIZE .. BITS)
  end)
end)

describe('an XBM', function()
  for how, text in pairs {
    ['in capitals'] = SIZE:upper() .. 'const uint8_t Logo[] PROGMEM = { 0X0F, 0X81U };',
    ['in binary'] = SIZE .. 'byte logo[2] = { 0b00001111, B10000001, };',
    ['in octal and signed decimal'] = SIZE .. 'char logo[] = {017,-127};',
    ['of shorts'] = SIZE .. 'static short logo_bits[] = { 0x000F, 0x0081 };',
    ['with rows in braces'] = SIZE .. 'char logo[2][1] = { { 0x0F }, /* } */ { 0x81 } };',
    ['with constants'] = 'const int logoWidth = 8, logoHeight = (2);\n' .. BITS,
    ['with short names'] = '#define LOGO_W 8\n#define LOGO_H 0x2\n' .. BITS,
    ['with a name of digits'] = (SIZE .. BITS):gsub('logo', '8x2'),
    ['with an unrelated name'] = SIZE .. BITS:gsub('logo', 'picture'),
    ['after a long comment'] = '/* ' .. ("it's width 9 = { "):rep(999) .. '*/' .. SIZE .. BITS,
    ['among other sizes'] = '#define a_width 16\n#define a_height 1\n'
      .. SIZE
      .. '#define screen_width 16\n#define screen_height 1\n'
      .. BITS,
    ['in a sketch'] = SIZE .. 'int pins[] = { 2, 3 };\nchar *url = "http://a/\\"{"; ' .. BITS,
    ['with old Mac line ends'] = ('// logo\n' .. SIZE .. BITS):gsub('\n', '\r'),
    ['in UTF-16'] = '\xFF\xFE' .. (SIZE .. BITS):gsub('.', '%0\0'),
    ['with no-break spaces'] = (SIZE .. BITS):gsub(' ', '\u{A0}'),
  } do
    it('is read ' .. how, function()
      help.looks(load(text), LOGO)
    end)
  end

  it('says what is wrong with its numbers', function()
    help.raises('has 1 bytes, and 8x2 needs 2', load, SIZE .. 'char logo[] = { 1 };')
    help.raises("holds '0xF800'", load, SIZE .. 'uint16_t logo[] = { 0xF800, 0 };')
    help.raises("holds '0x1G'", load, SIZE .. 'char logo[] = { 0x1G, 0 };')
    help.raises("holds '30/2'", load, SIZE .. 'char logo[] = { 30/2 };')
    help.raises('no closing brace', load, SIZE .. 'char logo[] = { 0x0F, 0x8')
  end)
end)

describe("a picture's size", function()
  it('is not taken from a sum or a comparison', function()
    for _, code in ipairs {
      'a = logo_width/8; b = logo_height/2;',
      'if (logo_width == 8) f(logo_height == 2);',
      'int logo_width = 8 * N, logo_height = 2 * N;',
      'int logo_width = 8\n  + N, logo_height = 2\n  + N;',
      'float logo_width = 8.5, logo_height = 2.5;',
      '#define logo_width 8/N\n#define logo_height (2) << N\n',
    } do
      help.raises('give its size', load, code .. BITS)
      help.looks(load(code .. '\n' .. SIZE .. BITS .. code), LOGO)
    end
  end)

  it('is taken from a definition with a suffix or a comment', function()
    help.looks(load('# define logo_width 8u // dots\nenum { logo_height = 2 };' .. BITS), LOGO)
  end)

  it("is taken from an XBM's call, and never from another object's method", function()
    local other = 'box.setWidth(16); box->setHeight(1);'
    help.looks(load(BITS .. other .. 'u8g2.drawXBM(0, 0, 8, 2, logo_bits);'), LOGO)
    help.raises('give its size', load, BITS .. other)
  end)

  it('must account for every byte, or for every frame', function()
    local words = 'has 4 bytes, and 8x2 needs 2: give its size'
    help.raises(words, load, SIZE .. 'char logo[] = { 0x0F, 0x81, 0, 0 };')
    help.looks(load(SIZE .. 'char logo[2][2] = { { 0x0F, 0x81 }, { 0, 0 } };'), LOGO)
  end)

  it('is taken from the call, if only that agrees', function()
    local call = 'oled.drawXBitmap(0, 0, logo_bits, 8, 2, 1);'
    help.looks(load(SIZE:gsub('2', '1') .. BITS .. call), LOGO)
  end)
end)

describe('a bare C array', function()
  it('loads given its size and layout', function()
    for layout, numbers in pairs {
      horizontal = '0xF0, 0x81',
      xbm = '0x0F, 0x81',
      vertical = '0x03, 0x01, 0x01, 0x01, 0x00, 0x00, 0x00, 0x02',
    } do
      for _, form in ipairs { 'const unsigned char a [] = {\r\n%s\r\n};', '{%s}', '%s\n' } do
        help.looks(load(form:format(numbers), { size = '8x2', layout = layout }), LOGO)
      end
    end
  end)

  it('may start with its size, as LCD Assistant offers', function()
    help.looks(load('char a[] = { 2, 2, 1, 2 };', { size = '2x2', layout = 'vertical' }), '#. .#')
  end)

  it("takes its size from image2cpp's comment", function()
    help.looks(load(IMAGE2CPP, { layout = 'horizontal' }), LOGO)
    help.looks(load("// 'logo', 8x2px\n0xf0, 0x81", { layout = 'horizontal' }), LOGO)
  end)

  it('says what to give', function()
    help.raises('of 2 bytes: give its size and layout', load, BITS)
    help.raises('give its size (lcd show --size', load, BITS, { layout = 'vertical' })
    help.raises('give its layout', load, BITS, { size = '8x2' })
    help.raises('give its layout', load, IMAGE2CPP)
    help.raises('has 2 bytes, and 8x1 needs 1', load, BITS, { size = '8x1', layout = 'xbm' })
    help.raises("size must be a width and height, such as '128x64'", load, BITS, { size = 8 })
  end)
end)
