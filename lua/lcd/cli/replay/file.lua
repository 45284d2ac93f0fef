-- Internal: a capture's file, which is read more than once, and the reader for its format.
local errors = require('lcd.base.errors')

---@class lcd.CapturedVariable
---@field id string|integer
---@field name string Without its scope or range.
---@field path string With its scopes.
---@field width integer
---@field low? integer The lowest index of its range, if it has one.
---@field ascending? boolean The lowest index is written first.

---@class lcd.Capture
---@field variables lcd.CapturedVariable[]
---@field tick number The unit of its times, in nanoseconds.
---@field hertz? number The sample rate, if the file gives it.
---@field each fun(self, change: fun(id: string|integer, digits: string), settle: fun(ticks: integer), wanted: table)

---@class lcd.CaptureFile
---@field path string
---@field private _file file*
local File = {}
File.__index = File

local CHUNK = 1 << 16

---@param file file*
---@param path string
---@return string?
local function chunk_of(file, path)
  local chunk, problem = file:read(CHUNK)
  if problem then
    errors.fail('file', 'cannot read %s: %s', path, problem)
  end
  return chunk
end

---A pipe can be read only once.
---@param pipe file*
---@param path string
---@return file*
local function copy_of(pipe, path)
  local _ <close> = pipe
  local copy, problem = io.tmpfile()
  repeat
    local chunk = copy and chunk_of(pipe, path)
    problem = copy and chunk and select(2, copy:write(chunk)) or problem
  until problem or not chunk
  if problem then
    errors.fail('file', 'cannot keep a copy of %s: %s', path, problem)
  end
  return copy --[[@as file*]]
end

---@param path string Or - for standard input.
---@return lcd.CaptureFile
function File.open(path)
  local file, problem = io.open(path == '-' and '/dev/stdin' or path, 'rb')
  if not file then
    errors.fail('file', 'cannot read %s', problem)
  end
  ---@cast file file*
  return setmetatable(
    { path = path, _file = file:seek('set') and file or copy_of(file, path) },
    File
  )
end

---The text from its start, a piece at a time, as UTF-8. PowerShell saves a program's output as UTF-16.
---@return fun(): string?
function File:pieces()
  local decoder = require('lcd.base.decoder').new()
  self._file:seek('set')
  return function()
    local chunk = chunk_of(self._file, self.path)
    return chunk and decoder:feed(chunk)
  end
end

---@param hertz? number The sample rate, for a table that has no times.
---@return lcd.Capture
function File:capture(hertz)
  local start, path = self:pieces()() or '', self.path
  if start:find('^PK\3\4') and not path:lower():find('%.sal$') then
    local name = path == '-' and 'capture.sr' or path
    name = name:find('[^%w/._-]') and "'" .. name:gsub("'", [['\'']]) .. "'" or name
    local command = ('sigrok-cli -i %s -O vcd -o capture.vcd'):format(name)
    errors.fail('format', "%s is not a VCD file. If it is sigrok's, convert it: %s", path, command)
  elseif start:find('^%s*%$') or start:find('^META samplerate: %d+%s+%$') then
    return require('lcd.cli.replay.vcd').open(self)
  elseif start:find('[%z\1-\8]') or not start:find('[,;\t|]') then
    errors.fail('format', '%s is not a VCD file or a CSV: export the capture as one of those', path)
  end
  return require('lcd.cli.replay.sigrok').open(self, hertz)
    or require('lcd.cli.replay.csv').open(self)
end

function File:__close()
  self._file:close()
end

return File
