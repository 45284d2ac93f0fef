-- Internal: the RGB light of a module that speaks I2C itself, which is a chip of its own.
local core = require('lcd.core')

---@class lcd.Lamp
---@field device lcd.CoreI2c
---@field chip { wake: string[], registers: integer[] }
local Lamp = {}
Lamp.__index = Lamp

-- The messages that wake each chip and enable its outputs, and its red, green and blue registers.
local PCA9633 = { wake = { '\x00\x00', '\x08\xFF' }, registers = { 4, 3, 2 } }
local CHIPS = {
  [0x62] = PCA9633,
  [0x60] = PCA9633,
  [0x30] = { wake = { '\x04\x15' }, registers = { 6, 7, 8 } },
}
-- Many other devices share these addresses, so any but the usual two must be named in the config.
local USUAL = { 0x62, 0x60 }

---@param settings lcd.Settings
---@param sim? lcd.Sim
---@return lcd.Lamp? lamp Nil if the module has none.
function Lamp.open(settings, sim)
  local i2c, address, port = require('lcd.bus.i2c'), settings.i2c.lamp, { lamp = true }
  if address == false then
    return nil
  elseif sim then
    address = USUAL[1]
    require('lcd.sim.inner').attach(sim, port)
  else
    port.path = i2c.path(settings)
    address = address or i2c.first_answer(port.path, USUAL)
    port.address = address
  end
  return address and setmetatable({ device = core.i2c(port), chip = CHIPS[address] }, Lamp)
end

---@param level number
---@param colour number[]
function Lamp:set(level, colour)
  for index, register in ipairs(self.chip.registers) do
    self.device:write(string.char(register, math.floor(level * colour[index] * 255 + 0.5)))
  end
  -- Each time, since it may have lost power; and last, so that no older colour flashes.
  for _, message in ipairs(self.chip.wake) do
    self.device:write(message)
  end
end

function Lamp:close()
  self.device:close()
end

return Lamp
