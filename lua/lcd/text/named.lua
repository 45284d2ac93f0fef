-- Internal: the user's named glyphs. Each takes a private-use code point of its panel or canvas.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

local named = {}

local FIRST, MOST = 0x100000, 0xFFFD

---Rows of `#` and `.`, rows of `1` and `0`, a number from 0 to 31 for each row, or a canvas.
---@alias lcd.GlyphArt string|string[]|integer[]|lcd.Canvas

local check_numbers = schema.list(schema.integer(0, 31))
local DOTS = { ['0'] = '.', ['1'] = '#' }

---The rows that generators of glyphs print, as rows of `#` and `.`.
---@param art any
---@return any art As it was, if it is of another kind.
local function from_bits(art)
  local rows = {}
  if type(art) == 'table' and type(art[1]) == 'number' then
    for index, bits in ipairs(schema.argument('picture', check_numbers, art)) do
      rows[index] = ('43210'):gsub('.', function(bit)
        return bits >> tonumber(bit) & 1 == 1 and '#' or '.'
      end)
    end
    return rows
  end
  local text = type(art) == 'table' and select(2, pcall(table.concat, art, ' ')) or art
  if type(text) ~= 'string' or not text:find('^[%sbB]*[01][%s,bB01]*$') then
    return art
  end
  for row in text:gsub('0?[bB]', ''):gmatch('[01]+') do
    rows[#rows + 1] = row:gsub('.', DOTS)
  end
  return rows
end

---@param art lcd.GlyphArt
---@return lcd.Canvas
function named.picture(art)
  if type(art) == 'table' and art[core.DOTS] then
    return art:copy()
  end
  return require('lcd.canvas.art').parse(from_bits(art))
end

---@param owner table
---@param name string
---@return integer code_point
function named.assign(owner, name)
  schema.argument('name', schema.string, name)
  owner._names = owner._names or { count = 0, code_points = {} }
  local names = owner._names
  if not names.code_points[name] then
    if names.count == MOST then
      errors.misuse('there can be at most %d named glyphs', MOST)
    end
    names.code_points[name], names.count = FIRST + names.count, names.count + 1
  end
  return names.code_points[name]
end

---Text from outside, in which nothing can pass for a named glyph.
---@param text string UTF-8.
---@return string
function named.masked(text)
  return (text:gsub('\xF4[\x80-\xBF]+', '\u{FFFD}'))
end

---@param owner table
---@param name any
---@return string? character
function named.find(owner, name)
  local code_point = owner._names and owner._names.code_points[name]
  return code_point and utf8.char(code_point)
end

---@param owner table
---@param name any
---@return string character
function named.recall(owner, name)
  return named.find(owner, name)
    or errors.misuse('no glyph is named %s: give its picture first', errors.show(name))
end

return named
