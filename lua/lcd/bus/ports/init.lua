-- Internal: how each kind of port is described to the C core. Each has a file here, named as
-- `settings.port` names it.

---@class lcd.Port
---@field describe? fun(settings: lcd.Settings, port: table, connection: lcd.Connection) Real or not.
---@field find fun(settings: lcd.Settings, port: table, connection: lcd.Connection) The real devices.
---@field confirm? fun(settings: lcd.Settings, port: table, connection: lcd.Connection) Last, real or not.

local ports = {}

---@param settings lcd.Settings
---@return lcd.Port
function ports.of(settings)
  return (require('lcd.bus.ports.' .. settings.port))
end

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
function ports.find_lines(settings, port, connection)
  local finder = require('lcd.bus.lines').new(settings)
  port.lines = finder:pins(finder.claim)
  for signal, line in pairs(port.lines) do
    connection.titles[signal] = line.title
  end
end

---@param port table
---@param connection lcd.Connection
function ports.find_adapter(_, port, connection)
  port.path = connection.adapter.name
  connection.place = ('%s at 0x%02X'):format(port.path, port.address)
  connection.identity = connection.place:gsub('^/dev/', '')
end

return ports
