-- Internal: the descriptors, files and sockets that a loop's tasks wait for.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local tasks = require('lcd.loop.task')

---Tells a source's descriptor, and whether it holds input that the kernel no longer does.
---@alias lcd.SourceProbe fun(source: any): number?, boolean?

---A task's source. It is heard only while it is armed.
---@class lcd.Watch
---@field sources lcd.Sources
---@field task lcd.Task
---@field source any
---@field probe lcd.SourceProbe
---@field writing? boolean
---@field descriptor integer
---@field holding? boolean
---@field armed? boolean
---@field listed? boolean
local Watch = {}
Watch.__index = Watch

---@class lcd.Sources
---@field watches lcd.Watch[] The armed ones, and any that were at the last survey.
---@field private _polled lcd.Watch[] Those that hold no input.
---@field private _wanted integer[] Their descriptors, each complemented if it is for writing.
---@field private _found integer[]
---@field private _ready lcd.Watch[]
local Sources = {}
Sources.__index = Sources

local events, LARGEST_DESCRIPTOR = core.events, 0x7FFFFFFF
-- A clock of the user's own can wait only for reading, so writers are looked at this often.
local WRITE_POLL = 0.01

---@param descriptor any
---@return integer?
local function valid(descriptor)
  descriptor = math.tointeger(descriptor or nil)
  return descriptor and descriptor >= 0 and descriptor <= LARGEST_DESCRIPTOR and descriptor or nil
end

---@param object any
---@param name string
---@return function?
local function method_of(object, name)
  local ok, method = pcall(function()
    return object[name]
  end)
  return ok and type(method) == 'function' and method or nil
end

---@param source any
---@return lcd.SourceProbe?
local function probe_for(source)
  if type(source) == 'number' then
    return valid(source) and valid
  elseif io.type(source) then
    return events.describe
  end
  local getfd, dirty = method_of(source, 'getfd'), method_of(source, 'dirty')
  if getfd then
    return function()
      return getfd(source), dirty and dirty(source)
    end
  end
  local pollfd, pending = method_of(source, 'pollfd'), method_of(source, 'pending')
  return pollfd
    and function()
      local open, descriptor = pcall(pollfd, source) -- cqueues raises once it is closed
      return open and descriptor, open and pending and (tonumber((pending(source))) or 0) > 0
    end
end

---@param descriptor integer
---@return boolean
local function is_open(descriptor)
  local found = {}
  events.wait(0, { descriptor }, 1, found)
  return found[1] ~= -1
end

---@param list any[]
---@param length integer
local function shorten(list, length)
  for index = #list, length + 1, -1 do
    list[index] = nil
  end
end

---@return lcd.Sources
function Sources.new()
  return setmetatable(
    { watches = {}, _polled = {}, _wanted = {}, _found = {}, _ready = {} },
    Sources
  )
end

---@param task lcd.Task
---@param source any
---@param writing? boolean
---@return lcd.Watch
function Sources:watch(task, source, writing)
  local probe = probe_for(source)
  if not probe then
    errors.misuse(
      'source must be a descriptor, a file, or an object with getfd or pollfd, not %s',
      errors.show(source)
    )
  end
  local descriptor, _, readable = probe(source)
  if not valid(descriptor) or not is_open(valid(descriptor)) then
    errors.misuse('this source is not open')
  elseif readable == false and not writing then
    errors.misuse('this file is not open for reading')
  end
  return setmetatable({
    sources = self,
    task = task,
    source = source,
    probe = probe,
    writing = writing,
    descriptor = valid(descriptor),
  }, Watch)
end

---Has the task run when its source is next ready.
function Watch:arm()
  self.armed = true
  if not self.listed then
    self.listed = true
    table.insert(self.sources.watches, self)
  end
end

---From the task itself, waits until its source is ready.
function Watch:wait()
  self:arm()
  tasks.rest(tasks.UNTIL_WOKEN)
end

---Asks a source afresh, since any task may have closed it or read ahead in it. A source that is
---closed ends its task.
---@param watch lcd.Watch
---@return boolean open
local function refresh(watch)
  local descriptor, holding = watch.probe(watch.source)
  descriptor = valid(descriptor)
  if not descriptor then
    watch.task:cancel()
    return false
  end
  watch.descriptor = descriptor
  watch.holding = holding and not watch.writing
  return true
end

---Forgets the sources that no task waits for, and gets ready to wait for the rest.
---@return boolean holding One has input without any waiting.
function Sources:survey()
  local watches, polled, wanted, ready = self.watches, self._polled, self._wanted, self._ready
  local kept, count = 0, 0
  shorten(ready, 0)
  for index = 1, #watches do
    local watch = watches[index]
    watch.listed = watch.armed and not watch.task.done and refresh(watch)
    if watch.listed then
      kept = kept + 1
      watches[kept] = watch
      if watch.holding then
        ready[#ready + 1] = watch
      else
        count = count + 1
        polled[count] = watch
        wanted[count] = watch.writing and ~watch.descriptor or watch.descriptor
      end
    end
  end
  shorten(watches, kept)
  shorten(polled, count)
  return ready[1] ~= nil
end

---@return boolean any The last survey found a task that waits for its source.
function Sources:any()
  return self.watches[1] ~= nil
end

---After a survey, sleeps until a source is ready, another descriptor can be read, or the time is up.
---@param seconds number
---@param others integer[]
---@param clock lcd.Clock
function Sources:wait(seconds, others, clock)
  local polled, wanted, found, ready = self._polled, self._wanted, self._found, self._ready
  local count, own_clock = #polled + #others, clock.wait ~= core.wait
  table.move(others, 1, #others, #polled + 1, wanted)
  seconds = ready[1] and 0 or seconds
  local total = events.wait(own_clock and 0 or seconds, wanted, count, found)
  if own_clock and total == 0 and seconds > 0 then
    local readers = {}
    for index = 1, count do
      readers[#readers + 1] = wanted[index] >= 0 and wanted[index] or nil
    end
    clock.wait(#readers < count and math.min(seconds, WRITE_POLL) or seconds, table.unpack(readers))
    total = events.wait(0, wanted, count, found)
  end
  for index = 1, total do
    local watch = polled[math.abs(found[index])]
    if watch and found[index] < 0 then
      watch.task:cancel()
    else
      ready[#ready + 1] = watch
    end
  end
end

---Resumes the task of each source that the last wait found ready.
---@return boolean any
function Sources:dispatch()
  local any = false
  for _, watch in ipairs(self._ready) do
    if watch.armed and not watch.task.done and (not any or refresh(watch)) then
      any = true
      watch.armed = false
      tasks.resume(watch.task)
    end
  end
  return any
end

return Sources
