-- A thermostat, on any module. Left and right change the page, and Enter opens the settings. The
-- config names the outputs `relay` and `buzzer`. `sense` stands in for a real sensor.
local lcd = require('lcd')

local panel <close> = lcd.open()
local loop, widgets = lcd.anim.loop(panel), lcd.widgets
local menu = widgets.menu({
  { id = 'target', label = 'Target', value = 20, min = 5, max = 30, step = 0.5, format = '%.1f°' },
  { id = 'mode', label = 'Mode', choices = { 'Auto', 'Off' }, cycle = true },
}, { title = 'Settings', file = 'thermostat.conf' })
local degrees, day, alarm = 18.0, {}, nil
local screens ---@type lcd.Screens

local function sense()
  return degrees + (panel:output('relay') and 0.05 or -0.01)
end

local function home()
  panel:row(0, menu:get('mode'))
  panel:row(panel.rows - 1, '', { right = ('to %.1f°'):format(menu:get('target')) })
  widgets.digits(panel, 0, 0, ('%.1f°'):format(degrees), { height = 'fit' })
  panel:text(panel.width - panel:measure('🔥'), 0, panel:output('relay') and '🔥' or '')
end

local function chart()
  local options = { fit = true, labels = true, mark = menu:get('target') }
  widgets.chart(panel, 0, 0, panel.width, panel.height, day, options)
end

local function key(name)
  if name == 'enter' then
    screens:push(menu)
  end
end

screens = loop:screens({ { draw = home, key = key }, chart }, { idle = 30, dim = 0.2 })

loop:every(1, function()
  degrees = sense()
  local limit = menu:get('target') + (panel:output('relay') and 0.3 or -0.3)
  panel:output('relay', menu:get('mode') == 'Auto' and degrees < limit)
  local trouble = degrees < 5 and '⚠ Too cold' or degrees > 28 and '⚠ Too warm'
  alarm = trouble and (alarm or screens:alert(trouble))
  if alarm and not alarm.done then -- until someone presses a key
    panel:output('buzzer', true, 0.2)
  end
end)

loop:every(60, function()
  table.insert(day, degrees)
  if #day > 24 * 60 then
    table.remove(day, 1)
  end
end)

loop:run()
