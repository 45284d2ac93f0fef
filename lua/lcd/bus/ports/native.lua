-- Internal: a module that speaks I2C itself.
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local ports = require('lcd.bus.ports')
local wires = require('lcd.modules.wires')

---Takes the reset line alone, before the module's address is known.
---@param port table
---@param connection lcd.Connection
---@return lcd.CoreBus
local function take_reset(port, connection)
  local high = 1 << wires.number.rst
  local alone = { mode = 0, contrast = 0, levels = high, wired = high }
  for _, key in ipairs { 'controller', 'chips', 'selects', 'timing', 'lines' } do
    alone[key] = port[key]
  end
  if connection.sim then
    require('lcd.sim.inner').attach(connection.sim, alone)
  end
  return core.bus(alone)
end

---@type lcd.Port
return {
  describe = function(settings, port, connection)
    local search = require(settings.link.may_read and 'lcd.bus.i2c.native' or 'lcd.bus.i2c')
    local adapter = require('lcd.bus.i2c.adapter').of(settings, connection.sim)
    port.native, port.bursts = true, controllers.of(settings.module).never_busy
    port.lines, connection.adapter = {}, adapter
    if not settings.wiring.rst then
      port.address = search.find(settings, adapter)
      return
    elseif not settings.simulated then
      ports.find_lines(settings, port, connection)
    end
    port.address = search.find_or_reset(settings, adapter, function()
      return take_reset(port, connection)
    end)
  end,
  find = ports.find_adapter,
}
