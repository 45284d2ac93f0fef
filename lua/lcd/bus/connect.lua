-- Internal: opens the port that the settings describe, and the C bus over it.
local clock = require('lcd.base.clock')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local pace = require('lcd.bus.pace')
local wires = require('lcd.modules.wires')

---@class lcd.Connection
---@field raw lcd.CoreBus
---@field sim? lcd.Sim
---@field titles table<string, string> Where each signal goes, in words.
---@field place string
---@field identity string The same for every config that names this module's wires.

local connect = {}

local RETRY_SECONDS = 0.02

---The levels to start with: E low, no chip selected, out of reset, and the backlight as given.
---@param settings lcd.Settings
---@param level number
---@return integer
local function idle_levels(settings, level)
  local number = wires.number
  local selects = settings.selects and settings.selects.levels[0] or 0
  local backlight = (level > 0) ~= settings.backlight.active_low and 1 or 0
  return selects << number.cs1 | 1 << number.rst | backlight << number.backlight
end

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
local function use_simulator(settings, port, connection)
  local sim = require('lcd.sim')._for(settings)
  connection.sim, connection.place = sim, 'the simulator'
  connection.identity = 'simulated ' .. settings.module.name
  port.sim, port.wired = sim._model, 0
  port.call_time, port.largest_message = sim._call_ns, sim._largest_message
  local board = sim._board
  port.lands_late, port.fixed_pulls, port.lets_go =
    board.lands_late, board.fixed_pulls, board.lets_go
  for signal, line in pairs(settings.wiring) do
    port.wired = port.wired | 1 << wires.number[signal]
    connection.titles[signal] = connection.titles[signal] or 'simulated line ' .. line
  end
end

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
local function use_gpio(settings, port, connection)
  local finder = require('lcd.bus.lines').new(settings)
  port.lines = finder:pins(finder.claim)
  for signal, line in pairs(port.lines) do
    connection.titles[signal] = line.title
  end
  connection.place = port.lines.e.path
  connection.identity = ('%s line %d'):format(port.lines.e.chip, port.lines.e.offset)
end

---@param settings lcd.Settings
---@return lcd.CoreI2c, integer? address
local function try_i2c(settings)
  local port = {}
  if settings.simulated then
    use_simulator(settings, port, { titles = {} })
  else
    port.path, port.address = require('lcd.bus.i2c').locate(settings)
  end
  return core.i2c(port), port.address
end

---@param settings lcd.Settings
---@param light_for? fun(identity: string): number?
---@return lcd.Connection
local function try(settings, light_for)
  local connection = { titles = {} }
  local mode = controllers.of(settings.module).mode
  local port = {
    controller = settings.module.controller,
    mode = mode and mode(settings.module) or 0,
    chips = settings.module.chips,
    selects = settings.selects and settings.selects.levels or { [0] = 0, 0, 0, 0 },
    timing = pace.initial(settings),
    readable = settings.readable,
  }
  if settings.backpack then
    port.backpack, port.mcp23008 = settings.wiring, settings.backpack.chip == 'mcp23008'
    for signal, pin in pairs(settings.wiring) do
      connection.titles[signal] = 'backpack P' .. pin
    end
  end
  if settings.simulated then
    use_simulator(settings, port, connection)
  elseif settings.backpack then
    port.path, port.address = require('lcd.bus.i2c').locate(settings)
    connection.place = ('%s at 0x%02X'):format(port.path, port.address)
    connection.identity = connection.place:gsub('^/dev/', '')
  else
    use_gpio(settings, port, connection)
  end
  local level = light_for and light_for(connection.identity) or settings.backlight.level or 1
  port.levels = idle_levels(settings, level)
  connection.raw = core.bus(port)
  return connection
end

---Tries again while the module is in use, for as long as the settings allow.
---@param settings lcd.Settings
---@param attempt fun(settings: lcd.Settings, ...: any): any, any
---@param ... any
---@return any, any
local function patiently(settings, attempt, ...)
  local give_up = clock.now() + (settings.wait or 0)
  while true do
    local ok, result, more = pcall(attempt, settings, ...)
    if ok then
      return result, more
    elseif errors.code(result) ~= 'in_use' or clock.now() >= give_up then
      error(result, 0)
    end
    clock.wait(math.min(RETRY_SECONDS, give_up - clock.now()))
  end
end

---@param settings lcd.Settings
---@param light_for? fun(identity: string): number? The level to start at, if not the config's.
---@return lcd.Connection
function connect.bus(settings, light_for)
  return patiently(settings, try, light_for)
end

---Opens a backpack for single messages.
---@param settings lcd.Settings
---@return lcd.CoreI2c, integer? address
function connect.i2c(settings)
  return patiently(settings, try_i2c)
end

return connect
