-- How kinds of glass look in the simulator, as 0xRRGGBB. These are impressions, not measurements.

---@class lcd.Colours
---@field ink integer A dot that is set.
---@field lit integer The glass with its backlight on.
---@field unlit integer

---@type table<string, lcd.Colours>
return {
  ['yellow-green'] = { ink = 0x1C2E14, lit = 0xA8CC2C, unlit = 0x72843C },
  grey = { ink = 0x1E2440, lit = 0xB4C47C, unlit = 0x8C9484 },
  white = { ink = 0x14181E, lit = 0xDCE6E6, unlit = 0x969E94 },
  blue = { ink = 0xE6F0FF, lit = 0x1E46DC, unlit = 0x14205A },
  amber = { ink = 0x2E1A06, lit = 0xF5A623, unlit = 0x8C8462 },
  black = { ink = 0xF0F0E6, lit = 0x14161C, unlit = 0x0A0A0C },
}
