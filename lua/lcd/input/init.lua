-- Keys from buttons and a rotary encoder on GPIO lines or a backpack, or else from the keyboard.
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
---@field private _keys string[]
---@field private _emit fun(key: string)
---@field private _owner? table
---@field private _closed? boolean
local Input = { __name = 'lcd.Input' }
Input.__index = Input

local USUAL_DEBOUNCE, MOST_KEYS = 0.01, 1024

---Takes in what has happened, and tells how many seconds may pass before the next `poll` if no
---descriptor becomes readable.
---@return number? seconds Nil for no limit.
function Input:timeout()
  errors.expect(self, Input)
  if self._closed then
    errors.misuse('this input is closed')
  elseif self._keyboard then
    self._keyboard:read(self._emit)
  end
  local soonest = math.min(
    self._keypad and self._keypad:settle(core.now(), self._emit) or math.huge,
    self._lines and self._lines:settle(core.now(), self._emit) or math.huge
  )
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
    if key or left <= 0 or not (seconds or self._descriptors[1] or self._keypad or self._lines) then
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
  if self._lines then
    self._lines:close()
  end
  if self._keyboard then
    self._keyboard:close()
  end
  self._closed, self._descriptors = true, {}
end

Input.__close = Input.close

---@param bus lcd.Bus
---@param owner? table Is kept from the collector, which would close this input with it.
---@return lcd.Input
local function open(bus, owner)
  local settings = buses.settings(bus)
  local self, debounce = { _descriptors = {}, _keys = {} }, settings.debounce or USUAL_DEBOUNCE
  function self._emit(key)
    self._keys[#self._keys + 1] = #self._keys < MOST_KEYS and key or nil
  end
  setmetatable(self, Input)._owner = owner
  local keys = (settings.buttons or settings.encoder)
    and require('lcd.bus.lines').new(settings):keys()
  if settings.backpack and next(settings.backpack.buttons or {}) then
    self._keypad = require('lcd.input.keypad').on_backpack(bus, debounce)
  end
  if settings.simulated or not (keys or self._keypad) then
    self._keyboard = require('lcd.input.keyboard').open()
    self._descriptors = self._keyboard and self._keyboard.descriptors or {}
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

return { open = open, is_closed = is_closed }
