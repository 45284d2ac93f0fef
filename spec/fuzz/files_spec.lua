local fonts = require('spec.support.fonts')
local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local function is_named(samples, use)
  local folder <close> = help.folder()
  fuzz.rounds(300, function()
    local ok, problem = pcall(use, folder:file('odd', fuzz.mutate(fuzz.pick(samples))))
    assert(ok or problem.code and problem.message:find('/odd: '), tostring(problem))
  end)
end

local function any(...)
  return fuzz.pick(table.pack(...))
end

local function load_anyhow(path)
  lcd.image.frames(path, {
    width = math.random(20),
    height = math.random(20),
    fit = any('contain', 'stretch'),
    dither = any('threshold', 'ordered', 'floyd-steinberg'),
    threshold = math.random(255),
    silhouette = any(true, false),
    size = any(nil, nil, '8x2', '2x8'),
    layout = any(nil, nil, 'horizontal', 'vertical', 'xbm'),
  })
end

describe('with any options, a mutated', function()
  it('C array or raster loads or is named', function()
    is_named({
      "// 'a', 8x2px\nconst char a[] = { 0xF0, B1 }; char *b[] = { a }; f(\"{\", '}');",
      '#define A_W 9\nint aHeight = 1;\nshort a[1][1] = { { -017u } };',
      '0x02, 0x08, 1, 2',
      'P5 40 30 200\n' .. help.noise(1200, 1),
      'P4 70 30\n' .. help.noise(270, 2),
    }, load_anyhow)
  end)

  it('animation or large JPEG loads or is named #optional', function()
    is_named({
      pictures.gif(2, 2, pictures.gif_frame('#.# -.#') .. pictures.gif_frame('#- .#', 1, 1)),
      pictures.flat_jpeg(330, 330),
      pictures.flat_jpeg(330, 330, true),
      pictures.interlaced_png(),
    }, load_anyhow)
  end)

  it('BDF, Windows or colour font loads or is named #optional', function()
    local bare = fonts.bdf(nil, 0x41):gsub('CHARS 1\n', ''):gsub('ASCENT 4', 'ASCENT 0')
    local samples = { bare, fonts.bdf('KOI8-R', 0xF6), fonts.fnt(204, 0xC6), fonts.colour() }
    is_named(samples, function(path)
      local options = { size = math.random(30), encoding = any(nil, nil, 'symbol', 'EUC-JP') }
      lcd.canvas(16, 16):text(0, 0, 'AЖ☺', { font = lcd.font.load(path, options) })
    end)
  end)
end)
