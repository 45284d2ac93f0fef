-- Internal: a stream of text in whatever encoding, turned into UTF-8.
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.Decoder
---@field private _converter? lcd.Converter Nil for UTF-8 mixed with Windows-1252.
---@field private _started? boolean It is past where a mark could be.
---@field private _held string
local Decoder = {}
Decoder.__index = Decoder

local decoder = {}

-- Longest first, since one starts with another.
local MARKS = {
  { bytes = '\xFF\xFE\0\0', encoding = 'UTF-32LE' },
  { bytes = '\0\0\xFE\xFF', encoding = 'UTF-32BE' },
  { bytes = '\xEF\xBB\xBF' },
  { bytes = '\xFF\xFE', encoding = 'UTF-16LE' },
  { bytes = '\xFE\xFF', encoding = 'UTF-16BE' },
}
-- Windows-1252 is Latin-1 but for these, from 0x80.
local WINDOWS = {
  utf8.codepoint(
    '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ',
    1,
    -1
  ),
}

---@param encoding string
---@return lcd.Converter
local function converter_for(encoding)
  return require('lcd.base.iconv').open(encoding)
    or errors.misuse('encoding must be one that `iconv -l` lists, not %s', errors.show(encoding))
end

---Splits off the first bytes of a UTF-8 character that is cut short at the end.
---@param bytes string
---@return string whole, string unfinished
function decoder.split_unfinished(bytes)
  local tail = bytes:sub(-3)
  local unfinished = tail:match('[\xC2-\xF4]$')
    or tail:match('[\xE0-\xF4][\x80-\xBF]$')
    or tail:match('[\xF0-\xF4][\x80-\xBF][\x80-\xBF]$')
  return unfinished and bytes:sub(1, -#unfinished - 1) or bytes, unfinished or ''
end

---@param bytes string
---@return string
local function mend(bytes)
  local parts, at = {}, 1
  while true do
    local valid, bad = utf8.len(bytes, at)
    if valid then
      return at == 1 and bytes or table.concat(parts) .. bytes:sub(at)
    end
    local byte = bytes:byte(bad)
    parts[#parts + 1] = bytes:sub(at, bad - 1) .. utf8.char(WINDOWS[byte - 0x7F] or byte)
    at = bad + 1
  end
end

---@param self lcd.Decoder
---@param bytes string
---@param last? boolean
---@return string? rest Nil if it is too soon to tell.
local function take_mark(self, bytes, last)
  for _, mark in ipairs(MARKS) do
    if bytes:sub(1, #mark.bytes) == mark.bytes then
      self._converter = mark.encoding and converter_for(mark.encoding)
      return bytes:sub(#mark.bytes + 1)
    elseif not last and mark.bytes:sub(1, #bytes) == bytes then
      return nil
    end
  end
  return bytes
end

---Decodes the next piece, which may end within a character.
---@param bytes string
---@param last? boolean The stream ends here.
---@return string
function Decoder:feed(bytes, last)
  bytes, self._held = self._held .. bytes, ''
  if not self._started then
    local rest = take_mark(self, bytes, last)
    if not rest then
      self._held = bytes
      return ''
    end
    bytes, self._started = rest, true
  end
  if self._converter then
    return self._converter:feed(bytes, last)
  elseif not last then
    bytes, self._held = decoder.split_unfinished(bytes)
  end
  return mend(bytes)
end

---@param encoding? string
---@return lcd.Decoder
function decoder.new(encoding)
  local converter = encoding ~= nil
    and converter_for(schema.argument('encoding', schema.string, encoding))
  return setmetatable({ _converter = converter or nil, _held = '' }, Decoder)
end

---@param bytes string
---@param encoding? string
---@return string
function decoder.decode(bytes, encoding)
  return decoder.new(encoding):feed(schema.argument('bytes', schema.string, bytes), true)
end

return decoder
