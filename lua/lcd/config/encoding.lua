-- Internal: a text file as any editor saves it, turned into bytes that Lua can parse.
local encoding = {}

-- Without a mark, wide text is known by the zero bytes round its first, ASCII, character.
local WIDE = {
  { '^\xFF\xFE\0\0', '^[^\0]\0\0\0', encoding = 'UTF-32LE' },
  { '^\0\0\xFE\xFF', '^\0\0\0[^\0]', encoding = 'UTF-32BE' },
  { '^\xFF\xFE', '^[^\0]\0', encoding = 'UTF-16LE' },
  { '^\xFE\xFF', '^\0[^\0]', encoding = 'UTF-16BE' },
}

---Lines end in LF, and the no-break spaces of a web page are spaces. Bytes of a legacy code page
---stay as they are, which is harmless in comments.
---@param bytes string
---@return string
function encoding.decode(bytes)
  for _, wide in ipairs(WIDE) do
    if bytes:find(wide[1]) or bytes:find(wide[2]) then
      -- A last byte that is cut off from its character is an editor's stray line feed.
      bytes = require('lcd.base.decoder').new(wide.encoding):feed(bytes)
      break
    end
  end
  bytes = bytes:gsub('^\u{FEFF}', ''):gsub('\x1A$', '') -- the marks of a start and of an end
  return (bytes:gsub('\r\n?', '\n'):gsub('\u{A0}', ' '))
end

return encoding
