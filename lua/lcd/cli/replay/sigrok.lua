-- Internal: reads the CSV that sigrok writes, in which a row is a sample.
local Csv = require('lcd.cli.replay.csv')
local Rows = require('lcd.cli.replay.rows')
local Vcd = require('lcd.cli.replay.vcd')
local errors = require('lcd.base.errors')

---@class lcd.SigrokHead What comes before the samples, and the first few of those.
---@field marked? boolean It has one of sigrok's comments.
---@field hertz? number
---@field names? string[] Of the channels, from a comment.
---@field labels? string[] Of the columns.
---@field line integer Of the first sample.
---@field separator string
---@field samples string[][]

---@class lcd.Sigrok: lcd.Capture
---@field private _rows lcd.CaptureRows
---@field private _head lcd.SigrokHead
---@field private _timed boolean The first column is a time.
---@field private _counted boolean Times are missing or all 0, so rows are counted.
local Sigrok = {}
Sigrok.__index = Sigrok

local MOST_TITLE_LINES, FIRST_SAMPLES = 100, 3
local LEVELS = { ['0'] = true, ['1'] = true }
-- stylua: ignore
local TIME_LABELS = {
  Time = true, ['Time (sample_rate)'] = true, samples = true, milliseconds = true,
  microseconds = true, nanoseconds = true, picoseconds = true,
}

---Channels may be labelled 0, 1, 2 and so on, but three labels in a row are not all levels.
---@param line string
---@return string? separator Nil unless the line is a sample.
local function separator_of(line)
  for _, separator in ipairs(Rows.SEPARATORS) do
    local fields = Rows.split(line, separator)
    if
      fields[1]:find('^%d+$')
      and LEVELS[fields[2]]
      and LEVELS[fields[3]]
      and LEVELS[fields[4]]
    then
      return separator
    end
  end
end

---Notes what a comment says. When sigrok-cli converts a file, it gives the rate on a line of META.
---@param head lcd.SigrokHead
---@param line string
---@return boolean is_comment
local function read_comment(head, line)
  local comment = line:match('^"?%p+ (.*)') or line:match('^META (.*)')
  if not comment then
    return false
  end
  local names = comment:match('^Channels %(%d+/%d+%): (.*)')
  local rate = comment:match('^[Ss]amplerate: ([%d.]+ ?%a*)')
  if names then
    head.names = Rows.split(names, ',')
  end
  head.hertz = rate and Vcd.hertz_in(rate) or head.hertz
  head.marked = head.marked or names ~= nil or rate ~= nil
  return true
end

---@param rows lcd.CaptureRows
---@return lcd.SigrokHead? head Nil if no sample is found.
local function read_head(rows)
  local head, labels = { samples = {} }, nil
  for line in rows:lines() do
    local separator = separator_of(line)
    if separator then
      head.separator, head.line = separator, head.line or rows.line
      table.insert(head.samples, Rows.split(line, separator))
    elseif not head.line and line ~= '' and not read_comment(head, line) then
      labels = line
    end
    local searched = rows.line > MOST_TITLE_LINES and not head.marked
    if #head.samples == FIRST_SAMPLES or searched then
      break
    end
  end
  if not head.line then
    return nil
  end
  head.labels = labels and Rows.split(labels, head.separator)
  return head
end

---@param head lcd.SigrokHead
---@param rows lcd.CaptureRows
---@return boolean
local function has_time(head, rows)
  if head.labels then
    return TIME_LABELS[head.labels[1]] == true
  end
  for _, sample in ipairs(head.samples) do
    if not LEVELS[sample[1]] then
      return true
    end
  end
  if not head.names or #head.samples[1] == #head.names then
    return false
  end
  -- The column that has no name is either a time that is always 0, or a trigger at the end.
  for line in rows:lines() do
    if line:find('^"?1') then
      return false
    end
  end
  return true
end

---Whether sigrok wrote the table. With no comments and no times, only a given rate says so.
---@param head lcd.SigrokHead
---@param rate_given boolean
---@return boolean
local function is_sigrok(head, rate_given)
  local labels = head.labels or {}
  if labels[2] == 'logic' or head.names and labels[1] == head.names[1] then
    return true
  elseif TIME_LABELS[labels[1]] then
    -- sigrok's first time is one period, where other tables start at 0 or have fractions.
    return head.marked or labels[1] == 'Time' and tonumber(head.samples[1][1]) > 0
  end
  for _, label in ipairs(labels) do
    if Csv.unit_in(label) then
      return false
    end
  end
  return head.marked or rate_given and head.line <= 2
end

---Channels that have no names are called as an analyser calls them.
---@param head lcd.SigrokHead
---@param first integer The column of the first channel.
---@return lcd.CapturedVariable[]
local function variables_of(head, first)
  local labels = head.labels and head.labels[2] ~= 'logic' and head.labels or {}
  local variables = {}
  for column = first, #head.samples[1] do
    local index = column - first + 1
    local name = labels[column] or head.names and head.names[index] or 'D' .. index - 1
    variables[index] = { id = column, name = name, path = name, width = 1 }
  end
  return variables
end

---Which sample has a time. The unit is the largest of s, ms, us and so on that a period fills.
---@private
---@param text string
---@return integer
function Sigrok:_sample_at(text)
  local units = 1
  while units < self.hertz do
    units = units * 1000
  end
  local time, period = math.tointeger(tonumber(text)), units / self.hertz
  if not time then
    self._rows:damaged('%s is not a time', errors.show(text))
  elseif self._head.samples[1][1] == '0' then
    -- After libsigrok 0.5, times start at 0 and each is rounded down by itself.
    return math.ceil(time * self.hertz / units)
  elseif time % math.floor(period) ~= 0 then
    self._rows:damaged('the time %d does not fit a sample rate of %.0f Hz', time, self.hertz)
  end
  return time // math.floor(period) - 1
end

---Calls `visit` for each row whose levels differ from the last row's.
---@private
---@param visit fun(fields: string[], index: integer)
---@return integer rows, integer changes
function Sigrok:_each_change(visit)
  local rows, head = self._rows, self._head
  local count, changes, last = 0, 0, nil
  for line in rows:lines() do
    -- Blank lines, comments and the readings of analogue channels may come between the samples.
    if rows.line >= head.line and (line:find('^"?%d') or line ~= '' and not line:find(' ')) then
      local levels = self._timed and line:match('^"?%d*(.*)') or line
      if levels ~= last then
        visit(Rows.split(line, head.separator), count)
        last, changes = levels, changes + 1
      end
      count = count + 1
    end
  end
  return count, changes
end

---Reads the whole file. Each call starts again from the top.
---@param change fun(id: integer, digits: string)
---@param settle fun(ticks: integer) Is called once all the values of a sample have been given.
---@param wanted table<integer, any> The other columns may hold anything.
function Sigrok:each(change, settle, wanted)
  local variables, now = Rows.wanted(self.variables, wanted), 0
  local rows, changes = self:_each_change(function(fields, index)
    local ticks = self._counted and index or self:_sample_at(fields[1])
    if ticks < now then
      self._rows:damaged('time goes back: the file is damaged, or its rows have been sorted')
    end
    for _, variable in ipairs(variables) do
      local level = fields[variable.id] or ''
      if not LEVELS[level] then
        self._rows:damaged(
          '%s must be 0 or 1, not %s',
          errors.show(variable.name),
          errors.show(level)
        )
      end
      change(variable.id --[[@as integer]], level)
    end
    settle(ticks)
    now = ticks
  end)
  if self._timed and self._counted and changes > rows // 2 then
    self._rows:damaged('every time is 0 and repeated rows are gone: export it without dedup')
  end
end

---@param source lcd.CaptureFile
---@param hertz? number The sample rate, for a file that does not give it.
---@return lcd.Sigrok? capture Nil if the file is another kind of table.
function Sigrok.open(source, hertz)
  local rows = Rows.new(source)
  local head = read_head(rows)
  if not (head and is_sigrok(head, hertz ~= nil)) then
    return nil
  end
  hertz = head.hertz or hertz
  if not hertz then
    local problem = "%s is sigrok's CSV with no sample rate: give it, as in --rate 24MHz"
    errors.fail('format', problem, source.path)
  end
  local timed, last = has_time(head, rows), head.samples[#head.samples]
  return setmetatable({
    variables = variables_of(head, timed and 2 or 1),
    hertz = math.floor(hertz + 0.5),
    tick = 1e9 / hertz,
    _rows = rows,
    _head = head,
    _timed = timed,
    _counted = not timed or last[1] == '0',
  }, Sigrok)
end

return Sigrok
