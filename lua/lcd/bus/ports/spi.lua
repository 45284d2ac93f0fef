-- Internal: a module on SPI.
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local ports = require('lcd.bus.ports')

---@type lcd.Port
return {
  describe = function(settings, port)
    local link = assert(controllers.of(settings.module).links.spi)
    port.framing, port.least_bit_time = link.framing, math.floor(1e6 / link.top_khz + 0.5)
  end,
  find = function(settings, port, connection)
    local bus = ('/dev/spidev%d.'):format(settings.spi.bus or 0)
    port.path = ('%s%d'):format(bus, settings.spi.device or 0)
    if not core.glob(port.path)[1] then
      local others = table.concat(core.glob('/dev/spidev*'), ', ')
      local advice = require('lcd.bus.advice').for_machine():spi()
      others = others ~= '' and '; this board has ' .. others or ''
      settings:complain({ 'spi' }, 'no_device', 'there is no %s: %s%s', port.path, advice, others)
    end
    -- Every device of a bus shares its clock and data, and a module with no select hears them all.
    local has_select = controllers.of(settings.module).links.spi.has_select
    port.guard = has_select and port.path or core.glob(bus .. '*')[1]
    ports.find_lines(settings, port, connection)
    connection.place, connection.identity = port.path, port.path:gsub('^/dev/', '')
  end,
}
