-- Internal: from a character to its number in a font that is not numbered as Unicode is.
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

local encodings = {}

local SYMBOLS = 0xF000 -- where Windows and the Linux console put a font's glyphs by number
local EUC_BITS = 0x8080 -- X11 numbers a two-byte set without them

-- The X11 names that iconv spells otherwise, and what selects that set within the encoding.
local X11 = {
  { '^JISX0201', 'SHIFT_JIS' },
  { '^JISX0208', 'EUC-JP' },
  { '^JISC6226', 'EUC-JP' },
  { '^JISX0212', 'EUC-JP', '\x8F' },
  { '^JISX0213.*%-2$', 'EUC-JISX0213', '\x8F' },
  { '^JISX0213', 'EUC-JISX0213' },
  { '^KS[CX].*%-3$', 'JOHAB' },
  { '^KS[CX]', 'EUC-KR' },
  { '^GB2312', 'EUC-CN' },
  { '^GB18030', 'GB18030' },
  { '^GBK', 'GBK' },
  { '^BIG5%-?HKSCS', 'BIG5-HKSCS' },
  { '^BIG5', 'BIG5' },
  { '^TIS620', 'TIS-620' },
  { '^VISCII', 'VISCII' },
  { '^TCVN', 'TCVN' },
  { '^GOST19768', 'KOI8-R' },
  { '^RAWIN%-R', 'CP1251' },
  { '^APPLE%-ROMAN', 'MACINTOSH' },
}
for plane = 1, 7 do
  X11[#X11 + 1] = { '^CNS11643.*%-' .. plane .. '$', 'EUC-TW', '\x8E' .. string.char(0xA0 + plane) }
end

-- Sets that iconv lacks, and that have other letters where ASCII has its own.
local UNREADABLE = { '^3270', '^MULEARABIC', '^MULEINDIAN', '^IS13194', '^OMRON' }

-- stylua: ignore
local WINDOWS = {
  [0] = 'CP1252', [1] = 'CP1252', [2] = 'symbol', [77] = 'MACINTOSH', [128] = 'CP932',
  [129] = 'CP949', [130] = 'JOHAB', [134] = 'GBK', [136] = 'BIG5', [161] = 'CP1253',
  [162] = 'CP1254', [163] = 'CP1258', [177] = 'CP1255', [178] = 'CP1256', [186] = 'CP1257',
  [204] = 'CP1251', [222] = 'CP874', [238] = 'CP1250', [255] = 'CP437',
}

-- A DOS code page has these at the control codes from 1, which iconv takes only as controls.
local DOS_SIGNS =
  '☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼'

---@param name string In upper case.
---@return boolean
local function is_unicode(name)
  return (name:find('10646') or name:find('^UNICODE') or name:find('^U[CT][SF]')) ~= nil
end

---@param name string In upper case, as iconv or X11 has it.
---@return lcd.Converter?, string? prefix
local function converter_for(name)
  local iconv = require('lcd.base.iconv')
  for _, set in ipairs(X11) do
    if name:find(set[1]) then
      return iconv.open(set[2]), set[3]
    end
  end
  return iconv.open(name)
    or iconv.open(name:match('%-(%a%w%w+)$') or '') -- after a maker's name, as in Paratype-PT154
    or iconv.open((name:gsub('^.*%-(%d%d%d+)$', 'CP%1')))
    or iconv.open(name:match('^(CP%d+)%-%d$') or '')
end

---@type lcd.Check
encodings.check = schema.where("'symbol' or one that `iconv -l` lists", function(value)
  local name = type(value) == 'string' and value:upper()
  return name and (name == 'SYMBOL' or is_unicode(name) or converter_for(name))
end)

---The encoding that a font states. One that iconv does not know can be trusted only for ASCII.
---@param facts lcd.FaceFacts
---@return string
function encodings.declared(facts)
  local name = facts.charset:upper()
  if facts.windows_charset >= 0 then
    return WINDOWS[facts.windows_charset] or 'ASCII'
  elseif name == 'MICROSOFT-SYMBOL' then
    return 'symbol'
  elseif not name:find('%w') or name:find('FONTSPECIFIC') or is_unicode(name) then
    return 'unicode'
  end
  for _, set in ipairs(UNREADABLE) do
    if name:find(set) then
      local problem =
        "iconv lacks its encoding, %s: load it with encoding = 'symbol' to draw by number"
      errors.fail('format', problem, errors.show(facts.charset))
    end
  end
  return converter_for(name) and name or 'ASCII'
end

---@param name string
---@return fun(code: integer): integer?
local function decoder(name)
  local converter, prefix = converter_for(name)
  local page = tonumber(name:match('%f[%d]%d+$') or '') or 0
  local is_dos = page == 437 or page >= 737 and page <= 869
  local signs = is_dos and { utf8.codepoint(DOS_SIGNS, 1, -1) } or {}
  return function(code)
    if not converter then -- this system lacks it
      return code < 0x80 and code or nil
    end
    local bytes = code <= 0xFF and string.char(code)
      or (prefix or '') .. ('>I2'):pack(code < 0x8000 and code | EUC_BITS or code)
    local text = converter:convert(bytes)
    return signs[code] or text and utf8.len(text) == 1 and utf8.codepoint(text) or nil
  end
end

---@param ... any
---@return table<integer, integer>
local function map_of_symbols(...)
  local map = {}
  for code in ... do
    local is_low = code <= 0xFF or code & ~0xFF == SYMBOLS
    map[code], map[is_low and code ~ SYMBOLS or code] = code, code
  end
  return map
end

---@param name string
---@param ... any
---@return table<integer, integer>
local function map_of_letters(name, ...)
  local map, decode = {}, decoder(name)
  for code in ... do
    local code_point = decode(code) or code & ~0xFF == SYMBOLS and decode(code & 0xFF)
    if code_point and (map[code_point] or 0) < 32 then -- the first counts, unless it is a DOS sign
      map[code_point] = code
    end
  end
  return map
end

---@param name string One that passes `check`.
---@param ... any An iterator over the font's numbers, in order, up to 65,535.
---@return fun(code_point: integer): integer?
function encodings.numbering(name, ...)
  name = name:upper()
  local map = name == 'SYMBOL' and map_of_symbols(...)
    or not is_unicode(name) and map_of_letters(name, ...)
  return function(code_point)
    return not map and code_point or map[code_point]
  end
end

return encodings
