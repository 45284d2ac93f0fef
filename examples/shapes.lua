-- Shapes, patterns, fonts and a QR code, on a graphic module.
local lcd = require('lcd')

local panel <close> = lcd.open()
panel:text(
  0,
  0,
  'Shapes',
  { width = 74, align = 'center', bold = true, inverse = true, padding = 2 }
)

panel:fill_circle(12, 27, 11, lcd.patterns.grey)
panel:circle(12, 27, 11)
panel:fill_triangle(26, 38, 48, 38, 37, 16, lcd.patterns.diagonal)
panel:triangle(26, 38, 48, 38, 37, 16)
panel:fill_arc(62, 27, 11, 110, 60)

local blurb = 'Text wraps in a box, and ends with an ellipsis when it runs out of room'
panel:text(0, 43, blurb, { font = 'small', width = 76, height = 21, spacing = 1, ellipsis = true })
panel:blit(lcd.image.qr('LUA.ORG', { scale = 2, border = 0 }), 82, 6)
panel:text(78, 52, 'lua.org', { width = 51, align = 'center' })
