-- A clock in big digits, on either kind of module.
local lcd = require('lcd')

local panel <close> = lcd.open()
local loop = lcd.anim.loop(panel)

loop:every(1, function()
  local time = os.date('%H:%M')
  panel:clear()
  if panel.kind == 'character' then
    lcd.widgets.digits(panel, (panel.width - 15) // 2, 0, time)
    panel:text(0, 3, os.date('%A %d %b'), { align = 'center' })
  else
    panel:text(0, 3, os.date('%A'), { align = 'center', bold = true })
    panel:text(1, 16, time, { align = 'center', font = 'digits' })
    lcd.widgets.progress(panel, 14, 44, panel.width - 28, 7, os.date('*t').sec / 59)
    panel:text(0, 55, os.date('%d %B %Y'), { align = 'center' })
  end
end)
loop:run()
