-- Internal: the panel and its keys, kept working: healed, and opened again after being unplugged.

---@class lcd.server.DeviceOptions
---@field open fun(): lcd.Panel
---@field heal? number As in the panel's config.
---@field log fun(format: string, ...)
---@field on_key fun(key: string)
---@field on_lost fun()
---@field on_opened fun(panel: lcd.Panel) After an outage.

---@class lcd.server.Device
---@field panel lcd.Panel
---@field private _loop lcd.Loop
---@field private _options lcd.server.DeviceOptions
---@field private _level number The light's, when no client asks.
---@field private _healed number
---@field private _retry? number While the panel is lost, when to try it next.
---@field private _tried number When it was last tried.
---@field private _glitch? boolean Whether a repair may yet be enough.
---@field private _listeners lcd.Task[]
local Device = {}
Device.__index = Device

local RETRY_SECONDS = 0.5
local GLITCH_SECONDS = 3 -- a failure sooner than this after the last is no glitch
-- Without `heal` nothing wakes the server to repair, so it does that after a frame now and then.
local USUAL_HEAL = 10

---@param action function
---@param ... any
---@return lcd.Error? failure Of the world. Anything else, such as a signal, is raised.
local function attempt(action, ...)
  local ok, problem = pcall(action, ...)
  if not ok and not (type(problem) == 'table' and problem.code) then
    error(problem, 0)
  end
  return not ok and problem or nil
end

---@param self lcd.server.Device
local function stop_listening(self)
  for _, task in pairs(self._listeners) do
    task:cancel()
  end
  self._listeners = {}
end

---@param self lcd.server.Device
---@param failure lcd.Error
local function lose(self, failure)
  self._options.log('the panel is lost, and will be tried again: %s', failure.message)
  self._retry = math.max(self._loop:time(), self._tried + RETRY_SECONDS)
  self._glitch = self._retry > self._tried + GLITCH_SECONDS
  stop_listening(self)
end

---@param self lcd.server.Device
local function listen(self)
  local loop, input = self._loop, self.panel:input()
  local descriptors, hear = input:descriptors(), nil
  local function take_keys()
    for key in input.poll, input do
      self._options.on_key(key)
    end
    local wait, timer = input:timeout(), self._listeners.timer
    if timer then
      timer:cancel()
    end
    self._listeners.timer = wait and loop:after(wait, hear)
    if table.concat(input:descriptors(), ' ') ~= table.concat(descriptors, ' ') then
      listen(self) -- a terminal or an input device has gone or come
    end
  end
  function hear()
    local failure = attempt(take_keys)
    if failure then
      lose(self, failure)
      self._options.on_lost()
    end
  end
  stop_listening(self)
  for index, descriptor in ipairs(descriptors) do
    self._listeners[index] = loop:on_readable(descriptor, hear)
  end
  self._listeners.timer = loop:after(0, hear)
end

---@param panel lcd.Panel
---@param loop lcd.Loop
---@param options lcd.server.DeviceOptions
---@return lcd.server.Device
function Device.new(panel, loop, options)
  local self = { panel = panel, _loop = loop, _options = options, _listeners = {} }
  self._level, self._healed, self._tried = panel:backlight(), loop:time(), -math.huge
  listen(setmetatable(self, Device))
  return self
end

---A repair is enough after a glitch. A chip or an adapter that has come back is a new device.
---@param self lcd.server.Device
local function revive(self)
  self._tried = self._loop:time()
  if self._glitch then
    self._glitch = false
    self.panel:repair()
    self.panel:backlight(self.panel:backlight())
  else
    attempt(self.panel.close, self.panel)
    self.panel = self._options.open()
    self._options.on_opened(self.panel)
  end
  listen(self)
end

---Tries a lost panel, when that is due.
function Device:recover()
  if self._retry and self._loop:time() >= self._retry then
    self._retry = attempt(revive, self) and self._loop:time() + RETRY_SECONDS or nil
    if not self._retry then
      self._options.log('the panel is back')
    end
  end
end

---@return boolean
function Device:is_lost()
  return self._retry ~= nil
end

---@param self lcd.server.Device
---@param lit? boolean
local function send(self, lit)
  local panel, heal = self.panel, self._options.heal
  local level = lit == false and 0 or lit and self._level == 0 and 1 or self._level
  local healing = self._loop:time() >= self._healed + (heal or USUAL_HEAL)
  panel:flush()
  if level ~= panel:backlight() then
    panel:backlight(level)
  end
  if healing then
    if not heal then
      require('lcd.panel.inner').mend(panel)
    end
    self._healed = self._loop:time()
  end
end

---Sends the buffer and the light, unless the panel is lost.
---@param lit? boolean
---@return number due When this is next needed, though nothing has changed.
function Device:show(lit)
  local failure = not self._retry and attempt(send, self, lit)
  if failure then
    lose(self, failure)
  end
  return self._retry or self._healed + (self._options.heal or math.huge)
end

function Device:__close()
  attempt(self.panel.close, self.panel)
end

return Device
