-- The front panel of a radio, on any module. Turn the encoder for the volume, press Enter for the
-- menu, and hold Enter to quit. PLAYER stands in for a real player that prints each title.
local lcd = require('lcd')

local PLAYER = 'echo "Bach: Air from the third suite"; sleep 20; echo "Satie: Gnossienne"; sleep 20'
local TURNS = { clockwise = 1, up = 1, anticlockwise = -1, down = -1 }

local panel <close> = lcd.open()
local loop, widgets = lcd.anim.loop(panel), lcd.widgets
local station = { label = 'Station', value = 'Classic', choices = { 'Classic', 'Jazz', 'News' } }
local volume = { label = 'Volume', value = 40, min = 0, max = 100 }
local big = { align = 'center', height = (panel.height == 4 or panel.height >= 48) and 4 or 2 }
local title = 'Tuning…'
local screens ---@type lcd.Screens
local function close()
  screens:pop()
end
local menu = widgets.menu { station, volume, { label = 'Done', action = close } }

local function draw(_, time)
  if screens.idle then
    widgets.digits(panel, 0, panel.height // 8, os.date('%R'), big)
    return 1
  end
  panel:row(0, '♪ ' .. station.value, { right = os.date('%R') })
  return widgets.marquee(panel, 0, panel.height // 2, panel.width, title, time) or 1
end

local function key(name, steps)
  if TURNS[name] then
    volume.value = math.min(math.max(volume.value + TURNS[name] * steps, 0), 100)
    screens:notice('Volume ' .. volume.value)
  elseif name == 'enter' then
    screens:push(menu)
  end
end

screens = loop:screens({ { draw = draw, key = key } }, { idle = 10, dim = 0.3 })
loop:command(PLAYER, function(line)
  title = line or 'Tuning…'
end, { restart = 1 })
loop:on_hold('enter', 1, function()
  screens:ask('Switch off?', function(yes)
    if yes then
      loop:stop()
    end
  end)
end)
loop:run()
