-- Internal: merges the sources of keys into one stream, in the order of the events' own times.
-- A button's press is known only after its bounces, so whatever came after its first edge waits.
local core = require('lcd.core')

---Lines, polled buttons, an input device or the terminal.
---@class lcd.KeySource
---@field settle fun(self, now: number, emit: lcd.Emit): number?, number? Takes in what has happened. It returns the seconds until that is needed again, and the time of its first edge that is still undecided.
---@field descriptors? integer[] They become readable when it has more.
---@field close? fun(self)

---@class lcd.KeyStream
---@field sources lcd.KeySource[]
---@field private _waiting { key: string, time: number, down?: boolean }[] The earliest is first.
---@field private _emit lcd.Emit
local Stream = {}
Stream.__index = Stream

local NEVER = math.huge

---@return lcd.KeyStream
function Stream.new()
  local waiting = {}
  ---@type lcd.Emit
  local function emit(key, time, down)
    local at = #waiting + 1
    while at > 1 and waiting[at - 1].time > time do
      at = at - 1
    end
    table.insert(waiting, at, { key = key, time = time, down = down })
  end
  return setmetatable({ sources = {}, _waiting = waiting, _emit = emit }, Stream)
end

---Passes on each event that no earlier one can still come before.
---@param emit lcd.Emit
---@return number seconds Until the next read, if no descriptor becomes readable.
---@return number? undecided The time of the first edge that may yet be an event.
function Stream:read(emit)
  local now, wait, undecided = core.now(), NEVER, NEVER
  for _, source in ipairs(self.sources) do
    local seconds, first_edge = source:settle(now, self._emit)
    wait = math.min(wait, seconds or NEVER)
    undecided = math.min(undecided, first_edge or NEVER)
  end
  local waiting = self._waiting
  while waiting[1] and waiting[1].time <= math.min(now, undecided) do
    local event = table.remove(waiting, 1)
    emit(event.key, event.time, event.down)
  end
  if undecided < NEVER then
    return wait, undecided
  end
  -- An event that came during this read is passed on by the next.
  return waiting[1] and 0 or wait
end

---@return integer[]
function Stream:descriptors()
  local all = {}
  for _, source in ipairs(self.sources) do
    local own = source.descriptors or {}
    table.move(own, 1, #own, #all + 1, all)
  end
  return all
end

function Stream:close()
  for _, source in ipairs(self.sources) do
    if source.close then
      source:close()
    end
  end
  self.sources = {}
end

return Stream
