-- Internal: the port that a config names, and whether its pins suit the module.
local backpacks = require('lcd.modules.backpacks')
local boards = require('lcd.modules.boards')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local natives = require('lcd.modules.natives')
local wires = require('lcd.modules.wires')

local wiring = {}

local OUTPUT_ONLY = "warning: button %s is on %s, which the MCP23017's datasheet allows only as an "
  .. 'output: move it to another pin'

---True for the signals that the module needs, false for those that it can do without.
---@param self lcd.Settings
---@return table<string, boolean>
local function signals_wanted(self)
  local wanted = { rs = true, e = true, db = true, rw = false, backlight = false }
  if controllers.of(self.module).has_reset then
    wanted.rst = false
  end
  if self.selects then
    for line = 1, self.selects.lines do
      wanted['cs' .. line] = true
    end
  elseif self.module.chips == 2 then
    wanted.e2 = true
  end
  return wanted
end

---@param self lcd.Settings
---@param pins table
---@param path string[]
local function check_pins(self, pins, path)
  local function reject(key, problem)
    local whole = { table.unpack(path) }
    whole[#whole + 1] = key
    self:reject(whole, problem:format(self.module.name))
  end
  local wanted = signals_wanted(self)
  for _, key in ipairs { 'db', table.unpack(wires.names) } do
    if wanted[key] and not pins[key] then
      reject(key, 'is missing, and %s needs it')
    elseif pins[key] and wanted[key] == nil and not wires.is_light[key] then
      reject(key, 'is not a pin of %s: remove it, or check `module`')
    end
  end
  if #controllers.of(self.module).links.parallel.bits == 1 and #pins.db ~= 8 then
    reject('db', 'must list eight lines, DB0 to DB7: %s has no 4-bit mode')
  elseif #pins.db ~= 8 and #pins.db ~= 4 then
    reject('db', 'must list DB0 to DB7, or DB4 to DB7')
  end
end

---Every pin of the module, each on a line of its own.
---@param self lcd.Settings
---@return table
local function simulated_pins(self)
  local pins = {}
  for key in pairs(signals_wanted(self)) do
    pins[key] = key == 'db' and { 0, 1, 2, 3, 4, 5, 6, 7 } or wires.number[key]
  end
  return pins
end

---@param self lcd.Settings
local function check_map(self)
  local backpack, path = self.backpack, { 'i2c', 'backpack' }
  if self.module.chips == 2 and type(self.i2c.backpack) ~= 'table' then
    local problem = 'has one E, and %s needs two: give its map, with the pin of the second as e2, '
      .. 'such as { rs = 0, e = 2, e2 = 1, db = { 4, 5, 6, 7 }, backlight = 3 }'
    self:reject(path, problem:format(self.module.name))
  end
  check_pins(self, backpack, path)
  local wide, users = backpack.chip == 'mcp23017', {}
  for signal, pin in pairs(wires.spread(backpack)) do
    users[pin] = signal
    if pin > 7 and not wide then
      self:reject(
        path,
        ("has %s on pin %d, but only chip = 'mcp23017' has pins past 7"):format(signal, pin)
      )
    end
  end
  for _, key in ipairs(errors.sorted_keys(backpack.buttons or {})) do
    local pin = backpack.buttons[key]
    if not wide or users[pin] then
      local problem = wide and ('is pin %d, which is already %s'):format(pin, users[pin])
      self:reject({ 'i2c', 'backpack', 'buttons', key }, problem or "needs chip = 'mcp23017'")
    end
    users[pin] = 'buttons.' .. key
    if pin % 8 == 7 then
      errors.warn(OUTPUT_ONLY, key, require('lcd.modules.expanders').pin_name(backpack, pin))
    end
  end
end

---@param self lcd.Settings
---@return table pins
local function on_backpack(self)
  if not controllers.of(self.module).links.parallel then
    require('lcd.config.serial').reject_link(self)
  elseif self.module.kind ~= 'character' then
    self:reject({ 'i2c' }, 'is for character modules')
  end
  local backpack = self.i2c.backpack or 'pcf8574'
  self.port, self.backpack = 'backpack', backpacks[backpack] or backpack
  check_map(self)
  return self.backpack
end

---Whether a config's `i2c` means the controller's own link, and not a backpack.
---@param module lcd.Module
---@param backpack? string|lcd.Backpack As the config gives it.
---@return boolean
function wiring.is_own_i2c(module, backpack)
  if backpack then
    return natives[backpack] ~= nil
  end
  return not controllers.of(module).links.parallel
end

---@param self lcd.Settings
---@return table pins
local function on_i2c(self)
  local native = natives[self.i2c.backpack]
  local own = wiring.is_own_i2c(self.module, self.i2c.backpack)
  if self.spi or self.pins and not (own and controllers.of(self.module).has_reset) then
    self:reject({ 'i2c' }, ('and %s cannot both be given'):format(self.spi and 'spi' or 'pins'))
  elseif self.i2c.lamp and not (native and native.has_lamp) then
    self:reject({ 'i2c', 'lamp' }, "goes with backpack = 'aip31068'")
  end
  if own then
    return require('lcd.config.serial').on_own_i2c(self, native)
  end
  return on_backpack(self)
end

---@param self lcd.Settings
---@return table pins
local function on_lines(self)
  self.port = 'gpio'
  if not controllers.of(self.module).links.parallel then
    require('lcd.config.serial').reject_link(self)
  elseif self.pins then
    check_pins(self, self.pins, { 'pins' })
  elseif self.chip or self.sim == false then
    self:reject({ 'pins' }, 'is missing: `lcd init MODULE` writes a config to start from')
  end
  return self.pins or simulated_pins(self)
end

---@param self lcd.Settings
---@return boolean
function wiring.is_safe_to_read(self)
  return self.i2c ~= nil or self.level_shifter == true or self.module.volts <= wires.SAFE_VOLTS
end

---Sets `port`, `backpack` or `link`, `wiring`, `bits`, `simulated` and `readable`.
---@param self lcd.Settings
function wiring.resolve(self)
  local users, imaginary = {}, not (self.pins or self.i2c or self.spi)
  if imaginary and wiring.is_own_i2c(self.module) and not (self.chip or self.sim == false) then
    self.i2c = {}
  end
  local on_link = self.i2c and on_i2c
    or self.spi and require('lcd.config.serial').on_spi
    or on_lines
  self.wiring = wires.spread(on_link(self))
  for _, signal in ipairs(wires.names) do
    local line = self.wiring[signal]
    local place = type(line) == 'string' and 'GPIO' .. (boards.gpio_number(line) or line) or line
    if users[place] then
      local problem = 'is line %s, which is already %s: each signal needs a line of its own'
      self:reject(self:path_of(signal), problem:format(errors.show(line), users[place]))
    elseif line then
      users[place] = signal
    end
  end
  self.bits = self.wiring.db4 and not self.wiring.db0 and 4 or 8
  self.simulated = imaginary or self.sim ~= nil and self.sim ~= false
  self.readable = imaginary and self.port == 'gpio'
    or self.link ~= nil and self.link.gives_ram == true
    or self.wiring.rw ~= nil and wiring.is_safe_to_read(self)
end

return wiring
