-- Internal: lcd show.
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local schema = require('lcd.base.schema')
local setup = require('lcd.cli.setup')

local commands = {}

---@param invocation lcd.Invocation
function commands.show(invocation)
  local options = invocation.options
  local dither, problem =
    schema.name { 'floyd-steinberg', 'ordered', 'threshold' }(options.dither or 'floyd-steinberg')
  if not dither then
    output.misuse('--dither %s', problem)
  end
  local config, settings = setup.config(options)
  local module = settings.module
  if module.kind ~= 'graphic' then
    errors.fail('config', 'a picture needs a graphic module, and %s shows characters', module.name)
  end
  local turns = require('lcd.canvas.turns')
  local width, height =
    turns.size(turns.by_degrees[settings.rotate or 0], module.width, module.height)
  -- Loaded first, so that a bad file leaves the glass as it is.
  local frames = lcd.image.frames(
    invocation.words[1],
    { width = width, height = height, dither = dither, invert = options.invert }
  )
  local panel <close> = setup.open(lcd.open, config)
  panel:clear()
  for index, frame in ipairs(frames) do
    local due = clock.now() + frame.seconds
    panel:blit(frame.canvas, (width - frame.canvas.width) // 2, (height - frame.canvas.height) // 2)
    panel:flush()
    if index < #frames and (core.terminal(1) or not panel.sim) then
      clock.wait(due - clock.now())
    end
  end
  setup.still(panel.sim)
end

return commands
