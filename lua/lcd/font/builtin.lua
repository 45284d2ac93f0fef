-- Internal: the sheets of the built-in fonts. A sheet is read once those before it lack a
-- character, so the commonest come first.
local Sheets = require('lcd.font.sheets')

return {
  standard = Sheets.new(
    '5x7.ascii',
    '5x7.latin',
    '5x7.signs',
    '5x7.cyrillic',
    '5x7.greek',
    '5x7.katakana',
    '5x7.status',
    '5x7.numbers',
    '5x7.hebrew'
  ),
  small = Sheets.new('small.basic', 'small.extra'),
  digits = Sheets.new('digits'),
}
