-- Internal: lcd replay.
local File = require('lcd.cli.replay.file')
local Player = require('lcd.sim.player')
local Report = require('lcd.cli.replay.report')
local Settings = require('lcd.config.settings')
local Vcd = require('lcd.cli.replay.vcd')
local channels = require('lcd.cli.replay.channels')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local glitches = require('lcd.cli.replay.glitches')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local setup = require('lcd.cli.setup')
local start = require('lcd.cli.replay.start')
local times = require('lcd.controllers.times')
local wires = require('lcd.modules.wires')

---@class lcd.Survey
---@field period number The longest time that divides every gap between changes, in nanoseconds, or 0.
---@field moved integer The signals that changed.

local commands = {}

local GLASS_KEYS = { 'module', 'selects', 'swap_halves', 'rom', 'linear' }
local OPTIONAL = { rw = true, rst = true, backlight = true }
local SERIAL_LINES = { sda = true, scl = true, mosi = true, sck = true, sclk = true }
local SAVED_AS = { png = true, pbm = true, txt = true }
local LOW_DATA, OPENING_SAMPLES = 0x0F, 1000
-- The usual sample rates whose period is no whole number of nanoseconds, so that a file rounds it.
local ROUNDED_MHZ = { 3, 6, 12, 16, 24, 32, 48 }

---@param options table
---@param name string
---@return number?
local function hertz_option(options, name)
  local text = options[name]
  return text
    and (
      Vcd.hertz_in(text)
      or output.misuse('--%s takes such as 250kHz or 24MHz, not %s', name, errors.show(text))
    )
end

---The module that shows most of what these signals could have drawn.
---@param found table<string, lcd.Channel>
---@return string
local function guess_module(found)
  local name = found.cs3 and 'ks0108-192x64'
    or found.cs1 and 'ks0108-128x64'
    or found.e2 and 'hd44780-40x4'
    or 'hd44780-20x4'
  output.note('no config or --module names the module, so it is taken to be %s', name)
  return name
end

---What the options and the config say of the module. No wiring is taken, so none is touched.
---@param options table
---@param captured table<string, lcd.Channel>
---@return lcd.Config, number? khz
local function module_config(options, captured)
  local wanted = options.module and setup.module_named(options.module).name
  local found, config = lcd.config.load(options.config) or {}, {}
  local own = found.module and setup.settings(found)
  if own and (not wanted or wanted == own.module.name) then
    for _, key in ipairs(GLASS_KEYS) do
      config[key] = found[key]
    end
  else
    own = nil
    config.module = wanted or guess_module(captured)
  end
  config.selects = options.selects or config.selects
  local hertz = hertz_option(options, 'clock')
  if hertz and (hertz < 10e3 or hertz > 2e6) then
    output.misuse('--clock must be from 10kHz to 2MHz, not %s', errors.show(options.clock))
  end
  return config, hertz and hertz / 1e3 or own and own.clock_khz
end

---Each change from a time on: its nanoseconds, its levels, and the signals that are known.
---@param capture lcd.Capture
---@param found table<string, lcd.Channel>
---@param from number
---@return fun(): number[]?
local function samples_of(capture, found, from)
  return coroutine.wrap(function()
    channels.follow(capture, found, function(ticks, levels, known)
      local time = math.floor(ticks * capture.tick + 0.5)
      if time >= from then
        coroutine.yield { time, levels, known }
      end
    end)
  end)
end

---@param samples fun(): number[]?
---@return number[][]
local function opening_of(samples)
  local opening = {}
  for sample in samples do
    opening[#opening + 1] = sample
    if #opening == OPENING_SAMPLES then
      break
    end
  end
  return opening
end

---Reads the whole capture once, so that damage is found before anything is said.
---@param capture lcd.Capture
---@param found table<string, lcd.Channel>
---@return lcd.Survey
local function survey(capture, found)
  local step, moved, last_ticks, last_levels = 0, 0, nil, nil
  local rates = table.move(ROUNDED_MHZ, 1, capture.tick <= 1 and #ROUNDED_MHZ or 0, 1, {})
  channels.follow(capture, found, function(ticks, levels)
    local gap = ticks - (last_ticks or ticks)
    for index = #rates, 1, -1 do
      if (gap * capture.tick + 1) % (1e3 / rates[index]) > 2 then
        table.remove(rates, index)
      end
    end
    while gap ~= 0 do
      step, gap = gap, step % gap
    end
    moved, last_ticks, last_levels = moved | (levels ~ (last_levels or levels)), ticks, levels
  end)
  local period = math.max(step * capture.tick, rates[1] and 1e3 / rates[1] or 0)
  return { period = period, moved = moved }
end

---A spare channel may be called D3, and four more may be clipped to pins that nothing drives.
---@param stage lcd.Stage
---@param found table<string, lcd.Channel>
---@param moved integer
---@return 4|8
local function bus_width(stage, found, moved)
  local low = wires.of { db0 = found.db0, db1 = found.db1, db2 = found.db2, db3 = found.db3 }
  local wide = #low > 2 and moved & LOW_DATA ~= 0
  return not wide and pcall(Settings.of, start.config(stage, 4)) and 4 or 8
end

---@param stage lcd.Stage
---@param found table<string, lcd.Channel>
---@param bits 4|8
---@return integer recorded, string[] missing
local function take_signals(stage, found, bits)
  local recorded, missing = 0, {}
  for _, signal in ipairs(wires.of(stage.wiring)) do
    local number = wires.number[signal]
    if number >= 8 - bits and found[signal] then
      recorded = recorded | 1 << number
    elseif number >= 8 - bits and not OPTIONAL[signal] then
      missing[#missing + 1] = signal
    end
  end
  return recorded, missing
end

---The same module, with other times.
---@param module string|lcd.ModuleDescription
---@param timing lcd.Timing
---@return lcd.ModuleDescription
local function retimed(module, timing)
  local description = {}
  for key, value in pairs(type(module) == 'table' and module or { like = module }) do
    description[key] = value
  end
  description.timing = timing
  return description
end

---@param options table
local function check_options(options)
  if options.save and not SAVED_AS[files.extension(options.save)] then
    output.misuse('--save takes a .png, .pbm or .txt, not %s', errors.show(options.save))
  elseif options.stop and (tonumber(options.stop) or -1) < 0 then
    output.misuse('--stop takes seconds, such as 0.25, not %s', errors.show(options.stop))
  end
end

---@param module lcd.Module
---@param capture lcd.Capture
---@param found table<string, lcd.Channel>
local function refuse_serial(module, capture, found)
  local serial = not controllers.of(module).links.parallel
  for _, variable in ipairs(capture.variables) do
    local is_serial_line = SERIAL_LINES[variable.name:lower():match('%a+$')]
    serial = serial or is_serial_line and not found.e
  end
  if serial then
    local problem = 'captures of I2C and SPI cannot be replayed, only those of parallel lines. '
      .. 'PulseView can decode them'
    errors.fail('format', '%s', problem)
  end
end

---@param invocation lcd.Invocation
---@return boolean failed
function commands.replay(invocation)
  local path, options = invocation.words[1], invocation.options
  check_options(options)
  local file <close> = File.open(path)
  local hertz = hertz_option(options, 'rate')
  local capture = file:capture(hertz)
  local found = channels.find(capture, options.signals)
  local config, khz = module_config(options, found)
  local settings = setup.settings(config)
  local module, stage = settings.module, { config = config, wiring = settings.wiring }
  refuse_serial(module, capture, found)
  local seen = survey(capture, found)
  local bits = bus_width(stage, found, seen.moved)
  local recorded, missing = take_signals(stage, found, bits)
  if missing[1] then
    Report.missing(path, module, missing, channels.list(capture))
  elseif seen.moved & recorded & Player.STROBES == 0 then
    errors.fail('format', '%s: E never changes: check its probe, and --signals', path)
  end

  hertz = hertz or capture.hertz
  local period = math.max(capture.tick, hertz and 1e9 / hertz or seen.period)
  -- Every clock that loses no cycle gives the same glass, so the fastest stands for them all.
  local timing = times.at_clock(module, khz or controllers.of(module).range_khz[2])
  stage.timing, stage.recorded = Player.allowing(timing, period), recorded
  local limit = glitches.limit(timing, period)
  local noise = glitches.find(samples_of(capture, found, -math.huge), recorded, limit)
  local from = noise and noise.ended or -math.huge
  local opening = opening_of(samples_of(capture, found, from))
  stage.from = start.first_pulse(recorded, opening)
  config.module = retimed(config.module, stage.timing)
  local state = (options.cold or bits == 8) and { bits = bits, cold = options.cold }
    or start.likeliest(stage, opening)

  local report, stop = Report.begin(module, bits, period, timing), tonumber(options.stop or '')
  if noise then
    Report.glitches(noise)
  end
  local player, sim = start.player(stage, state, function(rule, time)
    report:rule(rule, time)
  end)
  for sample in samples_of(capture, found, from) do
    local time, writes = sample[1], player.writes
    if not stop or time <= stop * 1e9 then
      player:play(table.unpack(sample))
    end
    if player.writes > writes then
      report:watch(sim, time)
    end
  end
  Report.glass(sim)
  if not khz then
    report:clock(module, player, period)
  end
  local broken = report:finish(player)
  if options.save then
    sim:save(options.save)
  end
  return broken
end

return commands
