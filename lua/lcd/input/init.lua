-- Keys from buttons and a rotary encoder on GPIO lines or a backpack, or else from the keyboard.
local Queue = require('lcd.input.queue')
local buses = require('lcd.bus.inner')
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.Input
---@field private _lines? lcd.KeyLines
---@field private _keyboard? lcd.Keyboard
---@field private _keypad? lcd.Keypad
---@field private _descriptors integer[]
---@field private _queue lcd.KeyQueue
---@field private _emit lcd.Emit
---@field private _owner? table
---@field private _closed? boolean
local Input = { __name = 'lcd.Input' }
Input.__index = Input

local USUAL_DEBOUNCE = 0.01

local check_seconds = schema.number(0, 1e9)

---Takes in what has happened.
---@param self lcd.Input
---@return number seconds Until that is needed again, if no descriptor becomes readable.
local function take_in(self)
  if self._closed then
    errors.misuse('this input is closed')
  elseif self._keyboard then
    self._keyboard:read(self._emit)
  end
  return math.min(
    self._keypad and self._keypad:settle(core.now(), self._emit) or math.huge,
    self._lines and self._lines:settle(core.now(), self._emit) or math.huge,
    self._queue:settle()
  )
end

---Takes in what has happened, and tells how many seconds may pass before the next `poll` if no
---descriptor becomes readable.
---@return number? seconds Nil for no limit.
function Input:timeout()
  errors.expect(self, Input)
  local soonest = take_in(self)
  return self._queue:has_press() and 0 or soonest < math.huge and soonest or nil
end

---The next key, or nil: a button's name, 'clockwise' or 'anticlockwise'.
---@return string?
function Input:poll()
  errors.expect(self, Input)
  take_in(self)
  return self._queue:take_press()
end

---The seconds for which a key has been down, or nil if it is not.
---@param key string
---@return number?
function Input:down(key)
  errors.expect(self, Input)
  take_in(self)
  local since = self._queue.down[schema.argument('key', schema.string, key)]
  return since and math.max(self._queue.clock.now() - since, 0)
end

---Sleeps until a key comes, or some seconds pass. Returns nil at once if none ever could. In a
---loop's task only that task sleeps, and the key goes to it alone.
---@param seconds? number
---@return string?
function Input:wait(seconds)
  errors.expect(self, Input)
  local finish = clock.now() + schema.argument('seconds', check_seconds, seconds or 1e9)
  local sleeper = require('lcd.base.sleepers').running()
  if sleeper then
    return sleeper:await_key(self, seconds)
  end
  while true do
    local key, left = self:poll(), finish - clock.now()
    if key or left <= 0 or not (seconds or self._descriptors[1] or self._keypad or self._lines) then
      return key
    end
    clock.wait(math.min(self:timeout() or left, left), table.unpack(self._descriptors))
  end
end

---Queues a key, as if it had been pressed. With seconds, it is held for that long on the loop's clock.
---@param key string
---@param seconds? number
function Input:press(key, seconds)
  errors.expect(self, Input)
  key, seconds = schema.argument('key', schema.string, key), seconds or 0
  local queue = self._queue
  queue:settle()
  queue:press(key, queue.clock.now(), schema.argument('seconds', check_seconds, seconds))
end

---The file descriptors for another event loop to watch for reading.
---@return integer[]
function Input:descriptors()
  errors.expect(self, Input)
  return self._descriptors
end

---Releases the lines, or gives the terminal back.
function Input:close()
  errors.expect(self, Input)
  if self._lines then
    self._lines:close()
  end
  if self._keyboard then
    self._keyboard:close()
  end
  self._closed, self._descriptors = true, {}
end

Input.__close = Input.close

---@param self lcd.Input
---@param bus lcd.Bus
local function open_keyboard(self, bus)
  local settings, names = buses.settings(bus), {}
  for _, group in ipairs { settings.buttons or {}, settings.backpack and settings.backpack.buttons } do
    for name in pairs(group) do
      names[name] = true
    end
  end
  self._keyboard = require('lcd.input.keyboard').open(errors.sorted_keys(names))
  self._descriptors = self._keyboard and self._keyboard.descriptors or {}
  if self._keyboard and bus.sim then
    require('lcd.sim.inner').screen(bus.sim):say(self._keyboard:legend())
  end
end

---@param bus lcd.Bus
---@param owner? table Is kept from the collector, which would close this input with it.
---@param own_clock? lcd.Clock
---@return lcd.Input
local function open(bus, owner, own_clock)
  local settings, queue = buses.settings(bus), Queue.new(own_clock or clock)
  local self, debounce = { _descriptors = {}, _queue = queue }, settings.debounce or USUAL_DEBOUNCE
  function self._emit(key, time, down)
    time = time + queue.clock.now() - core.now()
    if down == false then
      queue:release(key, time)
    else
      queue:press(key, time, not down and 0 or nil)
    end
  end
  setmetatable(self, Input)._owner = owner
  local keys = (settings.buttons or settings.encoder)
    and require('lcd.bus.lines').new(settings):keys()
  if settings.backpack and next(settings.backpack.buttons or {}) then
    self._keypad = require('lcd.input.keypad').on_backpack(bus, debounce)
  end
  if settings.simulated or not (keys or self._keypad) then
    open_keyboard(self, bus)
  elseif keys then
    self._lines = require('lcd.input.lines').new(settings)
    self._descriptors = self._lines.descriptors
    local ok, problem = pcall(self._lines.take, self._lines, keys, debounce)
    if not ok then
      self:close()
      error(problem, 0)
    end
  end
  return self
end

---@param input lcd.Input
---@return boolean?
local function is_closed(input)
  return input._closed
end

---@param input any
---@return lcd.KeyQueue? queue Nil for a user's own kind of input.
local function queue_of(input)
  return getmetatable(input) == Input and input._queue or nil
end

return { open = open, is_closed = is_closed, queue_of = queue_of, methods = Input }
