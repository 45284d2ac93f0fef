-- Internal: puts recorded levels on a simulated module's pins, and tells which rules they break.
local errors = require('lcd.base.errors')
local wires = require('lcd.modules.wires')

---@class lcd.Player
---@field writes integer Pulses of E so far.
---@field reads integer
---@field quicker? boolean The recorded module was ready sooner than the model.
---@field rests { busy?: number, clear?: number } The least that the host waited for each, unpolled.
---@field from number No rule is broken before this time, when the host has yet to take its pins.
---@field private _ready number When a status last said so.
---@field private _model lcd.CoreSim
---@field private _chips integer
---@field private _recorded integer The signals that the recording has.
---@field private _busy integer
---@field private _clear integer
---@field private _report fun(rule: string, time: number)
---@field private _counted table<string, integer>
---@field private _began table<integer, number> When each address last got an instruction.
---@field private _levels integer
---@field private _known integer
---@field private _time? number
---@field private _rose number
local Player = {}
Player.__index = Player

---@param ... string
---@return integer
local function bits(...)
  local mask = 0
  for _, name in ipairs { ... } do
    mask = mask | 1 << wires.number[name]
  end
  return mask
end

local DATA, BUSY_FLAG, RS, RW, RST = 0xFF, bits('db7'), bits('rs'), bits('rw'), bits('rst')
local STROBES, SELECTS = bits('e', 'e2'), bits('cs1', 'cs2', 'cs3')
local LONG = 100000000 -- nanoseconds that outlast any rule

Player.DATA, Player.STROBES, Player.RS, Player.RW = DATA, STROBES, RS, RW

---The times that a recording must keep, if each gap in it may be out by a sample period.
---@param timing lcd.Timing
---@param period number In nanoseconds.
---@return lcd.Timing
function Player.allowing(timing, period)
  local least = {}
  for name, time in pairs(timing) do
    least[name] = math.floor(math.max(time - period, 0))
  end
  -- An address that moves while E is high is wrong at any sample rate.
  least.address_hold = math.max(least.address_hold, 1)
  return least
end

---@param sim lcd.Sim
---@param timing lcd.Timing The simulator's.
---@param recorded integer R/W is held low and RST high, unless they are among these signals.
---@param report fun(rule: string, time: number)
---@return lcd.Player
function Player.new(sim, timing, recorded, report)
  return setmetatable({
    writes = 0,
    reads = 0,
    rests = {},
    from = -math.huge,
    _ready = -math.huge,
    _model = sim._model,
    _chips = sim.module.chips,
    _recorded = recorded,
    _busy = timing.busy,
    _clear = timing.clear,
    _report = report,
    _counted = {},
    _began = {},
    _levels = 0,
    _known = 0,
    _rose = 0,
  }, Player)
end

---@param levels integer
---@param known integer
function Player:_drive(levels, known)
  local tied = (RW | RST) & ~self._recorded
  -- In a read, the data that was recorded is the module's own.
  self._model:drive(levels | tied & RST, (known | tied) & ~(levels & RW ~= 0 and DATA or 0))
  self._levels, self._known = levels, known
end

---Whether any controller has this flag set, such as `mid_byte`.
---@param flag string
---@return boolean
function Player:any(flag)
  for chip = 1, self._chips do
    if self._model:chip(chip)[flag] then
      return true
    end
  end
  return false
end

---Sends the first half of a byte that was not recorded, so that the controller drops the whole.
---@param strobes integer
function Player:lose_half(strobes)
  self._model:fault('stuck-busy', 0)
  self:_drive(strobes, self._recorded & ~RST)
  self:_drive(0, self._recorded & ~RST)
  self._model:fault('none', 0)
end

---A status that was recorded as ready overrules the model, which is made as quick.
function Player:_heed_status()
  local said_ready = self._known & ~self._levels & BUSY_FLAG ~= 0 and not self:any('mid_byte')
  self._ready = said_ready and self._rose or self._ready
  if said_ready and self._model:sample() & BUSY_FLAG ~= 0 then
    local took = self._rose - (self._began[self._levels & (STROBES | SELECTS)] or -math.huge)
    if took > 0 and took < self._busy then
      self._busy, self._clear = took, math.floor(self._clear * took / self._busy)
      self._model:set_pace(self._busy, self._clear)
    end
    self._model:advance(LONG)
    self.quicker = true
  end
end

---@param time number
function Player:_end_pulse(time)
  local levels = self._levels
  local reading = levels & RW ~= 0
  if levels & (RS | RW) == RW then
    self:_heed_status()
  else
    self._began[levels & (STROBES | SELECTS)] = time
  end
  if
    time >= self.from
    and self._recorded & ~self._known & (RS | RW | SELECTS | (reading and 0 or DATA)) ~= 0
  then
    self._report('unknown_level', time)
  end
  self.reads, self.writes = self.reads + (reading and 1 or 0), self.writes + (reading and 0 or 1)
end

---Notes how long the host waited before the pulse that has just ended.
function Player:_note_rest()
  local rest, job = self._model:last_rest()
  local name = job == self._busy and 'busy' or job == self._clear and 'clear'
  if name and rest < LONG and self._rose - rest > self._ready then
    self.rests[name] = math.min(self.rests[name] or rest, rest)
  end
end

---@param time number
function Player:_tell(time)
  local broken, counted = self._model:counts().broken, self._counted
  broken.early_read = nil -- a recording does not show when the host looked
  for rule, count in pairs(broken) do
    if count ~= counted[rule] then
      for _, each in ipairs(errors.sorted_keys(broken)) do
        if broken[each] ~= counted[each] and time >= self.from then
          self._report(each, time)
        end
      end
      self._counted = broken
      return
    end
  end
end

---Plays one sample. Within it, E falls before the other signals change, and rises after.
---@param time number In whole nanoseconds.
---@param levels integer
---@param known integer The signals that are neither x nor z.
function Player:play(time, levels, known)
  local model = self._model
  levels, known = levels & self._recorded, known & self._recorded
  if not self._time then -- the first levels may have stood for any time
    for _, standing in ipairs { levels & ~STROBES, levels } do
      self:_drive(standing, known)
      model:advance(LONG)
    end
    self._time = time
    return model:zero()
  end
  model:advance(math.max(0, math.min(time - self._time, LONG)))
  self._time = math.max(self._time, time)
  local falling = self._levels & ~levels & STROBES
  if falling ~= 0 then
    self:_end_pulse(time)
    self:_drive(self._levels & ~falling, self._known)
    if time >= self.from then
      self:_note_rest()
    end
    model:advance(time >= self.from and 1 or LONG)
    self._time = self._time + 1
  end
  self._rose = levels & ~self._levels & STROBES ~= 0 and time or self._rose
  self:_drive(levels, known)
  self:_tell(time)
end

return Player
