-- Internal: lcd demo. A scene draws the moment that it is given, in seconds.
local lcd = require('lcd')
local setup = require('lcd.cli.setup')

local widgets = lcd.widgets

local SCENE_SECONDS, CHANGE_SECONDS = 1.4, 0.3

---@param time number
---@param count integer
---@return number[]
local function waves(time, count)
  local values = {}
  for index = 1, count do
    local phase = index + time * 12
    values[index] = math.sin(phase / 5) + math.sin(phase / 2.3) / 2
  end
  return values
end

local GRAPHIC = {
  function(canvas, time)
    local width, middle = canvas.width, canvas.height // 2
    canvas:round_rect(0, 0, width, canvas.height, 5)
    canvas:text(1, middle - 26, 'lcd', { scale = 3, bold = true, align = 'center' })
    canvas:text(0, middle + 2, 'Größe · Мир · カナ', { align = 'center' })
    widgets.progress(canvas, 12, middle + 16, width - 24, 8, time / SCENE_SECONDS)
  end,
  function(canvas, time)
    local level = 0.55 + 0.35 * math.sin(time * 3)
    widgets.gauge(canvas, 27, 34, 26, level, { label = ('%.0f%%'):format(100 * level) })
    canvas:text(60, 2, 'LOAD', { font = 'small' })
    widgets.chart(
      canvas,
      60,
      10,
      canvas.width - 62,
      50,
      waves(time, 96),
      { style = 'area', min = -2, max = 2 }
    )
  end,
  function(canvas, time)
    local text = ('%.1f°C'):format(20.5 + time)
    canvas:fill(0, 0, canvas.width, 11)
    canvas:text(3, 2, 'Living room', { ink = 'clear' })
    widgets.digits(
      canvas,
      (canvas.width - canvas:measure(text, { font = 'digits' })) // 2,
      18,
      text
    )
    widgets.spinner(canvas, 2, 52, time)
    local news = 'Heating to 22°C until 18:30, then 17°C'
    widgets.marquee(canvas, 16, 53, canvas.width - 16, news, time, { pause = 0.6 })
  end,
}

local CHARACTER = {
  function(panel, time)
    panel:text(0, 0, panel.width < 16 and 'lcd ♥' or 'lcd ♥ 21°C Мир', { align = 'center' })
    widgets.progress(panel, 0, 1, panel.width, 1, time / SCENE_SECONDS)
  end,
  function(panel, time)
    widgets.sparkline(panel, 0, 0, panel.width, panel.height, waves(time, panel.width))
  end,
  function(panel, time)
    local text = panel.width < 16 and '42' or ('12:%02d'):format(34 + time // 0.5)
    widgets.digits(
      panel,
      (panel.width - (#text == 2 and 7 or 15)) // 2,
      (panel.height - 1) // 2,
      text
    )
  end,
}

---@param panel lcd.GraphicPanel|lcd.CharacterPanel
---@param scenes fun(target: lcd.Target, time: number)[]
local function play(panel, scenes)
  local loop = lcd.anim.loop(panel)
  loop:spawn(function()
    for index, scene in ipairs(scenes) do
      if index > 1 and panel.kind == 'graphic' then
        local from, to = panel:copy(), lcd.canvas(panel.width, panel.height)
        scene(to, 0)
        local function slide(progress)
          widgets.transition(panel, from, to, progress)
        end
        loop:tween(CHANGE_SECONDS, slide, { easing = 'out_quad' }):wait()
      end
      local function draw(time)
        panel:clear()
        scene(panel, time)
      end
      loop:tween(SCENE_SECONDS, draw, { to = SCENE_SECONDS }):wait()
    end
  end)
  loop:run()
end

---@param invocation lcd.Invocation
local function demo(invocation)
  local panel <close> = setup.open(lcd.open, (setup.config(invocation.options)))
  local scenes = panel.kind == 'graphic' and GRAPHIC or CHARACTER
  if not (panel.sim and setup.screen(panel.sim).paused) then
    return play(panel, scenes)
  end
  for _, scene in ipairs(scenes) do
    panel:clear()
    scene(panel, 0.6)
    panel:flush()
    setup.still(panel.sim)
  end
end

return { demo = demo }
