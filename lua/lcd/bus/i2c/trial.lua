-- Internal: experiments on a device that may be a PCF8574 with a module, and may be somebody else's.
--
-- Every message has one byte, which to a chip with registers is only a pointer. A PCF8574's high is
-- a weak pull-up, so a module that is read can pull a high pin low, and nothing fights.
local core = require('lcd.core')
local mask = require('lcd.modules.expanders').mask

---@class lcd.Trial
---@field device lcd.CoreI2c
---@field wary boolean The device is not known to be ours, so it gets few bytes and is put back.
---@field before integer The pins as they were found.
---@field followed? boolean Its pins have followed what was written, as a PCF8574's do.
---@field private _pins? integer As they were last written or were found. Nil after a write that failed.
---@field private _released integer The pins that were read while they were let go.
---@field private _risen integer The pins that have read high.
---@field private _left integer Bytes, apart from the one that puts it back.
local Trial = {}
Trial.__index = Trial

local ALL, MOST_BYTES, STATUS_BYTES = 0xFF, 24, 6
local MOST_UNDOINGS = 3
-- In nanoseconds. Most modules start within this, and a relay that a trial has nudged falls back.
local REST = 40000000

---@param trial lcd.Trial
---@param ok boolean
---@param ... any The experiment's results, or its error.
---@return any ...
local function conclude(trial, ok, ...)
  if ok then
    return ...
  end
  for _ = 1, MOST_UNDOINGS do
    if pcall(trial.put_back, trial) then
      break
    end
  end
  error((...), 0)
end

---Runs an experiment and its undoing as one step. A signal waits for it, and after an error the
---device is put back.
---@param device lcd.CoreI2c
---@param wary boolean
---@param experiment fun(trial: lcd.Trial): ...
---@return any ...
function Trial.run(device, wary, experiment)
  return core.uninterrupted(function()
    local before = device:read()
    local trial = { device = device, wary = wary, before = before, _pins = before }
    trial._released, trial._risen, trial._left = 0, before, MOST_BYTES - 1
    setmetatable(trial, Trial)
    return conclude(trial, pcall(experiment, trial))
  end)
end

---@private
---@param bytes integer
---@return boolean
function Trial:_affords(bytes)
  return not self.wary or self._left >= bytes
end

---@private
---@param pins integer
function Trial:_write(pins)
  self._pins, self._left = nil, self._left - 1
  self.device:write(string.char(pins))
  self._pins = pins
end

---Writes a byte and reads one: a PCF8574's pins, or another chip's register.
---@param byte integer
---@return integer found -1 if no more bytes may be sent.
function Trial:look(byte)
  if not self:_affords(1) then
    return -1
  end
  self:_write(byte)
  local found = self.device:read()
  self._released, self._risen = self._released | byte, self._risen | found
  return found
end

---Gives a device that may not be ours its pins back. One that stays low when it is let go is an
---input, such as a key, and is left free to rise.
function Trial:put_back()
  local pins = self.before | self._released & ~self._risen
  if self.wary and self._pins ~= pins then
    self:_write(pins)
  end
end

---Lets a relay settle before the next trial, and a module finish starting.
---@param time? integer Nanoseconds, for a module that starts more slowly than most.
function Trial:rest(time)
  self.device:pause(time or REST)
end

---Lowers E alone, if the pins were left in the middle of a cycle that other pins must not leave.
---@private
---@param strobes integer
---@param steady integer The pins that go high with the fall of E, if they are not high already.
function Trial:_end_cycle(strobes, steady)
  if self._pins & strobes ~= 0 and ~self._pins & steady ~= 0 then
    self:_write(self._pins & ~strobes)
  end
end

---Whether its pins follow what is written, with E kept low.
---@param map lcd.Backpack
---@param dark integer The pins to keep low, so that the light does not flash.
---@return boolean
function Trial:follows(map, dark)
  local strobes, lines = mask { map.e, map.e2 }, mask(map.db) | 1 << map.rs
  local high = ALL & ~strobes & ~dark
  if self:_affords(3) then
    self:_end_cycle(strobes, lines)
    self.followed = self:look(high) & (lines | strobes) == lines
      and self:look(high & ~lines) & (lines | strobes) == 0
  end
  if not self.followed then
    self:put_back()
  end
  return self.followed == true
end

---Whether a module gives its status where this map says. The busy flag is clear, so it shows. Two
---pulses keep a 4-bit bus in step.
---@param map lcd.Backpack
---@param dark integer The pins to keep low, so that the light does not flash.
---@return boolean answers, boolean? sunk Whether something holds the backlight's pin low.
function Trial:reads_status(map, dark)
  if not self:_affords(STATUS_BYTES + 1) then
    return false
  end
  local e, rs, rw, data = 1 << map.e, 1 << map.rs, 1 << map.rw, mask(map.db)
  local high, followed, answering, idle = ALL & ~mask { map.e, map.e2 } & ~dark, true, 0, 0
  local function look(pins)
    local found = followed and self:look(pins) or 0
    followed = followed and found & ~pins == 0 and (found ~ pins) & (e | rs | rw) == 0
    return found
  end
  self:_end_cycle(e, rs | rw)
  look(high)
  for _ = 1, 2 do
    idle = look(high & ~rs)
    answering = answering | idle & ~look(high & ~rs | e)
  end
  local answers = followed and answering ~= 0 and answering & ~data == 0
  self.followed = self.followed or followed
  if answers or not self.wary then
    self:_write(high & ~rs)
  else
    self:put_back()
  end
  return answers, high & ~idle & mask { map.backlight } ~= 0
end

---Whether a module answers on any map. With every pin high it is being read, and pulls some low
---until the pin that is E falls. It cannot be seen if it reads all ones.
---@return boolean
function Trial:finds_strobe()
  local all = self:look(ALL)
  for pin = 0, all ~= ALL and 7 or -1 do
    local e = 1 << pin
    local found = all & e ~= 0 and self:look(ALL & ~e) or -1
    local sunk = ALL & ~e & ~found -- a transistor's base holds one pin down
    if found & e == 0 and found & ~all ~= 0 and sunk & (sunk - 1 | all) == 0 then
      return true
    end
  end
  self:put_back()
  return false
end

return Trial
