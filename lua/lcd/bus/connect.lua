-- Internal: opens the port that the settings describe, and the C bus over it.
local clock = require('lcd.base.clock')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lights = require('lcd.bus.lights')
local pace = require('lcd.bus.pace')
local ports = require('lcd.bus.ports')
local wires = require('lcd.modules.wires')

---@class lcd.Connection
---@field raw lcd.CoreBus
---@field sim? lcd.Sim
---@field adapter? lcd.Adapter
---@field titles table<string, string> Where each signal goes, in words.
---@field place string
---@field identity string The same for every config that names this module's wires.

local connect = {}

local RETRY_SECONDS = 0.02

---The levels to start with: E low, no chip or the first selected, out of reset, and the light as it is to be.
---@param settings lcd.Settings
---@param kept? lcd.Kept
---@return integer
local function idle_levels(settings, kept)
  local coded = settings.selects and settings.selects.levels or {}
  local selects = coded[0] or coded[1] or 0
  local level = kept and kept.level or settings.backlight.level or 1
  local light = lights.levels(settings, level, kept and kept.colour or lights.WHITE)
  return selects << wires.number.cs1 | 1 << wires.number.rst | light
end

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
local function use_simulator(settings, port, connection)
  connection.place, connection.identity = 'the simulator', 'simulated ' .. settings.module.name
  require('lcd.sim.inner').attach(connection.sim, port).wired = 0
  for signal, line in pairs(settings.wiring) do
    port.wired = port.wired | 1 << wires.number[signal]
    connection.titles[signal] = connection.titles[signal] or 'simulated line ' .. line
  end
end

---@param settings lcd.Settings
---@param light_for? fun(identity: string): lcd.Kept?
---@return lcd.Connection
local function try(settings, light_for)
  local connection, kind, mode =
    { titles = {} }, ports.of(settings), controllers.of(settings.module).mode
  local port = {
    controller = settings.module.controller,
    chips = settings.module.chips,
    selects = settings.selects and settings.selects.levels or { [0] = 0, 0, 0, 0 },
    timing = pace.initial(settings),
    readable = settings.readable,
  }
  connection.sim = settings.simulated and require('lcd.sim.inner').of(settings) or nil
  if kind.describe then
    kind.describe(settings, port, connection)
  end
  local find = settings.simulated and use_simulator or kind.find
  find(settings, port, connection)
  local kept = light_for and light_for(connection.identity)
  port.levels = idle_levels(settings, kept)
  port.mode = mode and mode(settings.module) or 0
  port.contrast =
    controllers.contrast_step(settings.module, kept and kept.contrast or settings.contrast)
  -- A program has driven it since the board started, so its power did not come just now.
  port.long_powered = connection.sim and require('lcd.sim.inner').take(connection.sim)
    or not connection.sim and require('lcd.base.store').has_trace(connection.identity)
  if kind.confirm then
    kind.confirm(settings, port, connection)
  end
  connection.raw = core.bus(port)
  return connection
end

---Tries again while the module is in use, for as long as the settings allow.
---@param settings lcd.Settings
---@param attempt fun(...: any): any
---@param ... any
---@return any
function connect.patiently(settings, attempt, ...)
  local give_up = clock.now() + (settings.wait or 0)
  while true do
    local ok, result = pcall(attempt, ...)
    if ok then
      return result
    elseif errors.code(result) ~= 'in_use' or clock.now() >= give_up then
      error(result, 0)
    end
    clock.wait(math.min(RETRY_SECONDS, give_up - clock.now()))
  end
end

---@param settings lcd.Settings
---@param light_for? fun(identity: string): lcd.Kept? The light to start with, if not the config's.
---@return lcd.Connection
function connect.bus(settings, light_for)
  return connect.patiently(settings, try, settings, light_for)
end

return connect
