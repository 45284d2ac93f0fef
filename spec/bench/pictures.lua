-- Loading, scaling, dithering and saving pictures, beside Pillow, which also makes the files.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local PYTHON = '/usr/bin/python3 spec/bench/pictures.py'
local FIT = { width = 128, height = 64, dither = 'floyd-steinberg' }
local PEAK = [[lua5.4 -e "require('lcd').image.load('%s', { width = 128, height = 64 })
  print(io.open('/proc/self/status'):read('a'):match('VmHWM:%%s*(%%d+)'))"]]

local function loader(load, options)
  return function(path)
    return function()
      load(path, options)
    end
  end
end

local function saver(path)
  local dots = lcd.image.load((path:gsub('%-out%.%a+$', '.pbm')))
  return function()
    dots:save(path)
  end
end

local function coder()
  return function()
    lcd.image.qr('https://www.lua.org/manual/5.4/', { scale = 2 })
  end
end

-- A verb that pictures.py knows too, what makes its job from a path, and the files.
local JOBS = {
  {
    'load',
    loader(lcd.image.load),
    '128x64.bmp 128x64.png 128x64.gif 128x64.xbm 1080p.bmp 1080p.pbm',
  },
  { 'fit', loader(lcd.image.load, FIT), '1080p.bmp 1080p.ppm 1080p.png 1080p.gif 1080p.jpg' },
  { 'fit', loader(lcd.image.load, FIT), '48mp.jpg 48mp-progressive.jpg' },
  { 'dither', loader(lcd.image.load, { dither = 'floyd-steinberg' }), '1080p.pgm' },
  { 'play', loader(lcd.image.frames, FIT), '20-frames.gif' },
  { 'save', saver, '128x64-out.pbm 128x64-out.png 1080p-out.pbm 1080p-out.png' },
  { 'qr', coder, 'address' },
}

local function pillow(verb, path)
  return tools.output_of(('%s %s %s'):format(PYTHON, verb, path))
end

-- As pictures.py times it: the best single call in a fifth of a second.
local function best(job)
  return tools.best(math.max(math.floor(0.2 / tools.best(2, 1, job)), 3), 1, job)
end

local function compare(folder)
  print(('%-38s%9s%9s'):format('Pictures, ms', 'lcd', 'Pillow'))
  for _, row in ipairs(JOBS) do
    local verb, job_for, names = table.unpack(row)
    for name in names:gmatch('%S+') do
      local own, other = best(job_for(folder .. name)), tonumber(pillow(verb, folder .. name))
      other = other and ('%.3f'):format(other * 1e3) or '' -- QR codes need python3-qrcode
      print(('%-38s%9.3f%9s'):format(verb .. ' ' .. name, own * 1e3, other))
    end
  end
  for _, name in ipairs { '48mp.jpg', '48mp-progressive.jpg' } do
    local own, other = tools.output_of(PEAK:format(folder .. name)), pillow('peak', folder .. name)
    print(('%-38s%9.1f%9.1f'):format('Peak MB to fit ' .. name, own / 1024, other / 1024))
  end
end

local folder = tools.output_of('mktemp -d'):match('[^\n]+') .. '/'
if pillow('make', folder) == '' then
  print('Pictures: install python3-pil to measure these')
else
  compare(folder)
end
os.execute('rm -r ' .. folder)
