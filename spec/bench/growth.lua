-- Time and Lua memory for an input of the usual size, and for one ten times as large.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local path = os.tmpname()

local function saved(bytes)
  assert(io.open(path, 'wb')):write(bytes):close()
end

-- Each makes an input of some size, and returns the work to do on it.
local INPUTS = {
  {
    'canvas: blit and turn',
    function(size)
      local canvas = tools.noisy(128 * size, 64)
      return function()
        canvas:rotated(90):blit(canvas, 1, 1)
      end
    end,
  },
  {
    'picture: 640x480 PGM',
    function(size)
      saved(('P5 %d 480 255\n'):format(640 * size) .. tools.noise(640 * size):rep(480))
      return function()
        lcd.image.load(path, { width = 128, dither = 'floyd-steinberg' })
      end
    end,
  },
  {
    'picture: 320x240 BMP',
    function(size)
      local header = ('<c2I4I4I4I4i4i4I2I2'):pack('BM', 0, 0, 54, 40, 320 * size, 240, 1, 24)
        .. ('\0'):rep(24)
      saved(header .. tools.noise(960 * size):rep(240))
      return function()
        lcd.image.load(path, { width = 128 })
      end
    end,
  },
  {
    'animation: 20 frames',
    function(size)
      local writer <close> =
        require('lcd.base.optional').load('gif').create(path, 128, 64, ('\0'):rep(8192), '\0\0\0')
      for _ = 1, 20 * size do
        writer:add(128, 64, tools.noise(8192), '\0\0\0', 0, 5)
      end
      return function()
        lcd.image.frames(path)
      end
    end,
  },
  {
    'font: 512 glyphs of PSF',
    function(size)
      local names = {}
      for index = 1, 512 * size do
        names[index] = utf8.char(0x4E00 + index) .. '\xFF'
      end
      local header = ('<c4I4I4I4I4I4I4I4'):pack('\x72\xB5\x4A\x86', 0, 32, 1, #names, 16, 16, 8)
      saved(header .. tools.noise(16 * #names) .. table.concat(names))
      return function()
        lcd.font.load(path)
      end
    end,
  },
  {
    'config: 100 lines',
    function(size)
      saved('heal = 5\n' .. ('heal = heal -- a comment of some length\n'):rep(100 * size))
      return function()
        lcd.config.load(path)
      end
    end,
  },
  {
    'text: 2,000 characters wrapped',
    function(size)
      local canvas, text = lcd.canvas(128, 64), ('Größe und Maß '):rep(143 * size)
      return function()
        canvas:text(0, 0, text, { width = 128 })
      end
    end,
  },
}

-- Files that tempt a reader to search the same text again and again: a start, what is repeated, and
-- an end. Most are refused, and should be as quickly.
local function replay()
  require('spec.support.captures').replay(path, { module = '1602' })
end
for _, case in ipairs {
  { 'CSV: a wide field', replay, 'Time,RS,E,D4,D5,D6,D7\n0,', ' ', ',0,0,0,0,0\n' },
  { 'CSV: a wide heading', replay, 'Time', '1', 'a1b,RS,E\n' },
  { 'sketch: unclosed quotations', lcd.image.load, '', '\\"', '' },
  { 'config: unclosed quotations', lcd.config.load, '', "\\'\\\n", '' },
  { 'config: unclosed long strings', lcd.config.load, '', '[[ ]\n', '' },
  { 'config: a wide heading', lcd.config.load, '[', ' ', '' },
} do
  local name, read, start, repeated, ending = table.unpack(case)
  INPUTS[#INPUTS + 1] = {
    name,
    function(size)
      saved(start .. repeated:rep(6000 * size // #repeated) .. ending)
      return function()
        pcall(read, path)
      end
    end,
  }
end

local function measure(work)
  local seconds = tools.best(5, 1, work)
  collectgarbage()
  collectgarbage('stop')
  local before = collectgarbage('count')
  work()
  local kilobytes = collectgarbage('count') - before
  collectgarbage('restart')
  return seconds, kilobytes
end

print(('%-38s%9s%9s%9s%9s'):format('Growth', 'ms', 'at 10 x', 'KB', 'at 10 x'))
for _, input in ipairs(INPUTS) do
  local ok, problem = pcall(function()
    local seconds, kilobytes = measure(input[2](1))
    local longer, larger = measure(input[2](10))
    print(
      ('%-38s%9.2f%9.2f%9.0f%9.0f'):format(input[1], seconds * 1e3, longer * 1e3, kilobytes, larger)
    )
  end)
  if not ok then
    print(('%-38s%s'):format(input[1], problem))
  end
end
os.remove(path)
