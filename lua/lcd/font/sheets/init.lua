-- Internal: fonts kept as text, under lua/lcd/font/sheets/.
--
-- A sheet is blocks with a blank line between them. A block is a line of names, each a character
-- or U+XXXX, and under it the rows of those glyphs, drawn with `#` and `.` and split by spaces.
local art = require('lcd.canvas.art')

---@class lcd.Sheets
---@field names string[] Modules, in the order to try them.
---@field read integer How many have been read.
---@field rows table<integer, string>
local Sheets = {}
Sheets.__index = Sheets

---@param ... string
---@return lcd.Sheets
function Sheets.new(...)
  return setmetatable({ names = { ... }, read = 0, rows = {} }, Sheets)
end

---@return boolean any_left
function Sheets:read_next()
  local name = self.names[self.read + 1]
  if not name then
    return false
  end
  for names, block in (require('lcd.font.sheets.' .. name) .. '\n'):gmatch('([^\n]+)\n(.-)\n\n') do
    local runs, code_points = {}, {}
    for glyph in names:gmatch('[^ ]+') do
      code_points[#code_points + 1] = tonumber(glyph:match('^U%+(%x+)$') or '', 16)
        or utf8.codepoint(glyph)
    end
    for run in block:gmatch('%S+') do
      runs[#runs + 1] = run
    end
    for index, code_point in ipairs(code_points) do
      local rows = {}
      for at = index, #runs, #code_points do
        rows[#rows + 1] = runs[at]
      end
      self.rows[code_point] = table.concat(rows, ' ')
    end
  end
  self.read = self.read + 1
  return true
end

---@param code_point integer
---@return lcd.Canvas?
function Sheets:picture(code_point)
  repeat
  until self.rows[code_point] or not self:read_next()
  return self.rows[code_point] and art.parse(self.rows[code_point])
end

---@return integer[]
function Sheets:code_points()
  repeat
  until not self:read_next()
  return require('lcd.base.errors').sorted_keys(self.rows)
end

---@param gap integer Between glyphs.
---@return lcd.GlyphSource
function Sheets:source(gap)
  return function(code_point)
    local picture = self:picture(code_point)
    return picture and { picture = picture, left = 0, top = 0, advance = picture.width + gap }
  end
end

return Sheets
