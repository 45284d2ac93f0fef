-- Right calls from the manual, of which an editor must mark none. spec/tools/check-types reads this;
-- nothing runs it.
local lcd = require('lcd')

local panel <close> = lcd.open('YM12864J')
local W, canvas = lcd.widgets, lcd.canvas(panel.width / 2, 8)

lcd.open { module = '2004', i2c = {}, keep = true, wait = 5, heal = 5, view = 'none' }
lcd.open {
  module = { like = 'ks0108-192x64', volts = 3.3, timing = { high = 500 }, colours = 'blue' },
}
lcd.open {
  module = {
    controller = 'hd44780',
    width = 8,
    height = 2,
    dot = { width = 1, height = 1, gap = 0.1 },
  },
}
lcd.open { chip = 'gpiochip0', pins = { rs = 25, e = 'GPIO24', db = { 5, 6, 13, 19 } }, sim = true }
lcd.open { i2c = { bus = 1, address = 0x27, backpack = 'pcf8574' }, backlight = { level = 0 } }
lcd.open { spi = { bus = 0, device = 0 }, rotate = 180, invert = true, selects = 'binary' }
lcd.open { buttons = { up = 'GPIO17' }, encoder = { a = 1, b = 2 }, pull = 'up', debounce = 0.02 }
lcd.open { sim = { clock_khz = 100, wires = { db3 = 'open' }, strangers = { [0x20] = 'relays' } } }
lcd.open { sim = panel.sim, timing = { busy = 9 }, backlight = { pwm = 0, channel = 0, hz = 1000 } }
lcd.open(lcd.config.load() or '1602')
print(lcd.version, lcd.config.find(), lcd.modules.names()[1], lcd.modules.find('1602').width)
print(lcd.decode('a', 'CP1251'), lcd.art({ '#.', '.#' }).width, lcd.sleep(0.1))

print(panel.kind == 'graphic', panel.rows, panel.columns, panel.module.name, panel:measure('a'))
panel:text(0, 0, 'x', { align = 'centre', valign = 'middle', width = 9, ellipsis = '..' })
panel:text(0.5, 0, 21.5, { font = 'small', scale = 2, inverse = true, padding = 1 })
panel:text(0, 0, os.date('%R'))
panel:row(0, os.date('%A'), { right = os.date('%R'), align = 'center' })
panel:text(0, 0, panel:glyph('a', { 4, 14 }) .. panel:glyph('b', '#.', '?') .. panel:rom(0xF8))
panel:fill(0, 0, 1, 1, '*')
panel:fill(0, 0, 1, 1, lcd.patterns.grey)
panel:cursor(0, 0, 'block')
panel:cursor('follow', 'line')
panel:cursor()
panel:locate(panel:locate())
panel:print(1, nil, {})
panel:write('a', 1)
panel:backlight(panel:backlight() / 2)
panel:backlight(false)
panel:contrast(panel:contrast() + 0.1)
panel:colour(panel:colour())
panel:display(true)
panel:circle(9, 9, 4)
panel:blit(canvas:scaled(2):rotated(90):flipped('x'):copy(), 0, 0, 'xor')
canvas:blit(panel, 0, 0)
panel:sprite(canvas, 0, 0)
panel:polygon({ 1, 2, 3, 4 }, 'invert')
panel:clip(panel:get_clip())
panel:save('a.png')
panel.font = lcd.font.load('a.ttf', { size = 9, encoding = 'symbol', fallback = '5x7' })
canvas.font = 'small'
print(lcd.font.builtin('small'):with_fallback('5x7'):measure('a'), lcd.font.builtin('5x7').height)
print(panel:verify(), panel:repair(), panel:get(0, 0), panel:bytes(), panel:art())
local stats = panel:stats()
print(stats.cycles + stats.writes + stats.reads + stats.calls + stats.seconds + stats.flushes)
print(stats.repairs + stats.call_us + stats.busy_us)

local bus = panel.bus
print(
  bus:status(1).on,
  bus:status().busy,
  bus:status().reset,
  bus:status().address,
  bus:stats().writes
)
print(bus:read(1) + 1, bus:read_ram(0, 0, 8), bus:read_ram('ddram', 0, 8), bus:measure_clock() * 2)
print(
  bus.readable,
  bus.bits,
  lcd.bus('1602'):wait(),
  bus:reset(),
  bus:pulse(0, 3),
  bus:write(1, 'ab', 2)
)
bus:display(true)
bus:display(true, { cursor = true }, 1)
bus:display(true, 2)
bus:set_page(1, 2)
bus:set_column(1)
bus:set_start_line(1)
bus:set_ddram(1)
bus:set_cgram(1)
bus:set_gdram(1, 1)
bus:graphics(true)
bus:clear()
bus:home()
bus:shift_cursor('left')
bus:shift_display('right')
bus:entry_mode { decrement = true }
bus:function_set { two_lines = true }
bus:hold('db3', 'high')
bus:walk(1)
bus:trace(print)
bus:record()

local sim = assert(panel.sim)
print(
  sim:glass():find('a'),
  sim:dots():get(0, 0),
  sim:backlight() * 2,
  sim:colour(),
  sim:chip(1).on
)
print(sim:counts().writes, sim:counts().broken.while_busy, sim:broken(), sim:now(), sim:zero())
print(sim:stranger(0x20).changed, sim:fault('io', 2), sim:advance(1), sim:set_clock(100))
print(sim:set_i2c_clock(400), sim:save('a.png'), sim:record('a.gif'), panel.sim:glass())

lcd.image.load('a.png', { width = panel.width, fit = 'cover', dither = 'ordered', layout = 'xbm' })
print(lcd.image.frames('a.gif')[1].seconds, lcd.image.qr(42, { correction = 'high' }).width)
W.progress(panel, 0, 0, 9, 1, nil)
W.sparkline(panel, 0, 0, 9, 1, { 1, false, 2 }, { min = 0 })
W.chart(panel, 0, 0, 9, 9, { 1 }, { style = 'bars', labels = true })
W.chart(panel, 0, 0, 9, 9, { 1, false }, { fit = true, mark = 20, format = '%d°' })
W.digits(panel, 0, 0, 21.5, { height = 'fit' })
W.gauge(panel, 9, 9, panel.height / 2, 0.5, { label = 50 })
W.digits(panel, 0, 0, os.date('%R'), { align = 'centre', height = 4, colon = false })
W.marquee(panel, 0, 0, 9, 42, 0, { speed = 2, align = 'centre', inverse = true })
W.spinner(canvas, 0, 0, 0)
W.transition(panel, canvas, canvas, 0.5, 'iris')

local menu = W.menu({
  'Plain',
  { label = 'Target', value = 21, min = 5, max = 30, step = 0.5, format = '%d', action = print },
  { label = 'Load', value = os.clock, readonly = true, format = tostring, id = 1, data = {} },
  { label = 'System', items = { { label = 'Name', value = 'a', characters = true, mask = '*' } } },
  { label = 'Mode', choices = { 'a', 'b' }, cycle = true, confirm = 'Really?', hidden = false },
}, { title = 'Settings', words = { back = false, yes = 'Ja' }, on_event = print })
print(menu:key('up', 2), menu:key(nil), menu:draw(panel), menu:open(), menu:open(1), menu.path[1])
menu.items[2].value, menu.title, menu.selected, menu.editing = 3, 'New', 1, false

local input = panel:input()
print(input:poll(), input:wait(1), input:down('up'), input:press('up', 1), input:descriptors()[1])
local loop = lcd.anim.loop({ panel }, { fps = 10, input = input, on_failure = print })
lcd.anim.loop(nil, { clock = { now = os.clock, wait = function() end } })
loop:on_key(function(key, steps)
  print(key:upper(), steps + 1)
end, { repeats = true })
loop:on_hold('enter', 1, print):cancel()
loop:on_release(print)
loop:tween(1, print, { from = 1, to = 2, easing = lcd.anim.easing.out_bounce }):wait()
print(loop:fade(0, 1).done, loop:time(), loop.frames, loop.dropped, loop:step())
loop:on_line(io.stdin, print)
loop:on_readable(0, print)
loop:command({ 'sleep', 1 }, print, { restart = 1 })
local screens = loop:screens({ print, { draw = print, key = print }, menu }, { dwell = 1 })
screens:push(function(target, time)
  return W.marquee(target, 0, 0, target.width, 'a', time)
end, 2)
screens:notice(os.date('%R'))
screens:ask('Really?', print)
print(screens.idle, screens:pop())
screens:alert('Too warm', print):cancel()
screens:show(2)
screens:wake()
screens.dim = 0
local kept = W.menu({ { id = 'target', label = 'Target', value = 19 } }, { file = 'settings.conf' })
kept:set('target', kept:get('target') + 1)
local oled = lcd.open {
  module = 'ssd1306-128x64',
  spi = {},
  pins = { dc = 25, rst = 4 },
  input_devices = { 'keypad' },
  outputs = { buzzer = 'GPIO14', relay = { line = 15, active_low = true } },
}
oled:output('buzzer', not oled:output('relay'), 0.2)
print(oled.sim:output('buzzer'))
