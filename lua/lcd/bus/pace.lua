-- Internal: how long a controller is given for each instruction. docs/performance.md has the reasons.
local controllers = require('lcd.controllers')
local instructions = require('lcd.bus.instructions')

local pace = {}

local SLOWEST_KHZ = 50
-- A KS0108's busy time varies from one to three clocks, and 32 trials may miss the longest by a
-- sixth. An RC oscillator is allowed to slow by a fifth as its temperature changes.
local STREAK, SPREAD, DRIFT = 32, 1.2, 1.25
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
-- The first pause after a clear, in nanoseconds. It grows until it is enough.
local CLEAR_STREAK, CLEAR_PAUSE = 3, 900000
-- Measurements are scaled by the HD44780's own figures, whatever margin a module's timing has.
local CLEAR_CLOCKS, KS0108_CLOCKS = 1.52e-3 * 270e3, 3

---A module's times at a clock.
---@param module lcd.Module
---@param khz number
---@return lcd.Timing
function pace.at_clock(module, khz)
  local timing, slowness = {}, controllers[module.controller].nominal_khz / khz
  for name, time in pairs(module.timing) do
    timing[name] = (name == 'busy' or name == 'clear') and math.ceil(time * slowness) or time
  end
  timing.busy, timing.clear = math.min(timing.busy, 1000000000), math.min(timing.clear, 1000000000)
  return timing
end

---A module's times where nothing is known of its clock.
---@param module lcd.Module
---@return lcd.Timing
local function safe_times(module)
  local controller = controllers[module.controller]
  local timing = pace.at_clock(module, controller.safe_khz)
  for name, time in pairs(controller.least or {}) do
    timing[name] = math.max(timing[name], time)
  end
  return timing
end

---The times to keep before anything has been measured.
---@param settings lcd.Settings
---@return lcd.Timing
function pace.initial(settings)
  local module, overrides = settings.module, settings.timing or {}
  local khz = settings.clock_khz or settings.readable and SLOWEST_KHZ
  local timing = khz and pace.at_clock(module, khz) or safe_times(module)
  for name, edges in pairs(settings.level_shifter and EDGES_IN or {}) do
    timing[name] = timing[name] + edges * SHIFTER_EDGE
  end
  for name, time in pairs(overrides) do
    timing[name] = time
  end
  return timing
end

---Times a read and then a write. A read needs no turn of the bus, so it shows the shorter times.
---@param raw lcd.CoreBus
---@param module lcd.Module
---@param chip integer
---@return integer nanoseconds, boolean seen_busy
local function time_instruction(raw, module, chip)
  local harmless = module.kind == 'graphic' and instructions.KS0108.SET_PAGE
    or instructions.HD44780.SET_DDRAM
  raw:write(1 << chip - 1, 0, harmless)
  local reading, busy_reading = raw:pace(chip, 1, nil, 0, STREAK)
  local writing, busy_writing = raw:pace(chip, 0, harmless, busy_reading and reading or 0, STREAK)
  return busy_writing and writing or reading, busy_reading or busy_writing
end

---@param raw lcd.CoreBus
---@param settings lcd.Settings
---@param safe lcd.Timing
---@param chip integer
---@return number nanoseconds
local function busy_time(raw, settings, safe, chip)
  if settings.i2c then
    -- An ordinary instruction is over before I2C can ask, but a clear is not.
    -- Where the picture is to be kept, a home stands in, as half of one.
    local HD, share = instructions.HD44780, settings.keep and 2 or 1
    local slow = settings.keep and HD.HOME or HD.CLEAR
    local clear = share * raw:pace(chip, 0, slow, safe.clear // 2 // share, CLEAR_STREAK)
    return safe.busy * (clear > safe.clear and DRIFT * clear / safe.clear or 1)
  end
  local time, seen_busy = time_instruction(raw, settings.module, chip)
  return seen_busy and time * SPREAD * DRIFT or math.max(time, safe.busy)
end

---Has a readable, initialised bus follow its controllers, unless the config gives their pace.
---@param raw lcd.CoreBus
---@param settings lcd.Settings
function pace.follow(raw, settings)
  local module, timing, given = settings.module, pace.initial(settings), settings.timing or {}
  if not (settings.clock_khz or given.busy or settings.poll) then
    local safe, busy = safe_times(module), 0
    -- KS0108s share one clock, but each HD44780 has its own.
    for chip = 1, module.kind == 'graphic' and 1 or module.chips do
      busy = math.max(busy, busy_time(raw, settings, safe, chip))
    end
    timing.busy = math.ceil(busy)
    local clear = safe.clear * math.max(1, busy / math.max(safe.busy, 1))
    timing.clear = given.clear or math.ceil(math.min(clear, 1e9))
  end
  raw:set_pace(timing.busy, timing.clear, settings.poll)
end

---@param raw lcd.CoreBus
---@param module lcd.Module
---@param chip integer
---@return number khz, boolean exact False if the controller may be faster still.
function pace.clock(raw, module, chip)
  if module.kind == 'graphic' then
    local time, seen_busy = time_instruction(raw, module, chip)
    return KS0108_CLOCKS * 1e6 / time, seen_busy
  end
  -- Home is no measure, being twice as quick on some. So the text is kept, cleared and put back.
  local HD, chips, text = instructions.HD44780, 1 << chip - 1, {}
  raw:write(chips, 0, string.char(HD.ENTRY_MODE | HD.INCREMENT, HD.SET_DDRAM))
  for index = 1, 80 do
    text[index] = raw:read(chip, 1)
  end
  local clear, seen_busy = raw:pace(chip, 0, HD.CLEAR, CLEAR_PAUSE, CLEAR_STREAK)
  raw:write(chips, 1, string.char(table.unpack(text)))
  return CLEAR_CLOCKS * 1e6 / clear, seen_busy
end

return pace
