-- Internal: text in a named encoding turned into UTF-8, by the C library.
local core = require('lcd.core')

---@class lcd.Converter
---@field private _raw lcd.CoreIconv
---@field private _unit integer The bytes to skip at a bad character.
---@field private _held string The first bytes of a character that has not all come.
local Converter = {}
Converter.__index = Converter

local iconv = {}

local REPLACEMENT = '\u{FFFD}'
local UNITS = { UTF16 = 2, UCS2 = 2, UTF32 = 4, UCS4 = 4 }

---@param encoding string A name that `iconv -l` lists, in any case.
---@return lcd.Converter? converter Nil if this system does not know the encoding.
function iconv.open(encoding)
  -- To iconv, an empty name is the locale's encoding, and a slash starts options.
  local raw = encoding:find('^%w[%w_.:()-]*$') and core.iconv(encoding)
  local unit = UNITS[encoding:upper():gsub('%p', ''):match('^%a+%d+')] or 1
  return raw and setmetatable({ _raw = raw, _unit = unit, _held = '' }, Converter) or nil
end

---Converts a whole string, such as one character's code.
---@param bytes string
---@return string? text Nil unless all of it is valid.
function Converter:convert(bytes)
  local text, stop = self._raw:convert(bytes, 1)
  text = text .. self._raw:convert()
  return stop > #bytes and text or nil
end

---Converts the next piece of a stream, which may end within a character. What is not valid becomes
---U+FFFD.
---@param bytes string
---@param last? boolean The stream ends here.
---@return string
function Converter:feed(bytes, last)
  bytes = self._held .. bytes
  local parts, at = {}, 1
  repeat
    local text, stop, bad = self._raw:convert(bytes, at)
    parts[#parts + 1] = bad and text .. REPLACEMENT or text
    at = bad and math.min(stop + self._unit, #bytes + 1) or stop
  until not bad
  self._held = last and '' or bytes:sub(at)
  if last then
    parts[#parts + 1] = self._raw:convert() .. (at <= #bytes and REPLACEMENT or '')
  end
  return table.concat(parts)
end

return iconv
