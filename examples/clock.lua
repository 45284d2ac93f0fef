-- A clock in big digits, on any module.
local lcd = require('lcd')

local panel <close> = lcd.open()
local loop = lcd.anim.loop(panel)

loop:every(1, function()
  local style = { align = 'center', height = panel.height >= 64 and 48 or 2 }
  style.colon = os.time() % 2 == 1
  lcd.widgets.digits(panel, 0, panel.height // 32, os.date('%H:%M'), style)
  panel:row(math.max(panel.rows - 1, 2), os.date('%A %d %b'), { align = 'center' })
end)
loop:run()
