-- Internal: the sheets of the built-in fonts.
local Sheets = require('lcd.font.sheets')

return {
  standard = Sheets.new('5x7.ascii', '5x7.latin', '5x7.signs', '5x7.cyrillic', '5x7.katakana'),
  small = Sheets.new('small.basic'),
  digits = Sheets.new('digits'),
}
