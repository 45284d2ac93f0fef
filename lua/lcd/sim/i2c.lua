-- Internal: a simulator's I2C bus: where its module answers, and the other chips that are there.
local errors = require('lcd.base.errors')

---@class lcd.SimI2c
---@field model lcd.CoreSim
---@field address integer|false
---@field follows boolean No option gave the address, so it is wherever a config names.
---@field khz number
---@field lamp? integer
---@field refused table Its adapter's.
local I2c = {}
I2c.__index = I2c

local USUAL_KHZ, USUAL_LAMP = 100, 0x62

-- Each is in use by somebody. A chip with one register reads the same whatever is written.
local STRANGERS = {
  relays = { registers = '\xB7' },
  pca9554 = { registers = '\x3C\x0C\x00\xF0', pointed = true },
  pca9555 = { registers = '\x00\x00\x00\x00\x00\x00\x00\x00', pointed = true },
  sensor = { registers = '\x1C', pointed = true },
  bh1750 = { registers = '\x01\x2C\xFF' },
  sx1509 = { registers = ('\0'):rep(6) .. '\x0F' .. ('\0'):rep(7) .. '\xFF\xFF', pointed = true },
  dac = { registers = '\xC0', pointed = true },
  pca9685 = { registers = '\x21\x04\xE2\xE4\xE8\xE0' .. ('\0'):rep(10), pointed = true },
}

local MODE1, MODE2, PWM0, GRPPWM, LEDOUT = 0, 1, 2, 6, 8
local SLEEP, INVRT_OR_DMBLNK, ALL_GROUPED = 0x10, 0x30, 0xFF
local OTHER_ENABLE, OTHER_RED = 4, 6

---@class lcd.SimLamp
---@field registers string
---@field mute? boolean
---@field colour fun(get: (fun(register: integer): integer), part: 0|1|2): number

---@type lcd.SimLamp
local PCA9633 = {
  registers = '\x11\x05\0\0\0\0\xFF\0\0\xE2\xE4\xE8\xE0',
  colour = function(get, part)
    local steady = get(MODE1) & SLEEP == 0 and get(MODE2) & INVRT_OR_DMBLNK == 0
    local lit = steady and get(LEDOUT) == ALL_GROUPED
    return lit and get(PWM0 + 2 - part) * (get(GRPPWM) / 255) / 255 or 0
  end,
}

---@type table<integer, lcd.SimLamp>
local LAMPS = {
  [0x62] = PCA9633,
  [0x60] = PCA9633,
  [0x30] = {
    registers = ('\0'):rep(9),
    mute = true,
    colour = function(get, part)
      return get(OTHER_ENABLE) ~= 0 and get(OTHER_RED + part) / 255 or 0
    end,
  },
}

---Its `model` is to be made with the neighbours that this gives, and then passed to `start`.
---@param settings lcd.Settings
---@param options lcd.SimOptions
---@param usual_address integer
---@param has_lamp? boolean
---@return lcd.SimI2c, table[] neighbours
function I2c.new(settings, options, usual_address, has_lamp)
  local neighbours = {}
  local self =
    { follows = options.address == nil, khz = options.i2c_khz or USUAL_KHZ, refused = {} }
  self.address = options.address ~= false
    and (options.address or settings.i2c.address or usual_address)
  for index, address in ipairs(errors.sorted_keys(options.strangers or {})) do
    local kind = STRANGERS[options.strangers[address]]
    neighbours[index] = { address = address, registers = kind.registers, pointed = kind.pointed }
  end
  if has_lamp and self.address and options.lamp ~= false then
    self.lamp = options.lamp or settings.i2c.lamp or USUAL_LAMP
    neighbours[#neighbours + 1] = {
      address = self.lamp,
      registers = LAMPS[self.lamp].registers,
      mute = LAMPS[self.lamp].mute,
      pointed = true,
      shares_supply = true,
    }
  end
  return setmetatable(self, I2c), neighbours
end

---@param model lcd.CoreSim
function I2c:start(model)
  self.model = model
  self:set(self.address, self.khz)
end

---@param address integer|false
---@param khz number
function I2c:set(address, khz)
  self.address, self.khz = address, khz
  self.model:set_i2c(address or 0, math.ceil(1e6 / khz))
end

---@return number red, number green, number blue
function I2c:lamp_colour()
  local registers, colour = self.model:neighbour(self.lamp) or '', LAMPS[self.lamp].colour
  local function get(register)
    return registers:byte(register + 1)
  end
  return colour(get, 0), colour(get, 1), colour(get, 2)
end

return I2c
