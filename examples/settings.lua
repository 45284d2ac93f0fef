-- A settings menu, on either kind of module. It takes the buttons or the encoder that the config
-- names; in the simulator, the arrow keys and Enter.
local lcd = require('lcd')

local panel <close> = lcd.open()
local loop = lcd.anim.loop(panel)

local function dim(percent)
  loop:fade(percent / 100, 0.3)
end

local function quit()
  loop:stop()
end

local menu = lcd.widgets.menu {
  { label = 'Target', value = 21, min = 5, max = 30, step = 0.5, format = '%.1f°C' },
  { label = 'Mode', choices = { 'auto', 'heat', 'cool' } },
  { label = 'Light', value = 100, min = 0, max = 100, step = 20, format = '%d%%', action = dim },
  { label = 'Beep', value = true },
  { label = 'Child lock', value = false },
  { label = 'Quit', action = quit },
}

local function draw()
  if panel.kind == 'graphic' then
    panel:text(0, 1, 'Settings', { bold = true, align = 'center' })
    panel:line(0, 10, panel.width, 10)
  end
  menu:draw(panel, 0, panel.kind == 'graphic' and 13 or 0)
end

loop:spawn(draw)
loop:on_key(function(key)
  menu:key(key)
  draw()
end)
loop:run()
