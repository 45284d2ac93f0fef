-- Every canvas call, meter and transition from Lua, beside the same work in Pillow. The two take
-- turns in short batches, so that a busy machine slows both.
local core = require('lcd.core')
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local SETUP = [[
local lcd, tools = require('lcd'), require('spec.bench.tools')
local c, big, W = lcd.canvas(128, 64), lcd.canvas(1024, 1024), lcd.widgets
local frame, other, sprite = tools.noisy(128, 64), tools.noisy(128, 64), tools.noisy(32, 32)
local mask, icon, grey, far = tools.noisy(32, 32), tools.noisy(8, 8), lcd.patterns.grey, 10000
local bytes, art, icon_art = frame:bytes(), frame:art(), icon:art()
local star, cog, history = { 64, 0, 90, 63, 20, 22, 108, 22, 38, 63 }, {}, {}
for n = 1, 70 do
  history[n] = math.sin(n / 9) / 2 + 0.5
  cog[2 * n - 1] = 64 + math.sin(n / 11) * (24 + n % 2 * 7)
  cog[2 * n] = 32 + math.cos(n / 11) * (24 + n % 2 * 7)
end
local label, area, bars = { label = '56%' }, { style = 'area' }, { style = 'bars' }
local cells = lcd.open { module = 'hd44780-20x4', view = 'none' }
]]

local PILLOW_SETUP = [[
import math, os
from PIL import Image, ImageChops, ImageDraw
def noisy(w, h): return Image.frombytes('1', (w, h), os.urandom(w * h // 8))
c, big = Image.new('1', (128, 64)), Image.new('1', (1024, 1024))
d, bigd, dots = ImageDraw.Draw(c), ImageDraw.Draw(big), c.load()
frame, other, sprite, mask, icon = [noisy(*s) for s in [(128, 64)] * 2 + [(32, 32)] * 2 + [(8, 8)] ]
hole, far, data = Image.new('1', (128, 64)), 10000, frame.tobytes()
holed = ImageDraw.Draw(hole)
spell, read = bytes.maketrans(b'\0\xff', b'.#'), bytes.maketrans(b'.#', b'\0\xff')
def art_of(im):
    text, w = im.convert('L').tobytes().translate(spell), im.width
    return b'\n'.join([text[at:at + w] for at in range(0, len(text), w)])
def from_art(text):
    rows = text.translate(read).split()
    return Image.frombytes('1', (len(rows[0]), len(rows)), b''.join(rows), 'raw', '1;8')
art, icon_art = art_of(frame), art_of(icon)
star, ring = (64, 0, 90, 63, 20, 22, 108, 22, 38, 63), (34, 2, 94, 62)
history = [math.sin(n / 9) / 2 + .5 for n in range(1, 71)]
cog = [(64 + math.sin(n / 11) * (24 + n % 2 * 7), 32 + math.cos(n / 11) * (24 + n % 2 * 7)) for n in range(1, 71)]
def points(step, count): return [(57 + n * step, 45 - 37 * v) for n, v in enumerate(history[-count:])]
]]

-- A name, our call and Pillow's. It has no patterns or inverting ink, so it draws those plainly.
-- stylua: ignore
local JOBS = {
  { 'pixel', 'c:pixel(5, 9)', 'd.point((5, 9), 1)' },
  { 'get', 'c:get(5, 9)', 'c.getpixel((5, 9))' },
  { "pixel, beside Pillow's raw access", 'c:pixel(5, 9)', 'dots[5, 9] = 1' },
  { 'diagonal line', 'c:line(0, 0, 127, 63)', 'd.line((0, 0, 127, 63), 1)' },
  { 'steep line, inverting', "c:line(9, 0, 30, 63, 'invert')", 'd.line((9, 0, 30, 63), 1)' },
  { 'level line', 'c:line(0, 9, 127, 9)', 'd.line((0, 9, 127, 9), 1)' },
  { 'line from far away', 'c:line(-far, -99, far, 160)', 'd.line((-far, -99, far, 160), 1)' },
  { 'box', 'c:rect(9, 13, 100, 40)', 'd.rectangle((9, 13, 108, 52), outline=1)' },
  { '100x40 fill', 'c:fill(9, 13, 100, 40)', 'd.rectangle((9, 13, 108, 52), 1)' },
  { 'patterned fill', 'c:fill(9, 13, 100, 40, grey)', 'd.rectangle((9, 13, 108, 52), 1)' },
  { 'clear', 'c:clear()', 'c.paste(0, (0, 0, 128, 64))' },
  { 'circle', 'c:circle(64, 32, 30)', 'd.ellipse(ring, outline=1)' },
  { 'disc', 'c:fill_circle(64, 32, 30)', 'd.ellipse(ring, 1)' },
  { 'small disc', 'c:fill_circle(64, 32, 2)', 'd.ellipse((62, 30, 66, 34), 1)' },
  { 'disc off the canvas', 'c:fill_circle(-64, 32, 9)', 'd.ellipse((-73, 23, -55, 41), 1)' },
  { 'rim of a huge disc', 'c:fill_circle(0, 930, 900)', 'd.ellipse((-900, 30, 900, 1830), 1)' },
  { 'ellipse', 'c:ellipse(64, 32, 60, 30)', 'd.ellipse((4, 2, 124, 62), outline=1)' },
  { 'solid ellipse', 'c:fill_ellipse(64, 32, 60, 30)', 'd.ellipse((4, 2, 124, 62), 1)' },
  { 'rounded box', 'c:round_rect(2, 2, 120, 58, 8)', 'd.rounded_rectangle((2, 2, 121, 59), 8, outline=1)' },
  { 'solid rounded box', 'c:fill_round_rect(2, 2, 120, 58, 8)', 'd.rounded_rectangle((2, 2, 121, 59), 8, 1)' },
  { 'arc', 'c:arc(64, 32, 30, -120, 120)', 'd.arc(ring, 150, 30, 1)' },
  { 'pie', 'c:fill_arc(64, 32, 30, -120, 120)', 'd.pieslice(ring, 150, 30, 1)' },
  { 'part of a ring', "c:fill_arc(64, 32, 30, -120, 120, 'set', 24)", 'd.arc(ring, 150, 30, 1, 7)' },
  { 'triangle', 'c:triangle(0, 63, 64, 0, 127, 50)', 'd.polygon((0, 63, 64, 0, 127, 50), outline=1)' },
  { 'solid triangle', 'c:fill_triangle(0, 63, 64, 0, 127, 50)', 'd.polygon((0, 63, 64, 0, 127, 50), 1)' },
  { 'huge solid triangle', 'c:fill_triangle(-far, 70, 64, -far, 2 * far, 9)', 'd.polygon((-far, 70, 64, -far, 2 * far, 9), 1)' },
  { 'star, inverting', "c:polygon(star, 'invert')", 'd.polygon(star, outline=1)' },
  { 'solid star', 'c:fill_polygon(star)', 'd.polygon(star, 1)' },
  { 'polygon of 70 corners', 'c:polygon(cog)', 'd.polygon(cog, outline=1)' },
  { 'solid polygon of 70 corners', 'c:fill_polygon(cog)', 'd.polygon(cog, 1)' },
  { 'circle on 1024x1024', 'big:circle(512, 512, 500)', 'bigd.ellipse((12, 12, 1012, 1012), outline=1)' },
  { 'disc on 1024x1024', 'big:fill_circle(512, 512, 500)', 'bigd.ellipse((12, 12, 1012, 1012), 1)' },
  { 'solid triangle on 1024x1024', 'big:fill_triangle(0, 999, 512, 0, 999, 800)', 'bigd.polygon((0, 999, 512, 0, 999, 800), 1)' },
  { 'frame blit, unaligned', 'c:blit(frame, 3, 3)', 'c.paste(frame, (3, 3))' },
  { 'frame blit, xor', "c:blit(frame, 3, 3, 'xor')", 'ImageChops.logical_xor(c, frame)' },
  { '32x32 blit', 'c:blit(sprite, 37, 13)', 'c.paste(sprite, (37, 13))' },
  { '32x32 sprite with a mask', 'c:sprite(sprite, 37, 13, mask)', 'c.paste(sprite, (37, 13), mask)' },
  { '8x8 sprite', 'c:sprite(icon, 37, 13)', 'c.paste(icon, (37, 13), icon)' },
  { 'scroll', 'c:scroll(-1, 3)', 'c.paste(c.crop((1, -3, 129, 61)))' },
  { 'new canvas', 'lcd.canvas(128, 64)', "Image.new('1', (128, 64))" },
  { 'canvas from bytes', 'lcd.canvas(128, 64, bytes)', "Image.frombytes('1', (128, 64), data)" },
  { 'bytes', 'frame:bytes()', 'frame.tobytes()' },
  { 'copy', 'frame:copy()', 'frame.copy()' },
  { 'copy of a part', 'frame:copy(9, 13, 32, 32)', 'frame.crop((9, 13, 41, 45))' },
  { 'flipped left to right', "frame:flipped('x')", 'frame.transpose(Image.FLIP_LEFT_RIGHT)' },
  { 'flipped top to bottom', "frame:flipped('y')", 'frame.transpose(Image.FLIP_TOP_BOTTOM)' },
  { 'rotated by 90', 'frame:rotated(90)', 'frame.transpose(Image.ROTATE_270)' },
  { 'rotated by 180', 'frame:rotated(180)', 'frame.transpose(Image.ROTATE_180)' },
  { '8x8 rotated', 'icon:rotated(90)', 'icon.transpose(Image.ROTATE_270)' },
  { 'scaled by 2', 'frame:scaled(2)', 'frame.resize((256, 128))' },
  { '8x8 scaled by 5', 'icon:scaled(5)', 'icon.resize((40, 40))' },
  { 'frame to art', 'frame:art()', 'art_of(frame)' },
  { 'frame from art', 'lcd.art(art)', 'from_art(art)' },
  { '8x8 from art', 'lcd.art(icon_art)', 'from_art(icon_art)' },
  { '21 characters', "c:text(0, 20, 'Sphinx of black quart')", "d.text((0, 20), 'Sphinx of black quart', 1)" },
  { 'progress', 'W.progress(c, 4, 9, 120, 9, 0.56)', 'd.rectangle((4, 9, 123, 17), 0, 1); d.rectangle((6, 11, 70, 15), 1)' },
  { 'sparkline', 'W.sparkline(c, 57, 8, 70, 38, history)', 'd.rectangle((57, 8, 127, 46), 0); d.polygon([(57, 45), *points(1, 70), (126, 45)], 1)' },
  { 'line chart', 'W.chart(c, 57, 8, 70, 38, history)', 'd.rectangle((57, 8, 127, 46), 0); d.line(points(2, 35), 1)' },
  { 'area chart', 'W.chart(c, 57, 8, 70, 38, history, area)', 'd.rectangle((57, 8, 127, 46), 0); d.polygon([(57, 45), *points(2, 35), (126, 45)], 1)' },
  { 'bar chart', 'W.chart(c, 57, 8, 70, 38, history, bars)', 'd.rectangle((57, 8, 127, 46), 0); [d.rectangle((x, y, x + 2, 45), 1) for x, y in points(4, 17)]' },
  { 'gauge', 'W.gauge(c, 25, 26, 25, 0.56, label)', "b = (0, 1, 50, 51); d.rectangle(b, 0); d.arc(b, 150, 30, 1); d.arc(b, 150, 284, 1, 4); d.line((25, 26, 30, 8), 1); d.text((16, 40), '56%', 1)" },
  { 'slide', 'W.transition(c, frame, other, 0.4)', 'c.paste(frame, (-51, 0)); c.paste(other, (77, 0))' },
  { 'wipe', "W.transition(c, frame, other, 0.4, 'wipe')", 'c.paste(other); c.paste(frame.crop((51, 0, 128, 64)), (51, 0))' },
  { 'iris', "W.transition(c, frame, other, 0.4, 'iris')", 'hole.paste(0, (0, 0, 128, 64)); holed.ellipse(ring, 1); c.paste(frame); c.paste(other, hole)' },
  { 'dissolve', "W.transition(c, frame, other, 0.4, 'dissolve')", 'c.paste(frame); c.paste(other, frame)' },
  { 'progress on 20 cells', 'W.progress(cells, 0, 3, 20, 1, 0.56)' },
  { 'sparkline on 20x2 cells', 'W.sparkline(cells, 0, 0, 20, 2, history)' },
}

local pillow <close> = tools.pillow(PILLOW_SETUP)
tools.heading('Drawing')
for _, job in ipairs(JOBS) do
  if job[1]:find(os.getenv('ONLY') or '') then
    pillow:race(
      job[1],
      assert(load(('%s return function() %s end'):format(SETUP, job[2])))(),
      job[3]
    )
  end
end

local frame, other = tools.noisy(128, 64), lcd.canvas(128, 64, tools.noise(1024))
pillow:race('planning two whole frames', function()
  core.plan(frame, other, { chips = 2, broadcast = true, interleave = true })
end)
