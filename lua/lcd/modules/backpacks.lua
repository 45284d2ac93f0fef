-- The I2C backpacks that character modules are sold with: which expander pin carries each signal.

---@class lcd.Backpack
---@field chip? 'pcf8574'|'pcf8574a'|'mcp23008'|'mcp23017'
---@field rs integer An MCP23017's port B is 8 to 15.
---@field rw? integer
---@field e integer
---@field e2? integer
---@field db integer[] DB4 to DB7.
---@field backlight? integer
---@field red? integer
---@field green? integer
---@field blue? integer
---@field active_low? boolean Of the backlight and its colours.
---@field buttons? table<string, integer> An MCP23017's pins with a button to ground, by key.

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
  ['wide-hk'] = { chip = 'mcp23008', rs = 4, rw = 5, e = 7, db = LOW_HALF, backlight = 6 },
  ['adafruit-plate'] = {
    chip = 'mcp23017',
    rs = 15,
    rw = 14,
    e = 13,
    db = { 12, 11, 10, 9 },
    backlight = 5, -- only its clones use this pin
    red = 6,
    green = 7,
    blue = 8,
    active_low = true,
    buttons = { enter = 0, right = 1, down = 2, up = 3, left = 4 },
  },
}
