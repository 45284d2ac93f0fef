-- A glyph of your own and a bar, on a character module.
local lcd = require('lcd')

local panel <close> = lcd.open(lcd.config.load() or 'hd44780-16x2')
local battery = panel:glyph('battery', { 14, 17, 17, 31, 31, 31, 31, 0 })
panel:row(0, battery .. ' Charging', { right = '63%' })
lcd.widgets.progress(panel, 0, 1, panel.width, 1, 0.63)
