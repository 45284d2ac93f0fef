-- What a media player is playing, on either kind of module. It follows playerctl, or any command
-- that prints such lines: lua5.4 playing.lua "printf 'Playing|Bach|Air|1|3\n'; sleep 9"
local lcd = require('lcd')

local FIELDS = '{{status}}|{{artist}}|{{title}}|{{position}}|{{mpris:length}}'
local SIGNS = { Playing = '▶', Paused = '⏸' }
local command = ... or ("playerctl --follow metadata --format '%s'"):format(FIELDS)

local panel <close> = lcd.open()
local loop, widgets = lcd.anim.loop(panel), lcd.widgets
local song, since, high = {}, 0, panel.height // panel.rows

loop:command(command, function(line)
  if not line then
    return loop:stop()
  end
  local status, artist, title, at, length = lcd.decode(line):match('^(%a*)|(.-)|(.*)|(%d*)|(%d*)$')
  since = title == song.title and since or loop:time()
  song = { sign = SIGNS[status], artist = artist, title = title }
  song.done = (tonumber(at) or 0) / (tonumber(length) or 0)
end)

loop:screens {
  function()
    panel:row(0, song.artist or '', { right = song.sign or '⏹', ellipsis = true })
    widgets.progress(panel, 0, math.max(panel.rows - 1, 2) * high, panel.width, high, song.done)
    local title, y = song.title or 'Nothing', math.max(panel.rows // 2 - 1, 1) * high
    return widgets.marquee(panel, 0, y, panel.width, title, loop:time() - since)
  end,
}
loop:run()
