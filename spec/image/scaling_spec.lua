local help = require('spec.support.help')
local lcd = require('lcd')
local pictures = require('spec.support.pictures')

local function shrunk(canvas, options)
  local folder <close> = help.folder()
  canvas:save(folder:file('large.pbm'))
  return lcd.image.load(folder:file('large.pbm'), options)
end

local function inverse(canvas)
  canvas = canvas:copy()
  canvas:fill(0, 0, canvas.width, canvas.height, 'invert')
  return canvas
end

describe('scaling down', function()
  for _, dither in ipairs { 'threshold', 'ordered', 'floyd-steinberg' } do
    it('keeps hairlines whole and one dot wide, dark or light, with ' .. dither, function()
      local large, small = lcd.canvas(240, 160), lcd.canvas(24, 16)
      large:rect(0, 0, 240, 160)
      small:rect(0, 0, 24, 16)
      large:line(0, 74, 239, 74)
      small:line(0, 7, 23, 7)
      large:fill(118, 0, 3, 160) -- it lies under two dots
      small:line(11, 0, 11, 15)
      local options = { width = 24, dither = dither }
      assert.equal(small:art(), shrunk(large, options):art())
      assert.equal(inverse(small):art(), shrunk(inverse(large), options):art())
    end)
  end

  it('leaves no gap in a line at any slope', function()
    for rise = 0, 200, 25 do
      local large = lcd.canvas(256, 256)
      large:line(0, 27, 255, 27 + rise)
      local small = shrunk(large, { width = 32 })
      for x = 0, 31 do
        assert.near(1.5, help.dots_in(small:copy(x, 0, 1, 32)), 0.5)
      end
    end
  end)

  it('drops specks, and keeps the size of a solid shape', function()
    local large = lcd.canvas(64, 48)
    large:pixel(52, 20)
    large:fill(6, 7, 28, 27)
    help.looks(
      shrunk(large, { width = 8 }),
      '........' .. (' .###....'):rep(3) .. (' ........'):rep(2)
    )
  end)

  it('keeps the tone of a texture', function()
    local grain = 'P5 256 256 255\n' .. help.noise(65536, 1)
    local small = pictures.load(grain, { width = 32, dither = 'floyd-steinberg' })
    assert.near(512, help.dots_in(small), 16)
  end)
end)
