-- Internal: whether a config suits a controller's own I2C or its SPI.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local wires = require('lcd.modules.wires')

local serial = {}

---Refuses parallel lines or a backpack, for a controller that has no such link.
---@param self lcd.Settings
function serial.reject_link(self)
  local links = controllers.of(self.module).links
  local problem = '%s speaks I2C itself: give it only i2c = { bus = 1, address = 0x%02X }%s'
  local other = links.spi and ', or spi = {} if yours is on SPI' or ''
  self:reject({ 'module' }, problem:format(self.module.name, links.i2c.addresses[1], other))
end

---@param self lcd.Settings
---@param native? lcd.Native
---@return table pins
function serial.on_own_i2c(self, native)
  local facts = controllers.of(self.module)
  if native and native.controller ~= (facts.family or self.module.controller) then
    self:reject({ 'i2c', 'backpack' }, 'is for character modules')
  elseif self.module.chips > 1 then
    self:reject({ 'i2c' }, ('reaches one controller, and %s has more'):format(self.module.name))
  end
  self.port, self.link, self.has_lamp = 'native', facts.links.i2c, native and native.has_lamp
  for key in pairs(self.pins or {}) do
    if key ~= 'rst' then
      self:reject({ 'pins', key }, 'is not used on I2C, where pins has only rst')
    end
  end
  return self.pins or {}
end

---@param self lcd.Settings
---@return table pins
function serial.on_spi(self)
  self.port = 'spi'
  local facts, pinout = controllers.of(self.module), self.module.pinout or {}
  local link = facts.links.spi
  if not link then
    self:reject({ 'spi' }, ('does not apply: %s has no serial bus'):format(self.module.name))
  end
  ---@cast link lcd.SpiLink
  for number, name in ipairs(pinout) do
    pinout[number] = link.names and link.names[name] or name
  end
  for key in pairs(self.pins or {}) do
    if link.signals[key] == nil and not (key == 'rst' or wires.is_light[key]) then
      local own = table.concat(errors.sorted_keys(link.signals), ', ')
      local problem = 'is not used on SPI, where pins has only %s, rst and the lights'
      self:reject({ 'pins', key }, problem:format(own))
    end
  end
  for key, needed in pairs(link.signals) do
    if needed and not (self.pins and self.pins[key]) then
      self:reject({ 'pins', key }, ('is missing, and %s needs it on SPI'):format(self.module.name))
    end
  end
  return self.pins or {}
end

return serial
