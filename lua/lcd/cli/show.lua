-- Internal: lcd print, lcd show and lcd run.
local clock = require('lcd.clock')
local core = require('lcd.core')
local errors = require('lcd.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local schema = require('lcd.schema')
local setup = require('lcd.cli.setup')

local commands = {}

---@param invocation lcd.Invocation
function commands.print(invocation)
  local panel <close> = setup.open(lcd.open, (setup.config(invocation.options)))
  if invocation.words[1] then
    panel:print(table.concat(invocation.words, ' '))
  else
    for line in io.stdin:lines() do
      if core.terminal(0) then
        setup.keep_picture(panel.sim)
      end
      panel:print(line)
    end
  end
  setup.still(panel.sim)
end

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

---Makes lcd.open() and the globals `panel` and `bus` follow the command's options.
---@param options table
---@param opened lcd.Panel[] Is filled with what the script opens.
local function prepare_globals(options, opened)
  local open, load = lcd.open, lcd.config.load
  local own
  function lcd.open(config)
    if config == nil and own and not own._closed then
      return own
    end
    opened[#opened + 1] = open(config or (setup.config(options)))
    own = config == nil and opened[#opened] or own
    return opened[#opened]
  end
  function lcd.config.load(path)
    return load(path or options.config)
  end
  rawset(_G, 'lcd', lcd)
  setmetatable(_G, {
    __index = function(_, name)
      if name == 'panel' or name == 'bus' then
        local panel = own or lcd.open()
        return name == 'bus' and panel.bus or panel
      end
    end,
  })
end

---@param invocation lcd.Invocation
function commands.run(invocation)
  local path, opened = invocation.words[1], {}
  local script, problem = loadfile(path, 't')
  if not script then
    errors.fail('file', '%s', problem)
  end
  prepare_globals(invocation.options, opened)
  rawset(_G, 'arg', table.move(invocation.words, 1, #invocation.words, 0, {}))
  script(table.unpack(invocation.words, 2))
  for _, panel in ipairs(opened) do
    panel:close()
    if panel.sim and not core.terminal(1) and not panel.bus._settings.view then
      require('lcd.sim.terminal').inline(panel.module):show(panel.sim:dots(), 1)
    end
  end
end

return commands
