-- Internal: says why the module that a config means was not found on I2C.
local expanders = require('lcd.modules.expanders')
local i2c = require('lcd.bus.i2c')

local FIRST_PCF8574A, LAST_PCF8574A = 0x38, 0x3F
local AUTO = '`lcd init MODULE --backpack auto` finds what is there'

---@param adapter lcd.Adapter
---@return string advice Empty if every address could be asked.
local function unasked(adapter)
  for address = FIRST_PCF8574A, LAST_PCF8574A do
    if i2c.unread_at(address) and adapter:answers(address, true) == nil then
      local advice = '. This adapter cannot search at 0x%02X: if it is there, set i2c.address'
      return advice:format(address)
    end
  end
  return ''
end

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param tried? integer[]
return function(settings, adapter, tried)
  local key, found, path = { 'i2c', 'address' }, i2c.candidates(adapter), adapter.name
  if not found[1] then
    local problem = 'no %s answers on %s%s: check SDA, SCL and its supply%s'
    local where = tried and (', at %s or elsewhere'):format(i2c.spell(tried)) or ''
    local what = settings.link and 'module' or 'backpack'
    settings:complain(key, 'no_answer', problem, what, path, where, unasked(adapter))
  elseif settings.i2c.address then
    local problem = 'nothing answers at 0x%02X on %s, but something does at %s: correct i2c.address'
    settings:complain(key, 'no_answer', problem, settings.i2c.address, path, i2c.spell(found))
  end
  local problem = 'no %s answers on %s, but something does at %s: %s'
  local chip = settings.link and 'module' or expanders.chip(settings.backpack):upper()
  settings:complain({ 'i2c', 'backpack' }, 'no_answer', problem, chip, path, i2c.spell(found), AUTO)
end
