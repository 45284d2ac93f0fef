-- From the command to the glass: what a start costs on the wire, and in a new process.
local core = require('lcd.core')
local lcd = require('lcd')

local LINES = { rs = 25, e = 24, db = { 26, 21, 20, 16 } }
local GRAPHIC =
  { rs = 25, e = 24, cs1 = 22, cs2 = 23, rst = 4, db = { 5, 6, 13, 19, 26, 21, 20, 16 } }

print(('%-38s%9s%9s'):format('Opening again, and one word', 'wire ms', 'bytes'))
for _, job in ipairs {
  { '20x4 backpack', { module = '2004', i2c = { address = 0x27 } } },
  { '20x4 on four lines', { module = '2004', pins = LINES } },
  { 'KS0108', { module = 'YM12864J', pins = GRAPHIC } },
  { 'ST7920 on SPI', { module = 'st7920-128x64', spi = {} } },
  { 'SSD1306 on I2C', { module = 'ssd1306-128x64', i2c = { address = 0x3C } } },
} do
  local config = job[2]
  config.view, config.sim = 'none', true
  local first = lcd.open(config)
  first:close()
  for _, keep in ipairs { false, true } do
    local sim = first.sim
    config.sim, config.keep = sim, keep
    sim:zero()
    local start = sim:now()
    do
      local panel <close> = lcd.open(config)
      panel:print('hello')
    end
    local name, ms = job[1] .. (keep and ', with keep' or ''), (sim:now() - start) * 1e3
    print(('%-38s%9.1f%9d'):format(name, ms, sim:counts().i2c_bytes))
  end
end

local quickest, path = math.huge, os.tmpname()
assert(io.open(path, 'w'))
  :write("module = '2004' i2c = { address = 0x27 } sim = true view = 'none'")
  :close()
for _ = 1, 20 do
  local start = core.now()
  assert(os.execute(('exec lcd print --config %s --row 1 hello 2>/dev/null'):format(path)))
  quickest = math.min(quickest, core.now() - start)
end
os.remove(path)
print(('%-38s%9.1f'):format('lcd print --row, apart from the wire', quickest * 1e3))
