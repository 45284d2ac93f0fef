-- Keys from buttons and a rotary encoder on GPIO lines or a backpack, or else from the keyboard.
local buses = require('lcd.bus.inner')
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local decoders = require('lcd.input.decoders')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.WatchedLine
---@field watch lcd.CoreWatch
---@field name string
---@field decoder lcd.Button|lcd.Encoder

---@class lcd.Input
---@field private _lines lcd.WatchedLine[]
---@field private _keyboard? lcd.Keyboard
---@field private _keypad? lcd.Keypad
---@field private _descriptors integer[]
---@field private _keys string[]
---@field private _emit fun(key: string)
---@field private _pressed_level boolean
---@field private _owner? table
---@field private _closed? boolean
local Input = { __name = 'lcd.Input' }
Input.__index = Input

local USUAL_DEBOUNCE, USUAL_STEPS = 0.01, 4
local KERNEL_QUEUE = 16 -- edges a line; libgpiod 1.6 loses the newest beyond that
local MOST_EDGES, MOST_KEYS = 64, 1024

---@param self lcd.Input
local function read_lines(self)
  local edges, overrun = {}, {}
  for _, line in ipairs(self._lines) do
    for count = 1, MOST_EDGES do
      if not core.wait(0, line.watch:descriptor()) then
        break
      end
      local level, time = line.watch:edge()
      edges[#edges + 1] = { line = line, level = level, time = time, order = #edges }
      overrun[line] = count >= KERNEL_QUEUE or nil
    end
  end
  -- Each line has a queue of its own, and an encoder needs its two in order.
  table.sort(edges, function(a, b)
    return a.time < b.time or a.time == b.time and a.order < b.order
  end)
  for _, edge in ipairs(edges) do
    -- Before Linux 5.7 an edge bears the time of day, which is far ahead of the monotonic clock.
    local time = math.min(edge.time, core.now())
    edge.line.decoder:edge(edge.line.name, edge.level == self._pressed_level, time, self._emit)
  end
  for line in pairs(overrun) do
    line.decoder:resume(line.name, line.watch:level() == self._pressed_level, core.now())
  end
end

---Takes in what has happened, and tells how many seconds may pass before the next `poll` if no
---descriptor becomes readable.
---@return number? seconds Nil for no limit.
function Input:timeout()
  errors.expect(self, Input)
  if self._closed then
    errors.misuse('this input is closed')
  elseif self._keyboard then
    self._keyboard:read(self._emit)
  elseif self._lines[1] and core.wait(0, table.unpack(self._descriptors)) then
    read_lines(self)
  end
  local soonest = self._keypad and self._keypad:settle(core.now(), self._emit) or math.huge
  for _, line in ipairs(self._lines) do
    soonest = math.min(soonest, line.decoder:settle(core.now(), self._emit) or soonest)
  end
  return self._keys[1] and 0 or soonest < math.huge and soonest or nil
end

---The next key, or nil: a button's name, 'clockwise' or 'anticlockwise'.
---@return string?
function Input:poll()
  errors.expect(self, Input)
  self:timeout()
  return table.remove(self._keys, 1)
end

---Sleeps until a key comes, or some seconds pass. Returns nil at once if none ever could.
---@param seconds? number
---@return string?
function Input:wait(seconds)
  errors.expect(self, Input)
  local finish = clock.now() + schema.argument('seconds', schema.number(0, 1e9), seconds or 1e9)
  while true do
    local key, left = self:poll(), finish - clock.now()
    if key or left <= 0 or not (seconds or self._descriptors[1] or self._keypad) then
      return key
    end
    clock.wait(math.min(self:timeout() or left, left), table.unpack(self._descriptors))
  end
end

---Queues a key, as if it had been pressed.
---@param key string
function Input:press(key)
  errors.expect(self, Input)
  self._emit(schema.argument('key', schema.string, key))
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
  for _, line in ipairs(self._lines) do
    line.watch:close()
  end
  if self._keyboard then
    self._keyboard:close()
  end
  self._closed, self._descriptors = true, {}
end

Input.__close = Input.close

---@param self lcd.Input
---@param settings lcd.Settings
---@param keys table<string, table<string, lcd.FoundLine>>
local function watch_lines(self, settings, keys)
  local function watch(group, name)
    local found = keys[group][name]
    local line = { name = name, watch = core.watch(found.path, found.offset, settings.pull) }
    self._lines[#self._lines + 1] = line
    self._descriptors[#self._lines] = line.watch:descriptor()
    return line, line.watch:level() == self._pressed_level
  end
  for _, name in ipairs(errors.sorted_keys(settings.buttons or {})) do
    local line, contact = watch('buttons', name)
    line.decoder = decoders.button(name, settings.debounce or USUAL_DEBOUNCE, contact)
  end
  if settings.encoder then
    local a, contact_a = watch('encoder', 'a')
    local b, contact_b = watch('encoder', 'b')
    a.decoder = decoders.encoder(settings.encoder.steps or USUAL_STEPS, contact_a, contact_b)
    b.decoder = a.decoder
  end
end

---@param bus lcd.Bus
---@param owner? table Is kept from the collector, which would close this input with it.
---@return lcd.Input
local function open(bus, owner)
  local settings = buses.settings(bus)
  local self =
    { _lines = {}, _descriptors = {}, _keys = {}, _pressed_level = settings.pull == 'down' }
  function self._emit(key)
    self._keys[#self._keys + 1] = #self._keys < MOST_KEYS and key or nil
  end
  setmetatable(self, Input)._owner = owner
  local keys = (settings.buttons or settings.encoder)
    and require('lcd.bus.lines').new(settings):keys()
  if settings.backpack and next(settings.backpack.buttons or {}) then
    self._keypad = require('lcd.input.keypad').new(bus, settings.debounce or USUAL_DEBOUNCE)
  end
  if settings.simulated or not (keys or self._keypad) then
    self._keyboard = require('lcd.input.keyboard').open()
    self._descriptors = self._keyboard and self._keyboard.descriptors or {}
    return self
  end
  local ok, problem = pcall(watch_lines, self, settings, keys)
  if not ok then
    self:close()
    error(problem, 0)
  end
  return self
end

---@param input lcd.Input
---@return boolean?
local function is_closed(input)
  return input._closed
end

return { open = open, is_closed = is_closed }
