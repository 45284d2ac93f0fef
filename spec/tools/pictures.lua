-- Draws the README's pictures from the examples. The date and /proc are staged, so that the
-- pictures change only when the drawing does.
local run_example = require('spec.support.example')

local folder = assert(arg[1], 'usage: pictures.lua FOLDER') .. '/'

local staged_os = {
  date = function(format)
    return os.date('!' .. format, 1773482921)
  end,
  time = function()
    return 1773482921
  end,
}

local function staged_io()
  local second, busy = 0, 0
  local function text_of(path)
    if path == '/proc/meminfo' then
      return 'MemTotal: 1000 kB\nMemAvailable: 580 kB\n'
    end
    second = second + 1
    busy = busy + math.floor(48 + 27 * math.sin(second / 3.1) + 16 * math.sin(second / 1.3))
    return ('cpu  %d 0 0 %d\n'):format(busy, second * 100 - busy)
  end
  return {
    open = function(path)
      local file = io.tmpfile()
      file:write(text_of(path)):seek('set')
      return file
    end,
  }
end

-- A lit ball on a plain ground, as a PGM.
local function staged_photo()
  local path, pixels = os.tmpname(), {}
  for y = 0, 255 do
    for x = 0, 511 do
      local dx, dy = (x - 256) / 104, (y - 118) / 104
      local depth = 1 - dx * dx - dy * dy
      local shadow = math.min(((x - 310) / 130) ^ 2 + ((y - 218) / 26) ^ 2, 1)
      local light = depth > 0 and math.max(0.62 * math.sqrt(depth) - 0.5 * dx - 0.6 * dy, 0) ^ 1.3
      pixels[#pixels + 1] = string.char(math.floor(255 * math.min(light or 0.2 + 0.8 * shadow, 1)))
    end
  end
  assert(io.open(path, 'wb')):write('P5 512 256 255\n', table.concat(pixels)):close()
  return path
end

local BLUE = { like = 'ks0108-128x64', colours = 'blue' }
local photo = staged_photo()

for name, how in pairs {
  monitor = { config = { module = 'YM12864J' }, seconds = 45.5, globals = { io = staged_io() } },
  clock = { config = { module = BLUE }, globals = { os = staged_os } },
  shapes = { config = { module = 'FB12864GL' } },
  settings = { config = { module = 'FB12864GL' }, keys = { 'down' } },
  viewer = { config = { module = 'YM12864J' }, arguments = { photo } },
  weather = { config = { module = 'FECC1602E' } },
} do
  run_example(name, how):save(folder .. name .. '.png')
end
os.remove(photo)

local blue_cells = { module = { like = 'hd44780-20x4', colours = 'blue' } }
run_example('clock', { config = blue_cells, globals = { os = staged_os } }):save(
  folder .. 'clock-20x4.png'
)
run_example('bounce', { config = { view = folder .. 'bounce.gif' }, seconds = 4 })

local presses = { { 5.2, 'enter' }, { 6.2, 'right' }, { 7, 'down' }, { 7.8, 'back' } }
for turn = 0, 5 do
  table.insert(presses, { 3 + turn / 5, 'clockwise' })
end
table.insert(presses, { 8.2, 'enter', 1.2 })
table.insert(presses, { 10.6, 'enter' })
run_example('radio', {
  config = { module = blue_cells.module, view = folder .. 'radio.gif' },
  globals = { os = staged_os },
  lines = { 'Bach: Air from the third suite' },
  later = presses,
  seconds = 23,
})
