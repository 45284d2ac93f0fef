-- Internal: keys from the kernel's input devices, which may be unplugged and come back.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local keymap = require('lcd.input.keymap')
local optional = require('lcd.base.optional')

---@class lcd.CoreEvdev
---@field name fun(self): string
---@field descriptor fun(self): integer
---@field is_pointer fun(self): boolean It moves in two directions, as a mouse does.
---@field read fun(self): string|false|nil, integer, number The kernel's name for an event's code, its value and its time. Nil if there is none yet, and false once the device has gone.
---@field close fun(self)

---@class lcd.OpenDevice
---@field handle lcd.CoreEvdev
---@field path string With no symbolic link in it.
---@field time number Of its last event.
---@field down table<string, string> The key that each of its codes has pressed.
---@field shifts table<string, true> Those that are down.

---@class lcd.KeyDevices: lcd.KeySource
---@field descriptors integer[]
---@field private _wanted string[]
---@field private _open lcd.OpenDevice[]
---@field private _paths table<string, true> Of those that are open.
---@field private _names table<string, { changed: integer, name: string }> Of the devices, by path.
---@field private _search_at? number A device has gone, and is looked for then.
local Devices = {}
Devices.__index = Devices

local SEARCH_EVERY, MOST_EVENTS, MOST_DETENTS = 0.5, 4096, 64
local PRESSED, RELEASED = 1, 0 -- any other value is the kernel's own repeat
local WHEELS = { REL_WHEEL = true, REL_HWHEEL = true, REL_DIAL = true }
-- The kernel's driver for rotary encoders uses one of these, and a mouse uses both.
local AXES = { REL_X = true, REL_Y = true }

---@param wanted string|string[] Names and paths.
---@return lcd.KeyDevices
function Devices.new(wanted)
  optional.load('evdev') -- a missing library is said before a missing device
  local self = { descriptors = {}, _open = {}, _paths = {}, _names = {} }
  self._wanted = type(wanted) == 'table' and wanted or { wanted }
  return setmetatable(self, Devices)
end

---@param path string
---@return lcd.CoreEvdev? handle
---@return lcd.Error? failure
local function try(path)
  local ok, result = pcall(optional.load('evdev').open, path)
  if not ok and not errors.code(result) then
    error(result, 0)
  end
  return ok and result or nil, not ok and result or nil
end

---Lists the devices that can be opened. Opening one is slow, so its name is remembered.
---@private
---@return { path: string, name: string }[]
---@return lcd.Error? refusal Why one could not be opened.
function Devices:_survey()
  local found, refusal = {}, nil
  for _, path in ipairs(core.glob('/dev/input/event*')) do
    local known, changed = self._names[path], core.store.changed(path)
    if not known or known.changed ~= changed then
      local handle <close>, failure = try(path)
      self._names[path] = handle and { changed = changed, name = handle:name() }
      refusal = refusal or failure and failure.code == 'permission' and failure or nil
    end
    if self._names[path] then
      table.insert(found, { path = path, name = self._names[path].name })
    end
  end
  return found, refusal
end

---Opens each device that has a name or a path, and is not yet open. A keyboard is often several.
---@private
---@param wanted string
---@return boolean any Is now open.
---@return lcd.Error? failure
function Devices:_take(wanted)
  local paths, failure = { wanted }, nil
  if wanted:sub(1, 1) ~= '/' then
    local all
    paths = {}
    all, failure = self:_survey()
    for _, device in ipairs(all) do
      paths[#paths + 1] = device.name:lower() == wanted:lower() and device.path or nil
    end
  end
  local any = false
  for _, path in ipairs(paths) do
    local real = core.store.real_path(path)
    if not self._paths[real] then
      local handle, problem = try(path)
      failure = problem or failure
      if handle then
        self._paths[real] = true
        table.insert(self._open, { handle = handle, path = real, time = 0, down = {}, shifts = {} })
      end
    end
    any = any or self._paths[real] ~= nil
  end
  return any, failure
end

---@private
function Devices:_list_descriptors()
  self.descriptors = {}
  for index, device in ipairs(self._open) do
    self.descriptors[index] = device.handle:descriptor()
  end
end

---Opens the devices. After a failure, `close` releases those that were opened.
---@param settings lcd.Settings
function Devices:open(settings)
  for _, wanted in ipairs(self._wanted) do
    local any, failure = self:_take(wanted)
    if not any then
      local names, all, refusal = {}, self:_survey()
      failure = failure or refusal
      if failure and failure.code == 'permission' then
        error(failure, 0)
      end
      for index, device in ipairs(all) do
        names[index] = ('%s (%s)'):format(errors.show(device.name), device.path)
      end
      local there = names[1] and errors.list(names, 'and') or 'none'
      local problem = 'there is no input device %s: this machine has %s'
      settings:complain({ 'input_devices' }, 'no_device', problem, errors.show(wanted), there)
    end
  end
  self:_list_descriptors()
end

---@param device lcd.OpenDevice
---@param code string
---@param value integer
---@param time number
---@param emit lcd.Emit
local function obey(device, code, value, time, emit)
  local is_key = code:find('^KEY_') or code:find('^BTN_')
  if keymap.SHIFTS[code] then
    device.shifts[code] = value ~= RELEASED or nil
  elseif is_key and value == PRESSED then
    device.down[code] = keymap.name(code, next(device.shifts) ~= nil)
    emit(device.down[code], time, true)
  elseif is_key and value == RELEASED and device.down[code] then
    emit(device.down[code], time, false)
    device.down[code] = nil
  elseif WHEELS[code] or AXES[code] and not device.handle:is_pointer() then
    for _ = 1, math.min(math.abs(value), MOST_DETENTS) do
      emit(value > 0 and 'clockwise' or 'anticlockwise', time)
    end
  end
end

---@param device lcd.OpenDevice
---@param emit lcd.Emit
---@return boolean there It has not been unplugged.
local function read(device, emit)
  for _ = 1, MOST_EVENTS do
    local code, value, time = device.handle:read()
    if not code then
      return code == nil
    end
    device.time = math.min(time, core.now())
    obey(device, code, value, device.time, emit)
  end
  return true
end

---@param now number
---@param emit lcd.Emit
---@return number? seconds Until a device that has gone is looked for.
function Devices:settle(now, emit)
  if self._search_at and now >= self._search_at then
    self._search_at = nil
    for _, wanted in ipairs(self._wanted) do
      if not self:_take(wanted) then
        self._search_at = now + SEARCH_EVERY
      end
    end
    -- The parts of a keyboard come back one by one, so the search goes on a little longer.
    if not self._search_at and #self._open > #self.descriptors then
      self._search_at = now + SEARCH_EVERY
    end
    self:_list_descriptors()
  end
  for index = #self._open, 1, -1 do
    local device = self._open[index]
    if not read(device, emit) then
      for _, key in pairs(device.down) do
        emit(key, math.max(now, device.time), false)
      end
      device.handle:close()
      table.remove(self._open, index)
      self._paths[device.path] = nil
      self._search_at = now + SEARCH_EVERY
      self:_list_descriptors()
    end
  end
  return self._search_at and self._search_at - now
end

function Devices:close()
  for _, device in ipairs(self._open) do
    device.handle:close()
  end
end

Devices.__close = Devices.close

return Devices
