local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local load = pictures.load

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

  it('reads a JPEG that libjpeg only warns of #optional', function()
    for _, bytes in ipairs {
      (pictures.jpeg():gsub('\0%?\0', '\0\0\0')),
      pictures.jpeg():sub(1, -3),
    } do
      help.looks(load(bytes), ('####.... '):rep(8))
    end
    assert.equal('########', load((pictures.jpeg(6):gsub('\xFF\xE1', '\xFF%0'))):art():sub(1, 8))
  end)

  it('refuses a JPEG whose arithmetic coding is damaged #optional', function()
    local data = '\xA0\xC4\xFC\xAE\x57\xDE\xB1\xAD\x2A\x91'
    help.looks(load(pictures.arithmetic_jpeg(data)), ('####......###### '):rep(8))
    for _, damaged in ipairs { ('\xFF\0'):rep(20), '\0' .. data .. data } do
      help.raises('damaged', load, pictures.arithmetic_jpeg(damaged))
    end
  end)

  it("names a GIF's code size that is too large #optional", function()
    local frame = pictures.gif_frame('#'):gsub('\7', '\9')
    help.raises('code size over 8', load, pictures.gif(1, 1, frame))
    help.raises('cut short', load, pictures.gif(1, 1, frame):sub(1, -14))
  end)

  it('makes a QR code no larger than plain bytes would #optional', function()
    assert.equal(lcd.image.qr(('a'):rep(315)).width, lcd.image.qr(('a123456'):rep(45)).width)
    assert.equal(181, lcd.image.qr(('a123456'):rep(422):sub(1, 2953)).width)
    assert.is_true(lcd.image.qr(('1'):rep(315)).width < lcd.image.qr(('a'):rep(315)).width)
  end)

  it('shrinks a JPEG that is too large to load whole #optional', function()
    for _, progressive in ipairs { false, true } do
      local bytes = pictures.flat_jpeg(8000, 6000, progressive)
      help.looks(load(bytes, { width = 4 }), '#### #### ####')
      assert.equal('too_large', help.raises('is 8000x6000', load, bytes).code)
      help.raises('premature end', load, bytes:sub(1, #bytes // 2), { width = 4 })
    end
  end)

  it('turns a PNG by its EXIF, wherever that is #optional', function()
    local exif, png =
      'eXIf' .. pictures.exif(6), { width = 2, height = 1, colour = 0, rows = '\0\0\xFF' }
    help.looks(load(pictures.png(help.with(png, { before = { exif } }))), '# .')
    help.looks(load(pictures.png(help.with(png, { after = exif }))), '# .')
  end)

  it('reads a GIF with no trailer, or with stray bytes #optional', function()
    local first, second = pictures.gif_frame('#. ..'), pictures.gif_frame('-# --')
    local whole = pictures.gif(2, 2, first .. second)
    for _, bytes in ipairs {
      whole:sub(1, -2),
      whole:sub(1, -3),
      whole:sub(1, -2) .. '\r\n',
      pictures.gif(2, 2, first .. '\0' .. second),
    } do
      local frames = load(bytes, nil, lcd.image.frames)
      assert.same({ 2, 0.2 }, { #frames, frames[2].seconds })
      help.looks(frames[2].canvas, '## ..')
    end
    help.raises('cut short', load, whole:sub(1, -8), nil, lcd.image.frames)
  end)

  it("grows a GIF's screen to hold its first frame, and clips the others #optional", function()
    local frames = pictures.gif_frame('#.#') .. pictures.gif_frame('#.## ####', 1)
    frames = load(pictures.gif(2, 0, frames), nil, lcd.image.frames)
    help.looks(frames[1].canvas, '#.#')
    help.looks(frames[2].canvas, '##.')
  end)

  it('refuses a long animation before it decodes a frame #optional', function()
    local dot = pictures.gif_frame('#')
    local undecodable = dot:gsub('\x80\1', '\x80\xFF')
    for _, bytes in ipairs {
      pictures.gif(1, 1, undecodable .. dot:rep(10000)),
      pictures.gif(4000, 4000, undecodable .. dot:rep(40)),
    } do
      assert.equal(
        'too_large',
        help.raises('the animation', load, bytes, nil, lcd.image.frames).code
      )
    end
  end)

  it('sets what is opaque in a silhouette #optional', function()
    local function png(colour, row, before)
      return pictures.png {
        width = 3,
        height = 1,
        colour = colour,
        rows = '\0' .. row,
        before = before,
      }
    end
    for _, bytes in ipairs {
      png(4, '\xFF\xFF\0\0\0\xFF'),
      png(6, '\xFF\xFF\xFF\xFF\0\0\0\x10\0\0\0\xFF'),
      png(3, '\1\0\2', { 'PLTE\0\0\0\xFF\xFF\xFF\0\0\0', 'tRNS\0' }),
      png(0, '\xFF\1\0', { 'tRNS\0\1' }),
      pictures.gif(3, 1, pictures.gif_frame('.-#')),
    } do
      help.looks(load(bytes), '..#')
      help.looks(load(bytes, { silhouette = true }), '#.#')
    end
    local shapes = { ['BMP with alpha'] = pictures.ART, ['RLE8 BMP'] = '### .##' } -- it skips one
    for name, bytes in pairs(pictures.files) do
      help.looks(load(bytes, { silhouette = true }), shapes[name] or '### ###')
    end
  end)

  it('reads from a pipe #process', function()
    local _, said = help.shell(
      [[printf 'P1 2 1 10' | lua5.4 -e "io.write(require('lcd').image.load('/dev/stdin'):art())"]]
    )
    assert.equal('#.', said)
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
      '#define a_width 99999999999999999999\n#define a_height 1\n{ 0 }',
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
