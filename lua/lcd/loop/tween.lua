-- Internal: the body of a task that moves a value on each frame.
local easing = require('lcd.loop.easing')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local tasks = require('lcd.loop.task')

local SLACK, rest = tasks.SLACK, tasks.rest
local RETRY_SECONDS = require('lcd.loop.flusher').RETRY_SECONDS

local check_tween = schema.options {
  from = schema.finite,
  to = schema.finite,
  easing = function(value)
    local names = errors.sorted_keys(easing)
    return (type(value) == 'function' and schema.callback or schema.choice(names))(value)
  end,
}

---@param scheduler lcd.Scheduler
---@param seconds number
---@param update fun(value: number)
---@param options? table
---@return fun() body
return function(scheduler, seconds, update, options)
  schema.argument('seconds', tasks.check_seconds, seconds)
  schema.argument('update', schema.callback, update)
  options = check_tween(options)
  local from, to, start = options.from or 0, options.to or 1, scheduler:time()
  local ease = easing[options.easing] or options.easing or easing.linear
  return function()
    local elapsed = scheduler:time() - start
    while elapsed < seconds - SLACK do
      local share =
        schema.argument('what an easing returns', schema.finite, ease(elapsed / seconds))
      scheduler:call(update, from + (to - from) * share)
      rest()
      elapsed = scheduler:time() - start
    end
    while not scheduler:call(update, to) do
      rest(RETRY_SECONDS)
    end
  end
end
