-- Internal: makes a simulator from settings, and gives other folders what they need of one.
local Screen = require('lcd.sim.screen')
local Sim = require('lcd.sim')
local backpacks = require('lcd.modules.backpacks')
local boards = require('lcd.modules.boards')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local expanders = require('lcd.modules.expanders')
local natives = require('lcd.modules.natives')
local selects = require('lcd.modules.selects')
local times = require('lcd.controllers.times')
local wires = require('lcd.modules.wires')

local sims = {}

local USUAL_CALL_NS, LARGEST_MESSAGE, BYTE_CLOCKS = 1000, 8192, 9
local USUAL_ADDRESSES = { pcf8574 = 0x27, mcp23008 = 0x20, mcp23017 = 0x20 }
local ROW_PINS = { sequential = 0x02, alternate = 0x12 }
local WIRE_ENDS = { low = -1, high = -2, open = -3 }

---@param wiring table<string, lcd.Line>
---@param board lcd.Board
---@return integer up, integer down The signals whose lines the board pulls.
local function pulls_for(wiring, board)
  local up, down = 0, 0
  for signal, line in pairs(board.last_pulled_up and wiring or {}) do
    local offset = math.type(line) and line or boards.gpio_number(line) or math.huge
    local bit = 1 << wires.number[signal]
    up, down = up | (offset <= board.last_pulled_up and bit or 0), down | bit
  end
  return up, down & ~up
end

---@param wiring table<string, lcd.Line>
---@param options lcd.SimOptions
---@return table<string, integer>
local function wires_for(wiring, options)
  -- A pin that the config leaves out is tied as the docs ask.
  local ends =
    { rw = WIRE_ENDS.low, rst = WIRE_ENDS.high, cs = WIRE_ENDS.high, cs1 = WIRE_ENDS.high }
  for signal in pairs(wiring) do
    ends[signal] = wires.number[signal]
  end
  for pin, far_end in pairs(options.wires or {}) do
    ends[pin] = WIRE_ENDS[far_end] or wires.number[far_end]
  end
  return ends
end

---The chips that answer each state of the select lines.
---@param settings lcd.Settings
---@param options lcd.SimOptions
---@return string
local function selected_for(settings, options)
  local coding, answering = settings.selects, {}
  if coding and options.selects then
    local problem
    coding, problem = selects.resolve(options.selects, settings.module.chips)
    coding = coding or settings:reject({ 'sim', 'selects' }, problem)
  end
  for state = 0, coding and 7 or -1 do
    answering[state + 1] = 0
    for chips, levels in pairs(coding.likely or coding.levels) do
      if state & (1 << coding.lines) - 1 == levels then
        answering[state + 1] = chips
      end
    end
  end
  return string.char(table.unpack(answering))
end

---@param controller string
---@return string
local function family_of(controller)
  return controllers.named(controller).family or controller
end

---@param settings lcd.Settings
---@param controller string
---@return lcd.Module
local function with_controller(settings, controller)
  local module, facts = settings.module, controllers.named(controller)
  if family_of(controller) ~= family_of(module.controller) then
    settings:reject({ 'sim', 'controller' }, ('is no relative of %s'):format(module.controller))
  end
  return require('lcd.config.origins').amended(
    module,
    { controller = controller, timing = facts.timing }
  )
end

---@param settings lcd.Settings
---@param description string|lcd.ModuleDescription
---@return lcd.Module
local function fitted_module(settings, description)
  local module, problem = require('lcd.modules.catalogue').resolve(description)
  if not module then
    return settings:reject({ 'sim', 'fitted' }, problem)
  elseif family_of(module.controller) ~= family_of(settings.module.controller) then
    settings:reject({ 'sim', 'fitted' }, ('is no relative of %s'):format(settings.module.name))
  end
  return module
end

---What is really on the I2C bus, which the options may make other than the config says.
---@param settings lcd.Settings
---@param options lcd.SimOptions
---@return lcd.Backpack? backpack, lcd.I2cLink? link, boolean? has_lamp
local function device_for(settings, options)
  local native = natives[options.backpack]
  if not (settings.i2c and options.backpack) then
    return settings.backpack, settings.link, settings.has_lamp
  elseif native then
    return nil, controllers.named(native.controller).links.i2c, native.has_lamp
  end
  return backpacks[options.backpack] or options.backpack
end

---The simulator that the settings name, or a new one.
---@param settings lcd.Settings
---@return lcd.Sim
function sims.of(settings)
  local module, options = settings.module, type(settings.sim) == 'table' and settings.sim or {}
  if getmetatable(options) == Sim then
    return options
  end
  module = options.controller and with_controller(settings, options.controller) or module
  module = options.fitted and fitted_module(settings, options.fitted) or module
  local khz = options.clock_khz or settings.clock_khz or controllers.of(module).nominal_khz
  local backpack, link, has_lamp = device_for(settings, options)
  local wiring, active_low = settings.wiring, settings.backlight.active_low
  if settings.i2c and options.backpack then
    wiring, active_low = wires.spread(backpack or {}), backpack and backpack.active_low
  end
  local board = not settings.i2c and boards.named[options.board] or {}
  local pulled_up, pulled_down = pulls_for(wiring, board)
  local lit, i2c, neighbours = {}, nil, nil
  if settings.i2c then
    local usual = link and link.addresses[1] or USUAL_ADDRESSES[expanders.chip(backpack)]
    i2c, neighbours = require('lcd.sim.i2c').new(settings, options, usual, has_lamp)
  end
  for signal in pairs(wires.is_light) do
    lit[signal] = wiring[signal] and (active_low and 0 or 1)
  end
  local model = core.sim {
    controller = module.controller,
    width = module.width,
    height = module.height,
    chips = module.chips,
    serial = settings.port == 'spi',
    timing = times.without_margin(module, khz),
    uneven = options.uneven,
    quick_home = options.quick_home,
    line_cells = options.line_cells or 0,
    first_column = module.first_column or -1,
    row_pins = ROW_PINS[module.row_pins] or 0,
    pulled_up = pulled_up,
    pulled_down = pulled_down,
    seed = options.seed or 1,
    wires = wires_for(wiring, options),
    selected = selected_for(settings, options),
    chip = backpack and expanders.chip(backpack) or link and 'native',
    backpack = backpack and wiring or {},
    buttons = expanders.button_pins(backpack or {}),
    npn = not active_low,
    neighbours = neighbours,
  }
  if i2c then
    i2c:start(model)
  end
  local sim = { module = module, _model = model, _i2c = i2c, _lit = lit, _skipped = 0 }
  sim._screen, sim._port =
    Screen.new(sim), {
      sim = model,
      call_time = options.call_ns or USUAL_CALL_NS,
      largest_message = options.largest_message or LARGEST_MESSAGE,
      refuses_over = options.refuses_over or LARGEST_MESSAGE,
      empty_messages = options.empty_messages ~= false,
      byte_time = options.stated_khz and math.floor(BYTE_CLOCKS * 1e6 / options.stated_khz) or 0,
      least_hz = math.ceil(1000 * (options.least_spi_khz or 0)),
      lands_late = board.lands_late,
      fixed_pulls = board.fixed_pulls,
      lets_go = board.lets_go,
      real_time = options.real_time and settings.port == 'gpio',
    }
  return setmetatable(sim, Sim)
end

---Adds the simulator to a description of a port.
---@param sim lcd.Sim
---@param port table
---@return table port
function sims.attach(sim, port)
  for key, value in pairs(sim._port) do
    port[key] = value
  end
  return port
end

---Notes that a program is opening it.
---@param sim lcd.Sim
---@return boolean? before Whether one had already.
function sims.take(sim)
  local before = sim._taken
  sim._taken = true
  return before
end

---@param sim lcd.Sim
---@return lcd.Screen
function sims.screen(sim)
  return sim._screen
end

---Moves a module that was given no address of its own to the one that a config names.
---@param sim lcd.Sim
---@param address? integer
---@return lcd.SimI2c
function sims.i2c(sim, address)
  local i2c = sim._i2c or require('lcd.base.errors').misuse('this simulator has no backpack')
  if address and i2c.follows and not sim._model:neighbour(address) then
    i2c:set(address, i2c.khz)
  end
  return i2c
end

---@param sim lcd.Sim
---@return number seconds That `advance` has added.
function sims.skipped(sim)
  return sim._skipped
end

---Has it show a panel's outputs under the glass.
---@param sim lcd.Sim
---@param states table<string, boolean>
function sims.show_outputs(sim, states)
  local words = {}
  for index, name in ipairs(require('lcd.base.errors').sorted_keys(states)) do
    words[index] = ('%s: %s'):format(core.printable(name), states[name] and 'on' or 'off')
  end
  sim._outputs = states
  sim._screen.caption = words[1] and table.concat(words, '  ')
  sim._screen:refresh()
end

---Stands in for a PWM channel or an LED of the kernel.
---@param sim lcd.Sim
---@param level number
function sims.dim(sim, level)
  sim._dimmed = level
end

return sims
