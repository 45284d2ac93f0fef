-- What flushes cost: on the simulator's clock, and on real wiring if a config names some.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local ROUNDS = 9
local ST7920_FLOOR = 1088 * 72
local KS0108_FLOOR, HD44780_FLOOR = 520 * (3000 / 215 + 0.45), 33 * 38 + 34 * 1.45
local PINS = { rs = 8, e = 9, cs1 = 10, cs2 = 11, db = { 0, 1, 2, 3, 4, 5, 6, 7 } }
local FOUR_BITS = { rs = 8, e = 9, db = { 4, 5, 6, 7 } }

local function whole(panel, round)
  if panel.kind == 'graphic' then
    panel:blit(tools.noisy(panel.width, panel.height), 0, 0)
  else
    panel:fill(0, 0, panel.width, panel.height, round % 2 == 0 and 'A' or 'b')
  end
end

local function dot(panel)
  if panel.kind == 'graphic' then
    panel:pixel(37, 33, 'invert')
  else
    panel:text(3, 0, '#')
  end
end

local function scroll(panel)
  local _, height = panel:measure('x')
  panel:scroll(0, -height)
  panel:text(0, panel.height - height, 'one more line of log.')
end

local function clear(panel)
  panel:clear()
end

-- The median flush, each after a full frame of something else.
local function report(title, panel, change, floor)
  local runs = {}
  for round = 1, ROUNDS do
    whole(panel, 0)
    panel:flush()
    change(panel, 1)
    panel.bus:wait()
    local before, bytes = panel:stats(), panel.sim and panel.sim:counts().i2c_bytes
    local cpu = os.clock()
    panel:flush()
    cpu = os.clock() - cpu
    local after = panel:stats()
    runs[round] = {
      cpu = cpu * 1e6,
      us = (after.seconds - before.seconds) * 1e6,
      writes = after.writes - before.writes,
      calls = after.calls - before.calls,
      bytes = bytes and panel.sim:counts().i2c_bytes - bytes or 0,
    }
  end
  table.sort(runs, function(a, b)
    return a.us < b.us
  end)
  local run = runs[ROUNDS // 2 + 1]
  local beside = type(floor) == 'number' and ('%.0f us: %.2f x'):format(floor, run.us / floor)
    or floor
  local bytes = run.bytes > 0 and (', sent %d'):format(run.bytes) or ''
  print(
    ('%-38s%9.0f%8.0f%8d%7d  %s%s'):format(
      title,
      run.us,
      run.cpu,
      run.writes,
      run.calls,
      beside,
      bytes
    )
  )
end

local function heading(title)
  print(('%-38s%9s%8s%8s%7s  %s'):format(title, 'us', 'CPU', 'writes', 'calls', 'floor'))
end

local function simulated(config)
  config.view, config.sim = 'none', config.sim or true
  return lcd.open(config)
end

heading('Flush, on the virtual clock')
local graphic = simulated { pins = PINS, module = 'YM12864J', clock_khz = 215 }
report('128x64 frame', graphic, whole, KS0108_FLOOR)
local slow =
  simulated { pins = PINS, module = 'YM12864J', clock_khz = 215, sim = { call_ns = 16000 } }
report('128x64 frame, 16 us a call', slow, whole, '2080 calls')
report(
  '128x64 frame, no clock_khz',
  simulated { pins = PINS, module = 'YM12864J' },
  whole,
  KS0108_FLOOR
)
report('128x64 frame, pace measured', simulated { sim = { clock_khz = 215 } }, whole, KS0108_FLOOR)
report(
  '128x64 frame, polled',
  simulated { poll = true, sim = { clock_khz = 215 } },
  whole,
  KS0108_FLOOR
)
local wide = { cs3 = 12, rs = 8, e = 9, cs1 = 10, cs2 = 11, db = PINS.db }
report(
  '192x64 frame',
  simulated { pins = wide, module = 'ks0108-192x64', clock_khz = 215 },
  whole,
  KS0108_FLOOR
)
report('one dot', graphic, dot, '3 writes')
report('scroll by a text line', graphic, scroll, 'about 130 writes')
report('clear', graphic, clear, '520 writes')
report(
  'whole 16x2, 4-bit',
  simulated { pins = FOUR_BITS, module = 'FECC', clock_khz = 270 },
  whole,
  HD44780_FLOOR
)
report(
  'whole 16x2, backpack at 100 kHz',
  simulated { i2c = {}, module = 'hd44780-16x2' },
  whole,
  '137 bytes'
)
report(
  'whole 16x2, RGB plate at 100 kHz',
  simulated { i2c = { backpack = 'adafruit-plate' }, module = '1602' },
  whole,
  '137 bytes'
)
local serial = simulated { spi = {}, module = 'st7920-128x64' }
report('ST7920 frame, SPI', serial, whole, ST7920_FLOOR)
report('ST7920 dot', serial, dot, '4 writes')

print()
heading('Flush, on the real clock')
for _, case in ipairs {
  { '128x64 frame', { pins = PINS, module = 'YM12864J', clock_khz = 215 }, KS0108_FLOOR },
  { 'whole 20x4, write-only', { pins = FOUR_BITS, module = '2004' }, '' },
  { 'ST7920 frame, write-only', { pins = FOUR_BITS, module = 'st7920-128x64' }, ST7920_FLOOR },
} do
  case[2].sim = { real_time = true }
  report(case[1], simulated(case[2]), whole, case[3])
end

local config = lcd.config.load()
if config and (config.pins or config.i2c or config.spi) and not config.sim then
  config.heal = nil
  local panel <close> = lcd.open(config)
  local module, stats = panel.module, panel:stats()
  local cycles = ({ ks0108 = 520, st7920 = (module.width // 8 + 1) * module.height })[module.controller]
    or (module.width + 1) * module.height // module.chips - 1
  print(
    ('\n%s\nA call takes %.2f us, and an instruction is given %.1f us.'):format(
      panel,
      stats.call_us,
      stats.busy_us
    )
  )
  heading('Flush, on the wiring')
  report('whole frame', panel, whole, cycles * (stats.busy_us + 0.45))
  report('one dot or cell', panel, dot, '')
  report('scroll by a text line', panel, scroll, '')
  report('clear', panel, clear, '')
end
