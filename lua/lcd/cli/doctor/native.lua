-- Internal: tells a module that speaks I2C itself from an expander, and never reads it.
local backpacks = require('lcd.modules.backpacks')
local errors = require('lcd.base.errors')
local i2c = require('lcd.bus.i2c')

local native = {}

local FIRST_ADDRESS, LAST_ADDRESS = 0x3C, 0x3F
local FOUND_BY_ITSELF, TO_BE_NAMED = { [0x62] = true, [0x60] = true }, 0x30
local AMBIGUOUS = '0x3E answers, which is either a module that speaks I2C itself, and must not be '
  .. 'read, or a PCF8574A. If a small board is soldered to its 16 pins, use --backpack pcf8574; if '
  .. 'not, --backpack aip31068'

---@param lamp? integer
---@return lcd.FoundBackpack
local function finding_with(lamp)
  local finding = { name = 'aip31068', map = backpacks.aip31068 }
  if lamp == TO_BE_NAMED then
    finding.lamp = lamp
  elseif lamp and not FOUND_BY_ITSELF[lamp] then
    finding.doubt = ('its light, at 0x%02X, is a chip that lcd does not drive'):format(lamp)
  end
  return finding
end

---@param settings lcd.Settings
---@param guessing boolean The config does not say what is there.
---@return lcd.FoundBackpack|true|nil finding True if the config is right; nil for an expander.
---@return integer? address
function native.identify(settings, guessing)
  local expected = settings.port == 'native'
  if settings.simulated then
    return require('lcd.sim.inner').chip(settings.sim) == 'aip31068'
        and (expected or finding_with())
      or nil
  end
  local path, address = i2c.find(settings)
  if expected then
    return address >= FIRST_ADDRESS and address <= LAST_ADDRESS or nil, address
  elseif address ~= i2c.NATIVE then
    return nil
  end
  local lamp = i2c.lamp(path)
  if not lamp and guessing then
    errors.fail('ambiguous', AMBIGUOUS)
  end
  return lamp and finding_with(lamp), address
end

return native
