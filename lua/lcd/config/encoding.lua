-- Internal: a text file as any editor saves it, turned into bytes that Lua can parse.
local encoding = {}

-- Without a mark, wide text is known by the zero bytes round its first, ASCII, character.
local WIDE = {
  { unit = '<I4', mark = '\xFF\xFE\0\0', unmarked = '^[^\0]\0\0\0' },
  { unit = '>I4', mark = '\0\0\xFE\xFF', unmarked = '^\0\0\0[^\0]' },
  { unit = '<I2', mark = '\xFF\xFE', unmarked = '^[^\0]\0' },
  { unit = '>I2', mark = '\xFE\xFF', unmarked = '^\0[^\0]' },
}
local HIGH_SURROGATE, LOW_SURROGATE = 0xD800, 0xDC00

---@param bytes string
---@param unit string
---@return string
local function widen(bytes, unit)
  local characters, size, high = {}, unit:packsize(), nil
  for at = 1, #bytes - size + 1, size do
    local code = unit:unpack(bytes, at)
    if code & ~0x3FF == HIGH_SURROGATE then
      high = code
    else
      if high and code & ~0x3FF == LOW_SURROGATE then
        code = 0x10000 + (high - HIGH_SURROGATE << 10) + code - LOW_SURROGATE
      end
      characters[#characters + 1], high = utf8.char(math.min(code, 0x10FFFF)), nil
    end
  end
  return table.concat(characters)
end

---Lines end in LF, and the no-break spaces of a web page are spaces. Bytes of a legacy code page
---stay as they are, which is harmless in comments.
---@param bytes string
---@return string
function encoding.decode(bytes)
  for _, wide in ipairs(WIDE) do
    if bytes:sub(1, #wide.mark) == wide.mark or bytes:find(wide.unmarked) then
      bytes = widen(bytes, wide.unit)
      break
    end
  end
  bytes = bytes:gsub('^\u{FEFF}', ''):gsub('\x1A$', '') -- the marks of a start and of an end
  return (bytes:gsub('\r\n?', '\n'):gsub('\u{A0}', ' '))
end

return encoding
