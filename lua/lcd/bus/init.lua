-- The raw bus: single cycles and single lines, with every datasheet time kept.
local buses = require('lcd.bus.inner')
local connect = require('lcd.bus.connect')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local pace = require('lcd.bus.pace')
local printable = require('lcd.base.printable')
local schema = require('lcd.base.schema')
local wires = require('lcd.modules.wires')

-- In nanoseconds: over the 4.1 ms that the first pulse to a cold controller can take.
local WAKE_TIME = 4200000

---@class lcd.Stats
---@field cycles integer
---@field writes integer
---@field reads integer
---@field calls integer Of the kernel.
---@field seconds number On the bus.
---@field call_us number
---@field busy_us number

---A bus whose controller is known only once it is open, so an editor offers the methods of all.
---@class lcd.AnyBus: lcd.Ks0108Bus, lcd.Hd44780Bus, lcd.St7920Bus, lcd.Ssd1306Bus
---@field display fun(self, on: boolean, options_or_chip?: { cursor?: boolean, blink?: boolean }|integer, chip?: integer)
---@field read_ram fun(self, place: integer|'ddram'|'cgram', start: integer, count: integer, chip?: integer): string
---@field status fun(self, chip?: integer): { busy: boolean, on: boolean, reset: boolean, address: integer }

---@class lcd.Bus
---@field module lcd.Module
---@field readable boolean
---@field bits 4|8 How many data lines the controller is given.
---@field sim? lcd.Sim
---@field private _raw lcd.CoreBus
---@field private _settings lcd.Settings
---@field private _titles table<string, string>
---@field private _place string
---@field private _identity string
---@field private _uses integer Raw operations so far.
---@field private _tracer? fun(line: string)
---@field private _traced? table What the trace knows of the controller.
---@field private _panel? lcd.Panel
---@field private _closed? boolean
local Bus = {}

local check_seconds = schema.number(0, 1)
local check_level = schema.choice { true, false, 1, 0, 'high', 'low' }

---@param self any
---@return lcd.CoreBus
local function raw_of(self)
  if type(self) ~= 'table' or not self._raw then
    errors.wrong_object('bus', self)
  end
  return self._raw
end

---@param self lcd.Bus
---@param chip? integer
---@return integer set A bit for each chip.
local function set_of(self, chip)
  if chip == nil then
    return (1 << self.module.chips) - 1
  end
  return 1 << schema.argument('chip', schema.integer(1, self.module.chips), chip) - 1
end

---@param self lcd.Bus
---@param ... any
---@return any ...
local function used(self, ...)
  self._uses = self._uses + 1
  buses.report(self)
  return ...
end

---Writes a byte, or each byte of a string, to one chip or by default to all.
---@param rs 0|1 0 for an instruction, 1 for data.
---@param bytes integer|string
---@param chip? integer From 1.
function Bus:write(rs, bytes, chip)
  used(self, raw_of(self):write(set_of(self, chip), rs, bytes))
end

---Reads the status (rs 0) or a byte of data (rs 1) from a chip, by default the first.
---@param rs 0|1
---@param chip? integer
---@return integer
function Bus:read(rs, chip)
  local raw = raw_of(self)
  buses.demand_readable(self)
  return used(self, raw:read(chip or 1, rs))
end

---Reads several bytes of data in one message, from an SH1106 on I2C.
---@param count integer Up to 256.
---@return string
function Bus:read_run(count)
  local raw = raw_of(self)
  buses.demand_readable(self)
  return used(self, raw:receive(count))
end

---Gives one pulse of E with the wired bits of a byte: half a cycle on a 4-bit bus.
---@param rs 0|1
---@param byte integer
---@param chip? integer
function Bus:pulse(rs, byte, chip)
  local raw, timing = raw_of(self), pace.initial(self._settings)
  used(self, raw:pulse(set_of(self, chip), rs, byte, math.max(timing.clear, WAKE_TIME)))
end

---Waits until the controllers have had their time, and then up to a second more.
---@param seconds? number
function Bus:wait(seconds)
  raw_of(self):settle(math.ceil(schema.argument('seconds', check_seconds, seconds or 0) * 1e9))
end

---Pulses RST where it is wired, and brings a bus that has two widths to the wired one.
function Bus:reset()
  local raw = raw_of(self)
  raw:reset()
  used(self, raw:synchronise())
end

---Measures a controller's clock. This moves its address.
---@param chip? integer
---@return number khz
---@return boolean exact False if calls are too slow to see it busy, so it may be faster.
function Bus:measure_clock(chip)
  local raw = raw_of(self)
  buses.demand_readable(self)
  set_of(self, chip)
  if controllers.of(self.module).never_busy then
    errors.misuse('%s is never busy, so its clock cannot be measured', self.module.name)
  end
  return used(self, pace.clock(raw, self._settings, chip or 1))
end

---Holds one signal high or low for a multimeter, until the bus is next used.
---@param signal string Such as 'db3', 'rs' or 'cs1'.
---@param level boolean|0|1|'high'|'low'
---@return string what The signal, its module pin and its line.
function Bus:hold(signal, level)
  local raw, wired = raw_of(self), wires.of(self._settings.wiring)
  if not wired[1] then
    errors.misuse('%s has no signal on a line that could be held', self.module.name)
  end
  signal = type(signal) == 'string' and signal:gsub('/', '') or signal
  signal = schema.argument('signal', schema.name(wired), signal)
  level = schema.argument('level', check_level, level)
  local high = level == true or level == 1 or level == 'high'
  if signal == 'rw' and high and not self.readable then
    errors.fail('unreadable', 'R/W stays low: %s', self._settings:why_unreadable())
  end
  used(self, raw:hold(signal, high))
  return ('%s is %s'):format(buses.describe(self, signal), high and 'high' or 'low')
end

---Holds each signal in turn at the level that it does not rest at, and prints which. It moves on
---after some seconds, or by default when Enter is pressed.
---@param seconds? number
function Bus:walk(seconds)
  raw_of(self)
  require('lcd.bus.walk')(
    self,
    seconds and schema.argument('seconds', schema.number(0, 3600), seconds)
  )
end

---Prints each cycle decoded, or passes it to a function. False stops.
---@param to? boolean|fun(line: string)
function Bus:trace(to)
  local raw = raw_of(self)
  if to == nil or to == true then
    to = print
  end
  self._tracer = to and schema.argument('tracer', schema.callback, to) or nil
  self._traced = {}
  raw:log(to)
end

---Records every line in a VCD file for PulseView or GTKWave. With no path, stops.
---@param path? string
function Bus:record(path)
  raw_of(self):record(path)
end

---Counts since opening: cycles, writes, reads, kernel calls, and seconds on the bus.
---@return lcd.Stats
function Bus:stats()
  local counts = raw_of(self):counts()
  return printable {
    cycles = counts.writes + counts.reads,
    writes = counts.writes,
    reads = counts.reads,
    calls = counts.calls,
    seconds = counts.bus_ns / 1e9,
    call_us = counts.call_ns / 1e3,
    busy_us = counts.busy_ns / 1e3,
  }
end

---Releases the lines. The picture stays on the glass.
function Bus:close()
  raw_of(self):close()
  if not self._closed then
    self._closed = true
    if self.sim then
      require('lcd.sim.inner').screen(self.sim):finish()
    end
  end
end

---@param settings lcd.Settings
---@param light_for? fun(identity: string): lcd.Kept? Given by a panel that keeps its picture.
---@return lcd.Bus
local function open(settings, light_for)
  local connection = connect.bus(settings, light_for)
  local methods = setmetatable(controllers.part(settings.module, 'bus'), { __index = Bus })
  local bus = setmetatable({
    module = settings.module,
    readable = settings.readable,
    bits = settings.bits,
    sim = connection.sim,
    _raw = connection.raw,
    _settings = settings,
    _titles = connection.titles,
    _place = connection.place,
    _identity = connection.identity,
    _uses = 0,
  }, {
    __name = 'lcd.Bus',
    __index = methods,
    __close = Bus.close,
    __gc = Bus.close,
    __tostring = function(self)
      return 'bus: ' .. buses.summary(self)
    end,
  })
  local ok, problem = pcall(function()
    if not light_for then
      require('lcd.base.store').forget(connection.identity, not bus.sim)
    end
    bus:record(settings.trace)
    return bus.sim and require('lcd.sim.inner').screen(bus.sim):begin(settings.view)
  end)
  if not ok then
    bus:close()
    error(problem, 0)
  end
  return bus
end

-- Internal: lcd.bus is the public way to open one.
return { open = open }
