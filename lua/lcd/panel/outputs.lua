-- Internal: a panel's outputs, such as a buzzer or a relay. They are all off unless it is open.
local core = require('lcd.core')
local errors = require('lcd.base.errors')

---@class lcd.CoreOutput
---@field set fun(self, on: boolean)
---@field close fun(self) Switches it off, and releases its line.

---@class lcd.Outputs
---@field private _sim? lcd.Sim
---@field private _any_name? boolean The simulator stands in for whatever a script names.
---@field private _states table<string, boolean>
---@field private _lines table<string, lcd.CoreOutput>
---@field private _steady table<string, boolean> The state that each is switched back to.
---@field private _due table<string, number> When each is to be switched back.
---@field private _clock lcd.Clock
---@field private _guard? lcd.CoreGuard
local Outputs = {}
Outputs.__index = Outputs

local RETRY_SECONDS, SLACK, NEVER = 0.5, 1e-6, math.huge

---@private
function Outputs:_show()
  if self._sim then
    require('lcd.sim.inner').show_outputs(self._sim, self._states)
  end
end

---@package
---@param settings lcd.Settings
function Outputs:_claim(settings)
  local found = require('lcd.bus.lines').new(settings):outputs()
  if next(found) then -- a signal must now close the panel, even while no loop is running
    self._guard = core.stopping.guard(require('lcd.panel.open').close_all, true)
  end
  for _, name in ipairs(errors.sorted_keys(found)) do
    local line, described = found[name], settings.outputs[name]
    if not self._sim then
      local active_low = type(described) == 'table' and described.active_low
      local role = ('outputs.%s (%s)'):format(name, line.title)
      self._lines[name] = errors.naming(role, core.output, line.path, line.offset, active_low)
    end
    self._states[name] = false
  end
  self:_show()
end

---Takes every output's line, each at its level for off.
---@param settings lcd.Settings
---@param sim? lcd.Sim
---@param clock lcd.Clock
---@return lcd.Outputs
function Outputs.open(settings, sim, clock)
  local self = { _sim = sim, _clock = clock, _states = {}, _lines = {}, _steady = {}, _due = {} }
  self._any_name = sim and not next(settings.outputs or {})
  setmetatable(self, Outputs)
  local ok, problem = pcall(self._claim, self, settings)
  if not ok then
    self:close()
    error(problem, 0)
  end
  return self
end

---@param name string
---@return boolean on
function Outputs:get(name)
  local on = self._states[name]
  if on == nil and not self._any_name then
    local names = errors.list(errors.sorted_keys(self._states), 'and')
    local there = next(self._states) and names
      or "none: add one, such as outputs = { buzzer = 'GPIO17' }"
    errors.misuse('there is no output %s, and the config has %s', errors.show(name), there)
  end
  return on == true
end

---@param name string
---@param on boolean
---@param seconds? number Until it is switched back.
function Outputs:set(name, on, seconds)
  self:get(name)
  if self._lines[name] then
    self._lines[name]:set(on)
  end
  self._states[name] = on
  if not seconds then
    self._steady[name] = on
  elseif on then -- so a timed call never leaves on what was off
    self._steady[name] = false
  end
  self._due[name] = seconds and self._clock.now() + seconds
  self:_show()
end

---@return number seconds Until one is to be switched back.
function Outputs:timeout()
  local soonest = NEVER
  for _, due in pairs(self._due) do
    soonest = math.min(soonest, due)
  end
  return soonest - self._clock.now()
end

---Switches back those whose time is up. One that fails is tried again later.
function Outputs:settle()
  local now = self._clock.now()
  for name, due in pairs(self._due) do
    if due <= now + SLACK then
      self._due[name] = now + RETRY_SECONDS
      self:set(name, self._steady[name] == true)
    end
  end
end

---Moves to another clock, on which each has as long to go.
---@param clock lcd.Clock
function Outputs:use_clock(clock)
  local shift = clock.now() - self._clock.now()
  for name, due in pairs(self._due) do
    self._due[name] = due + shift
  end
  self._clock = clock
end

function Outputs:close()
  for _, line in pairs(self._lines) do
    line:close()
  end
  for name in pairs(self._states) do
    self._states[name] = false
  end
  self._due = {}
  self:_show()
  if self._guard then
    self._guard:close()
  end
end

return Outputs
