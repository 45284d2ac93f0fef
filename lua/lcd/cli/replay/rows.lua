-- Internal: the lines and fields of a capture that is a table.
local errors = require('lcd.base.errors')

---@class lcd.CaptureRows
---@field line integer The last that was read.
---@field private _source lcd.CaptureFile
local Rows = {}
Rows.__index = Rows

local LONGEST_LINE = 1 << 16

Rows.SEPARATORS = { '\t', ';', '|', ',' }

---@param source lcd.CaptureFile
---@return lcd.CaptureRows
function Rows.new(source)
  return setmetatable({ _source = source, line = 0 }, Rows)
end

---@param text string
---@return string
function Rows.trimmed(text)
  return text:match('^.*[^ ]', text:find('[^ ]')) or ''
end

---@param variables lcd.CapturedVariable[]
---@param columns table<integer, any>
---@return lcd.CapturedVariable[] wanted Those that are in these columns.
function Rows.wanted(variables, columns)
  local wanted = {}
  for _, variable in ipairs(variables) do
    if columns[variable.id] then
      wanted[#wanted + 1] = variable
    end
  end
  return wanted
end

---@param line string
---@param separator string
---@return string[] fields Without their quotes and spaces.
function Rows.split(line, separator)
  local fields, at, plain = {}, 1, '^([^' .. separator .. ']*)()'
  while at <= #line + 1 do
    local field, after = line:match('^ *"([^"]*)" *()', at)
    if not field then
      field, after = line:match(plain, at)
    end
    fields[#fields + 1], at = Rows.trimmed(field), after + 1
  end
  return fields
end

---@param format string
---@param ... any
function Rows:damaged(format, ...)
  errors.fail('format', '%s:%d: %s', self._source.path, self.line, format:format(...))
end

---Every line from the top, whichever way lines end.
---@return fun(): string?
function Rows:lines()
  local pieces, text, at = self._source:pieces(), '', 1
  self.line = 0
  return function()
    self.line = self.line + 1
    local stop = text:find('[\r\n]', at)
    while not stop or stop == #text do -- a line feed may follow in the next piece
      local piece = pieces()
      if not piece and at > #text then
        return nil
      elseif #text - at > LONGEST_LINE then
        self:damaged('this is not a CSV, or it is damaged: a line has no end')
      end
      text, at = text:sub(at) .. (piece or '\n\n'), 1
      stop = text:find('[\r\n]')
      text = piece and text or text:sub(1, stop)
      if not piece then
        break
      end
    end
    local line = text:sub(at, stop - 1)
    at = stop + (text:sub(stop, stop + 1) == '\r\n' and 2 or 1)
    return line
  end
end

return Rows
