-- Internal: how long a controller is given for each instruction. docs/performance.md has the reasons.
local controllers = require('lcd.controllers')
local times = require('lcd.controllers.times')

local pace = {}

-- A busy time may vary from one to three clocks, and 32 trials may miss the longest by a sixth.
local STREAK, SPREAD = 32, 1.2
-- In nanoseconds. A level shifter's edges take hundreds, where the datasheets allow 25.
local SHIFTER_EDGE = 500
local EDGES_IN = {
  cycle = 2,
  high = 1,
  low = 1,
  address_setup = 1,
  address_hold = 1,
  data_setup = 1,
  data_hold = 1,
  data_delay = 2,
  reset = 1,
}

---The times to keep before anything has been measured.
---@param settings lcd.Settings
---@return lcd.Timing
function pace.initial(settings)
  local module, overrides = settings.module, settings.timing or {}
  local khz = settings.clock_khz or settings.readable and controllers.of(module).slowest_khz
  local timing = khz and times.at_clock(module, khz) or times.safe(module)
  for name, edges in pairs(settings.level_shifter and EDGES_IN or {}) do
    timing[name] = timing[name] + edges * SHIFTER_EDGE
  end
  for name, time in pairs(overrides) do
    timing[name] = time
  end
  return timing
end

---@class lcd.Stopwatch What a controller's `pace` is given.
---@field raw lcd.CoreBus
---@field chip integer
---@field facts lcd.Controller
---@field safe lcd.Timing
---@field lag integer What a read waits for a level shifter, which is no time of the controller's.
---@field slow_port? boolean An ordinary instruction is over before the port can ask.
---@field keep? boolean The picture must stay.
local Stopwatch = {}
Stopwatch.__index = Stopwatch

---@class lcd.ControllerPace
---@field one_clock? boolean The chips of a module share it.
---@field busy fun(watch: lcd.Stopwatch): number The nanoseconds to give an instruction.
---@field clock fun(watch: lcd.Stopwatch): number, boolean In kHz, and false if it may be faster.

---Times a read and then a write. A read needs no turn of the bus, so it shows the shorter times.
---@param harmless integer An instruction.
---@return integer nanoseconds, boolean seen_busy
function Stopwatch:time(harmless)
  local raw, chip = self.raw, self.chip
  raw:write(1 << chip - 1, 0, harmless)
  local reading, busy_reading = raw:pace(chip, 1, nil, 0, STREAK)
  local writing, busy_writing = raw:pace(chip, 0, harmless, busy_reading and reading or 0, STREAK)
  return (busy_writing and writing or reading) - self.lag, busy_reading or busy_writing
end

---The time of an instruction with a margin, or the safe time if it was too quick to see.
---@param harmless integer
---@return number nanoseconds
function Stopwatch:allow(harmless)
  local time, seen_busy = self:time(harmless)
  return seen_busy and time * SPREAD * times.DRIFT or math.max(time, self.safe.busy)
end

---@param raw lcd.CoreBus
---@param settings lcd.Settings
---@param chip integer
---@return lcd.Stopwatch
local function stopwatch(raw, settings, chip)
  local safe, slow_port = times.safe(settings.module), settings.i2c ~= nil
  local watch = { raw = raw, chip = chip, safe = safe, slow_port = slow_port, keep = settings.keep }
  watch.facts = controllers.of(settings.module)
  local allowed = settings.level_shifter and not (settings.timing or {}).data_delay
  watch.lag = allowed and EDGES_IN.data_delay * SHIFTER_EDGE or 0
  return setmetatable(watch, Stopwatch)
end

---Has a readable, initialised bus follow its controllers, unless the config gives their pace.
---@param raw lcd.CoreBus
---@param settings lcd.Settings
function pace.follow(raw, settings)
  local module, timing, given = settings.module, pace.initial(settings), settings.timing or {}
  if not (settings.clock_khz or given.busy or settings.poll) then
    local own, safe, busy = controllers.part(module, 'pace'), times.safe(module), 0
    for chip = 1, own.one_clock and 1 or module.chips do
      busy = math.max(busy, own.busy(stopwatch(raw, settings, chip)))
    end
    timing.busy = math.ceil(busy)
    local clear = safe.clear * math.max(1, busy / math.max(safe.busy, 1))
    timing.clear = given.clear or math.ceil(math.min(clear, 1e9))
  end
  raw:set_pace(timing.busy, timing.clear, settings.poll)
end

---@param raw lcd.CoreBus
---@param settings lcd.Settings
---@param chip integer
---@return number khz, boolean exact False if the controller may be faster still.
function pace.clock(raw, settings, chip)
  return controllers.part(settings.module, 'pace').clock(stopwatch(raw, settings, chip))
end

return pace
