-- Internal: a character panel's cells, named glyphs and glyph slots, as bytes and back.
local packed_cells = {}

-- The text, and each slot's pattern or nothing; then glyphs, each with its code point, its
-- stand-in's, its name, and its picture's width, height and bytes.
local HEAD, GLYPH = '<s2' .. ('s1'):rep(8), '<I4I4s1BBs1'
local LAST_SLOT, PATTERN_ROWS, CELL_WIDTH = 7, 8, 5
local MOST_UNSEEN, LONGEST_NAME = 64, 100

---Glyphs that are not in a cell are kept only if there are few.
---@param cells integer[]
---@param glyphs table<integer, lcd.OwnGlyph>
---@param held table<integer, string>
---@return string
function packed_cells.pack(cells, glyphs, held)
  local patterns, shown, parts, unseen = {}, {}, {}, 0
  for slot = 0, LAST_SLOT do
    patterns[slot + 1] = held[slot] or ''
  end
  for _, code_point in ipairs(cells) do
    shown[code_point] = true
  end
  for code_point, glyph in pairs(glyphs) do
    unseen = unseen + (shown[code_point] and 0 or 1)
    if shown[code_point] or unseen <= MOST_UNSEEN then
      local picture, name = glyph.picture, glyph.name:sub(1, LONGEST_NAME)
      parts[#parts + 1] =
        GLYPH:pack(code_point, glyph.stand_in, name, picture.width, picture.height, picture:bytes())
    end
  end
  return HEAD:pack(utf8.char(table.unpack(cells)), table.unpack(patterns)) .. table.concat(parts)
end

---Raises if the bytes are not such a thing.
---@param packed string
---@param count integer Of cells.
---@return integer[] cells, table<integer, lcd.OwnGlyph> glyphs, table<integer, string> held
function packed_cells.unpack(packed, count)
  local head, glyphs, held = { HEAD:unpack(packed) }, {}, {}
  local text, at = head[1], head[#head]
  assert(utf8.len(text) == count and not text:find('[\0-\31\127]'))
  for slot = 0, LAST_SLOT do
    held[slot] = #head[slot + 2] == PATTERN_ROWS and head[slot + 2] or nil
  end
  while at <= #packed do
    local code_point, stand_in, name, width, height, bytes
    code_point, stand_in, name, width, height, bytes, at = GLYPH:unpack(packed, at)
    assert(width <= CELL_WIDTH and height <= PATTERN_ROWS and utf8.len(utf8.char(stand_in)))
    glyphs[code_point] = {
      name = name,
      picture = require('lcd.canvas').new(width, height, bytes),
      stand_in = stand_in,
    }
  end
  return { utf8.codepoint(text, 1, -1) }, glyphs, held
end

return packed_cells
