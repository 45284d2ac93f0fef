-- What a media player is playing, on either kind of module. It follows playerctl, or any command
-- that prints such lines: lua5.4 playing.lua "printf 'Playing|Bach|Air|1|3\n'; sleep 9"
local lcd = require('lcd')

local FIELDS = '{{status}}|{{artist}}|{{title}}|{{position}}|{{mpris:length}}'
local SIGNS = { Playing = '▶', Paused = '⏸' }
local command = ... or ("playerctl --follow metadata --format '%s'"):format(FIELDS)

local panel <close> = lcd.open()
local loop, widgets = lcd.anim.loop(panel, { fps = 8 }), lcd.widgets
local song, since = {}, 0

loop:on_line(io.popen(command), function(line)
  if not line then
    return loop:stop()
  end
  local status, artist, title, at, length = lcd.decode(line):match('^(%a*)|(.-)|(.*)|(%d*)|(%d*)$')
  since = title == song.title and since or loop:time()
  song = { sign = SIGNS[status], artist = artist, title = title }
  song.done = (tonumber(at) or 0) / math.max(tonumber(length) or math.huge, 1)
end)

loop:on_frame(function(time)
  local sign, artist, title = song.sign or '⏹', song.artist or '', song.title or 'Nothing'
  panel:clear()
  if panel.kind == 'character' then
    panel:text(0, 0, sign)
    widgets.marquee(panel, 2, 0, panel.width - 2, title, time - since)
    widgets.marquee(panel, 0, 1, panel.width, artist, time - since)
    widgets.progress(panel, 0, 3, panel.width, 1, song.done or 0)
  else
    widgets.marquee(panel, 0, 6, panel.width, artist, time - since)
    widgets.marquee(panel, 0, 21, panel.width, title, time - since, { scale = 2 })
    panel:text(0, 50, sign)
    widgets.progress(panel, 10, 50, panel.width - 10, 7, song.done or 0)
  end
end)
loop:run()
