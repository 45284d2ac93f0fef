-- The I2C backpacks that character modules are sold with: which expander pin carries each signal.

---@class lcd.Backpack
---@field chip? 'pcf8574'|'pcf8574a'|'mcp23008'
---@field rs integer
---@field rw? integer
---@field e integer
---@field e2? integer
---@field db integer[] DB4 to DB7.
---@field backlight? integer
---@field active_low? boolean Of the backlight.

local HIGH_HALF, LOW_HALF = { 4, 5, 6, 7 }, { 0, 1, 2, 3 }

local common = { chip = 'pcf8574', rs = 0, rw = 1, e = 2, db = HIGH_HALF, backlight = 3 }
local adafruit = { chip = 'mcp23008', rs = 1, e = 2, db = { 3, 4, 5, 6 }, backlight = 7 }
local mjkdz = { rs = 6, rw = 5, e = 4, db = LOW_HALF, backlight = 7, active_low = true }

---@type table<string, lcd.Backpack>
return {
  pcf8574 = common,
  pcf8574a = common,
  lcm1602 = { rs = 0, rw = 1, e = 2, db = HIGH_HALF, backlight = 3, active_low = true },
  mjkdz = mjkdz,
  ['gy-i2clcd'] = mjkdz,
  lcdxio = { rs = 4, rw = 5, e = 6, db = LOW_HALF, backlight = 7, active_low = true },
  adafruit = adafruit,
  mcp23008 = adafruit,
  jeelabs = { chip = 'mcp23008', rs = 4, e = 6, db = LOW_HALF, backlight = 7 },
}
