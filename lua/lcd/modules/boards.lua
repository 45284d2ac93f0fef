-- Internal: the 40-pin header of a Raspberry Pi, and the wiring that we suggest on it.
local signals = require('lcd.signals')

local pi = {}

-- stylua: ignore
---The header pin of each GPIO.
pi.header = {
  [0] = 27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16,
  18, 22, 37, 13,
}

-- These leave I2C, SPI and the serial port free, and put the backlight where PWM can take it over.
local LINES =
  { rs = 25, rw = 18, e = 24, e2 = 17, cs1 = 22, cs2 = 23, cs3 = 27, rst = 4, backlight = 12 }
local DATA = { 5, 6, 13, 19, 26, 21, 20, 16 }

---R/W is wired only where reading is safe without a level shifter.
---@param module lcd.Module
---@param select_lines integer
---@return table pins
function pi.suggest(module, select_lines)
  local graphic, pins = module.kind == 'graphic', { db = {} }
  local wanted = {
    rw = module.volts <= signals.SAFE_VOLTS,
    e2 = not graphic and module.chips == 2,
    rst = graphic,
  }
  for line = 1, 3 do
    wanted['cs' .. line] = line <= select_lines
  end
  for signal, line in pairs(LINES) do
    pins[signal] = wanted[signal] ~= false and 'GPIO' .. line or nil
  end
  for index = graphic and 1 or 5, #DATA do
    pins.db[#pins.db + 1] = 'GPIO' .. DATA[index]
  end
  return pins
end

return pi
