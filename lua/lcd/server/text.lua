-- Internal: a client's text, as UTF-8 that can be cut at any cell without being read again.
local lcd = require('lcd')
local named = require('lcd.text.named')

---@class lcd.server.Text
---@field length integer In cells.
---@field private _bytes string
---@field private _ends? string How many bytes lie before each cell and after the last, unless ASCII.
local Text = {}
Text.__index = Text

local PLACE, PLACE_SIZE = 'I2', 2
local MOST_MARKS = 2 -- on one letter
local LATIN = '^[\0-\x7F\xC3-\xCB]' -- none of these letters is a mark, or wide

---UTF-8 where it is valid, else Latin-1, with a blank for each control.
---@param bytes string
---@return string
function Text.clean(bytes)
  -- The blank in front keeps 'ÿþ' from being taken for the mark of UTF-16.
  local text = utf8.len(bytes) and bytes or lcd.decode(' ' .. bytes):sub(2)
  return named.masked((text:gsub('[\0-\31\127]', ' '):gsub('\xC2[\x80-\x9F]', ' ')))
end

---@param text string
---@param surface lcd.server.Surface
---@return string[] cells The second cell of a wide character is empty.
local function split(text, surface)
  local cells, widths, marks = {}, {}, MOST_MARKS
  for character in text:gmatch(utf8.charpattern) do
    local width = widths[character]
      or (surface.blind or character:find(LATIN)) and 1
      or surface:cells(character)
    widths[character] = width
    if width > 0 then
      cells[#cells + 1] = character
      cells[#cells + 1], marks = width > 1 and '' or nil, width > 1 and MOST_MARKS or 0
    elseif marks < MOST_MARKS then
      cells[#cells], marks = cells[#cells] .. character, marks + 1
    end
  end
  return cells
end

---@param bytes string
---@param surface lcd.server.Surface
---@return lcd.server.Text
function Text.new(bytes, surface)
  if bytes:match('^[ -~]*()') > #bytes then
    return setmetatable({ length = #bytes, _bytes = bytes }, Text)
  end
  local cells, ends, total = split(Text.clean(bytes), surface), { PLACE:pack(0) }, 0
  for index, cell in ipairs(cells) do
    total = total + #cell
    ends[index + 1] = PLACE:pack(total)
  end
  local self = { length = #cells, _bytes = table.concat(cells), _ends = table.concat(ends) }
  return setmetatable(self, Text)
end

---@param other? lcd.server.Text
---@return boolean
function Text:equals(other)
  return other ~= nil and self._bytes == other._bytes
end

---@return integer bytes That it holds.
function Text:size()
  return #self._bytes + #(self._ends or '')
end

---@param self lcd.server.Text
---@param cells integer
---@return integer bytes In that many cells from the start.
---@return boolean halved Whether that is the middle of a wide character.
local function boundary(self, cells)
  local bytes, after = PLACE:unpack(self._ends, cells * PLACE_SIZE + 1)
  return bytes, cells < self.length and PLACE:unpack(self._ends, after) == bytes
end

---@param skipped integer
---@param count integer From 1, and no more than are left.
---@return string cells Half of a wide character is a blank.
function Text:cut(skipped, count)
  if not self._ends then
    return self._bytes:sub(skipped + 1, skipped + count)
  end
  local start, headless = boundary(self, skipped)
  local finish, tailless = boundary(self, skipped + count)
  finish = tailless and boundary(self, skipped + count - 1) or finish
  return (headless and ' ' or '') .. self._bytes:sub(start + 1, finish) .. (tailless and ' ' or '')
end

return Text
