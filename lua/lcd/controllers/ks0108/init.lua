-- Internal: the KS0108. One to three of them, side by side, each drive 64 by 64 dots.
local CHIP_SIDE = 64

local PSB_WARNING = 'Look at the label of pin 15 first. If it is PSB, the module is an ST7920 and no '
  .. 'KS0108, and it can put 5 V on that line: do not wire it as a select.'

---@type lcd.Controller
return {
  kind = 'graphic',
  sizes = { '128x64', '192x64' },
  chips = function(width, height)
    local chips = math.tointeger(width / CHIP_SIDE) or 0
    return height == CHIP_SIDE and chips >= 1 and chips <= 3 and chips or nil
  end,
  size_rule = 'are 64, 128 or 192 by 64',
  links = { parallel = { bits = { 8 } } },
  has_selects = true,
  has_reset = true,
  defaults = { selects = 'high', dot = { width = 0.55, height = 0.55, gap = 0.05 } },
  warnings = function(module)
    local warnings = { module.chips == 2 and PSB_WARNING or nil }
    if module.volts > 3.3 then
      warnings[#warnings + 1] = 'RST needs 3.5 V, even where the other inputs accept 3.3 V.'
    end
    return warnings
  end,
  negative_contrast = true,
  nominal_khz = 250,
  range_khz = { 50, 400 },
  safe_khz = 100,
  slowest_khz = 50,
  own_busy = 12000,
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
}
