-- Internal: which of a family is really there, where a controller may be read on its own I2C.
local amended = require('lcd.config.origins').amended
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local lcd = require('lcd')

local relative = {}

---@param config lcd.Config
---@param module lcd.Module
---@return string name Of the usual module with the chip that is there.
---@return boolean gives_ram
function relative.identify(config, module)
  ---@type lcd.OwnI2cProbe
  local probe = controllers.part(module, 'probe')
  local changes = { module = probe.readable_module, trace = false, view = 'none' }
  local ok, result = pcall(lcd.bus, amended(config, changes))
  if not ok then
    local failure = result --[[@as lcd.Error]]
    if errors.code(failure) == 'in_use' and failure.message:find('kernel driver') then
      errors.fail('in_use', '%s%s', failure.message, probe.if_held)
    end
    error(failure, 0)
  end
  local bus <close> = result
  local gives_ram = probe.gives_ram(bus)
  return gives_ram and probe.readable_module or probe.unreadable_module, gives_ram
end

---@param config lcd.Config
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
---@return lcd.Verdict?
function relative.check(config, settings, say)
  local adapter = require('lcd.bus.i2c.adapter').of(settings, config.sim --[[@as lcd.Sim?]])
  local ok, doubt = pcall(require('lcd.bus.i2c.native').doubt, settings, adapter)
  if ok and doubt then -- and if it cannot be tried, opening it says why
    return { signals = {}, text = doubt }
  elseif not ok and not errors.code(doubt) then
    error(doubt, 0)
  end
  local name, gives_ram = relative.identify(config, settings.module)
  if gives_ram == settings.readable then
    say('ok    it answers, and reads as an %s does', settings.module.controller:upper())
    return nil
  end
  local text = "the controller is an %s, and not an %s, since its RAM %s be read: set module = '%s'"
  local found = assert(lcd.modules.find(name).controller)
  local named = assert(settings.module.controller)
  return {
    signals = {},
    text = text:format(found:upper(), named:upper(), gives_ram and 'can' or 'cannot', name),
  }
end

---@param panel lcd.Panel That shows the test pattern.
---@param say fun(format: string, ...: any)
---@return lcd.Verdict?
function relative.check_picture(panel, say)
  local right, difference = panel:verify()
  if not right then
    local text = 'the picture reads back wrong (%s): shorten SDA and SCL, and check its supply'
    return { signals = {}, text = text:format(difference) }
  end
  say('ok    the pattern reads back as it was written')
end

return relative
