-- Internal: a module's times, in nanoseconds.
local controllers = require('lcd.controllers')

---@class lcd.Timing
---@field cycle? integer From a rise of E to the next.
---@field high? integer
---@field low? integer
---@field address_setup? integer
---@field address_hold? integer
---@field data_setup? integer
---@field data_hold? integer
---@field data_delay? integer From the rise of E to valid output.
---@field reset? integer
---@field busy? integer An ordinary instruction.
---@field clear? integer A slow one, such as a clear.

local times = {}

-- stylua: ignore
times.names = {
  'cycle', 'high', 'low', 'address_setup', 'address_hold', 'data_setup', 'data_hold', 'data_delay',
  'reset', 'busy', 'clear',
}

---An RC oscillator is allowed to slow by a fifth as its temperature changes.
times.DRIFT = 1.25

---A module's times at a clock.
---@param module lcd.Module
---@param khz number
---@return lcd.Timing
function times.at_clock(module, khz)
  local timing, slowness = {}, controllers.of(module).nominal_khz / khz
  for name, time in pairs(module.timing) do
    timing[name] = (name == 'busy' or name == 'clear') and math.ceil(time * slowness) or time
  end
  timing.busy, timing.clear = math.min(timing.busy, 1000000000), math.min(timing.clear, 1000000000)
  return timing
end

---A module's times where nothing is known of its clock.
---@param module lcd.Module
---@return lcd.Timing
function times.safe(module)
  local controller = controllers.of(module)
  local timing = times.at_clock(module, controller.safe_khz)
  for name, time in pairs(controller.least or {}) do
    timing[name] = math.max(timing[name], time)
  end
  return timing
end

---A module's times have a margin where its controller is not known, and the chip itself has none.
---@param module lcd.Module
---@param khz number
---@return lcd.Timing
function times.without_margin(module, khz)
  local controller = controllers.of(module)
  local timing = times.at_clock(module, khz)
  if module.timing.busy == controller.timing.busy then
    timing.busy = math.ceil(controller.own_busy * controller.nominal_khz / khz)
  end
  return timing
end

return times
