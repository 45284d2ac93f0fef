-- Keys from buttons, a rotary encoder and the kernel's input devices, or else from the terminal.
local Queue = require('lcd.input.queue')
local Stream = require('lcd.input.stream')
local buses = require('lcd.bus.inner')
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.Input
---@field private _stream lcd.KeyStream
---@field private _queue lcd.KeyQueue
---@field private _emit lcd.Emit
---@field private _owner? table
---@field private _closed? boolean
local Input = { __name = 'lcd.Input' }
Input.__index = Input

local USUAL_DEBOUNCE = 0.01

local check_seconds = schema.number(0, 1e9)

---@param self lcd.Input
---@param time number On the real clock.
---@return number time On the input's clock, and as long ago.
local function own_time(self, time)
  local now = self._queue.clock.now
  return now == core.now and time or time + now() - core.now()
end

---Takes in what has happened.
---@param self lcd.Input
---@return number seconds Until that is needed again, if no descriptor becomes readable.
---@return boolean polling A source is to be asked again by then.
local function take_in(self)
  if self._closed then
    errors.misuse('this input is closed')
  end
  local queue = self._queue
  local now = queue.clock.now()
  local wait, first_edge = self._stream:read(self._emit)
  queue.undecided = first_edge ~= nil
  queue.known = first_edge and own_time(self, first_edge) or now
  return math.min(wait, queue:settle(now)), wait < math.huge
end

---Takes in what has happened, and tells how many seconds may pass before the next `poll` if no
---descriptor becomes readable.
---@return number? seconds Nil for no limit.
function Input:timeout()
  errors.expect(self, Input)
  local soonest = take_in(self)
  return self._queue:first_press() and 0 or soonest < math.huge and soonest or nil
end

---The next key, or nil: a button's name, 'clockwise' or 'anticlockwise'.
---@return string?
function Input:poll()
  errors.expect(self, Input)
  take_in(self)
  local press = self._queue:take_press()
  return press and press.key
end

---The seconds for which a key has been down, or nil if it is not.
---@param key string
---@return number?
function Input:down(key)
  errors.expect(self, Input)
  take_in(self)
  local press = self._queue.down[schema.argument('key', schema.string, key)]
  return press and math.max(self._queue.clock.now() - press.time, 0)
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
    local wait, polling = take_in(self)
    local press, left = self._queue:take_press(), finish - clock.now()
    local descriptors = self:descriptors()
    if press or left <= 0 or not (seconds or polling or descriptors[1]) then
      return press and press.key
    end
    clock.wait(math.min(wait, left), table.unpack(descriptors))
  end
end

---Queues a key, as if it had been pressed. With seconds, it is held for that long on the loop's clock.
---@param key string
---@param seconds? number
function Input:press(key, seconds)
  errors.expect(self, Input)
  schema.argument('key', schema.string, key)
  seconds = schema.argument('seconds', check_seconds, seconds or 0)
  if not self._closed then
    take_in(self)
  end
  self._queue:press(key, self._queue.clock.now(), seconds, true)
end

---The file descriptors for another event loop to watch for reading.
---@return integer[]
function Input:descriptors()
  errors.expect(self, Input)
  return self._stream:descriptors()
end

---Releases the lines, or gives the terminal back.
function Input:close()
  errors.expect(self, Input)
  self._closed = true
  self._stream:close()
end

Input.__close = Input.close

---@param self lcd.Input
---@param bus lcd.Bus
local function open_sources(self, bus)
  local settings, sources = buses.settings(bus), self._stream.sources
  local debounce = settings.debounce or USUAL_DEBOUNCE
  local keys = (settings.buttons or settings.encoder)
    and require('lcd.bus.lines').new(settings):keys()
  if settings.backpack and next(settings.backpack.buttons or {}) then
    table.insert(sources, require('lcd.input.keypad').on_backpack(bus, debounce))
  end
  if settings.input_devices and not settings.simulated then
    local devices = require('lcd.input.devices').new(settings.input_devices)
    table.insert(sources, devices)
    devices:open(settings)
  end
  if settings.simulated or not (keys or sources[1]) then
    sources[#sources + 1] = core.terminal(0) and require('lcd.input.keyboard').for_bus(bus)
  elseif keys then
    local lines = require('lcd.input.lines').new(settings)
    table.insert(sources, lines)
    lines:take(keys, debounce)
  end
end

---@param own_clock lcd.Clock
---@return lcd.Input input With no sources.
local function new(own_clock)
  local queue = Queue.new(own_clock)
  local self = { _stream = Stream.new(), _queue = queue }
  function self._emit(key, real_time, down)
    local time = own_time(self, real_time)
    queue:settle(time)
    if down == false then
      queue:release(key, time)
    else
      queue:press(key, time, not down and 0 or nil)
    end
  end
  return setmetatable(self, Input)
end

---@param bus lcd.Bus
---@param owner? table Is kept from the collector, which would close this input with it.
---@param own_clock? lcd.Clock
---@return lcd.Input
local function open(bus, owner, own_clock)
  local self = new(own_clock or clock)
  self._owner = owner
  local ok, problem = pcall(open_sources, self, bus)
  if not ok then
    self:close()
    error(problem, 0)
  end
  return self
end

---Makes an input keep a loop's time. A user's own kind of input becomes the source of one of ours.
---@param input lcd.Input
---@param own_clock lcd.Clock
---@return lcd.Input
local function adopt(input, own_clock)
  if getmetatable(input) == Input then
    input._queue:use_clock(own_clock)
    return input
  end
  local self = new(own_clock)
  table.insert(self._stream.sources, require('lcd.input.foreign')(input, self._queue))
  return self
end

---@param input lcd.Input
---@return boolean?
local function is_closed(input)
  return input._closed
end

---@param input lcd.Input
---@return lcd.KeyQueue
local function queue_of(input)
  return input._queue
end

return {
  open = open,
  adopt = adopt,
  take_in = take_in,
  is_closed = is_closed,
  queue_of = queue_of,
  methods = Input,
}
