-- Internal: the config and the panel that a command works with.
local amended = require('lcd.config.origins').amended
local Settings = require('lcd.config.settings')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')

local setup = {}

-- Jobs that start together take turns.
local USUAL_WAIT = 5

require('lcd.config.origins').announced = true -- by `setup.config`

---@param name string
---@return lcd.Module
function setup.module_named(name)
  local module, problem = require('lcd.modules.catalogue').resolve(name)
  return module or output.misuse('module %s', problem)
end

---Raises what is wrong with a config as the command's own error, which blames no line of Lua.
---@param config lcd.Config
---@return lcd.Settings
function setup.settings(config)
  local ok, result = pcall(Settings.of, config)
  if not ok and type(result) == 'string' and not errors.is_interrupt(result) then
    output.misuse('%s', (result:gsub('^[^\n]-:%d+: ', '', 1)))
  end
  return ok and result or error(result, 0)
end

---The config, as the options choose and change it. Says so if the module is to be simulated.
---@param options table
---@return lcd.Config, lcd.Settings
function setup.config(options)
  local wanted = options.module and setup.module_named(options.module)
  local found = lcd.config.load(options.config)
  local config = found or {}
  if wanted then
    -- Whatever it is called, the module on these wires must not be read if that was unsafe before.
    local before = config.module
      and (config.pins or config.i2c or config.spi)
      and setup.settings(config).module
    config.volts = before and before.volts > wanted.volts and before.volts or config.volts
    config.module = wanted.name
  end
  config.wait = config.wait or USUAL_WAIT
  local settings = setup.settings(config)
  if settings.simulated then
    local why = not found and 'no config file'
      or (config.pins or config.i2c or config.spi) and 'the config sets sim'
      or 'the config names no hardware'
    output.note('%s, so this is a simulated %s', why, settings.module.name)
  end
  return config, settings
end

---A config that opens with the last program's picture and light.
---@param config lcd.Config
---@return lcd.Config
function setup.keeping(config)
  return amended(config, { keep = true })
end

---As lcd.open, for a command that will draw and flush at once. A kept picture is then sent only
---once, with the change in it.
---@param config lcd.Config
---@return lcd.GraphicPanel|lcd.CharacterPanel
function setup.open_to_draw(config)
  local settings = Settings.of(config)
  settings.drawn_at_once = settings.keep
  return require('lcd.panel.' .. settings.module.kind).open(settings)
end

---Has a panel leave its picture for the next program, whether or not it took up the last one's.
---@generic T
---@param opened T A panel or a bus.
---@return T
function setup.leaving_state(opened)
  if opened.flush then
    require('lcd.panel.inner').keep(opened)
  end
  return opened
end

---@param sim? lcd.Sim
---@return lcd.Screen?
function setup.screen(sim)
  return sim and require('lcd.sim.inner').screen(sim)
end

---Opens a panel or a bus. A simulator that would draw on the terminal gets a view where the cursor
---is. Down a pipe that view is paused, and shows only what `setup.still` asks for.
---@generic T
---@param open fun(config: lcd.Config): T
---@param config lcd.Config
---@return T
function setup.open(open, config)
  local inline = config.view == nil or config.view:lower() == 'terminal'
  local opened = open(inline and amended(config, { view = 'none' }) or config)
  if opened.sim and inline then
    local screen = setup.screen(opened.sim)
    screen.view = require('lcd.sim.terminal').inline(opened.module)
    screen.paused = not core.terminal(1)
  end
  return setup.leaving_state(opened)
end

---Shows a simulator's glass if it has changed, even down a pipe.
---@param sim? lcd.Sim
function setup.still(sim)
  local screen = setup.screen(sim)
  if screen then
    local paused = screen.paused
    screen.paused = false
    screen:refresh()
    screen.paused = paused
  end
end

---Leaves a simulator's last picture in place, since something has been printed under it.
---@param sim? lcd.Sim
function setup.keep_picture(sim)
  local screen = setup.screen(sim)
  if screen and screen.view then
    screen.view.height = nil
  end
end

return setup
