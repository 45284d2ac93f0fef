-- A frame loop: timers, tweens, keys and sources, and one flush after those that ran.
local Scheduler = require('lcd.loop.scheduler')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local tasks = require('lcd.loop.task')

---@class lcd.Loop
---@field fps number
---@field frames integer Steps in which something ran.
---@field dropped integer Frames that were skipped because a step came late.
---@field package _panel? lcd.Panel
---@field package _scheduler lcd.Scheduler
---@field package _input? lcd.Input
---@field package _fade? lcd.Task
local Loop = { __name = 'lcd.Loop' }
Loop.__index = Loop

-- Liquid crystal takes 150 ms or more to respond, so more frames than this only cost CPU.
local USUAL_FPS = 20
local SLACK, rest = tasks.SLACK, tasks.rest

local check_seconds = tasks.check_seconds
local check_file = schema.where('a file', function(value)
  return io.type(value)
end)
local ARROWS = { 'up', 'down', 'left', 'right' }
local check_keys =
  schema.options { repeats = schema.table_or(schema.list(schema.string), schema.boolean) }
local check_period = schema.number(1e-3, 1e9)

---@param panels lcd.Panel[]
---@param options lcd.LoopOptions
---@return lcd.Loop
local function new(panels, options)
  local self = { fps = options.fps or USUAL_FPS, frames = 0, dropped = 0 }
  self._panel = panels[1]
  self._scheduler = Scheduler.new(self, panels, options)
  self._input = options.input and require('lcd.input').adopt(options.input, self._scheduler.clock)
  return setmetatable(self, Loop)
end

---Seconds since the loop was made.
---@return number
function Loop:time()
  errors.expect(self, Loop)
  return self._scheduler:time()
end

---Runs a function as a task from the next step. It waits with coroutine.yield(seconds), or for the
---next frame with coroutine.yield().
---@param body fun()
---@return lcd.Task
function Loop:spawn(body)
  return Loop.after(self, 0, body)
end

---Calls a function once, after some seconds.
---@param seconds number
---@param action fun()
---@return lcd.Task
function Loop:after(seconds, action)
  errors.expect(self, Loop)
  seconds = schema.argument('seconds', check_seconds, seconds)
  schema.argument('task', schema.callback, action)
  return tasks.wake(tasks.new(self._scheduler, action), seconds)
end

---Calls a function now and then at a steady period. Calls that are late are not made up.
---@param seconds number
---@param action fun(time: number)
---@return lcd.Task
function Loop:every(seconds, action)
  errors.expect(self, Loop)
  schema.argument('seconds', check_period, seconds)
  schema.argument('action', schema.callback, action)
  local start = self:time()
  return self:spawn(function()
    while true do
      self._scheduler:call(action, self:time())
      local elapsed = self:time() - start
      rest(((elapsed + SLACK) // seconds + 1) * seconds - elapsed)
    end
  end)
end

---Calls a function on every frame, with the time and the seconds since its last call.
---@param draw fun(time: number, elapsed: number)
---@return lcd.Task
function Loop:on_frame(draw)
  errors.expect(self, Loop)
  schema.argument('action', schema.callback, draw)
  return self:spawn(function()
    local last = self:time()
    while true do
      local now = self:time()
      self._scheduler:call(draw, now, now - last)
      last = now
      rest()
    end
  end)
end

---Calls a function on every frame with a value that moves from 0 to 1, and last with exactly 1.
---@param seconds number
---@param update fun(value: number)
---@param options? { from?: number, to?: number, easing?: string|fun(progress: number): number }
---@return lcd.Task
function Loop:tween(seconds, update, options)
  errors.expect(self, Loop)
  return self:spawn(require('lcd.loop.tween')(self._scheduler, seconds, update, options))
end

---Fades the panel's backlight to a level. A later fade takes over from this one.
---@param level number
---@param seconds number
---@return lcd.Task
function Loop:fade(level, seconds)
  errors.expect(self, Loop)
  if not self._panel then
    errors.misuse('this loop has no panel to fade')
  end
  local panel = self._panel --[[@as lcd.Panel]]
  level = schema.argument('level', schema.number(0, 1), level)
  local fade = self:tween(seconds, function(value)
    panel:backlight(math.min(math.max(value, 0), 1))
  end, { from = panel:backlight(), to = level, easing = 'in_out_sine' })
  if self._fade then
    self._fade:cancel()
  end
  self._fade = fade
  return fade
end

---@param self lcd.Loop
---@param listener table All of an lcd.KeyListener but its task.
---@return lcd.Task
local function listen(self, listener)
  self._input = self._input
    or self._panel and self._panel:input()
    or errors.misuse('this loop has no input')
  return self._scheduler:need_keys():listen(self._input, listener)
end

---@param keys string[]
---@return table<string, true>
local function set_of(keys)
  local set = {}
  for _, key in ipairs(keys) do
    set[key] = true
  end
  return set
end

---Calls a function with each key from the loop's input, by default the panel's. With `repeats`, a
---held arrow comes again, or else the keys of a list do, and the function also gets `steps`: 1, or
---more for a long hold or a quick turn of the encoder.
---@param listener fun(key: string, steps?: integer)
---@param options? { repeats?: boolean|string[] }
---@return lcd.Task
function Loop:on_key(listener, options)
  errors.expect(self, Loop)
  schema.argument('listener', schema.callback, listener)
  local repeats = check_keys(options).repeats
  return listen(self, {
    repeats = repeats and set_of(repeats == true and ARROWS or repeats),
    on_key = function(press, steps)
      if repeats then
        listener(press.key, steps)
      else
        listener(press.key)
      end
    end,
  })
end

---Calls a function once a key has been down for some seconds. That key then gives a short press when
---it is released, and a long one not at all.
---@param key string
---@param seconds number
---@param action fun()
---@return lcd.Task
function Loop:on_hold(key, seconds, action)
  errors.expect(self, Loop)
  return listen(self, {
    key = schema.argument('key', schema.string, key),
    seconds = schema.argument('seconds', check_period, seconds),
    on_hold = schema.argument('action', schema.callback, action),
  })
end

---Calls a function as each key comes up, with the seconds for which it was down.
---@param listener fun(key: string, seconds: number)
---@return lcd.Task
function Loop:on_release(listener)
  errors.expect(self, Loop)
  return listen(self, { on_release = schema.argument('listener', schema.callback, listener) })
end

---@param self lcd.Loop
---@param source any
---@param writing boolean
---@param body fun(watch: lcd.Watch) Begins when the source is first ready.
---@return lcd.Task
local function watching(self, source, writing, body)
  local watch
  local task = tasks.new(self._scheduler, function()
    body(watch)
  end)
  watch = self._scheduler:watch(task, source, writing)
  watch:arm()
  return task
end

---@param self lcd.Loop
---@param source any
---@param writing boolean
---@param action fun(source: any)
---@return lcd.Task
local function whenever_ready(self, source, writing, action)
  errors.expect(self, Loop)
  schema.argument('action', schema.callback, action)
  return watching(self, source, writing, function(watch)
    while true do
      self._scheduler:call(action, source)
      watch:wait()
    end
  end)
end

---Calls a function whenever a source has input or has ended, until the task is cancelled or the
---source is closed.
---@param source integer|file*|table|userdata A descriptor, a file, or an object with getfd or pollfd.
---@param action fun(source: any)
---@return lcd.Task
function Loop:on_readable(source, action)
  return whenever_ready(self, source, false, action)
end

---Calls a function whenever a source has room for output, so cancel the task once all is sent.
---@param source integer|file*|table|userdata A descriptor, a file, or an object with getfd or pollfd.
---@param action fun(source: any)
---@return lcd.Task
function Loop:on_writable(source, action)
  return whenever_ready(self, source, true, action)
end

---Calls a function with each line of a command, a FIFO or standard input as it becomes whole, and
---with nil at the end. A line comes without its LF or CR LF, and is cut at 64 KB.
---@param file file*
---@param action fun(line?: string)
---@return lcd.Task
function Loop:on_line(file, action)
  errors.expect(self, Loop)
  schema.argument('file', check_file, file)
  schema.argument('action', schema.callback, action)
  return watching(self, file, false, function(watch)
    require('lcd.loop.lines').follow(self._scheduler, watch, action)
    if not watch.task.done then
      self._scheduler:call(action, nil)
    end
  end)
end

---Runs a command, and calls a function with each line of its output, and at its end with nil and its
---exit status. A string goes to sh, and a list of words to no shell. With `restart`, it is run again
---that many seconds after each end. It ends with its task, and with the script.
---@param command string|(string|number)[]
---@param action fun(line?: string, status?: integer)
---@param options? { restart?: number }
---@return lcd.Task
function Loop:command(command, action, options)
  errors.expect(self, Loop)
  return self:spawn(require('lcd.loop.command')(self._scheduler, command, action, options))
end

---Does what is due and flushes, without waiting: for use from another event loop.
---@return number? seconds Until the next step is needed; nil if only a key or a source could need one.
function Loop:step()
  errors.expect(self, Loop)
  return self._scheduler:step()
end

---Steps and sleeps until `stop`, until no task or key is left to wait for, or for some seconds.
---Meanwhile SIGTERM, SIGHUP and SIGPIPE run the script's <close> handlers, close its panels and end it.
---@param seconds? number
function Loop:run(seconds)
  errors.expect(self, Loop)
  self._scheduler:run(seconds and self:time() + schema.argument('seconds', check_seconds, seconds))
end

---Makes `run` return after this step.
function Loop:stop()
  errors.expect(self, Loop)
  self._scheduler:stop()
end

---Gives a loop's panel to some screens, and its keys to them first.
---@param loop lcd.Loop
---@param screens lcd.Screening
---@param on_key fun(press: lcd.KeyEvent, steps: integer, repeated?: boolean)
---@return lcd.Scheduler
---@return lcd.AnyPanel
local function join(loop, screens, on_key)
  errors.expect(loop, Loop)
  local scheduler = loop._scheduler
  if not loop._panel then
    errors.misuse('this loop has no panel to show screens on')
  elseif scheduler.screens then
    errors.misuse('this loop already has screens')
  end
  listen(loop, { on_key = on_key, repeats = set_of(ARROWS), first = true })
  scheduler.screens = screens
  scheduler.flushers[1].screens = screens
  return scheduler, loop._panel --[[@as lcd.AnyPanel]]
end

return { new = new, methods = Loop, join = join }
