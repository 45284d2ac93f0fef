-- What holds for every module on a controller. Times are the slowest known, in nanoseconds, and
-- `busy` and `clear` are for the nominal clock.

---@class lcd.Controller
---@field kind 'graphic'|'character'
---@field nominal_khz number
---@field safe_khz number Assumed where the busy flag cannot be read.
---@field least? lcd.Timing What that must come to at least.
---@field own_busy integer By the chip's own datasheet.
---@field sizes string[]
---@field timing lcd.Timing

---@class lcd.Timing
---@field cycle? integer From a rise of E to the next.
---@field high? integer
---@field low? integer
---@field address_setup? integer
---@field address_hold? integer
---@field data_setup? integer
---@field data_hold? integer
---@field data_delay? integer From the rise of E to valid output.
---@field reset? integer
---@field busy? integer An ordinary instruction.
---@field clear? integer An HD44780's clear and home.

---@type table<string, lcd.Controller>
return {
  ks0108 = {
    kind = 'graphic',
    nominal_khz = 250,
    safe_khz = 100,
    own_busy = 12000,
    sizes = { '128x64', '192x64' },
    timing = {
      cycle = 1000,
      high = 450,
      low = 450,
      address_setup = 140,
      address_hold = 10,
      data_setup = 200,
      data_hold = 10,
      data_delay = 320,
      reset = 1000,
      busy = 12000,
      clear = 12000,
    },
  },
  hd44780 = {
    kind = 'character',
    nominal_khz = 270,
    safe_khz = 135,
    -- The chip's own times at 120 kHz. Any more would cost a fifth byte on a 100 kHz backpack.
    least = { busy = 86000, clear = 3500000 },
    own_busy = 38000,
    sizes = { '8x1', '8x2', '16x1', '16x2', '16x4', '20x2', '20x4', '24x2', '40x2', '40x4' },
    timing = {
      cycle = 1200,
      high = 450,
      low = 450,
      address_setup = 60,
      address_hold = 20,
      data_setup = 195,
      data_hold = 10,
      data_delay = 360,
      reset = 0,
      busy = 43000,
      clear = 1520000,
    },
  },
}
