-- Internal: what other folders need of a bus.
local errors = require('lcd.base.errors')
local wires = require('lcd.modules.wires')

local buses = {}

---@param bus lcd.Bus
---@return lcd.CoreBus
function buses.raw(bus)
  return bus._raw
end

---@param bus lcd.Bus
---@return lcd.Settings
function buses.settings(bus)
  return bus._settings
end

---@param bus lcd.Bus
---@return string identity The same for every config that names this module's wires.
function buses.identity(bus)
  return bus._identity
end

---@param bus lcd.Bus
---@return integer count Of raw operations so far.
function buses.uses(bus)
  return bus._uses
end

---@param bus lcd.Bus
---@return boolean?
function buses.is_closed(bus)
  return bus._closed
end

---Whoever keeps only the bus must not have it closed by the collector, along with its panel.
---@param bus lcd.Bus
---@param panel table
function buses.keep_alive(bus, panel)
  bus._panel = panel
end

---Passes on what has happened, to the tracer and the simulator's view.
---@param bus lcd.Bus
function buses.report(bus)
  if bus._tracer then
    local log, lost = bus._raw:log(true)
    require('lcd.bus.trace').decode(bus._settings, log, bus._traced, bus._tracer)
    if lost > 0 then
      bus._tracer(('... and %d more cycles'):format(lost))
    end
  end
  if bus.sim then
    require('lcd.sim.inner').screen(bus.sim):refresh()
  end
end

---Raises unless the module can be read.
---@param bus lcd.Bus
function buses.demand_readable(bus)
  if not bus.readable then
    errors.fail('unreadable', 'cannot read: %s', bus._settings:why_unreadable())
  end
end

---A signal with its module pin and its line, such as `DB3 (module pin 10, GPIO19)`.
---@param bus lcd.Bus
---@param signal string
---@return string
function buses.describe(bus, signal)
  local label, places = wires.label(signal), {}
  for number, name in ipairs(bus.module.pinout or {}) do
    if name:upper() == label or name:lower() == signal then
      places[1] = 'module pin ' .. number
    end
  end
  places[#places + 1] = bus._titles[signal] or 'not on a line'
  return require('lcd.core').printable(('%s (%s)'):format(label, table.concat(places, ', ')))
end

---@param bus lcd.Bus
---@return string
function buses.summary(bus)
  local state = bus._closed and 'closed' or bus.readable and 'readable' or 'write-only'
  local summary = ('%s on %s, %d-bit, %s'):format(bus.module.name, bus._place, bus.bits, state)
  return require('lcd.core').printable(summary)
end

return buses
