-- Internal: a module on GPIO lines.
local ports = require('lcd.bus.ports')

---@type lcd.Port
return {
  find = function(settings, port, connection)
    ports.find_lines(settings, port, connection)
    connection.place = port.lines.e.path
    connection.identity = ('%s line %d'):format(port.lines.e.chip, port.lines.e.offset)
  end,
}
