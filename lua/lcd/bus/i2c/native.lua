-- Internal: finds a controller that speaks I2C itself and may be read, and makes sure of it.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local i2c = require('lcd.bus.i2c')

---The `probe` of a controller whose own I2C may be read.
---@class lcd.OwnI2cProbe
---@field is_ours fun(trial: lcd.Trial): boolean Whether a device acts as one of its family.
---@field gives_ram fun(bus: any): boolean Whether it is the relative whose RAM can be read.
---@field readable_module string The usual module with that relative.
---@field unreadable_module string The usual one with any other.
---@field if_silent string What else to check when nothing answers.
---@field if_held string What to do when a kernel driver has the address.
---@field if_wrong_size string How the picture looks if `lcd init` has taken the wrong size.

local native = {}

---@param settings lcd.Settings
---@return lcd.OwnI2cProbe
local function probe_of(settings)
  return controllers.part(settings.module, 'probe')
end

---@param settings lcd.Settings
---@param address? integer
---@return boolean
local function is_usual(settings, address)
  for _, usual in ipairs(settings.link.addresses) do
    if usual == address then
      return true
    end
  end
  return false
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@return boolean
local function passes_trial(settings, adapter, address)
  local device <close> = adapter:open(address)
  if i2c.gives_reading(device) then
    return false
  end
  return require('lcd.bus.i2c.trial').run(device, true, function(trial)
    local ours = probe_of(settings).is_ours(trial)
    if not ours then
      trial:put_back()
    end
    return ours
  end)
end

---A device that has failed is not tried again while it goes on answering.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@return boolean
local function is_ours(settings, adapter, address)
  local refused, claim = adapter.refused[address] or {}, assert(settings.module.controller)
  if not refused[claim] and not passes_trial(settings, adapter, address) then
    adapter.refused[address], refused[claim] = refused, 'is no ' .. claim:upper()
  end
  return not refused[claim]
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
local function explain_silence(settings, adapter)
  local usual, named = settings.link.addresses, settings.i2c.address
  for _, address in ipairs(named and usual or {}) do
    if adapter:answers(address) then
      local problem =
        'nothing answers at 0x%02X on %s, but something does at 0x%02X: correct i2c.address'
      settings:complain({ 'i2c', 'address' }, 'no_answer', problem, named, adapter.name, address)
    end
  end
  local problem =
    'no module answers on %s, at %s: check SDA, SCL, and the order of its supply pins%s'
  local advice = settings.wiring.rst and ', and the wire of RES' or probe_of(settings).if_silent
  local where = i2c.spell(named and { named } or usual)
  settings:complain({ 'i2c', 'address' }, 'no_answer', problem, adapter.name, where, advice)
end

---An address that the config names is taken on trust, if the controller can have it.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@return integer address
function native.find(settings, adapter)
  local answering, found = i2c.answering(settings, adapter), {}
  for _, address in ipairs(answering) do
    if is_usual(settings, settings.i2c.address) or is_ours(settings, adapter, address) then
      found[#found + 1] = address
    end
  end
  if not answering[1] then
    explain_silence(settings, adapter)
  elseif not found[1] then
    local problem = 'what answers at %s on %s does not act as an %s, so it was left as it was. Is the '
      .. "display plugged in? If it is, set i2c.address or lcd init's --address to its own, out of %s"
    local where, usual = i2c.spell(answering), i2c.spell(settings.link.addresses)
    local chip = settings.module.controller:upper()
    settings:complain({ 'i2c' }, 'no_answer', problem, where, adapter.name, chip, usual)
  elseif found[2] then
    local problem = "modules answer on %s at %s: set i2c.address, or lcd init's --address"
    settings:complain({ 'i2c', 'address' }, 'ambiguous', problem, adapter.name, i2c.spell(found))
  end
  return found[1]
end

---For a command that is about to say what it has found, and so takes no address on trust.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@return string? doubt Why what answers at the config's address may be another device.
function native.doubt(settings, adapter)
  local address = settings.i2c.address
  if address and adapter:answers(address) and not is_ours(settings, adapter, address) then
    local text = 'what answers at 0x%02X does not act as an %s, so it was left as it was. A few '
      .. 'modules give no status: if you are sure that it is one, try `lcd demo`'
    return text:format(address, settings.module.controller:upper())
  end
  return nil
end

---As `find`, for a module that may not answer until its reset line has been pulsed.
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param take_lines fun(): lcd.CoreBus
---@return integer address
function native.find_or_reset(settings, adapter, take_lines)
  local ok, result = pcall(native.find, settings, adapter)
  if ok then
    return result
  elseif errors.code(result) ~= 'no_answer' then
    error(result, 0)
  end
  local lines <close> = take_lines()
  lines:reset()
  lines:settle(0)
  return native.find(settings, adapter)
end

return native
