-- Internal: the SSD1309, which is an SSD1306 with no charge pump, for larger glass.
local ssd1306 = require('lcd.controllers.ssd1306')

return setmetatable({
  family = 'ssd1306',
  sizes = { '128x64' },
  glasses = { ['128x64'] = ssd1306.glasses['128x64'] },
}, { __index = ssd1306 })
