-- What an OLED's flush costs on I2C, beside luma.oled sending the same pictures.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local ITEMS = 'Network Brightness Volume Alarm Time Language Sleep Updates About Restart Off Back'

local function open(size, link)
  local config = link or { i2c = { address = 0x3C } }
  config.module, config.sim, config.view = 'ssd1306-' .. size, true, 'none'
  return lcd.open(config)
end

local function dots(panel)
  return (panel:art():gsub('\n', ''))
end

local rows, pictures = {}, {}

-- Flushes after each of some changes, and notes the mean and the most. luma.oled gets the last.
local function measure(title, panel, steps, change)
  local total, most, before = 0, 0, nil
  panel:flush()
  for step = 1, steps do
    before = dots(panel)
    panel.sim:zero()
    change(step)
    panel:flush()
    local bytes = panel.sim:counts().i2c_bytes
    total, most = total + bytes, math.max(most, bytes)
  end
  rows[#rows + 1] = ('%-38s%9.0f%9d'):format(title, total / steps, most)
  pictures[#pictures + 1] = before .. ' ' .. dots(panel) .. '\n'
end

local function noise_on(panel)
  panel:blit(tools.noisy(panel.width, panel.height), 0, 0)
end

local panel = open('128x64')
measure('No change', panel, 1, function() end)
measure('A dot', panel, 9, function(step)
  panel:pixel(13 * step, 7 * step)
end)
panel:row(0, '12:34:50')
measure("A clock's tick", panel, 9, function(step)
  panel:row(0, '12:34:5' .. step)
end)
measure('A frame', panel, 9, function()
  noise_on(panel)
end)

for _, size in ipairs { '128x64', '128x32' } do
  local log = open(size)
  local function print_line()
    log:print((tools.noise(20):gsub('.', function(byte)
      return string.char(65 + byte:byte() % 26)
    end)))
  end
  for _ = 1, log.rows do
    print_line()
  end
  measure('A scrolled line, ' .. size, log, 20, print_line)
end

local items = {}
for name in ITEMS:gmatch('%S+') do
  items[#items + 1] = name
end
local menu, front = lcd.widgets.menu(items), open('128x64')
menu:draw(front)
measure('A step down a menu of twelve', front, #items - 1, function()
  menu:key('down')
  menu:draw(front)
end)

local path = os.tmpname()
assert(io.open(path, 'w')):write(table.concat(pictures)):close()
local theirs = tools.output_of('/usr/bin/python3 spec/bench/oled.py <' .. path):gmatch('%d+')
os.remove(path)

print(('%-38s%9s%9s%11s'):format('SSD1306, bytes on I2C', 'mean', 'most', 'luma.oled'))
for _, row in ipairs(rows) do
  print(('%s%11s'):format(row, theirs() or 'not there'))
end

local serial = open('128x64', { spi = {}, pins = { dc = 25, rst = 4 } })
noise_on(serial)
serial.sim:zero()
serial:flush()
print(('%-38s%9d'):format('A frame on SPI', serial.sim:counts().writes))
