-- A settings menu, on either kind of module. It takes the buttons or the encoder that the config
-- names; in the simulator, the arrow keys, Enter and Escape.
local lcd = require('lcd')

local panel <close> = lcd.open()
local loop = lcd.anim.loop(panel)

local function dim(percent)
  loop:fade(percent / 100, 0.3)
end

local function quit()
  loop:stop()
end

local menu = lcd.widgets.menu({
  { label = 'Target', value = 21, min = 5, max = 30, step = 0.5, format = '%.1f°C' },
  { label = 'Mode', choices = { 'auto', 'heat', 'cool' } },
  { label = 'Light', value = 100, min = 0, max = 100, step = 20, format = '%d%%', action = dim },
  { label = 'Beep', value = true },
  {
    label = 'System',
    items = {
      { label = 'Room', value = 'Hall', characters = true, min = 1, max = 10 },
      { label = 'Lock the keys after a minute', value = false, confirm = 'Change the lock?' },
    },
  },
  { label = 'Quit', action = quit },
}, { title = panel.rows > 2 and 'Settings' or nil })

loop:screens { menu }
loop:run()
