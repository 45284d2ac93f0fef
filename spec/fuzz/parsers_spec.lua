local captures = require('spec.support.captures')
local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

-- A damaged file either loads, or raises a failure that names it.
local function survives(rounds, samples, use)
  local folder <close> = help.folder()
  fuzz.rounds(rounds, function()
    local path = folder:file('mutant', fuzz.mutate(fuzz.pick(samples)))
    local ok, problem = pcall(use, path)
    assert(
      ok or type(problem) == 'table' and problem.message:find(path, 1, true),
      tostring(problem)
    )
  end)
end

local function load_small(path)
  lcd.image.frames(path, { width = 16, height = 16, dither = 'floyd-steinberg' })
end

describe('a mutated', function()
  it('BMP, PNM or XBM loads or is named', function()
    local samples = {}
    for _, name in ipairs(require('lcd.base.errors').sorted_keys(pictures.files)) do
      samples[#samples + 1] = pictures.files[name]
    end
    survives(2000, samples, load_small)
  end)

  it('PNG, GIF or JPEG loads or is named #optional', function()
    local folder <close> = help.folder()
    help.noisy(9, 9, 1):save(folder:file('a.png'))
    local writer =
      require('lcd.optional.gif').create(folder:file('a.gif'), 2, 2, '\0\1\1\0', '\0\0\0abc')
    writer:add(2, 2, '\0\1\1\0', '\0\0\0', 0, 5)
    writer:add(2, 1, '\1\0', '\0\0\0', 1, 5)
    writer:close()
    survives(
      1000,
      { help.read(folder:file('a.png')), help.read(folder:file('a.gif')), pictures.jpeg(6) },
      load_small
    )
  end)

  it('PSF font loads or is named #optional', function()
    local psf1 = '\x36\x04\x02\x01' .. ('x'):rep(256) .. 'A\0\xFE\xFFB\0\xFF\xFF'
    local psf2 = ('<c4I4I4I4I4I4I4I4'):pack('\x72\xB5\x4A\x86', 0, 32, 1, 2, 4, 2, 9)
      .. 'abcdefghA\xFFЖ\xFEx\xFF'
    survives(1000, { psf1, psf2 }, function(path)
      lcd.canvas(16, 16):text(0, 0, 'A Жz', { font = lcd.font.load(path), bold = true })
    end)
  end)

  it('VCD file replays or is named', function()
    local samples = {
      captures.new():wake():text('Hi'):vcd(),
      '$timescale 1ps $end $scope module m $end $var wire 8 ! db [7:0] $end $var reg 1 % rs $end\n'
        .. '$var reg 1 e e $end $var reg 1 w rw $end $var real 64 r v $end $upscope $end\n'
        .. '$enddefinitions $end $dumpvars bx ! z% 0e 0w $end #900000 1e b1z0 ! r1.5 r\n'
        .. '#1900000 0e $comment no $end #5000000 1w 0% #6000000 1e b0 ! #7000000 0e',
    }
    survives(300, samples, function(path)
      captures.replay(path, { module = 'hd44780-8x2' })
    end)
  end)

  it('config loads or is named', function()
    local samples = {
      "module = 'YM' rotate = 90 selects = { {1, 0}, {0, 1} } timing = { high = 500 } heal = 2",
      "module = { like = 'FECC', width = 12, rows = { 0, 64 } }\npins = { rs = 1, e = 'x', db = { 2, 3, 4, 5 } }",
      "\xFF\xFEm\0o\0d\0u\0l\0e\0=\0'\0Y\0'\0",
      "module = 'hd44780-20x4' i2c = { address = 0x27, backpack = { rs = 0, e = 2, db = { 4, 5, 6, 7 } } }",
    }
    survives(1500, samples, function(path)
      local config = lcd.config.load(path)
      config.sim, config.view, config.trace = true, 'none', nil
      lcd.bus(config):close()
    end)
  end)
end)
