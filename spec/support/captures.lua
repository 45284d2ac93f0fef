-- Captures of a 4-bit character module, as a logic analyser would make them, and their replay.
local help = require('spec.support.help')
local output = require('lcd.cli.output')

local captures = {}

local Capture = {}
Capture.__index = Capture

-- Times are in nanoseconds. `gap` comes between the halves of a byte, and `pause` after it.
function captures.new(times)
  local usual = { setup = 1000, high = 1000, gap = 1000, pause = 50000 }
  local self = setmetatable(help.with(usual, times or {}), Capture)
  self.now, self.changes = 0, { { 0, '0r 0e 0a 0b 0c 0d' } }
  return self
end

function Capture:after(time, values)
  self.now = self.now + time
  self.changes[#self.changes + 1] = values and { self.now, values } or nil
  return self
end

function Capture:nibble(rs, value)
  local lines = ('%dr %da %db %dc %dd'):format(
    rs,
    value & 1,
    value >> 1 & 1,
    value >> 2 & 1,
    value >> 3
  )
  return self:after(self.gap, lines):after(self.setup, '1e'):after(self.high, '0e')
end

function Capture:byte(rs, value)
  return self:nibble(rs, value >> 4):nibble(rs, value & 15):after(self.pause)
end

function Capture:text(text)
  for at = 1, #text do
    self:byte(1, text:byte(at))
  end
  return self
end

function Capture:wake(nibbles)
  for _, value in ipairs(nibbles or { 3, 3, 3, 2 }) do
    self:nibble(0, value):after(5000000)
  end
  return self:byte(0, 0x28):byte(0, 0x0C):byte(0, 0x01):after(2000000)
end

-- The options are `names`, the `tick` and sample `period` in nanoseconds, and a `head`.
function Capture:vcd(options)
  options = options or {}
  local tick, period = options.tick or 1, options.period or 1
  local lines = { options.head or '$timescale 1 ns $end' }
  for index, name in ipairs(options.names or { 'RS', 'E', 'D4', 'D5', 'D6', 'D7' }) do
    lines[#lines + 1] = ('$var wire 1 %s %s $end'):format(('reabcdw'):sub(index, index), name)
  end
  lines[#lines + 1] = '$enddefinitions $end'
  for _, change in ipairs(self.changes) do
    local sampled = math.ceil(change[1] / period) * period
    lines[#lines + 1] = ('#%.0f %s'):format(sampled / tick, change[2])
  end
  return table.concat(lines, '\n') .. '\n'
end

-- A row for each change. The options are the `heading` of the time, its `format`, `unit` and
-- `offset`, and the sample `period`.
function Capture:csv(options)
  options = options or {}
  local lines, levels = { (options.heading or 'Time [s]') .. ',RS,E,D4,D5,D6,D7' }, {}
  for _, change in ipairs(self.changes) do
    for level, id in change[2]:gmatch('(%d)(%a)') do
      levels[('reabcd'):find(id)] = level
    end
    local period = options.period or 1
    local time = math.ceil(change[1] / period) * period / (options.unit or 1e9)
      + (options.offset or 0)
    lines[#lines + 1] = (options.format or '%.9f'):format(time) .. ',' .. table.concat(levels, ',')
  end
  return table.concat(lines, '\n') .. '\n'
end

-- Returns all that `lcd replay` said, and whether it failed.
function captures.replay(path, options)
  local terminal = require('lcd.sim.terminal')
  local say, print_dots, said = output.say, terminal.print, {}
  function terminal.print() end
  function output.say(format, ...)
    said[#said + 1] = format:format(...)
  end
  local ok, result = pcall(
    require('lcd.cli.replay').replay,
    { words = { path }, options = help.with({ config = '/dev/null' }, options) }
  )
  output.say, terminal.print = say, print_dots
  if not ok then
    error(result, 0)
  end
  return table.concat(said, '\n'), result
end

return captures
