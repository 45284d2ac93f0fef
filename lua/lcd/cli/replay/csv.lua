-- Internal: reads a table of changes, with a time and a column for each channel, a piece at a time.
local Rows = require('lcd.cli.replay.rows')
local errors = require('lcd.base.errors')

---@class lcd.Csv: lcd.Capture
---@field private _rows lcd.CaptureRows
---@field private _heading integer The line of the headings.
---@field private _separator string
---@field private _time integer Its column.
---@field private _unit number In nanoseconds.
local Csv = {}
Csv.__index = Csv

local MOST_TITLE_LINES, LONGEST_TIME_HEADING = 100, 200
local LATEST = 1e15 -- later than this, a float cannot tell one nanosecond from the next
-- stylua: ignore
local UNITS = {
  [''] = 1e9, s = 1e9, sec = 1e9, secs = 1e9, seconds = 1e9, ms = 1e6, milliseconds = 1e6,
  us = 1e3, microseconds = 1e3, ns = 1, nanoseconds = 1,
}
-- stylua: ignore
local LEVELS = {
  ['0'] = '0', l = '0', low = '0', ['false'] = '0', x = 'x',
  ['1'] = '1', h = '1', high = '1', ['true'] = '1', z = 'z',
}

---@param text string
---@return number?
local function number_in(text)
  return tonumber(text) or tonumber((text:gsub(',', '.', 1):gsub('^−', '-')))
end

---@param heading string
---@return string? unit Nil unless this is the heading of a time.
function Csv.unit_in(heading)
  if #heading > LONGEST_TIME_HEADING then
    return nil
  end
  local word = heading:lower():gsub('µ', 'u'):gsub('μ', 'u'):gsub('^%W+', '')
  local bracketed = word:match('[[(] *(%a+) *[])]$')
  return UNITS[bracketed] and bracketed
    or word:match('^timestamp%A*(%a*)%A*$')
    or word:match('^time%f[%A]%A*(%a*)%A*$')
    or word == 't' and ''
    or word:find('seconds$') and UNITS[word] and word
    or nil
end

---Takes a line for the headings, if one of them is a time's.
---@private
---@param headings string[]
---@return boolean taken
function Csv:_take_headings(headings)
  local variables, times, unit = {}, {}, nil
  for column, name in ipairs(headings) do
    if name == headings[times[1]] or not times[1] and Csv.unit_in(name) then
      times[#times + 1], unit = column, Csv.unit_in(name)
    elseif name ~= '' then
      variables[#variables + 1] = { id = column, name = name, path = name, width = 1 }
    end
  end
  if not (times[1] and variables[2]) then
    return false
  elseif times[2] then
    self._rows:damaged(
      'there are several times in a row: export one, with a column for each channel'
    )
  elseif not UNITS[unit] then
    self._rows:damaged(
      'the time must be in s, ms, us or ns, not %s',
      errors.show(headings[times[1]])
    )
  end
  self.variables, self._time, self._unit, self._heading =
    variables, times[1], UNITS[unit], self._rows.line
  return true
end

---@private
---@param text? string
---@return integer ticks
function Csv:_ticks(text)
  local time = (number_in(text or '') or math.huge) * self._unit
  if math.abs(time) > LATEST then
    self._rows:damaged('%s is not a time from the start of the capture', errors.show(text or ''))
  end
  return math.floor(time + 0.5)
end

---@private
---@param variable lcd.CapturedVariable
---@param text? string
---@return string digit
function Csv:_level(variable, text)
  text = text or ''
  return LEVELS[text]
    or LEVELS[text:lower()]
    or LEVELS[('%g'):format(number_in(text) or -1)]
    or self._rows:damaged(
      '%s must be 0 or 1, not %s',
      errors.show(variable.name),
      errors.show(text)
    )
end

---Reads the whole file. Each call starts again from the top.
---@param change fun(id: integer, digits: string)
---@param settle fun(ticks: integer) Is called once all the values of a time have been given.
---@param wanted table<integer, any> The other columns may hold anything.
function Csv:each(change, settle, wanted)
  local variables, levels, changed, now = Rows.wanted(self.variables, wanted), {}, {}, nil
  local last_variable = self.variables[#self.variables].id --[[@as integer]]
  local last_column = math.max(last_variable, self._time)
  for line in self._rows:lines() do
    if self._rows.line > self._heading and line:find('^[^#]') and line:find('[^%s,;|"\26]') then
      local fields = Rows.split(line, self._separator)
      local ticks = self:_ticks(fields[self._time])
      if (fields[last_column + 1] or '') ~= '' then
        self._rows:damaged(
          'this row has more columns than there are headings: is a decimal comma the cause?'
        )
      elseif now and ticks < now then
        self._rows:damaged('time goes back: the file is damaged, or its rows have been sorted')
      elseif now and ticks > now then
        settle(now)
      end
      now = ticks
      for _, variable in ipairs(variables) do
        local id = variable.id --[[@as integer]]
        local level = self:_level(variable, fields[id])
        if level ~= levels[id] and changed[id] == now then
          self._rows:damaged(
            '%s changes twice at one time: save the times with all their digits',
            errors.show(variable.name)
          )
        elseif level ~= levels[id] then
          levels[id], changed[id] = level, levels[id] and now
          change(id, level)
        end
      end
    end
  end
  settle(now or 0)
end

---Reads a file's headings, past any title.
---@param source lcd.CaptureFile
---@return lcd.Csv
function Csv.open(source)
  local self = setmetatable({ _rows = Rows.new(source), tick = 1 }, Csv)
  for line in self._rows:lines() do
    for _, separator in ipairs(Rows.SEPARATORS) do
      self._separator = separator
      if self:_take_headings(Rows.split(line, separator)) then
        return self
      end
    end
    if self._rows.line > MOST_TITLE_LINES then
      break
    end
  end
  local wanted =
    'a row of headings such as Time [s],RS,E,D4,D5,D6,D7, or --rate if a row is a sample'
  errors.fail('format', '%s is not a VCD file, and a CSV needs %s', source.path, wanted)
  return self
end

return Csv
