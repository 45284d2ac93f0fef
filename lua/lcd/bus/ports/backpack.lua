-- Internal: a module behind an expander on I2C.
local expanders = require('lcd.modules.expanders')
local i2c = require('lcd.bus.i2c')
local ports = require('lcd.bus.ports')
local wires = require('lcd.modules.wires')

---@type lcd.Port
return {
  describe = function(settings, port, connection)
    local map = assert(settings.backpack)
    port.backpack, port.chip = settings.wiring, expanders.chip(map)
    port.buttons = expanders.button_pins(map)
    for signal, pin in pairs(settings.wiring) do
      connection.titles[signal] = 'backpack ' .. expanders.pin_name(map, pin --[[@as integer]])
    end
    connection.adapter = require('lcd.bus.i2c.adapter').of(settings, connection.sim)
    port.address = i2c.find(settings, connection.adapter)
    i2c.refuse_native(settings, connection.adapter, port.address)
  end,
  find = ports.find_adapter,
  confirm = function(settings, port, connection)
    if port.chip ~= 'pcf8574' and not i2c.can_be_mcp(port.address) then
      local problem = 'is 0x%02X, but an %s can only be at 0x20 to 0x27'
      settings:reject({ 'i2c', 'address' }, problem:format(port.address, port.chip:upper()))
    end
    i2c.demand_expander(settings, connection.adapter, port.address)
    if not settings.i2c.address then
      local dark = 0
      for signal in pairs(wires.is_light) do
        local pin = port.levels >> wires.number[signal] & 1 == 0 and settings.wiring[signal]
        dark = dark | (pin and 1 << pin or 0)
      end
      local confirm = require('lcd.bus.i2c.confirm').backpack
      local fresh = confirm(settings, connection.adapter, port.address, dark)
      port.long_powered = port.long_powered and not fresh
    end
  end,
}
