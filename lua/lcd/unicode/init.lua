-- Internal: the little of Unicode that a small display needs.
local core = require('lcd.core')
local errors = require('lcd.base.errors')

local unicode = {}

unicode.REPLACEMENT = 0xFFFD

local TAB, CARRIAGE_RETURN, SPACE = ('\t\r '):byte(1, 3)
local FIRST_KANA, LAST_KANA = 0x3041, 0x30FF
local SPACING_MARKS = { [0x3099] = 0x309B, [0x309A] = 0x309C }

local traits, TRAITS = core.traits, core.TRAITS
local RIGHT_TO_LEFT, STEERING, CONTROL = TRAITS.RIGHT_TO_LEFT, TRAITS.STEERING, TRAITS.CONTROL
local INVISIBLE = TRAITS.ZERO_WIDTH | STEERING

---@type table<integer, integer>?, table<integer, integer>?
local composed, decomposed

---A letter and a mark, as one key.
---@param base integer
---@param mark integer
---@return integer
local function pair(base, mark)
  return base << 32 | mark
end

local function load_compositions()
  local joined, split = {}, {}
  for mark, letters in pairs(require('lcd.unicode.compositions')) do
    for letter in letters:gmatch('[^ \n]+') do
      local base, whole = utf8.codepoint(letter, 1, -1)
      joined[pair(base, mark)], split[whole] = whole, pair(base, mark)
    end
  end
  composed, decomposed = joined, split
end

---@param code_point integer
---@return integer? base, integer? mark
function unicode.decompose(code_point)
  if not decomposed then
    load_compositions()
  end
  local both = decomposed[code_point]
  return both and both >> 32, both and both & 0xFFFFFFFF
end

---A voiced kana as the two characters that a ROM spells it with.
---@param code_point integer
---@return integer? base, integer? mark
function unicode.unvoiced(code_point)
  if code_point >= FIRST_KANA and code_point <= LAST_KANA then
    local base, mark = unicode.decompose(code_point)
    return base, SPACING_MARKS[mark]
  end
end

---@param text string
---@param at integer
---@return integer code_point, integer next
local function decode(text, at)
  if utf8.len(text, at, at) then
    local code = utf8.codepoint(text, at)
    return code, at + (code < 0x80 and 1 or code < 0x800 and 2 or code < 0x10000 and 3 or 4)
  end
  -- A character that was cut short makes one mark, and so does any other bad byte.
  local _, last = text:find('^[\xE0-\xF4][\x80-\xBF][\x80-\xBF]?', at)
  return unicode.REPLACEMENT, (last or at) + 1
end

---@param text string
---@param dropped integer The traits of what has no place in it.
---@return string
local function tidy(text, dropped)
  if not composed then
    load_compositions()
  end
  local characters, count, at = {}, 0, 1
  while at <= #text do
    local code
    code, at = decode(text, at)
    local trait = traits(utf8.char(code))
    if trait & INVISIBLE ~= 0 then
      local whole = count > 0 and composed[pair(characters[count], code)]
      count = whole and count - 1 or count
      code = whole or SPACING_MARKS[code] or trait & dropped == 0 and code
    elseif trait == CONTROL then
      code = code == TAB and SPACE or code ~= CARRIAGE_RETURN and unicode.REPLACEMENT
    end
    if code then
      count = count + 1
      characters[count] = code
    end
  end
  for index = 1, count do
    characters[index] = utf8.char(characters[index])
  end
  return table.concat(characters, '', 1, count)
end

---Text in which each code point is one thing to draw, or a line feed. Accents are composed, what
---has no width is dropped, and controls and bad UTF-8 become a mark. Such text is returned as it is.
---Text with right-to-left letters keeps its controls of direction and joining, for unicode/bidi.lua.
---@param text any A string or a number.
---@return string
function unicode.normalise(text)
  local found = traits(text)
  if not found then
    return type(text) == 'number' and tostring(text)
      or errors.misuse('text must be a string, not %s', errors.show(text))
  end
  local dropped = found & RIGHT_TO_LEFT == 0 and INVISIBLE or INVISIBLE & ~STEERING
  if found & (dropped | CONTROL) == 0 then
    return text
  end
  -- What is not printable ASCII, with the letter that an accent in it may belong to.
  return (
    text:gsub('[ -~]?[^\n -~]+', function(stretch)
      return traits(stretch) & (dropped | CONTROL) ~= 0 and tidy(stretch, dropped)
    end)
  )
end

---Whether the first paragraph of normalised text runs from the right.
---@param text string
---@return boolean
function unicode.runs_leftwards(text)
  return traits(text) & RIGHT_TO_LEFT ~= 0
    and require('lcd.unicode.bidi').new(text, false).directions:sub(1, 1) == '<'
end

return unicode
