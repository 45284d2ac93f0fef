-- Internal: the character ROMs. In a table under roms/, each line is the first code of sixteen, and
-- then for each code the characters that it can stand for, the likest first. `--` is a code that is empty or not
-- certain, and `SP` is the space. The tables are model-labelled from the makers' charts.
local rom = {}

-- Each code is also a private-use character, at this distance. Codes below 16 are the glyph slots.
rom.RAW, rom.FIRST_CODE, rom.LAST_CODE = 0xFFE00, 0x10, 0xFF

---@class lcd.Rom
---@field codes table<integer, integer> The lowest code for each code point.
---@field characters table<integer, integer> The first code point for each code.

---@type table<string, lcd.Rom>
local loaded = {}

---@param name string
---@return lcd.Rom
function rom.load(name)
  if not loaded[name] then
    local codes, characters = {}, {}
    for first, line in require('lcd.text.roms.' .. name):gmatch('(%x%x) ([^\n]+)') do
      local code = tonumber(first, 16)
      for cell in line:gmatch('[^ ]+') do
        for _, code_point in utf8.codes(cell == 'SP' and ' ' or cell == '--' and '' or cell) do
          codes[code_point] = codes[code_point] or code
          characters[code] = characters[code] or code_point
        end
        code = code + 1
      end
    end
    loaded[name] = { codes = codes, characters = characters }
  end
  return loaded[name]
end

return rom
