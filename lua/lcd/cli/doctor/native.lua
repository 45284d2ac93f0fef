-- Internal: tells a module that speaks I2C itself from an expander, and never reads it.
local Lamp = require('lcd.bus.lamp')
local errors = require('lcd.base.errors')
local i2c = require('lcd.bus.i2c')

local native = {}

local FIRST_ADDRESS, LAST_ADDRESS, NAMED_LAMP = 0x3C, 0x3F, 0x30
local AMBIGUOUS = '0x%02X answers, which is either a module that speaks I2C itself, and must not be '
  .. 'read, or a PCF8574A. If a small board is soldered to its 16 pins, use --backpack pcf8574; if '
  .. 'not, --backpack %s, or for an ST7032 a module such as AQM1602%s'

---@param settings lcd.Settings
---@param adapter lcd.Adapter
---@param address integer
---@param guessing boolean The config does not say what is there.
---@return lcd.FoundBackpack|true|nil finding True if the config is right; nil for an expander.
function native.identify(settings, adapter, address, guessing)
  local name = i2c.unread_at(address)
  if settings.link then
    local named = settings.i2c.address and address >= FIRST_ADDRESS and address <= LAST_ADDRESS
    return (named or name ~= nil) or nil
  elseif not name then
    return nil
  elseif Lamp.find(adapter) then
    return { name = name }
  elseif guessing then
    local lamp = i2c.possible_lamp(adapter) == NAMED_LAMP
    local advice = lamp and '. If 0x30 is its light, set i2c.lamp = 0x30' or ''
    errors.fail('ambiguous', AMBIGUOUS, address, name, advice)
  end
  i2c.refuse_native(settings, adapter, address)
end

return native
