-- Internal: the body of a task that runs a command, and passes on its lines and its status.
local Lines = require('lcd.loop.lines')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local tasks = require('lcd.loop.task')

-- How long a cancelled command has to end by itself.
local GRACE = 0.2
-- Where the kernel cannot tell of a command's end, its status is asked for less and less often.
local FIRST_PAUSE, LONGEST_PAUSE = 0.001, 0.5

local check_command = schema.options { restart = tasks.check_seconds }
local check_word = schema.where('a string with no zero byte', function(word)
  return schema.text(word) and not tostring(word):find('%z')
end)

---@param scheduler lcd.Scheduler
---@param child lcd.CoreChild
---@return integer? status
local function await_status(scheduler, child)
  local pause = FIRST_PAUSE
  while not child:status() do
    local descriptor = child:descriptor()
    if descriptor then
      scheduler:watch(scheduler.task, descriptor):wait()
    else
      tasks.rest(pause)
      pause = math.min(2 * pause, LONGEST_PAUSE)
    end
  end
  return child:status()
end

---Ends a command whose task has ended. A running loop does not wait for it.
---@param scheduler lcd.Scheduler
---@param child lcd.CoreChild
local function dismiss(scheduler, child)
  if scheduler.active then
    child:terminate()
    scheduler.loop:after(GRACE, function()
      child:close()
    end)
  else
    child:close()
  end
end

---@param scheduler lcd.Scheduler
---@param words string[]
---@param action fun(line?: string, status?: integer)
---@param restart? number
local function run(scheduler, words, action, restart)
  local task = assert(scheduler.task)
  local child, output
  tasks.on_end(task, function()
    if child then
      output:close()
      dismiss(scheduler, child)
    end
  end)
  while not task.done do
    child, output = core.spawn(words)
    local watch = scheduler:watch(task, output)
    watch:wait()
    Lines.follow(scheduler, watch, action)
    if task.done then
      return
    end
    local status = await_status(scheduler, child)
    output:close()
    child:close()
    child = nil
    scheduler:call(action, nil, status)
    if not restart then
      return
    end
    tasks.rest(restart)
  end
end

---@param scheduler lcd.Scheduler
---@param command string|(string|number)[]
---@param action fun(line?: string, status?: integer)
---@param options? { restart?: number }
---@return fun() body
return function(scheduler, command, action, options)
  local words =
    schema.argument('command', schema.table_or(schema.list(check_word), check_word), command)
  words = type(words) == 'table' and words or { '/bin/sh', '-c', words }
  if not words[1] then
    errors.misuse('command must have at least one word')
  end
  for index, word in ipairs(words) do
    words[index] = tostring(word)
  end
  schema.argument('action', schema.callback, action)
  local restart = check_command(options).restart
  return function()
    run(scheduler, words, action, restart)
  end
end
