-- Internal: the facts of a controller that is an HD44780 with differences.
local hd44780 = require('lcd.controllers.hd44780')

---@param differences table
---@param timing lcd.Timing The times that differ.
---@return lcd.Controller
return function(differences, timing)
  differences.family, differences.timing = 'hd44780', timing
  for name, time in pairs(hd44780.timing) do
    timing[name] = timing[name] or time
  end
  return setmetatable(differences, { __index = hd44780 })
end
