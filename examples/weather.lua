-- A weather screen in Russian, for FECC1602E. Letters come from its ROM; the degree sign and the
-- weather signs are not in it, and become custom glyphs by themselves.
local lcd = require('lcd')

local weather = {
  city = 'Москва',
  sign = '❄',
  degrees = -7,
  outlook = 'Вечером снегопад, ветер 5 м/с',
}

local panel <close> = lcd.open(lcd.config.load() or 'FECC1602E')
panel:row(0, weather.city, { right = ('%s %+d°C'):format(weather.sign, weather.degrees) })

local loop = lcd.anim.loop(panel, { fps = 6 })
loop:on_frame(function(time)
  lcd.widgets.marquee(panel, 0, 1, panel.width, weather.outlook, time, { pause = 2 })
end)
loop:run()
