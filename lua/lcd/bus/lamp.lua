-- Internal: the RGB light of a module that speaks I2C itself, which is a chip of its own.
local errors = require('lcd.base.errors')

---@class lcd.Lamp
---@field device lcd.CoreI2c
---@field chip { wake: string[], registers: integer[] }
local Lamp = {}
Lamp.__index = Lamp

-- The messages that wake each chip and enable its outputs, and its red, green and blue registers.
-- Another program may have left a PCA9633 blinking, inverted or dimmed, in MODE2 and GRPPWM.
local PCA9633 =
  { wake = { '\x01\x00', '\x06\xFF', '\x00\x00', '\x08\xFF' }, registers = { 4, 3, 2 } }
local CHIPS = {
  [0x62] = PCA9633,
  [0x60] = PCA9633,
  [0x30] = { wake = { '\x04\x15' }, registers = { 6, 7, 8 } },
}
-- Many other devices share these addresses, so any but the usual two must be named in the config.
local USUAL = { 0x62, 0x60 }
-- A PCA9633's own further addresses, which tell it from a DAC or a servo driver.
local SUBADR1, SUBADDRESSES = 9, '\xE2\xE4\xE8\xE0'

---@param adapter lcd.Adapter
---@param address integer
---@return boolean
local function is_pca9633(adapter, address)
  local device <close> = adapter:open(address)
  for index = 1, #SUBADDRESSES do
    if device:read(SUBADR1 + index - 1) ~= SUBADDRESSES:byte(index) then
      return false
    end
  end
  return true
end

---Looks for a PCA9633, and gives any other chip no more than a register pointer.
---@param adapter lcd.Adapter
---@return integer? address
function Lamp.find(adapter)
  for _, address in ipairs(USUAL) do
    if adapter:answers(address) then
      local ok, result = pcall(is_pca9633, adapter, address)
      if ok and result then
        return address
      elseif not ok and not errors.code(result) then
        error(result, 0)
      end
    end
  end
end

---@param settings lcd.Settings
---@param sim? lcd.Sim
---@return lcd.Lamp? lamp Nil if the module has none.
function Lamp.open(settings, sim)
  local adapter, address = require('lcd.bus.i2c.adapter').of(settings, sim), settings.i2c.lamp
  if address == nil then
    address = Lamp.find(adapter)
  end
  return address and setmetatable({ device = adapter:open(address), chip = CHIPS[address] }, Lamp)
    or nil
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
