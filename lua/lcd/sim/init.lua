-- A simulated module: the C model of its pins, with ways to look at it and to harm it.
local backpacks = require('lcd.modules.backpacks')
local boards = require('lcd.modules.boards')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local selects = require('lcd.modules.selects')
local times = require('lcd.controllers.times')
local wires = require('lcd.modules.wires')

---@class lcd.SimOptions
---@field clock_khz? number The controller's true clock.
---@field uneven? boolean A KS0108's busy time varies from one to three clocks.
---@field quick_home? boolean An HD44780's home takes half as long as its clear.
---@field board? 'pi4'|'pi5'|'mainline'|'beaglebone'
---@field backpack? string|lcd.Backpack The one that is really there.
---@field call_ns? integer What a GPIO call costs.
---@field i2c_khz? number
---@field largest_message? integer Of the I2C adapter.
---@field seed? integer
---@field selects? string|integer[][] The module's true coding.
---@field wires? table<string, string> Module pins that are 'open', 'low', 'high' or on another signal.

---@class lcd.Sim
---@field module lcd.Module
---@field private _model lcd.CoreSim
---@field private _board lcd.Board
---@field private _call_ns integer
---@field private _largest_message integer
---@field private _skipped number Seconds added by `advance`.
---@field private _light? integer The level of the backlight's signal that lights it, if it has one.
---@field private _dimmed? number
---@field private _view? lcd.View
---@field private _paused? boolean
local Sim = { __name = 'lcd.Sim' }
Sim.__index = Sim

local USUAL_CALL_NS, USUAL_I2C_KHZ, LARGEST_MESSAGE = 1000, 100, 8192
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

---A module's times have a margin where its controller is not known, and the chip itself has none.
---@param module lcd.Module
---@param khz number
---@return lcd.Timing
local function true_timing(module, khz)
  local controller = controllers.of(module)
  local timing = times.at_clock(module, khz)
  if module.timing.busy == controller.timing.busy then
    timing.busy = math.ceil(controller.own_busy * controller.nominal_khz / khz)
  end
  return timing
end

---@param wiring table<string, lcd.Line>
---@param options lcd.SimOptions
---@return table<string, integer>
local function wires_for(wiring, options)
  local ends = { rw = WIRE_ENDS.low, rst = WIRE_ENDS.high }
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
    for chips, levels in pairs(coding.levels) do
      if state & (1 << coding.lines) - 1 == levels then
        answering[state + 1] = chips
      end
    end
  end
  return string.char(table.unpack(answering))
end

---Internal: the simulator that the settings name, or a new one.
---@param settings lcd.Settings
---@return lcd.Sim
function Sim._for(settings)
  local module, options = settings.module, type(settings.sim) == 'table' and settings.sim or {}
  if getmetatable(options) == Sim then
    return options
  end
  local khz = options.clock_khz or settings.clock_khz or controllers.of(module).nominal_khz
  local backpack = settings.backpack and (backpacks[options.backpack] or options.backpack)
  local wiring = backpack and wires.spread(backpack) or settings.wiring
  local active_low = (backpack or settings.backlight).active_low
  local board = not settings.backpack and boards.named[options.board] or {}
  local pulled_up, pulled_down = pulls_for(wiring, board)
  backpack = backpack or settings.backpack
  return setmetatable({
    module = module,
    _board = board,
    _call_ns = options.call_ns or USUAL_CALL_NS,
    _largest_message = options.largest_message or LARGEST_MESSAGE,
    _skipped = 0,
    _light = wiring.backlight and (active_low and 0 or 1),
    _model = core.sim {
      controller = module.controller,
      width = module.width,
      height = module.height,
      chips = module.chips,
      timing = true_timing(module, khz),
      uneven = options.uneven,
      quick_home = options.quick_home,
      pulled_up = pulled_up,
      pulled_down = pulled_down,
      seed = options.seed or 1,
      wires = wires_for(wiring, options),
      selected = selected_for(settings, options),
      backpack = backpack and wiring,
      mcp23008 = backpack and backpack.chip == 'mcp23008',
      npn = not active_low,
      bit_time = math.ceil(1e6 / (options.i2c_khz or USUAL_I2C_KHZ)),
    },
  }, Sim)
end

---@param self any
---@return lcd.CoreSim
local function model_of(self)
  errors.expect(self, Sim)
  return self._model
end

---@return string
function Sim:__tostring()
  return ('simulated %s: %s'):format(self.module.name, self:broken() or 'no rule broken')
end

---What the glass shows, as rows of `#` and `.` on a graphic module and of characters on the other.
---@return string
function Sim:glass()
  model_of(self)
  local glass = require('lcd.sim.glass')
  return self.module.kind == 'graphic' and glass.dots(self):art() or glass.text(self)
end

---What the glass shows, as a canvas. Character cells are 5x8, with a dot between them.
---@return lcd.Canvas
function Sim:dots()
  model_of(self)
  return require('lcd.sim.glass').dots(self)
end

---A controller's registers and RAM.
---@param chip? integer
---@return table
function Sim:chip(chip)
  return model_of(self):chip(chip or 1)
end

---The backlight's level, from 0 to 1.
---@return number
function Sim:backlight()
  local level = model_of(self):pins() >> wires.number.backlight & 1
  return (not self._light or level == self._light) and (self._dimmed or 1) or 0
end

---Counts since `zero`: calls, writes, reads, status_reads, blanks, i2c_bytes, and `broken` by rule.
---@return table
function Sim:counts()
  return model_of(self):counts()
end

---The rules of the datasheet that were broken since `zero`, in words, or nil.
---@return string?
function Sim:broken()
  local broken, words = model_of(self):counts().broken, {}
  for index, rule in ipairs(errors.sorted_keys(broken)) do
    words[index] = ('%s broken %d times'):format(rule, broken[rule])
  end
  return words[1] and table.concat(words, ', ')
end

---Zeroes the counts.
function Sim:zero()
  model_of(self):zero()
end

---The virtual clock, in seconds.
---@return number
function Sim:now()
  return model_of(self):advance(0) / 1e9
end

---Lets time pass, for the controllers and for `heal`.
---@param seconds number
function Sim:advance(seconds)
  seconds = schema.argument('seconds', schema.number(0, 1e6), seconds)
  model_of(self):advance(math.floor(seconds * 1e9 + 0.5))
  self._skipped = self._skipped + seconds
end

---Changes the controller's clock, as temperature does.
---@param khz number
function Sim:set_clock(khz)
  local model = model_of(self)
  local timing = true_timing(self.module, schema.argument('khz', schema.number(10, 2000), khz))
  model:set_pace(timing.busy, timing.clear)
end

---Injects a fault. 'io' fails every call after the next `calls`, and 'none' ends the lasting ones.
---@param fault 'pulse'|'brownout'|'scramble'|'stuck-busy'|'io'|'none'
---@param calls? integer
function Sim:fault(fault, calls)
  model_of(self):fault(fault, calls or 0)
  self:_refresh()
end

---Saves a .png that looks like the module, or the glass as a .pbm or .txt.
---@param path string
function Sim:save(path)
  model_of(self)
  require('lcd.sim.view').save(self, path)
end

---Records each change of the glass in a GIF, until the panel closes. With no path, stops.
---@param path? string
function Sim:record(path)
  model_of(self)
  if self._film then
    local film = self._film
    self._film = nil
    film:close()
  end
  self._film = path ~= nil and require('lcd.sim.film').start(self, path) or nil
  self:_refresh()
end

---Internal.
---@param view? string
function Sim:_begin_view(view)
  view = view or core.terminal(1) and 'terminal' or 'none'
  if view:lower():find('%.gif$') then
    self._film = require('lcd.sim.film').start(self, view)
  elseif view ~= 'none' then
    self._view = require('lcd.sim.view').open(self, view)
  end
end

---Internal: shows the glass, if it has changed.
function Sim:_refresh()
  if self._paused or not (self._view or self._film) then
    return
  end
  local dots, light = self:dots(), self:backlight()
  local state = dots:bytes() .. light
  for _, watcher in pairs { self._view, self._film } do
    if watcher.state ~= state then
      watcher.state = state
      watcher:show(dots, light)
    end
  end
end

---Internal.
function Sim:_end_view()
  self._view, self._paused = nil, false
  self:record()
end

return Sim
