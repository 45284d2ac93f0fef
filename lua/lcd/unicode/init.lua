-- Internal: the little of Unicode that a small display needs.
local errors = require('lcd.base.errors')

local unicode = {}

unicode.REPLACEMENT = 0xFFFD

local TAB, LINE_FEED, CARRIAGE_RETURN, DELETE, NO_BREAK_SPACE = 9, 10, 13, 0x7F, 0xA0
local SOFT_HYPHEN, FIRST_MARK = 0xAD, 0x300
local FIRST_KANA, LAST_KANA = 0x3041, 0x30FF
local SPACING_MARKS = { [0x3099] = 0x309B, [0x309A] = 0x309C }

-- Combining marks, joiners, direction controls, variation selectors and tags: first and last.
-- stylua: ignore
local ZERO_WIDTH = {
  0x0300, 0x036F, 0x0483, 0x0489, 0x0591, 0x05BD, 0x0610, 0x061A, 0x061C, 0x061C, 0x064B, 0x065F,
  0x180B, 0x180F, 0x1AB0, 0x1AFF, 0x1DC0, 0x1DFF, 0x200B, 0x200F, 0x202A, 0x202E, 0x2060, 0x206F,
  0x20D0, 0x20FF, 0x3099, 0x309A, 0xFE00, 0xFE0F, 0xFE20, 0xFE2F, 0xFEFF, 0xFEFF,
  0x1F3FB, 0x1F3FF, 0xE0000, 0xE0FFF,
}

---@param code_point integer
---@return boolean
local function is_zero_width(code_point)
  for index = 1, #ZERO_WIDTH, 2 do
    if code_point <= ZERO_WIDTH[index + 1] then
      return code_point >= ZERO_WIDTH[index] or code_point == SOFT_HYPHEN
    end
  end
  return false
end

---@param code_point integer
---@return boolean
local function is_control(code_point)
  return code_point < 32 and code_point ~= LINE_FEED
    or code_point >= DELETE and code_point < NO_BREAK_SPACE
end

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
---@return boolean
local function is_normal(text)
  if not utf8.len(text) then
    return false
  end
  -- utf8.codes does not mind stray continuation bytes, hence the check above.
  for _, code in utf8.codes(text) do
    if is_control(code) or (code >= FIRST_MARK or code == SOFT_HYPHEN) and is_zero_width(code) then
      return false
    end
  end
  return true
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

---Text in which each code point is one thing to draw, or a line feed. Accents are composed, what
---has no width is dropped, and controls and bad UTF-8 become a mark. Such text is returned as it is.
---@param text any A string or a number.
---@return string
function unicode.normalise(text)
  if type(text) == 'number' then
    return tostring(text)
  elseif type(text) ~= 'string' then
    errors.misuse('text must be a string, not %s', errors.show(text))
  elseif text:match('^[ -~]*()') > #text or is_normal(text) then
    return text
  elseif not composed then
    load_compositions()
  end
  local characters, last, at = {}, nil, 1
  while at <= #text do
    local code
    code, at = decode(text, at)
    local whole = last and composed[pair(last, code)]
    if whole then
      characters[#characters], last = utf8.char(whole), whole
    elseif code ~= CARRIAGE_RETURN and (SPACING_MARKS[code] or not is_zero_width(code)) then
      last = SPACING_MARKS[code]
        or code == TAB and 32
        or is_control(code) and unicode.REPLACEMENT
        or code
      characters[#characters + 1] = utf8.char(last)
    end
  end
  return table.concat(characters)
end

return unicode
