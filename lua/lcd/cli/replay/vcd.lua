-- Internal: reads a value change dump (IEEE 1364), a piece at a time.
local errors = require('lcd.base.errors')

---@class lcd.Vcd: lcd.Capture
---@field private _source lcd.CaptureFile
---@field private _word fun(): string?
---@field private _line fun(): integer
local Vcd = {}
Vcd.__index = Vcd

local WIDEST = 1 << 16
local NANOSECONDS = { s = 1e9, ms = 1e6, us = 1e3, ns = 1, ps = 1e-3, fs = 1e-6 }
local MULTIPLES = { [''] = 1, k = 1e3, m = 1e6, g = 1e9 }
local SCALARS = {}
for digit in ('01xXzZuUwWlLhH-'):gmatch('.') do
  SCALARS[digit:byte()] = digit
end
local HASH, DOLLAR = ('#$'):byte(1, 2)

---@param text string Such as '24 MHz'.
---@return number?
function Vcd.hertz_in(text)
  local number, multiple = text:lower():gsub('hz$', ''):match('^([%d.]+) ?([kmg]?)$')
  local hertz = number and tonumber(number) and tonumber(number) * MULTIPLES[multiple]
  return hertz and hertz >= 1 and hertz or nil
end

---@param format string
---@param ... any
function Vcd:_damaged(format, ...)
  errors.fail('format', '%s:%d: %s', self._source.path, self._line(), format:format(...))
end

---Goes back to the first word.
function Vcd:_rewind()
  local text, rest, at, lines_before = '', '', 1, 0
  local words = text:gmatch('()(%S+)')
  local pieces = self._source:pieces()
  function self._line()
    return lines_before + select(2, text:sub(1, at):gsub('\n', '')) + 1
  end
  function self._word()
    local place, word = words()
    while not word do
      local chunk = pieces()
      if not chunk and rest == '' then
        return nil
      elseif #rest > WIDEST then
        self:_damaged('this is not a VCD file, or it is damaged: a word has no end')
      end
      lines_before = lines_before + select(2, text:gsub('\n', '\n'))
      text = rest .. (chunk or ' ')
      local whole = text:match('^.*%s()') or 1
      text, rest, at = text:sub(1, whole - 1), text:sub(whole), 1
      words = text:gmatch('()(%S+)')
      place, word = words()
    end
    at = place
    return word
  end
end

---The first words of a section, which is read to its end.
---@param keyword string
---@return string[]
function Vcd:_section(keyword)
  local words = {}
  for word in self._word do
    if word == '$end' then
      return words
    end
    words[#words + 1] = #words < 64 and word:sub(1, 256) or nil
  end
  self:_damaged('the file is cut short: %s has no $end', errors.show(keyword))
end

---@param words string[] Type, width, identifier, and a name that may have spaces and a range.
---@param scopes string[]
function Vcd:_declare(words, scopes)
  local width = math.tointeger(tonumber(words[2] or ''))
  if not (words[4] and width and width >= 1 and width <= WIDEST) then
    self:_damaged('a $var needs a type, a width, an identifier and a name')
  end
  local whole = table.concat(words, ' ', 4)
  local name, first, last = whole:match('^(.-) ?%[(%d%d?%d?):?(%d?%d?%d?)%]$')
  first, last = tonumber(first or ''), tonumber(last or '')
  self.variables[#self.variables + 1] = {
    id = words[3],
    name = name or whole,
    path = table.concat(scopes, '.', 1, math.min(#scopes, 16)) .. '.' .. (name or whole),
    width = width,
    low = first and math.min(first, last or first),
    ascending = last and first < last,
  }
end

---@param text string
function Vcd:_set_timescale(text)
  local number, unit = text:lower():match('^([%d.]+) ?(%a+)$')
  self.tick = (tonumber(number or '') or 0) * (NANOSECONDS[unit] or 0)
  if self.tick <= 0 or self.tick > 1e12 then
    self:_damaged('the timescale must be such as 10 ns, not %s', errors.show(text))
  end
end

function Vcd:_read_header()
  self:_rewind()
  self.variables = {}
  local scopes, keyword = {}, self._word() or ''
  if keyword == 'META' and self._word() == 'samplerate:' then -- sigrok-cli may begin so
    self.hertz, keyword = Vcd.hertz_in(self._word() or ''), self._word() or ''
  end
  if keyword:byte() ~= DOLLAR then
    self:_damaged('this is not a VCD file: export the capture as a Value Change Dump')
  end
  while keyword ~= '$enddefinitions' do
    if not keyword then
      self:_damaged('the file is cut short: it has no $enddefinitions')
    elseif keyword:byte() ~= DOLLAR then
      self:_damaged('%s comes before $enddefinitions', errors.show(keyword))
    end
    local words = self:_section(keyword)
    local text = table.concat(words, ' ')
    if keyword == '$var' then
      self:_declare(words, scopes)
    elseif keyword == '$scope' then
      scopes[#scopes + 1] = words[2] or ''
    elseif keyword == '$upscope' then
      table.remove(scopes)
    elseif keyword == '$timescale' then
      self:_set_timescale(text)
    elseif keyword == '$comment' then
      self.hertz = self.hertz or Vcd.hertz_in(text:match('channels at ([%d.]+ %a+)') or '')
    end
    keyword = self._word()
  end
  self:_section(keyword)
  if not self.tick then
    self:_damaged('there is no $timescale, so its times mean nothing')
  end
end

---@param word string
---@return string? id, string? digits No digits for a real number or a string.
function Vcd:_value(word)
  local digits = word:match('^[bB]([01xXzZuUwWlLhH-]+)$')
  if not (digits or word:find('^[rRsS]')) then
    self:_damaged('%s is neither a time nor a value', errors.show(word))
  end
  return self._word() or self:_damaged('the file is cut short in a value'), digits
end

---Reads the whole file. Each call starts again from the top.
---@param change fun(id: string, digits: string) Takes a value, with its first bit on the left.
---@param settle fun(ticks: integer) Is called once all the values of a time have been given.
function Vcd:each(change, settle)
  self:_read_header()
  local declared, now = {}, nil
  for _, variable in ipairs(self.variables) do
    declared[variable.id] = true
  end
  for word in self._word do
    local first = word:byte()
    if first == HASH then
      local ticks = math.tointeger(tonumber(word:match('^#(%d+)$') or ''))
      if not ticks then
        self:_damaged('%s is not a time', errors.show(word))
      elseif now and ticks < now then
        self:_damaged('time goes back from %d to %d: the file is damaged or cut short', now, ticks)
      elseif now and ticks > now then
        settle(now)
      end
      now = ticks
    elseif first ~= DOLLAR then
      local id, digits = word:sub(2), SCALARS[first]
      if not digits then
        id, digits = self:_value(word)
      end
      if not declared[id] then
        self:_damaged('%s changes a signal that no $var declares', errors.show(word))
      elseif digits then
        change(id, digits)
      end
      now = now or 0
    elseif word ~= '$end' and not word:find('^%$dump') then
      self:_section(word)
    end
  end
  settle(now or 0)
end

---Reads a file's declarations.
---@param source lcd.CaptureFile
---@return lcd.Vcd
function Vcd.open(source)
  local self = setmetatable({ _source = source }, Vcd)
  self:_read_header()
  return self
end

return Vcd
