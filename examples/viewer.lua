-- Shows each picture named on the command line for three seconds, on a graphic module.
local lcd = require('lcd')

local paths = { ... }
if #paths == 0 then
  io.stderr:write('usage: lua5.4 viewer.lua PICTURE...\n')
  os.exit(2)
end

local panel <close> = lcd.open()
local loop = lcd.anim.loop(panel)
local fitting =
  { width = panel.width, height = panel.height, fit = 'cover', dither = 'floyd-steinberg' }

loop:spawn(function()
  for _, path in ipairs(paths) do
    local frames, before = lcd.image.frames(path, fitting), panel:copy()
    local function dissolve(progress)
      lcd.widgets.transition(panel, before, frames[1].canvas, progress, 'dissolve')
    end
    loop:tween(0.5, dissolve):wait()
    for _, frame in ipairs(frames) do
      panel:blit(frame.canvas, 0, 0)
      lcd.sleep(#frames > 1 and frame.seconds or 3)
    end
  end
end)
loop:run()
