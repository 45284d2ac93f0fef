-- The widgets that are made of text, on both kinds of panel, and beside Pillow on dots.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local LONG = 'A title that is far too long for any of these panels, and so has to scroll to be read'
local HEBREW = ('שלום עולם '):rep(8)
local ITEMS = { 'Target', 'Mode', 'Light', 'Beep', 'Child lock', 'Network', 'Clock', 'Quit' }

local PILLOW_SETUP = ([[
from PIL import Image, ImageDraw
pen = ImageDraw.Draw(Image.new('1', (128, 64)))
LONG, ITEMS = '%s', '%s'.split(',')
def row_of(x, text):
    pen.rectangle((0, 0, 127, 10), 0); pen.text((x, 0), text, 1)
def menu():
    pen.rectangle((0, 0, 127, 63), 0); pen.rectangle((0, 0, 123, 9), 1)
    for row in range(6):
        pen.text((3, 10 * row), ITEMS[row], row > 0); pen.text((110, 10 * row), '21', row > 0)
]]):format(LONG, table.concat(ITEMS, ','))

local DAY, FITTED = {}, { fit = true, labels = true, mark = 20 }
for minute = 1, 1440 do
  DAY[minute] = 19 + 2 * math.sin(minute / 200)
end

local W, time = lcd.widgets, 0

local function tick()
  time = time + 1 / 30
  return time
end

local function marquee(target, text, options)
  return function()
    W.marquee(target, 0, 0, target.width, text, tick(), options)
  end
end

local function menu(target, first, keys)
  local items = {}
  for index, label in ipairs(ITEMS) do
    items[index] = { label = label, value = 21 }
  end
  items[1] = first or items[1]
  local made = W.menu(items)
  made:key(keys)
  return function()
    made:draw(target, 0, 0, target.width, target.height, tick())
  end
end

local function jobs_for(target, styled)
  local count, right = 0, { width = target.width, align = 'right' }
  local icon = target:glyph('icon', '#.# .#. #.#')
  -- stylua: ignore
  return {
    { 'marquee', marquee(target, LONG), 'row_of(-150, LONG)' },
    { 'marquee that fits', marquee(target, 'A short title'), "row_of(0, 'A short title')" },
    { 'marquee with options', marquee(target, LONG, styled), 'row_of(-150, LONG)' },
    { 'marquee with a glyph', marquee(target, icon .. LONG), 'row_of(-150, LONG)' },
    pcall(target.measure, target, HEBREW) and { 'marquee from the right', marquee(target, HEBREW) },
    { 'digits', function() W.digits(target, 0, 0, '12:34', right) end, "row_of(0, '12:34')" },
    { 'digits, always new', function() count = count + 1 W.digits(target, 0, 0, count % 9999, right) end, "row_of(0, '1234')" },
    { 'digits that fit', function() W.digits(target, 0, 0, '12:34', { height = 'fit' }) end },
    { 'chart of 1,440 that fit', function() W.chart(target, 0, 0, target.width, target.height, DAY, FITTED) end },
    { 'spinner', function() W.spinner(target, 0, 0, tick()) end, 'pen.rectangle((0, 0, 8, 8), 0); pen.arc((0, 0, 8, 8), 0, 250, 1, 2)' },
    { 'menu', menu(target), 'menu()' },
    { 'menu, scrolling', menu(target, { label = LONG }), 'menu()' },
    { 'menu, asking', menu(target, { label = 'Reset', confirm = 'Really?' }, 'enter') },
    { 'menu, entering text', menu(target, { label = 'Name', value = 'Hall', characters = true }, 'enter') },
  }
end

local pillow <close> = tools.pillow(PILLOW_SETUP)
local cells <close> = lcd.open { module = 'hd44780-20x4', sim = true, view = 'none' }
for _, kind in ipairs {
  { 'Widgets on 128x64 dots', lcd.canvas(128, 64), { bold = true, inverse = true, speed = 30 } },
  { 'Widgets on 20x4 cells', cells, { align = 'center', speed = 4 } },
} do
  tools.heading(kind[1])
  for _, job in ipairs(jobs_for(kind[2], kind[3])) do
    if job and job[1]:find(os.getenv('ONLY') or '') then
      pillow:race(job[1], job[2], kind[2] ~= cells and job[3] or nil)
    end
  end
end
