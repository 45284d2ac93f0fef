-- Internal: the font of the digits that are 16 dots high.
local Font = require('lcd.font.font')
local fonts = require('lcd.font')
local sheet = require('lcd.font.sheets').new('short_digits')

return Font._new('digits', 16, 16, sheet:source(2)):_before(fonts.builtin('5x7'):_styled(2, false))
