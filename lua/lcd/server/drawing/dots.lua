-- Internal: the surface of a graphic panel, on the grid of the 5x7 font.
local lcd = require('lcd')

local WIDTH, HEIGHT = 6, 8

---@class lcd.server.Dots: lcd.server.Surface
local Dots = { cell_width = WIDTH, cell_height = HEIGHT }
Dots.__index = Dots

local LETTER_HEIGHT, BLINK = 7, 2
local OPAQUE = { opaque = true }
-- For digits, the largest first.
local STYLES = { { font = 'digits' }, { scale = 2 }, {} }

---@type table<lcd.server.Icon, lcd.Canvas>
local pictures = {}

---@param panel lcd.GraphicPanel
---@return lcd.server.Dots
function Dots.new(panel)
  local columns, rows = math.max(panel.width // WIDTH, 1), math.max(panel.height // HEIGHT, 1)
  return setmetatable({ panel = panel, columns = columns, rows = rows }, Dots)
end

---@param self lcd.server.Dots
---@param x integer
---@param y integer
---@param columns integer
---@param rows integer
local function blank(self, x, y, columns, rows)
  self.panel:fill(x * WIDTH, y * HEIGHT, columns * WIDTH, rows * HEIGHT, 'clear')
end

function Dots:clear()
  self.panel:clear()
end

function Dots:cells(character)
  return (self.panel:measure(character) + WIDTH - 1) // WIDTH
end

function Dots:text(x, y, text)
  self.panel:text(x * WIDTH, y * HEIGHT, text, OPAQUE)
end

function Dots:fill(x, y, count, ink)
  self:hbar(x, y, count * WIDTH - 1, ink)
end

---@param ink? 'set'|'clear'
function Dots:hbar(x, y, dots, ink)
  blank(self, x, y, (dots + WIDTH - 1) // WIDTH, 1)
  self.panel:fill(x * WIDTH, y * HEIGHT, dots, LETTER_HEIGHT, ink)
end

function Dots:vbar(x, y, dots)
  local rows = (dots + HEIGHT - 1) // HEIGHT
  blank(self, x, y - rows + 1, 1, rows)
  self.panel:fill(x * WIDTH, (y + 1) * HEIGHT - dots, WIDTH - 1, dots)
end

function Dots:icon(x, y, icon)
  pictures[icon] = pictures[icon] or lcd.art(icon.art)
  blank(self, x, y, 1, 1)
  self.panel:blit(pictures[icon], x * WIDTH, y * HEIGHT)
end

function Dots:digit(x, y, rows, character)
  local columns = character == ':' and 1 or 3
  for _, style in ipairs(STYLES) do
    local width, height = self.panel:measure(character, style)
    if height <= rows * HEIGHT then
      local left, top = x * WIDTH, y * HEIGHT + (rows * HEIGHT - height) // 2
      self.panel:fill(left, top, columns * WIDTH, height, 'clear')
      self.panel:text(left + (columns * WIDTH - width + 1) // 2, top, character, style)
      return
    end
  end
end

function Dots:cursor(x, y, style, motion)
  if style == 'line' then
    self.panel:fill(x * WIDTH, y * HEIGHT + LETTER_HEIGHT, WIDTH - 1, 1)
  elseif motion:every(BLINK) % 2 == 0 then
    self.panel:fill(x * WIDTH, y * HEIGHT, WIDTH - 1, HEIGHT, 'invert')
  end
end

return Dots
