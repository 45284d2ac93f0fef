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

---From a task whose file is ready, passes on each of the file's lines as it comes.
---@param scheduler lcd.Scheduler
---@param watch lcd.Watch Of the file.
---@param action fun(line: string)
function Lines.follow(scheduler, watch, action)
  local lines, finish = Lines.new(watch.source), core.now() + LONGEST_TURN
  while true do
    local line = lines:next()
    if line then
      scheduler:call(action, line)
    end
    if lines.ended or watch.task.done then
      return
    elseif not line or scheduler.stopped or core.now() > finish then
      watch:wait()
      finish = core.now() + LONGEST_TURN
    end
  end
end

return Lines
