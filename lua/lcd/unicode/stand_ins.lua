-- Internal: the nearest text to show for a character that cannot be drawn. It has the same meaning
-- or the same shape; where nothing has, there is no stand-in.
local core = require('lcd.core')
local likenesses = require('lcd.unicode.likenesses')
local optional = require('lcd.base.optional')
local unicode = require('lcd.unicode')

local stand_ins = {}

-- How much a stand-in loses. From 1 to 4, these number the lists of unicode/likenesses.lua.
local NOTHING, SPELLING, LEGIBILITY, ALL = 1, 3, 4, 5
stand_ins.LOSES = { NOTHING = NOTHING, LEGIBILITY = LEGIBILITY, ALL = ALL }

local NEGATION, ZERO = 0x338, ('0'):byte()
local SPACES = '\u{A0}\u{1680}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}'
local FIRST_SPACE, LAST_SPACE = 0x2000, 0x200A

-- First, last, and the distance to their twins: hiragana, and the wide forms of ASCII.
local SHIFTED = { { 0x3041, 0x3096, 0x60 }, { 0xFF01, 0xFF5E, -0xFEE0 } }

-- Letters of which Unicode's data has nothing more to say, so that it need not be loaded.
local KNOWN =
  { { 0, 0x7F }, { 0x386, 0x3CE }, { 0x400, 0x45F }, { 0x5D0, 0x5EA }, { 0x3041, 0x30FC } }

---@param ranges integer[][]
---@param code_point integer
---@return integer[]?
local function range_of(ranges, code_point)
  for _, range in ipairs(ranges) do
    if code_point >= range[1] and code_point <= range[2] then
      return range
    end
  end
end

---@alias lcd.Offer fun(text: string, loss: integer)

---A letter does without its accents. A sign that is struck through must still say so.
---@param base integer
---@param mark integer
---@param offer lcd.Offer
local function offer_unmarked(base, mark, offer)
  offer((mark == NEGATION and '!' or '') .. utf8.char(base), SPELLING)
end

---@param code_point integer
---@param offer lcd.Offer
local function offer_own(code_point, offer)
  local character, shifted = utf8.char(code_point), range_of(SHIFTED, code_point)
  if shifted then
    offer(utf8.char(code_point + shifted[3]), NOTHING)
  elseif
    code_point >= FIRST_SPACE and code_point <= LAST_SPACE or SPACES:find(character, 1, true)
  then
    offer(' ', NOTHING)
  end
  for loss, list in ipairs(likenesses) do
    local _, last = list:find(' ' .. character, 1, true)
    while last and character ~= ' ' do
      offer(list:match('^[^ \n]+', last + 1), loss)
      _, last = list:find(' ' .. character, last, true)
    end
  end
  local kana, voicing = unicode.unvoiced(code_point)
  local base, mark = unicode.decompose(code_point)
  if kana then
    offer(utf8.char(kana, voicing), NOTHING)
  elseif base then
    offer_unmarked(base, mark, offer)
  end
end

---@type table|false|nil
local database

---Every script's digits run from zero to nine, and some sets follow one another.
---@param code_point integer
---@return string
local function digit(code_point)
  local first = code_point
  while database.describe(first - 1) == 'Nd' do
    first = first - 1
  end
  return string.char(ZERO + (code_point - first) % 10)
end

---A compatibility form, kept from running into a number before it: 10^6 and 1 1/8.
---@param plain string
---@param category string
---@param tag? string
---@return string
local function spell(plain, category, tag)
  if core.traits(plain) & core.TRAITS.RIGHT_TO_LEFT ~= 0 then
    local codes = { utf8.codepoint(plain, 1, -1) }
    plain = ''
    for _, code in ipairs(codes) do
      plain = utf8.char(code) .. plain
    end
  end
  local raised = tag == 'super' and (category == 'No' or category == 'Sm')
  return (raised and '^' or tag == 'fraction' and ' ' or '') .. plain
end

---@param code_point integer
---@param offer lcd.Offer
local function offer_unicodes(code_point, offer)
  if database == nil then
    database = optional.find('utf8proc') or false
  end
  if not database then
    return
  end
  local category, compatible, canonical, tag = database.describe(code_point)
  local base, plain = utf8.codepoint(canonical), unicode.normalise(compatible)
  if compatible ~= utf8.char(code_point) and plain:find('[^ ]') then
    offer(spell(plain, category, tag), SPELLING)
  elseif base ~= code_point and utf8.len(unicode.normalise(canonical)) == 1 then
    offer_unmarked(base, utf8.codepoint(canonical, utf8.offset(canonical, -1)), offer)
  elseif category == 'Nd' or category == 'Pd' then
    offer(category == 'Nd' and digit(code_point) or '-', SPELLING)
  end
end

---@param code_point integer
---@param has fun(code_point: integer): any
---@param single? boolean
---@param path table<integer, boolean> The characters that this one is to stand for.
---@return string?, integer loss
local function search(code_point, has, single, path)
  local best, least = nil, ALL
  ---@type lcd.Offer
  local function offer(text, loss)
    if loss >= least or single and utf8.len(text) > 1 then
      return
    end
    local spelt = ''
    for _, code in utf8.codes(text) do
      local part, lost = has(code) and utf8.char(code), NOTHING
      if not part and not path[code] then
        part, lost = search(code, has, single, path)
      end
      if not part or lost >= least then
        return
      end
      spelt, loss = spelt .. part, math.max(loss, lost)
    end
    best, least = spelt, loss
  end
  path[code_point] = true
  offer_own(code_point, offer)
  if least > SPELLING and not range_of(KNOWN, code_point) then
    offer_unicodes(code_point, offer)
  end
  path[code_point] = nil
  return best, least
end

---The stand-in that loses least, from left to right.
---@param code_point integer
---@param has fun(code_point: integer): any Whether a character can be drawn.
---@param single? boolean There is room for only one character.
---@return string? stand_in
---@return integer loss From LOSES.NOTHING up to LOSES.ALL, when there is none.
function stand_ins.find(code_point, has, single)
  return search(code_point, has, single, {})
end

return stand_ins
