-- Internal: the levels of the lines that light a backlight.
local wires = require('lcd.modules.wires')

local lights = {}

lights.WHITE = { 1, 1, 1 }

---A line is on or off, so a colour's is on where that colour is half the strongest or more.
---@param settings lcd.Settings
---@param level number
---@param colour number[]
---@return integer levels A bit for each signal.
function lights.levels(settings, level, colour)
  local strongest, levels = math.max(table.unpack(colour)), 0
  local function put(signal, on)
    local high = (on and level > 0) ~= settings.backlight.active_low
    levels = levels | (high and 1 or 0) << wires.number[signal]
  end
  put('backlight', true)
  for index, signal in ipairs(wires.colours) do
    put(signal, strongest > 0 and colour[index] >= strongest / 2)
  end
  return levels
end

return lights
