-- Internal: opens the port that the settings describe, and the C bus over it.
local core = require('lcd.core')
local pace = require('lcd.bus.pace')
local signals = require('lcd.signals')

---@class lcd.Connection
---@field raw lcd.CoreBus
---@field sim? lcd.Sim
---@field titles table<string, string> Where each signal goes, in words.
---@field place string

local connect = {}

---The levels to start with: E low, no chip selected, out of reset, and the backlight on.
---@param settings lcd.Settings
---@return integer
local function idle_levels(settings)
  local number = signals.number
  local selects = settings.selects and settings.selects.levels[0] or 0
  local backlight = settings.backlight.active_low and 0 or 1
  return selects << number.cs1 | 1 << number.rst | backlight << number.backlight
end

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
local function use_simulator(settings, port, connection)
  local sim = require('lcd.sim')._for(settings)
  connection.sim, connection.place = sim, 'the simulator'
  port.sim, port.wired = sim._model, 0
  port.call_time, port.largest_message = sim._call_ns, sim._largest_message
  local board = sim._board
  port.lands_late, port.fixed_pulls, port.lets_go =
    board.lands_late, board.fixed_pulls, board.lets_go
  for signal, line in pairs(settings.wiring) do
    port.wired = port.wired | 1 << signals.number[signal]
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
end

---Opens a backpack for single messages.
---@param settings lcd.Settings
---@return lcd.CoreI2c, integer? address
function connect.i2c(settings)
  local port = {}
  if settings.simulated then
    use_simulator(settings, port, { titles = {} })
  else
    port.path, port.address = require('lcd.bus.i2c').locate(settings)
  end
  return core.i2c(port), port.address
end

---@param settings lcd.Settings
---@return lcd.Connection
function connect.bus(settings)
  local connection = { titles = {} }
  local port = {
    graphic = settings.module.kind == 'graphic',
    chips = settings.module.chips,
    selects = settings.selects and settings.selects.levels or { [0] = 0, 0, 0, 0 },
    timing = pace.initial(settings),
    levels = idle_levels(settings),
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
  else
    use_gpio(settings, port, connection)
  end
  connection.raw = core.bus(port)
  return connection
end

return connect
