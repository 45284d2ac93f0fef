-- Internal: buttons and an encoder on GPIO lines.
local core = require('lcd.core')
local decoders = require('lcd.input.decoders')
local errors = require('lcd.base.errors')

---@class lcd.WatchedLine
---@field watch lcd.CoreWatch
---@field name string
---@field decoder lcd.Button|lcd.Encoder

---@class lcd.KeyLines: lcd.KeySource
---@field descriptors integer[] Of the lines that report edges.
---@field asked lcd.Keypad[] The buttons on lines that do not.
---@field private _lines lcd.WatchedLine[]
---@field private _watches lcd.CoreWatch[]
---@field private _settings lcd.Settings
local Lines = {}
Lines.__index = Lines

local USUAL_STEPS = 4
local KERNEL_QUEUE = 16 -- edges a line; libgpiod 1.6 loses the newest beyond that
local MOST_EDGES = 1024
local NO_EDGES = 'its chip reports no edges, and an encoder turns too quickly to be polled: '
  .. 'choose a line of another chip'

---@param settings lcd.Settings
---@return lcd.KeyLines
function Lines.new(settings)
  local lines = { descriptors = {}, asked = {}, _lines = {}, _watches = {}, _settings = settings }
  return setmetatable(lines, Lines)
end

---@private
---@param level boolean
---@return boolean
function Lines:_is_closed(level)
  return level == (self._settings.pull == 'down')
end

---@private
---@param found lcd.FoundLine
---@param role string
---@return lcd.CoreWatch, boolean has_edges
function Lines:_watch(found, role)
  local has_edges
  local watch = errors.naming(('%s (%s)'):format(role, found.title), function()
    local taken
    taken, has_edges = core.watch(found.path, found.offset, self._settings.pull)
    self._watches[#self._watches + 1] = taken
    return (has_edges or role:find('^buttons')) and taken or errors.fail('no_line', NO_EDGES)
  end)
  return watch, has_edges
end

---@private
---@param line lcd.WatchedLine
function Lines:_add(line)
  self._lines[#self._lines + 1] = line
  self.descriptors[#self._lines] = line.watch:descriptor()
end

---Takes the lines. After a failure, `close` releases those that were taken.
---@param keys table<string, table<string, lcd.FoundLine>>
---@param debounce number
function Lines:take(keys, debounce)
  for _, name in ipairs(errors.sorted_keys(keys.buttons)) do
    local watch, has_edges = self:_watch(keys.buttons[name], 'buttons.' .. name)
    if has_edges then
      local decoder = decoders.button(name, debounce, self:_is_closed(watch:level()))
      self:_add { name = name, watch = watch, decoder = decoder }
    else
      self.asked[#self.asked + 1] = require('lcd.input.keypad').new({ [name] = 0 }, function()
        return self:_is_closed(watch:level()) and 1 or 0
      end, debounce)
    end
  end
  if keys.encoder.a then
    local a, b = self:_watch(keys.encoder.a, 'encoder.a'), self:_watch(keys.encoder.b, 'encoder.b')
    local steps = self._settings.encoder.steps or USUAL_STEPS
    local decoder = decoders.encoder(steps, self:_is_closed(a:level()), self:_is_closed(b:level()))
    self:_add { name = 'a', watch = a, decoder = decoder }
    self:_add { name = 'b', watch = b, decoder = decoder }
  end
end

---@private
---@param emit lcd.Emit
function Lines:_read(emit)
  local edges, overrun = {}, {}
  for _, line in ipairs(self._lines) do
    for count = 1, MOST_EDGES do
      if not core.wait(0, line.watch:descriptor()) then
        break
      end
      local level, time = line.watch:edge()
      edges[#edges + 1] = { line = line, level = level, time = time, order = #edges }
      overrun[line] = count >= KERNEL_QUEUE or nil
    end
  end
  -- Each line has a queue of its own, and an encoder needs its two in order.
  table.sort(edges, function(a, b)
    return a.time < b.time or a.time == b.time and a.order < b.order
  end)
  for _, edge in ipairs(edges) do
    -- Before Linux 5.7 an edge bears the time of day, which is far ahead of the monotonic clock.
    local time = math.min(edge.time, core.now())
    edge.line.decoder:edge(edge.line.name, self:_is_closed(edge.level), time, emit)
  end
  for line in pairs(overrun) do
    line.decoder:resume(line.name, self:_is_closed(line.watch:level()), core.now())
  end
end

---Takes in what has happened.
---@param now number
---@param emit lcd.Emit
---@return number seconds Until it must be called again, if no descriptor becomes readable.
---@return number? first_edge The earliest that is undecided.
function Lines:settle(now, emit)
  if self._lines[1] and core.wait(0, table.unpack(self.descriptors)) then
    self:_read(emit)
  end
  local soonest, first_edge = math.huge, nil
  for _, line in ipairs(self._lines) do
    soonest = math.min(soonest, line.decoder:settle(now, emit) or soonest)
    first_edge = decoders.earlier(first_edge, line.decoder.first_edge)
  end
  for _, keypad in ipairs(self.asked) do
    soonest = math.min(soonest, keypad:settle(now, emit) or soonest)
    first_edge = decoders.earlier(first_edge, keypad.first_edge)
  end
  return soonest, first_edge
end

function Lines:close()
  for _, watch in ipairs(self._watches) do
    watch:close()
  end
end

Lines.__close = Lines.close

return Lines
