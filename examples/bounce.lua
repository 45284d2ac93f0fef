-- A masked sprite bouncing over a background, on a graphic module.
local lcd = require('lcd')

local ball = lcd.art([[
  -----......-----
  ---..######..---
  --.##....####.--
  -.#..##...####.-
  -.#.###....###.-
  .#..##.....####.
  .#.........####.
  .#........#####.
  .##......######.
  .###....#######.
  .##############.
  -.############.-
  -.############.-
  --.##########.--
  ---..######..---
  -----......-----
]])

local panel <close> = lcd.open()
local floor = panel.height - 8
local scenery = lcd.canvas(panel.width, panel.height)
scenery:text(1, 14, 'Boing', { scale = 3, bold = true, align = 'center' })
scenery:fill(0, floor, panel.width, 8, lcd.patterns.diagonal)
scenery:line(0, floor, panel.width, floor)

local loop = lcd.anim.loop(panel)
loop:on_frame(function(time)
  local across, up = math.abs(time / 2 % 2 - 1), 1 - (time % 1 * 2 - 1) ^ 2
  panel:blit(scenery, 0, 0)
  panel:sprite(ball, across * (panel.width - ball.width), (1 - up) * (floor + 1 - ball.height))
end)
loop:run()
