-- Internal: turns a config into settings that are complete and agree with each other.
local catalogue = require('lcd.modules.catalogue')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local origins = require('lcd.config.origins')
local schema = require('lcd.base.schema')
local selects = require('lcd.modules.selects')
local shape = require('lcd.config.shape')
local wiring = require('lcd.config.wiring')

---@class lcd.Settings: lcd.Config
---@field module lcd.Module
---@field selects? lcd.Selects
---@field port 'gpio'|'backpack'|'native'|'spi'
---@field wiring table<string, lcd.Line> Each signal's GPIO line or expander pin.
---@field backpack? lcd.Backpack On the port 'backpack'.
---@field link? lcd.I2cLink On the port 'native', where the controller speaks I2C itself.
---@field has_lamp? boolean Its light may be a chip of its own.
---@field backlight lcd.BacklightConfig
---@field simulated boolean
---@field readable boolean
---@field bits 4|8
---@field drawn_at_once? boolean The caller is about to flush, so opening sends no picture.
---@field source? lcd.ConfigSource
local Settings = {}
Settings.__index = Settings

local DEFAULT_MODULE = 'YM12864J'
local TOO_MANY_VOLTS = '%s runs on %g V, and reading it would damage a 3.3 V board: '
  .. 'fit a level shifter and set level_shifter = true'
local ONLY_FOR = {
  selects = 'graphic',
  swap_halves = 'graphic',
  invert = 'graphic',
  rom = 'character',
  linear = 'character',
  glyph_slots = 'character',
}

---Raises an error about a key, with its file and line if it came from a file.
---@param path (string|integer)[]
---@param code? string For a failure of the world; nil for a mistake in the config itself.
---@param format string
---@param ... any
function Settings:complain(path, code, format, ...)
  local message = format:format(...)
  if self.source then
    errors.fail(
      code or 'config',
      '%s: %s',
      require('lcd.config.sources').place(self.source, path),
      message
    )
  elseif code then
    errors.fail(code, '%s', message)
  end
  errors.misuse('%s', message)
end

---@param path (string|integer)[]
---@param problem string
function Settings:reject(path, problem)
  self:complain(path, nil, '%s %s', #path > 0 and schema.spell(path) or 'a config', problem)
end

---The keys that lead to a signal's wiring.
---@param signal string
---@return (string|integer)[]
function Settings:path_of(signal)
  local path = self.backpack and { 'i2c', 'backpack' } or { 'pins' }
  local bit = tonumber(signal:match('^db(%d)$') or '')
  path[#path + 1] = bit and 'db' or signal
  path[#path + 1] = bit and bit + (self.wiring.db0 and 1 or -3)
  return path
end

---@param self lcd.Settings
local function choose_module(self)
  local reused = type(self.sim) == 'table' and self.sim.module
  if not self.module and not reused and (self.pins or self.i2c or self.spi or self.chip) then
    self:reject({ 'module' }, 'is missing: `lcd modules` lists the names')
  end
  local module, problem = catalogue.resolve(self.module or reused or DEFAULT_MODULE)
  self.module = module or self:reject({ 'module' }, problem)
  if reused and reused.kind ~= module.kind then
    self:reject(
      { 'sim' },
      ('is a %s, and cannot be driven as a %s module'):format(reused.name, module.kind)
    )
  end
  for key, kind in pairs(ONLY_FOR) do
    if self[key] ~= nil and module.kind ~= kind then
      self:reject({ key }, ('is for %s modules, and %s is not one'):format(kind, module.name))
    end
  end
  for _, key in ipairs { 'volts', 'rom', 'linear', 'glyph_slots', 'selects' } do
    if self[key] ~= nil then
      module[key] = self[key]
    end
  end
end

---@param self lcd.Settings
local function check_glass(self)
  local module, controller = self.module, controllers.of(self.module)
  if controller.has_selects then
    if not module.selects then
      self:reject(
        { 'module' },
        module.name
          .. ' is graphic, and its code tells neither pinout nor select polarity. If its datasheet '
          .. "names a KS0108, add selects = 'high' or selects = 'low' to the config"
      )
    end
    local problem
    self.selects, problem = selects.resolve(module.selects, module.chips, self.swap_halves)
    return self.selects or self:reject({ 'selects' }, problem)
  elseif self.selects or self.swap_halves then
    self:reject(
      { self.selects and 'selects' or 'swap_halves' },
      ('does not apply: %s has no selects'):format(module.name)
    )
  elseif module.kind == 'graphic' then
    return
  elseif controller.roms and not controller.roms[module.rom] then
    local roms = errors.list(errors.sorted_keys(controller.roms), 'or')
    self:reject({ 'rom' }, ('must be %s on %s'):format(roms, module.name))
  elseif (self.rotate or 0) ~= 0 then
    self:reject({ 'rotate' }, ('is for graphic modules, and %s is not one'):format(module.name))
  elseif module.rows and (#module.rows ~= module.height or not controller.places(module)) then
    self:reject({ 'module', 'rows' }, 'must give each row its own cells, in 0x00-0x27 or 0x40-0x67')
  end
end

---For a module that is not readable.
---@return string
function Settings:why_unreadable()
  if self.link and self.link.may_read then
    return ('an %s does not give its picture back'):format(self.module.controller:upper())
  elseif self.port == 'spi' or self.port == 'native' then
    return ('it has no way to answer on %s'):format(self.spi and 'SPI' or 'I2C')
  end
  local reasons = {}
  if not self.wiring.rw then
    reasons[1] = self.i2c and 'this backpack does not wire R/W' or 'R/W is not wired (pins.rw)'
  end
  if not wiring.is_safe_to_read(self) then
    reasons[#reasons + 1] = TOO_MANY_VOLTS:format(self.module.name, self.module.volts)
  end
  return table.concat(reasons, '; also, ')
end

---@param self lcd.Settings
local function check_extras(self)
  self.backlight = self.backlight or {}
  if self.backlight.active_low == nil then
    self.backlight.active_low = self.backpack and self.backpack.active_low or false
  end
  for name, output in pairs(self.outputs or {}) do
    if type(output) == 'table' and not output.line then
      self:reject({ 'outputs', name }, "needs a line, as in { line = 'GPIO17', active_low = true }")
    end
  end
  if self.backlight.led and self.backlight.pwm then
    self:reject({ 'backlight' }, 'takes led or pwm, not both')
  elseif self.encoder and not (self.encoder.a and self.encoder.b) then
    self:reject({ 'encoder' }, 'needs both a and b')
  elseif self.poll and controllers.of(self.module).never_busy then
    self:reject({ 'poll' }, ('does not apply: %s is never busy'):format(self.module.name))
  elseif self.poll and not self.readable then
    self:reject({ 'poll' }, 'needs the busy flag, but ' .. self:why_unreadable())
  end
end

---@param config? string|lcd.Config
---@return lcd.Settings
function Settings.of(config)
  local unwired = config == nil or type(config) == 'string'
  if config == nil then
    config = require('lcd.config').load() or {}
  elseif type(config) == 'string' then
    config = { module = config }
  end
  local tidy, problem, path = shape(config)
  local self = setmetatable(tidy or {}, Settings)
  self.source = origins.sources[config]
  if not tidy then
    self:reject(path or {}, problem)
  end
  choose_module(self)
  check_glass(self)
  wiring.resolve(self)
  check_extras(self)
  if
    unwired
    and origins.found_none
    and not (origins.announced or require('lcd.core').terminal(1))
  then
    errors.warn(
      'no config file and no terminal, so the panel is simulated and nothing is shown: '
        .. 'set LCD_CONFIG, or put the file at /etc/lcd.conf'
    )
  end
  return self
end

return Settings
