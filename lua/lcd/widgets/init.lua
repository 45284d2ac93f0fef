-- Widgets. Except for the menu, they are functions that keep no state.

---@class lcd.widgets
local widgets = {}

require('lcd.base.late')(widgets, {
  chart = 'lcd.widgets.chart',
  digits = 'lcd.widgets.lettering',
  gauge = 'lcd.widgets.meters',
  marquee = 'lcd.widgets.marquee',
  menu = 'lcd.widgets.menu',
  progress = 'lcd.widgets.meters',
  sparkline = 'lcd.widgets.meters',
  spinner = 'lcd.widgets.lettering',
  transition = 'lcd.widgets.transitions',
})

return widgets
