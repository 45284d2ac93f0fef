-- Internal: whole lines from a file, however they arrive.
local core = require('lcd.core')

---@class lcd.LineReader
---@field ended boolean
---@field private _file file*
---@field private _start string What has come of the next line.
local Lines = {}
Lines.__index = Lines

local LONGEST, LINE_FEED, RETURN = 65536, 10, 13
-- How long one file's lines may keep the other tasks waiting.
local LONGEST_TURN = 0.002

---@param file file*
---@return lcd.LineReader
function Lines.new(file)
  return setmetatable({ ended = false, _file = file, _start = '' }, Lines)
end

---Never waits.
---@return string? line Nil unless the rest of one was there.
function Lines:next()
  local piece, ended = core.events.read(self._file, true)
  local whole = piece:byte(-1) == LINE_FEED
  local line = #self._start > LONGEST and self._start or self._start .. piece
  self.ended, self._start = ended, line
  if not (whole or ended and line ~= '') then
    return nil
  end
  self._start = ''
  local length = #line - (line:byte(-1) == LINE_FEED and 1 or 0)
  if length > LONGEST then
    return (require('lcd.base.decoder').split_unfinished(line:sub(1, LONGEST)))
  end
  return line:sub(1, line:byte(length) == RETURN and length - 1 or length)
end

---Passes on the lines that have come, for one turn.
---@param task lcd.Task That reads them.
---@param action fun(line: string)
function Lines:deliver(task, action)
  local scheduler, finish = task._scheduler, core.now() + LONGEST_TURN
  repeat
    local line = self:next()
    if line then
      scheduler:call(action, line)
    end
  until not line or self.ended or task.done or scheduler.stopped or core.now() > finish
end

return Lines
