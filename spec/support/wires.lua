-- Buttons and an encoder on pretend GPIO lines. The real clock is replaced by a virtual one, so that
-- edges have exact times. A button's line is its name, and the encoder's are `a` and `b`.
local buses = require('lcd.bus.inner')
local core = require('lcd.core')
local finder = require('lcd.bus.lines')
local help = require('spec.support.help')
local lcd = require('lcd')

local Wires = {}
Wires.__index = Wires

local KERNEL_QUEUE = 16

-- Lets the edges up to now happen. A line whose queue is full loses the newest.
function Wires:catch_up()
  while self.coming[1] and self.coming[1].time <= self.time do
    local edge = table.remove(self.coming, 1)
    local line = self.lines[edge.name]
    line.high = edge.high
    if #line.queue < KERNEL_QUEUE then
      table.insert(line.queue, edge)
    end
  end
end

function Wires:is_readable(descriptors)
  self:catch_up()
  for _, descriptor in ipairs(descriptors) do
    if self.lines[descriptor].queue[1] then
      return true
    end
  end
  return false
end

function Wires:wait(seconds, ...)
  local finish = self.time + seconds
  self.waits = self.waits + 1
  assert(self.waits < 100000, 'the loop spins')
  while not self:is_readable { ... } do
    if not self.coming[1] or self.coming[1].time > finish then
      self.time = finish + 1e-9
      return false
    end
    self.time = self.coming[1].time
  end
  return true
end

function Wires:watch(name)
  if name == 'taken' then
    error('that line is taken', 0)
  end
  local line = { high = true, queue = {} }
  table.insert(self.lines, line)
  self.lines[name] = line
  self.open = self.open + 1
  local descriptor = #self.lines
  return {
    level = function()
      return line.high
    end,
    descriptor = function()
      return descriptor
    end,
    edge = function()
      local edge = table.remove(line.queue, 1)
      return edge.high, edge.time
    end,
    close = function()
      self.open = self.open - 1
    end,
  }
end

-- Plans edges from now on. In '10 enter=1 50 enter=0', numbers are milliseconds and 1 is closed.
function Wires:hands(script)
  local time = self.time
  for word in script:gmatch('%S+') do
    local name, closed = word:match('^(%a+)=([01])$')
    if name then
      table.insert(self.coming, { name = name, high = closed == '0', time = time })
    else
      time = time + tonumber(word) / 1000
    end
  end
end

-- Keeps the program busy.
function Wires:busy(seconds)
  self.time = self.time + seconds
end

-- Makes a loop whose keys are some buttons and the encoder.
function Wires:loop(...)
  local found = { buttons = {}, encoder = { a = { path = 'a' }, b = { path = 'b' } } }
  for _, name in ipairs { ... } do
    found.buttons[name] = { path = name }
  end
  function finder.new()
    return {
      keys = function()
        return found
      end,
    }
  end
  local loop = lcd.anim.loop(self.panel, { clock = { now = core.now, wait = core.wait } })
  local settings = buses.settings(self.panel.bus)
  settings.encoder, settings.simulated = { steps = 2 }, false
  local ok, problem = pcall(self.panel.input, self.panel)
  settings.simulated = true
  assert(ok, problem)
  return loop
end

function Wires:__close()
  core.now, core.wait, core.watch, finder.new = table.unpack(self.originals)
  self.panel:close()
end

function Wires.open()
  local self = setmetatable({ time = 100, lines = {}, coming = {}, open = 0, waits = 0 }, Wires)
  self.panel = help.open('2004')
  self.originals = { core.now, core.wait, core.watch, finder.new }
  function core.now()
    return self.time
  end
  function core.wait(...)
    return self:wait(...)
  end
  function core.watch(name)
    return self:watch(name), true
  end
  return self
end

return Wires
