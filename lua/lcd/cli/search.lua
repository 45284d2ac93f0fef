-- Internal: lcd init's search of an I2C bus. It is made once, so it may try each device that answers.
local Adapter = require('lcd.bus.i2c.adapter')
local connect = require('lcd.bus.connect')
local errors = require('lcd.base.errors')
local i2c = require('lcd.bus.i2c')
local native = require('lcd.bus.i2c.native')
local output = require('lcd.cli.output')
local setup = require('lcd.cli.setup')

local search = {}

local NO_MODULE = 'something answers at 0x%02X, but no module does behind it: check its supply and its '
  .. 'solder joints. A board that grounds R/W cannot be asked: give --backpack pcf8574, and then in '
  .. 'the config a map with no rw, such as backpack = { rs = 0, e = 2, db = { 4, 5, 6, 7 }, backlight = 3 }'

---The one device that passes a test. Raises if there is not just one.
---@generic T
---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param test fun(address: integer): T Raises unless it is a display.
---@return integer address, T result
local function only_display(settings, adapter, test)
  local addresses = i2c.answering(settings, adapter)
  local passed, failures, result = {}, {}, nil
  for _, address in ipairs(addresses[2] and addresses or {}) do
    local ok, outcome = pcall(test, address)
    if ok then
      passed[#passed + 1], result = address, outcome
    else
      failures[#failures + 1] = errors.code(outcome) and outcome.message or error(outcome, 0)
    end
  end
  if #passed == 1 then
    return passed[1], result
  elseif #passed == 0 and failures[1] then
    errors.fail('no_answer', '%s', table.concat(failures, '. Also, '))
  end
  local address = i2c.find(settings, adapter) -- which says that none answers, or that several do
  return address, test(address)
end

---Asks the hardware which backpack it is.
---@param config lcd.Config Gains the address and the map.
function search.backpack(config)
  config.i2c.backpack = nil
  local settings = setup.settings(config)
  local address, finding = only_display(settings, Adapter.of(settings), function(address)
    return require('lcd.cli.doctor.backpack').identify(config, nil, address)
      or errors.fail('no_answer', NO_MODULE, address)
  end)
  ---@cast finding lcd.FoundBackpack
  config.i2c.address, config.i2c.backpack = address, finding.name or finding.map
  output.say(
    'Found backpack %s at 0x%02X.',
    require('lcd.cli.doctor.survey').value(finding),
    address
  )
  if finding.doubt then
    output.say('%s', output.wrap('Note that ' .. finding.doubt .. '.', '', ''))
  end
end

---Asks the hardware where it is, and which of its family.
---@param config lcd.Config Gains the address, and the right module.
function search.relative(config)
  local settings = setup.settings(config)
  local ok, result = pcall(connect.patiently, settings, native.find, settings, Adapter.of(settings))
  if not ok and errors.code(result) == 'no_answer' then
    local advice = '%s. To write a config all the same, name the module: `lcd init %s`'
    errors.fail('no_answer', advice, result.message, settings.module.name)
  elseif not ok then
    error(result, 0)
  end
  local doubt = native.doubt(settings, Adapter.of(settings))
  if doubt then
    output.say('%s', output.wrap('Note that ' .. doubt .. '.', '', ''))
    return
  end
  config.i2c.address = result
  local name = require('lcd.cli.doctor.relative').identify(config, settings.module)
  config.module = name
  local chip = setup.module_named(name).controller:upper()
  output.say('Found an %s at 0x%02X.', chip, config.i2c.address)
end

---Looks for the backpack or module that the config names. It may not be wired yet, so nothing is an error.
---@param config lcd.Config Gains the address, if it is found.
function search.address(config)
  local settings = setup.settings(config)
  local ok, result = pcall(function()
    local adapter = Adapter.of(settings)
    if settings.link and settings.link.may_read then
      return native.find(settings, adapter)
    end
    return only_display(settings, adapter, function(address)
      if settings.backpack then
        i2c.refuse_native(settings, adapter, address)
        connect.patiently(settings, i2c.demand_expander, settings, adapter, address)
        local confirm = require('lcd.bus.i2c.confirm').backpack
        connect.patiently(settings, confirm, settings, adapter, address, 0)
      elseif not adapter:answers(address, true) then
        errors.fail('no_answer', 'this adapter cannot search at 0x%02X', address)
      end
      return true
    end)
  end)
  if ok then
    config.i2c.address = result
    output.say('Found it at 0x%02X, and put that address in the config.', result)
  elseif errors.code(result) or type(result) == 'string' and not errors.is_interrupt(result) then
    local cause = errors.code(result) and result.message or result:gsub('^[^\n]-:%d+: ', '')
    output.say('%s', output.wrap('The config has no address, since ' .. cause .. '.', '', ''))
  else
    error(result, 0)
  end
end

return search
