-- Internal: where on the board a wire ends, in words and as a pin of a Raspberry Pi's header.
local boards = require('lcd.modules.boards')

---@class lcd.Place
---@field words string
---@field pin? integer Of a Raspberry Pi's header.

---@class lcd.Places
---@field settings lcd.Settings
---@field on_pi boolean The config is for a Raspberry Pi, or may be.
local Places = {}
Places.__index = Places

-- The header's chip is number 0, or 4 on a Pi 5 with an older kernel.
local PI_CHIP_NUMBERS = { ['0'] = true, ['4'] = true }
local I2C_PINS = { SDA = 3, SCL = 5 }
local SPI_GPIOS = { MOSI = 10, SCLK = 11 }
local SUPPLY_PINS = { ['3.3 V'] = 1, ['5 V'] = 2, ground = 6 }

---@param chip? string|integer
---@return boolean
local function is_pi_label(chip)
  return boards.with_chip(tostring(chip):lower()).numbered == true
end

---@param chip? string|integer
---@return boolean
local function may_be_pi_chip(chip)
  local name = tostring(chip):lower()
  local number = name:match('gpiochip(%d+)$') or name
  return chip == nil or is_pi_label(chip) or PI_CHIP_NUMBERS[number] == true
end

---The header pin that a line would have on a Raspberry Pi.
---@param settings lcd.Settings
---@param line lcd.Line
---@return integer? pin
---@return boolean? is_sure Only a Pi has a line that is written in this way.
local function pin_on_pi(settings, line)
  local chip, offset = tostring(line):match('^(.+):(%d+)$')
  if math.type(line) then
    chip, offset = settings.chip, line
  end
  if not offset then
    local pin = boards.header[boards.gpio_number(line)]
    return pin, pin ~= nil
  elseif may_be_pi_chip(chip) then
    return boards.header[tonumber(offset)], is_pi_label(chip)
  end
end

---@param settings lcd.Settings
---@return lcd.Line[]
local function every_line(settings)
  local encoder = settings.encoder or {}
  local lines = { encoder.a, encoder.b }
  for _, line in pairs(settings.pins and settings.wiring or {}) do
    lines[#lines + 1] = line
  end
  for _, line in pairs(settings.buttons or {}) do
    lines[#lines + 1] = line
  end
  for _, output in pairs(settings.outputs or {}) do
    if type(output) == 'table' then
      lines[#lines + 1] = output.line
    else
      lines[#lines + 1] = output
    end
  end
  return lines
end

---@param settings lcd.Settings
---@return string
local function i2c_bus(settings)
  local bus = tostring(settings.i2c.bus or 1)
  return bus:match('i2c%-(%d+)$') or bus
end

---A config is a Pi's if a line's name says so, or else if a Pi's header has all that it names.
---@param settings lcd.Settings
---@return boolean
local function is_for_pi(settings)
  local board = type(settings.sim) == 'table' and boards.named[settings.sim.board]
  if board and not board.numbered then
    return false
  end
  local all_fit = may_be_pi_chip(settings.chip)
  for _, line in ipairs(every_line(settings)) do
    local pin, is_sure = pin_on_pi(settings, line)
    if is_sure then
      return true
    end
    all_fit = all_fit and pin ~= nil
  end
  local other_i2c = settings.i2c and i2c_bus(settings) ~= '1'
  local other_spi = settings.spi and (settings.spi.bus or 0) ~= 0
  return is_pi_label(settings.chip) or (all_fit and not other_i2c and not other_spi)
end

---@param settings lcd.Settings
---@return lcd.Places
function Places.of(settings)
  return setmetatable({ settings = settings, on_pi = is_for_pi(settings) }, Places)
end

---A place whose header pin is given only on a Raspberry Pi.
---@param words string
---@param pin? integer
---@return lcd.Place
function Places:at(words, pin)
  if self.on_pi and pin then
    return { words = ('%s (header pin %d)'):format(words, pin), pin = pin }
  end
  return { words = words }
end

---@param line lcd.Line
---@return lcd.Place
function Places:line(line)
  local pin = pin_on_pi(self.settings, line)
  if not math.type(line) then
    return self:at(tostring(line), pin)
  end
  local words = ('line %d of %s'):format(line, self.settings.chip or 'the chip')
  if self.on_pi and pin then
    return { words = ('%s (on a Pi, GPIO%d, header pin %d)'):format(words, line, pin), pin = pin }
  end
  return { words = words }
end

---@return lcd.Place
function Places:ground()
  return self:at('ground', SUPPLY_PINS.ground)
end

---The module's own supply.
---@return lcd.Place
function Places:supply()
  local volts = self.settings.module.volts
  if volts <= 3.6 and volts ~= 3.3 then
    return { words = ('%.1f V, from a regulator'):format(volts) }
  end
  local rail = volts == 3.3 and '3.3 V' or '5 V'
  return self:at(rail, SUPPLY_PINS[rail])
end

---@param signal 'SDA'|'SCL'
---@return lcd.Place
function Places:i2c(signal)
  local bus = i2c_bus(self.settings)
  return self:at(('%s of I2C bus %s'):format(signal, bus), bus == '1' and I2C_PINS[signal] or nil)
end

---@param signal 'MOSI'|'SCLK'|'CE'
---@return lcd.Place
function Places:spi(signal)
  local bus, device = self.settings.spi.bus or 0, self.settings.spi.device or 0
  local name = signal == 'CE' and 'CE' .. device or signal
  local gpio = SPI_GPIOS[signal] or boards.spi_selects[device]
  if self.on_pi and bus == 0 and gpio then
    return self:at(('%s: GPIO%d'):format(name, gpio), boards.header[gpio])
  end
  return { words = ('%s of SPI bus %d'):format(name, bus) }
end

return Places
