-- Internal: what the doctor shows on an ST7920 that cannot be read, and makes of the answers.
--
-- Its picture needs every data line right for the instructions that lead to it, so the glass tells
-- little, and a multimeter the rest.
local patterns = require('lcd.canvas.patterns')

local NOT_KS0108 = ' If pin 15 is labelled CS1, the controller is a KS0108'

---@param panel lcd.GraphicPanel
---@return string
local function draw(panel)
  local width, height = panel.width, panel.height
  panel:text(0, 3, 'ST7920', { width = width, align = 'center', scale = 2 })
  panel:fill(8, height - 12, width - 16, 8, patterns.checker)
  panel:rect(0, 0, width, height)
  return 'the glass should show a border, ST7920 in large letters, and a chequered bar'
end

---@param visit lcd.Visit
---@param text string
---@param ... string Suspects beside the data lines.
---@return lcd.Finding
local function on_lines(visit, text, ...)
  local signals = table.move(visit.data, 1, #visit.data, select('#', ...) + 1, { ... })
  return { signals = signals, text = text, measurable = true }
end

---@type lcd.Reasoning
local function blank(visit)
  if visit.port ~= 'spi' then
    local text = 'the glass has power but is never turned on: check %s, and that PSB is high.'
    return on_lines(visit, text .. NOT_KS0108, 'e', 'rs', 'rw', 'rst')
  end
  local text = 'the glass has power but is never turned on: check that MOSI goes to SID and SCLK to '
    .. 'SCLK, that PSB is low, and that %s are high.'
  return { signals = { 'cs', 'rst' }, conjunction = 'and', text = text .. NOT_KS0108 }
end

---@type lcd.Reasoning
local function noise(visit)
  if visit.port ~= 'spi' then
    return on_lines(visit, 'a line is loose or out of order: check %s', 'e', 'rs', 'rw')
  end
  local text = 'bits are lost on the way: remove clock_khz, shorten SID and SCLK, give a 5 V module '
    .. 'a level shifter, and put nothing else on this SPI bus'
  return { signals = {}, text = text }
end

---@type lcd.Looking
return {
  draw = draw,
  too_dark = 'Every dot dark',
  blank = blank,
  sights = { { 'Noise, letters, or a jumbled picture', noise } },
}
