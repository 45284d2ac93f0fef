-- What is known of each board. One that is not here is taken to have no quirks.
local controllers = require('lcd.controllers')
local wires = require('lcd.modules.wires')

---@class lcd.Board
---@field labels? string[] Of the GPIO chip that has its header.
---@field numbered? boolean `GPIOn` is offset n, whatever the kernel calls the line.
---@field lands_late? boolean A write returns before it reaches the pin, and a read waits for it.
---@field last_pulled_up? integer Lines up to this one start pulled up, and the rest down.
---@field fixed_pulls? boolean It ignores a request for a pull, with no error.
---@field lets_go? boolean A line that is released becomes an input.

local boards = {}

local BROADCOM = { 'pinctrl-bcm2835', 'pinctrl-bcm2711' }

---@type table<string, lcd.Board>
boards.named = {
  pi4 = { labels = BROADCOM, numbered = true, last_pulled_up = 8 },
  pi5 = { labels = { 'pinctrl-rp1' }, numbered = true, last_pulled_up = 8, lands_late = true },
  -- These two cannot be told by a label, and matter only to the simulator.
  mainline = { numbered = true, last_pulled_up = 8, lets_go = true },
  beaglebone = { last_pulled_up = -1, fixed_pulls = true, lets_go = true },
}

---@param label string
---@return lcd.Board
function boards.with_chip(label)
  for _, board in pairs(boards.named) do
    for _, known in ipairs(board.labels or {}) do
      if known == label then
        return board
      end
    end
  end
  return {}
end

-- The rest is the 40-pin header of a Raspberry Pi.

-- stylua: ignore
---The header pin of each GPIO.
boards.header = {
  [0] = 27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16,
  18, 22, 37, 13,
}

---The GPIO that selects each device of SPI bus 0.
boards.spi_selects = { [0] = 8, 7 }

local HEADER_PINS = 40
-- Any other pin that is no GPIO is ground.
-- The header's supply pins.
boards.power = { [1] = '3.3 V', [17] = '3.3 V', [2] = '5 V', [4] = '5 V' }

---@param line lcd.Line
---@param prefix string
---@return integer?
local function number_after(line, prefix)
  return tonumber(tostring(line):upper():match('^' .. prefix .. '(%d%d?%d?)$') or '')
end

---The GPIO of a line that is spelt `GPIOn` or `BCMn`, or by its header pin as `BOARDn`.
---@param line lcd.Line
---@return integer?
function boards.gpio_number(line)
  local pin = number_after(line, 'BOARD')
  for gpio = 0, pin and #boards.header or -1 do
    if boards.header[gpio] == pin then
      return gpio
    end
  end
  return number_after(line, 'GPIO') or number_after(line, 'BCM')
end

---Why a `BOARDn` is no line, if it is none.
---@param line lcd.Line
---@return string?
function boards.why_no_line(line)
  local pin = number_after(line, 'BOARD')
  if not pin or boards.gpio_number(line) then
    return nil
  elseif pin < 1 or pin > HEADER_PINS then
    return ('is header pin %d, but the pins are 1 to %d'):format(pin, HEADER_PINS)
  end
  local what = boards.power[pin] and boards.power[pin] .. ' power' or 'ground'
  return ('is header pin %d, which is %s and no GPIO line'):format(pin, what)
end

---The GPIOs that PWM can reach.
boards.pwm_lines = { [12] = true, [13] = true, [18] = true, [19] = true }

---The line of config.txt that makes each kind of device appear.
boards.firmware_lines = {
  i2c = 'dtparam=i2c_arm=on',
  spi = 'dtparam=spi=on',
  pwm = 'dtoverlay=pwm,pin=12,func=4',
}

-- These leave I2C, SPI and the serial port free, and put the backlight where PWM can take it over.
local LINES =
  { rs = 25, rw = 18, e = 24, e2 = 17, cs1 = 22, cs2 = 23, cs3 = 27, rst = 4, backlight = 12 }
local DATA = { 5, 6, 13, 19, 26, 21, 20, 16 }

---R/W is wired only where reading is safe without a level shifter.
---@param module lcd.Module
---@param select_lines integer
---@return table pins
function boards.suggest(module, select_lines)
  local controller, pins = controllers.of(module), { db = {} }
  local wanted = {
    rw = module.volts <= wires.SAFE_VOLTS,
    e2 = not controller.has_selects and module.chips == 2,
    rst = controller.has_reset or false,
    backlight = not controller.glows,
  }
  for line = 1, 3 do
    wanted['cs' .. line] = line <= select_lines
  end
  for signal, line in pairs(LINES) do
    pins[signal] = wanted[signal] ~= false and 'GPIO' .. line or nil
  end
  for index = #DATA + 1 - controller.links.parallel.bits[1], #DATA do
    pins.db[#pins.db + 1] = 'GPIO' .. DATA[index]
  end
  return pins
end

---@param module lcd.Module
---@return table pins
function boards.suggest_beside_spi(module)
  local controller, pins = controllers.of(module), { rst = 'GPIO' .. LINES.rst }
  if not controller.glows then
    pins.backlight = 'GPIO' .. LINES.backlight
  end
  if controller.links.spi and controller.links.spi.signals.dc then
    pins.dc = 'GPIO' .. LINES.rs
  end
  return pins
end

return boards
