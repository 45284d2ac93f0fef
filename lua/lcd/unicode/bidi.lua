-- Internal: text with right-to-left letters in it. It is broken into lines in the order that it is
-- read, and each line is then put in the order that it is seen.

---Without the library, text stays in the order that it was given, rather than ending the program.
---@return table
local function without_fribidi()
  io.stderr:write(
    'lcd: right-to-left text needs libfribidi-dev, and is drawn backwards: install it, then build '
      .. 'lcd again\n'
  )
  return {
    resolve = function(text)
      return text, ('\0'):rep(#text), false
    end,
    reorder = function(text)
      return text
    end,
  }
end

local fribidi = require('lcd.base.optional').find('fribidi') or without_fribidi()

---@class lcd.Bidi
---@field text string With brackets mirrored, Arabic joined, and the invisible controls spent.
---@field levels string FriBidi's, for each byte of the text.
---@field directions string For each byte and the end, `<` if its paragraph runs from the right.
---@field joins boolean
local Bidi = {}
Bidi.__index = Bidi

local FROM_THE_RIGHT = ('<'):byte()
local DIRECTION_MARKS = { [false] = '\u{200E}', [true] = '\u{200F}' }

---Each paragraph takes the direction of its first letter.
---@param text string Normalised.
---@param joins boolean
---@return lcd.Bidi
function Bidi.new(text, joins)
  local texts, levels, directions, from = {}, {}, {}, 1
  while from <= #text + 1 do
    local index, stop = #texts + 1, text:find('\n', from, true) or #text + 1
    local paragraph, its_levels, leftwards = fribidi.resolve(text:sub(from, stop - 1), joins)
    texts[index], levels[index] = paragraph, its_levels
    directions[index], from = (leftwards and '<' or '>'):rep(#paragraph + 1), stop + 1
  end
  return setmetatable({
    text = table.concat(texts, '\n'),
    levels = table.concat(levels, '\0'),
    directions = table.concat(directions),
    joins = joins,
  }, Bidi)
end

---A line of the text, from left to right.
---@param from integer
---@param stop integer The byte after it.
---@param mark? string To follow it, on the side where its paragraph ends.
---@return string
function Bidi:line(from, stop, mark)
  local leftwards = self.directions:byte(from) == FROM_THE_RIGHT
  local line = self.text:sub(from, stop - 1)
  line = fribidi.reorder(line, self.levels:sub(from, stop - 1), leftwards)
  if not mark then
    return line
  end
  mark = fribidi.reorder(fribidi.resolve(DIRECTION_MARKS[leftwards] .. mark, self.joins))
  return leftwards and mark .. line or line .. mark
end

return Bidi
