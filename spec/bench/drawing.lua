-- Drawing from Lua beside Pillow. The two take turns, so that a busy machine slows both.
local core = require('lcd.core')
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local TURNS = 15
local PILLOW = [[/usr/bin/python3 -c "
import os, timeit
from PIL import Image, ImageDraw
canvas = Image.new('1', (128, 64))
pen = ImageDraw.Draw(canvas)
frame = Image.frombytes('1', (128, 64), os.urandom(1024))
sprite = frame.crop((0, 0, 32, 32))
print(min(timeit.repeat(lambda: %s, number=500, repeat=30)) / 500)"]]

local canvas, frame, sprite = lcd.canvas(128, 64), tools.noisy(128, 64), tools.noisy(32, 32)

local JOBS = {
  {
    'frame blit, unaligned',
    'canvas.paste(frame, (3, 3))',
    function()
      canvas:blit(frame, 3, 3)
    end,
  },
  {
    '32x32 sprite',
    'canvas.paste(sprite, (37, 13))',
    function()
      canvas:blit(sprite, 37, 13)
    end,
  },
  {
    '100x40 fill',
    'pen.rectangle((9, 13, 108, 52), 1)',
    function()
      canvas:fill(9, 13, 100, 40)
    end,
  },
  {
    'diagonal line',
    'pen.line((0, 0, 127, 63), 1)',
    function()
      canvas:line(0, 0, 127, 63)
    end,
  },
  {
    '21 characters',
    "pen.text((0, 20), 'Sphinx of black quart', 1)",
    function()
      canvas:text(0, 20, 'Sphinx of black quart')
    end,
  },
}

print(('%-38s%9s%9s%8s'):format('Drawing', 'ns', 'Pillow', 'ratio'))
for _, job in ipairs(JOBS) do
  local ours, theirs = math.huge, math.huge
  for _ = 1, TURNS do
    ours = math.min(ours, tools.best(30, 3000, job[3]))
    theirs = math.min(theirs, tonumber(tools.output_of(PILLOW:format(job[2]))) or math.huge)
  end
  local beside = theirs < math.huge and ('%9.0f%8.1f'):format(theirs * 1e9, theirs / ours)
    or '  needs python3-pil'
  print(('%-38s%9.0f%s'):format(job[1], ours * 1e9, beside))
end

local other, strategy = tools.noisy(128, 64), { chips = 2, broadcast = true, interleave = true }
local planning = tools.best(30, 20, function()
  core.plan(frame, other, strategy)
end)
print(('%-38s%9.0f'):format('planning two whole frames', planning * 1e9))
