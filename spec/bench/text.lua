-- Every text call and option beside the nearest thing in Pillow. The two take turns, so that a busy
-- machine slows both. Pillow has no cells, so a character panel is set beside its bitmap font.
local lcd = require('lcd')
local tools = require('spec.bench.tools')

local TURNS, CALLS = 3, 300
local TRUETYPE = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'
local TEXTS = {
  LINE = 'Sphinx of black quart',
  LONG = 'Text wraps in a box, and ends with an ellipsis when it runs out of room in the box',
  LINES = 'Sphinx of\nblack quartz,\njudge my vow',
  FRENCH = 'Voix ambiguë, été à 9',
  UNTIDY = 'Voix\tambigue\u{308}, e\u{301}té à 9',
  RUSSIAN = 'Съешь ещё этих мягких',
  HEBREW = 'דג סקרן שט בים 12 פעם',
  ARABIC = 'مرحبا بالعالم 12 مرة',
}

local PILLOW = [[
import textwrap, time, timeit, warnings
from PIL import Image, ImageChops, ImageDraw, ImageFont
warnings.simplefilter('ignore')
image, sprite = Image.new('1', (128, 64)), Image.new('1', (128, 11))
pen, bitmap, face = ImageDraw.Draw(image), ImageFont.load_default(), ImageFont.truetype(TRUETYPE, 12)
for job in JOBS:
    print(min(timeit.repeat(job, timer=time.process_time, number=40, repeat=7, globals=globals())) / 40)
]]

-- A name, our statement, and Pillow's.
-- stylua: ignore
local DOTS = {
  { 'a line', 'canvas:text(0, 20, LINE)', 'pen.text((0, 20), LINE, 1)' },
  { 'a number', 'canvas:text(0, 20, 12345)', 'pen.text((0, 20), str(12345), 1)' },
  { 'mostly clipped', 'canvas:text(-150, 20, LONG)', 'pen.text((-150, 20), LONG, 1)' },
  { 'three lines', 'canvas:text(0, 0, LINES)', 'pen.multiline_text((0, 0), LINES, 1)' },
  { 'align', "canvas:text(0, 0, LINE, { align = 'right' })", 'pen.text((128 - bitmap.getlength(LINE), 0), LINE, 1)' },
  { 'align and valign', "canvas:text(0, 0, LINES, { align = 'center', valign = 'middle', spacing = 2 })",
    "pen.multiline_text((0, 9), LINES, 1, align='center', spacing=2)" },
  { 'wrap', 'canvas:text(0, 0, LONG, { width = 128 })', 'pen.multiline_text((0, 0), textwrap.fill(LONG, 21), 1)' },
  { 'ellipsis', 'canvas:text(0, 0, LONG, { width = 128, wrap = false, ellipsis = true })', "pen.text((0, 0), LONG[:18] + '...', 1)" },
  { 'scale', 'canvas:text(0, 20, LINE, { scale = 2 })',
    'ImageDraw.Draw(sprite).text((0, 0), LINE, 1); image.paste(sprite.resize((256, 22)), (0, 20))' },
  { 'bold', 'canvas:text(0, 20, LINE, { bold = true })', 'pen.text((0, 20), LINE, 1); pen.text((1, 20), LINE, 1)' },
  { 'inverse', 'canvas:text(0, 20, LINE, { inverse = true })', 'pen.rectangle((0, 20, 125, 30), 1); pen.text((0, 20), LINE, 0)' },
  { 'opaque', 'canvas:text(0, 20, LINE, { opaque = true })', 'pen.rectangle((0, 20, 125, 30), 0); pen.text((0, 20), LINE, 1)' },
  { 'ink', "canvas:text(0, 20, LINE, { ink = 'invert' })", 'pen.text((0, 20), LINE, 0)' },
  { 'the small font', "canvas:text(0, 20, LINE, { font = 'small' })", 'pen.text((0, 20), LINE, 1)' },
  { 'the big digits', "canvas:text(0, 20, '12:34', { font = 'digits' })", "pen.text((0, 20), '12:34', 1)" },
  { 'TrueType', 'canvas:text(0, 20, LINE, { font = face })', 'pen.text((0, 20), LINE, 1, face)' },
  { 'French', 'canvas:text(0, 20, FRENCH)', 'pen.text((0, 20), FRENCH, 1)' },
  { 'a tab and loose accents', 'canvas:text(0, 20, UNTIDY)', 'pen.text((0, 20), UNTIDY, 1, face)' },
  { 'Russian', 'canvas:text(0, 20, RUSSIAN)', 'pen.text((0, 20), RUSSIAN, 1, face)' },
  { 'Hebrew', 'canvas:text(0, 20, HEBREW)', 'pen.text((0, 20), HEBREW, 1, face)' },
  { 'Arabic in TrueType', 'canvas:text(0, 20, ARABIC, { font = face })', 'pen.text((0, 20), ARABIC, 1, face)' },
  { 'a glyph redefined and drawn', "own:text(0, 0, own:glyph('dot', ART[turn % 2 + 1]))",
    "image.paste(Image.frombytes('1', (5, 2), b'ab'), (0, 0))" },
  { 'measure', 'canvas:measure(LINE)', 'bitmap.getlength(LINE)' },
  { 'measure in a named font', "canvas:measure(LINE, { font = 'small' })", 'pen.textlength(LINE, bitmap)' },
  { 'measure three lines', 'canvas:measure(LINES)', 'pen.multiline_textbbox((0, 0), LINES)' },
  { 'measure wrapped', 'canvas:measure(LONG, { width = 128 })', 'pen.multiline_textbbox((0, 0), textwrap.fill(LONG, 21))' },
  { 'font:measure', 'small:measure(LINE)', 'bitmap.getlength(LINE)' },
  { 'font:measure in TrueType', 'face:measure(LINE)', 'face.getlength(LINE)' },
}

-- stylua: ignore
local CELLS = {
  { 'a line', 'panel:text(0, 1, LINE)', 'pen.text((0, 20), LINE, 1)' },
  { 'Russian', 'panel:text(0, 1, RUSSIAN)', 'pen.text((0, 20), RUSSIAN, 1, face)' },
  { 'Hebrew', 'panel:text(0, 1, HEBREW)', 'pen.text((0, 20), HEBREW, 1, face)' },
  { 'align', "panel:text(0, 1, LINE, { align = 'right' })", 'pen.text((128 - bitmap.getlength(LINE), 0), LINE, 1)' },
  { 'wrap', 'panel:text(0, 0, LONG, { width = 20 })', 'pen.multiline_text((0, 0), textwrap.fill(LONG, 21), 1)' },
  { 'measure', 'panel:measure(LINE)', 'bitmap.getlength(LINE)' },
  { 'clear', 'panel:clear()', 'image.paste(0, (0, 0, 128, 64))' },
  { 'fill', "panel:fill(2, 1, 16, 2, '*')", 'pen.rectangle((12, 16, 107, 47), 1)' },
  { 'scroll', 'panel:scroll(-1, -1)', 'image.paste(image.crop((6, 16, 134, 80)))' },
  { 'glyph', "panel:glyph('dot', ART[turn % 2 + 1])", "Image.frombytes('1', (5, 2), b'ab')" },
  { 'a line, and all cells to ROM codes', 'panel:text(0, 1, LINE) panel:_load()', 'image.tobytes()' },
  { 'the same, past eight glyphs', 'panel:text(0, 1, RUSSIAN) panel:_load()', 'image.tobytes()' },
}

local names = {
  canvas = lcd.canvas(128, 64),
  own = lcd.canvas(128, 64),
  panel = lcd.open { module = 'hd44780-20x4', view = 'none' },
  face = lcd.font.load(TRUETYPE),
  small = lcd.font.builtin('small'),
  ART = { '#.#.# .#.#.', '.#.#. #.#.#' },
}
for name, text in pairs(TEXTS) do
  names[name] = text
end

-- The seconds that each of Pillow's statements takes.
local function time_pillow(jobs)
  local path, times = os.tmpname(), {}
  local script = assert(io.open(path, 'w'))
  script:write(('TRUETYPE, JOBS = %q, []\n'):format(TRUETYPE))
  for name, text in pairs(TEXTS) do
    script:write(("%s = '''%s'''\n"):format(name, text))
  end
  for _, job in ipairs(jobs) do
    script:write(('JOBS.append(%q)\n'):format(job[3]))
  end
  script:write(PILLOW):close()
  for seconds in tools.output_of('/usr/bin/python3 ' .. path):gmatch('%S+') do
    times[#times + 1] = tonumber(seconds)
  end
  os.remove(path)
  return times
end

local function compare(title, jobs)
  local ours, theirs = {}, {}
  for _ = 1, TURNS do
    local times = time_pillow(jobs)
    for index, job in ipairs(jobs) do
      local batch =
        assert(load(('for turn = 1, %d do %s end'):format(CALLS, job[2]), job[1], 't', names))
      ours[index] = math.min(ours[index] or math.huge, tools.best(7, 1, batch) / CALLS)
      theirs[index] = math.min(theirs[index] or math.huge, times[index] or math.huge)
    end
  end
  print(('%-38s%9s%9s%8s'):format(title, 'ns', 'Pillow', 'ratio'))
  for index, job in ipairs(jobs) do
    local beside = theirs[index] < math.huge
        and ('%9.0f%8.1f'):format(theirs[index] * 1e9, theirs[index] / ours[index])
      or '  needs python3-pil'
    print(('%-38s%9.0f%s'):format(job[1], ours[index] * 1e9, beside))
  end
end

compare('Text on a canvas', DOTS)
print()
compare('Text on a 20x4', CELLS)
names.panel:close()
