-- A glyph of your own and a bar, on a character module.
local lcd = require('lcd')

local panel <close> = lcd.open(lcd.config.load() or 'hd44780-16x2')
local battery = panel:glyph(
  'battery',
  [[
    .###.
    #...#
    #...#
    #####
    #####
    #####
    #####
  ]]
)
panel:text(0, 0, battery .. ' Charging')
panel:text(0, 0, '63%', { align = 'right' })
lcd.widgets.progress(panel, 0, 1, panel.width, 1, 0.63)
