-- Internal: for each kind of port, how to describe it to the C core.
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local expanders = require('lcd.modules.expanders')
local wires = require('lcd.modules.wires')

---@class lcd.Port
---@field describe? fun(settings: lcd.Settings, port: table, connection: lcd.Connection) Real or not.
---@field find fun(settings: lcd.Settings, port: table, connection: lcd.Connection) The real devices.
---@field confirm? fun(settings: lcd.Settings, port: table, connection: lcd.Connection) Last, real or not.

---@param settings lcd.Settings
---@param port table
---@param connection lcd.Connection
local function find_lines(settings, port, connection)
  local finder = require('lcd.bus.lines').new(settings)
  port.lines = finder:pins(finder.claim)
  for signal, line in pairs(port.lines) do
    connection.titles[signal] = line.title
  end
end

---@type lcd.Port
local gpio = {
  find = function(settings, port, connection)
    find_lines(settings, port, connection)
    connection.place = port.lines.e.path
    connection.identity = ('%s line %d'):format(port.lines.e.chip, port.lines.e.offset)
  end,
}

---@param port table
---@param connection lcd.Connection
local function find_adapter(_, port, connection)
  port.path = connection.adapter.name
  connection.place = ('%s at 0x%02X'):format(port.path, port.address)
  connection.identity = connection.place:gsub('^/dev/', '')
end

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
local native = {
  describe = function(settings, port, connection)
    local search = require('lcd.bus.i2c.native')
    local adapter = require('lcd.bus.i2c.adapter').of(settings, connection.sim)
    port.native, port.bursts = true, controllers.of(settings.module).never_busy
    port.lines, connection.adapter = {}, adapter
    if not settings.wiring.rst then
      port.address = search.find(settings, adapter)
      return
    elseif not settings.simulated then
      find_lines(settings, port, connection)
    end
    port.address = search.find_or_reset(settings, adapter, function()
      return take_reset(port, connection)
    end)
  end,
  find = find_adapter,
}

---@type lcd.Port
local backpack = {
  describe = function(settings, port, connection)
    local map = settings.backpack
    port.backpack, port.chip = settings.wiring, expanders.chip(map)
    port.buttons = expanders.button_pins(map)
    for signal, pin in pairs(settings.wiring) do
      connection.titles[signal] = 'backpack ' .. expanders.pin_name(map, pin)
    end
    connection.adapter = require('lcd.bus.i2c.adapter').of(settings, connection.sim)
    port.address = require('lcd.bus.i2c').find(settings, connection.adapter)
    require('lcd.bus.i2c').refuse_native(settings, connection.adapter, port.address)
  end,
  find = find_adapter,
  confirm = function(settings, port, connection)
    local i2c = require('lcd.bus.i2c')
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

---@type lcd.Port
local spi = {
  describe = function(settings, port)
    local link = assert(controllers.of(settings.module).links.spi)
    port.framing, port.least_bit_time = link.framing, math.floor(1e6 / link.top_khz + 0.5)
  end,
  find = function(settings, port, connection)
    local bus = ('/dev/spidev%d.'):format(settings.spi.bus or 0)
    port.path = ('%s%d'):format(bus, settings.spi.device or 0)
    if not core.glob(port.path)[1] then
      local others = table.concat(core.glob('/dev/spidev*'), ', ')
      local advice = require('lcd.modules.boards').enabling.spi
      others = others ~= '' and '; this board has ' .. others or ''
      settings:complain({ 'spi' }, 'no_device', 'there is no %s: %s%s', port.path, advice, others)
    end
    -- Every device of a bus shares its clock and data, and a module with no select hears them all.
    local has_select = controllers.of(settings.module).links.spi.has_select
    port.guard = has_select and port.path or core.glob(bus .. '*')[1]
    find_lines(settings, port, connection)
    connection.place, connection.identity = port.path, port.path:gsub('^/dev/', '')
  end,
}

---By `settings.port`.
---@type table<string, lcd.Port>
return { gpio = gpio, backpack = backpack, native = native, spi = spi }
