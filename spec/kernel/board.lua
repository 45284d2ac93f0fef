-- A GPIO chip of the kernel's gpio-sim, and the kernel's own trace of its lines.
local lcd = require('lcd')
local lfs = require('lfs')
local wires = require('lcd.modules.wires')

local CONFIG, TRACING = '/sys/kernel/config/gpio-sim/', '/sys/kernel/tracing/'

local function put(path, text)
  assert(assert(assert(io.open(path, 'w')):write(text)):close())
end

local function get(path)
  local file <close> = assert(io.open(path))
  return (file:read('a'):gsub('\n$', ''))
end

local Board = {}
Board.__index = Board

-- Its lines are named PREFIX0 to PREFIX31.
function Board.new(label, prefix)
  local folder = CONFIG .. label
  assert(lfs.mkdir(folder) and lfs.mkdir(folder .. '/bank'))
  put(folder .. '/bank/num_lines', '32')
  put(folder .. '/bank/label', label)
  for offset = 0, 31 do
    assert(lfs.mkdir(folder .. '/bank/line' .. offset))
    put(('%s/bank/line%d/name'):format(folder, offset), prefix .. offset)
  end
  put(folder .. '/live', '1')
  local chip = get(folder .. '/bank/chip_name')
  local device = ('/sys/devices/platform/%s/%s/sim_gpio'):format(get(folder .. '/dev_name'), chip)
  local base = tonumber(get('/sys/kernel/debug/gpio'):match(chip .. ': GPIOs (%d+)'))
  return setmetatable({ folder = folder, chip = chip, device = device, base = base }, Board)
end

function Board:unplug()
  if get(self.folder .. '/live') == '1' then
    put(self.folder .. '/live', '0')
  end
end

function Board:__close()
  self:unplug()
  for offset = 0, 31 do
    lfs.rmdir(self.folder .. '/bank/line' .. offset)
  end
  assert(lfs.rmdir(self.folder .. '/bank') and lfs.rmdir(self.folder))
end

function Board:pull(offset, high)
  put(self.device .. offset .. '/pull', high and 'pull-up' or 'pull-down')
end

function Board:level(offset)
  return tonumber(get(self.device .. offset .. '/value'))
end

-- The events of every line, in the kernel's order, while `action` runs.
function Board.trace(action)
  put(TRACING .. 'buffer_size_kb', '8192')
  put(TRACING .. 'trace_clock', 'mono')
  put(TRACING .. 'trace', '')
  put(TRACING .. 'events/gpio/enable', '1')
  action()
  put(TRACING .. 'events/gpio/enable', '0')
  local events = {}
  for time, line, verb, value in
    get(TRACING .. 'trace'):gmatch('([%d.]+): gpio_%a+: (%d+) +(%a+) (%d?)')
  do
    events[#events + 1] =
      { time = tonumber(time), line = tonumber(line), verb = verb, value = tonumber(value) }
  end
  return events
end

-- Plays a trace into the pins of a simulated module. `signal_of` is by the kernel's line numbers.
function Board.replay(events, module, signal_of)
  local bus <close> = lcd.bus { module = module, view = 'none' }
  local model, levels, before = bus.sim._model, 1 << wires.number.rst, events[1].time
  local driven = levels | 1 << wires.number.rw
  for _, event in ipairs(events) do
    local bit = 1 << wires.number[signal_of[event.line]]
    -- The trace has whole microseconds, so an event is at most one late.
    model:advance(math.ceil((event.time - before) * 1e9) + 1000)
    before = event.time
    if event.verb == 'set' then
      levels, driven = levels & ~bit | bit * event.value, driven | bit
    elseif event.verb == 'in' then
      driven = driven & ~bit
    end
    model:drive(levels, driven)
  end
  return bus.sim
end

return Board
