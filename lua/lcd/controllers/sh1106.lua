-- Internal: the SH1106, which is often sold as an SSD1306. Its RAM is wider, and can be read on I2C.
local ssd1306 = require('lcd.controllers.ssd1306')

return setmetatable({
  family = 'ssd1306',
  sizes = { '128x64' },
  ram_columns = 132,
  glasses = { ['128x64'] = { first_column = 2, row_pins = 'alternate' } },
  links = {
    i2c = setmetatable({ gives_ram = true }, { __index = ssd1306.links.i2c }),
    spi = setmetatable({ top_khz = 4000 }, { __index = ssd1306.links.spi }),
  },
}, { __index = ssd1306 })
