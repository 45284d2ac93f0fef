-- The least that shows something, on any module.
local lcd = require('lcd')

local panel <close> = lcd.open()
panel:print('Hello, world')
panel:print('It is 21°C')
