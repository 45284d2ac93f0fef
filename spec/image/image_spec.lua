local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local function load(bytes, options)
  local folder <close> = help.folder()
  return lcd.image.load(folder:file('picture.dat', bytes), options)
end

local function flat_grey(shade)
  return 'P5 32 32 255\n' .. string.char(shade):rep(1024)
end

describe('lcd.image', function()
  for name, bytes in pairs(pictures.files) do
    it('reads a ' .. name .. ' by its content, and names one that is cut short', function()
      help.looks(load(bytes), pictures.ART)
      assert.equal('format', help.raises('picture.dat: ', load, bytes:sub(1, -8)).code)
    end)
  end

  it('reads a JPEG the way up that its camera says #optional', function()
    help.looks(load(pictures.jpeg()), ('####.... '):rep(8))
    help.looks(load(pictures.jpeg(6)), ('######## '):rep(4) .. ('........ '):rep(4))
    help.looks(load((pictures.jpeg():gsub('\xFF\xDB', 'pad%0'))), ('####.... '):rep(8))
    help.raises('picture.dat: ', load, pictures.jpeg():sub(1, -4))
  end)

  it('reads an interlaced 16-bit PNG with transparency #optional', function()
    help.looks(load(pictures.interlaced_png()), '# . # . .')
  end)

  for format, tag in pairs { pbm = '', png = ' #optional' } do
    it('reads back a canvas saved as ' .. format .. tag, function()
      local folder <close>, canvas = help.folder(), help.noisy(37, 21, 1)
      local path = folder:file('saved.' .. format)
      canvas:save(path)
      assert.equal(canvas:bytes(), lcd.image.load(path):bytes())
      help.raises('picture.dat: ', load, help.read(path):sub(1, 90))
    end)
  end

  it('fits, covers or stretches to a size', function()
    local bytes = 'P1 4 2 1001 1001'
    help.looks(load(bytes, { width = 8, height = 8 }), ('##....## '):rep(4))
    help.looks(load(bytes, { width = 2, height = 2, fit = 'cover' }), '.. ..')
    help.looks(load(bytes, { width = 4, height = 1, fit = 'stretch', invert = true }), '.##.')
  end)

  it('dithers a grey to its share of dots', function()
    assert.equal(1024, help.dots_in(load(flat_grey(64))))
    assert.equal(0, help.dots_in(load(flat_grey(64), { threshold = 60 })))
    for _, dither in ipairs { 'ordered', 'floyd-steinberg' } do
      assert.near(768, help.dots_in(load(flat_grey(64), { dither = dither })), 24)
      assert.equal(0, help.dots_in(load(flat_grey(255), { dither = dither })))
      assert.equal(1024, help.dots_in(load(flat_grey(0), { dither = dither })))
    end
  end)

  it('refuses a huge picture before it allocates for it', function()
    local bmp = pictures.files['RLE8 BMP']
    for _, bytes in ipairs {
      'P4\n900000 900000\n',
      'P5 16000 16000 255\n',
      '#define a_width 99999999999999999999\n#define a_height 1\n{',
      bmp:sub(1, 18) .. ('<i4i4'):pack(30000, 30000) .. bmp:sub(27),
    } do
      assert.equal('too_large', help.raises('picture.dat: the picture is', load, bytes).code)
    end
  end)

  it('says what is not a picture', function()
    help.raises('picture.dat: it is not a PNG', load, 'hello')
    help.raises('Is a directory', lcd.image.load, 'spec')
  end)

  it('makes a QR code that zbar reads back #optional #process', function()
    local folder <close> = help.folder()
    lcd.image.qr('WIFI:S:Greenhouse;P:tomato;;', { scale = 4 }):save(folder:file('qr.png'))
    local _, said = help.foreign('zbarimg --quiet --raw --nodbus ' .. folder:file('qr.png'))
    assert.equal('WIFI:S:Greenhouse;P:tomato;;\n', said)
    assert.equal('too_large', help.raises('do not fit', lcd.image.qr, ('x'):rep(3000)).code)
  end)
end)
