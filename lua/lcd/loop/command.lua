-- Internal: a task that runs a command, and passes on its lines and its status.
local Lines = require('lcd.loop.lines')
local core = require('lcd.core')

-- A command that has closed its output is asked for its status less and less often.
local FIRST_PAUSE, LONGEST_PAUSE = 0.001, 0.5

---@param task lcd.Task
---@param words string[]
---@param source table What the task is watching, which is given the command's output.
---@param action fun(line: string)
---@return integer? status Nil if the task was cancelled.
local function run_once(task, words, source, action)
  local scheduler = task._scheduler
  local child <close>, output = core.spawn(words)
  local _ <close> = output
  local lines, first = Lines.new(output), not source.file
  source.file, task._child = output, child
  if first then
    scheduler:watch(task, source, false)
  end
  while not lines.ended do
    scheduler.rest(scheduler.LISTEN)
    lines:deliver(task, action)
  end
  local pause = FIRST_PAUSE
  while not child:status() do
    scheduler.rest(pause)
    pause = math.min(2 * pause, LONGEST_PAUSE)
  end
  return not task.done and child:status() or nil
end

---The body of that task.
---@param task lcd.Task
---@param words string[]
---@param action fun(line?: string, status?: integer)
---@param restart? number
return function(task, words, action, restart)
  local source, scheduler = {}, task._scheduler
  function source.getfd()
    return (core.events.describe(source.file))
  end
  function source.dirty()
    return (select(2, core.events.describe(source.file)))
  end
  repeat
    local status = run_once(task, words, source, action)
    if status then
      scheduler:call(action, nil, status)
    end
    if restart then
      scheduler.rest(restart)
    end
  until not restart
end
