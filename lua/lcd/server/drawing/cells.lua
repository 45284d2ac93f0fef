-- Internal: the surface of a character panel, where bars and digits are made of glyphs.

---@class lcd.server.Cells: lcd.server.Surface
---@field private _glyphs table<string, string> By their art.
local Cells = { cell_width = 5, cell_height = 8 }
Cells.__index = Cells

local FULL, LOWEST_BLOCK = '█', utf8.codepoint('▁')

-- Clients set digits side by side, so the strokes keep clear of a digit's outer edges.
-- [ and ] are uprights; ^, _ and = are strokes at the top, the bottom and both; the corners are
-- p and q at the top, and b and d at the bottom; o is a dot.
-- stylua: ignore
local DIGITS = {
  [2] = {
    '[^]', '  ]', 'p=]', 'p=]', '[_]', '[= ', '[= ', 'p^]', '[=]', '[=]', 'o',
    '[_]', '  ]', '[_d', 'b_]', '  ]', 'b_]', '[_]', '  ]', '[_]', 'b_]', 'o',
  },
  [4] = {
    '[^]', '  ]', 'p^]', 'p^]', '[ ]', '[^q', '[^q', 'p^]', '[^]', '[^]', ' ',
    '[ ]', '  ]', 'b_]', ' _]', '[_]', '[_d', '[_d', '  ]', '[_]', '[_]', 'o',
    '[ ]', '  ]', '[  ', '  ]', '  ]', '  ]', '[ ]', '  ]', '[ ]', '  ]', 'o',
    '[_]', '  ]', '[_d', 'b_]', '  ]', 'b_]', '[_]', '  ]', '[_]', 'b_]', ' ',
  },
}
local ORDER = '0123456789:'
local LEFT, MIDDLE, RIGHT, NONE = '..### ', '##### ', '###.. ', '..... '
-- The art and the stand-in of each piece. The dot is left to the ROM, so that eight slots do.
local PIECES = {
  ['['] = { LEFT:rep(8), '|' },
  [']'] = { RIGHT:rep(8), '|' },
  ['^'] = { MIDDLE:rep(3) .. NONE:rep(5), '-' },
  ['_'] = { NONE:rep(5) .. MIDDLE:rep(3), '_' },
  ['='] = { MIDDLE:rep(3) .. NONE:rep(2) .. MIDDLE:rep(3), '=' },
  p = { LEFT:rep(3) .. NONE:rep(5), ' ' },
  q = { RIGHT:rep(3) .. NONE:rep(5), ' ' },
  b = { NONE:rep(5) .. LEFT:rep(3), ' ' },
  d = { NONE:rep(5) .. RIGHT:rep(3), ' ' },
}
local PLAIN = { o = '·', [' '] = ' ' }

---@param panel lcd.CharacterPanel
---@return lcd.server.Cells
function Cells.new(panel)
  local self = { panel = panel, columns = panel.width, rows = panel.height, _glyphs = {} }
  return setmetatable(self, Cells)
end

---@param self lcd.server.Cells
---@param art string
---@param stand_in string
---@return string
local function glyph(self, art, stand_in)
  self._glyphs[art] = self._glyphs[art] or self.panel:glyph(art, art, stand_in)
  return self._glyphs[art]
end

function Cells:clear()
  self.panel:clear()
  self.panel:cursor()
end

function Cells:cells(character)
  return (self.panel:measure(character))
end

function Cells:text(x, y, text)
  self.panel:text(x, y, text)
end

function Cells:fill(x, y, count, ink)
  self.panel:fill(x, y, count, 1, ink)
end

function Cells:hbar(x, y, dots)
  local whole, part = dots // self.cell_width, dots % self.cell_width
  self:fill(x, y, whole, 'set')
  if part > 0 then
    local row = ('#'):rep(part) .. ('.'):rep(self.cell_width - part) .. ' '
    self:text(x + whole, y, glyph(self, row:rep(self.cell_height), part > 2 and '-' or ' '))
  end
end

function Cells:vbar(x, y, dots)
  local whole, part = dots // self.cell_height, dots % self.cell_height
  self.panel:fill(x, y - whole + 1, 1, whole, FULL)
  if part > 0 then
    self:text(x, y - whole, utf8.char(LOWEST_BLOCK + part - 1))
  end
end

function Cells:icon(x, y, icon)
  self:text(x, y, icon.character or glyph(self, icon.art, icon.stand_in))
end

function Cells:digit(x, y, rows, character)
  if rows == 1 then
    return self:text(x, y, character == ':' and character or ' ' .. character .. ' ')
  end
  local height, column = rows < 4 and 2 or 4, ORDER:find(character, 1, true)
  for row = 0, height - 1 do
    local pieces = DIGITS[height][row * #ORDER + column]:gsub('.', function(piece)
      return PLAIN[piece] or glyph(self, table.unpack(PIECES[piece]))
    end)
    self:text(x, y + (rows - height) // 2 + row, pieces)
  end
end

function Cells:cursor(x, y, style)
  self.panel:cursor(x, y, style)
end

return Cells
