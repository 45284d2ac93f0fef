-- Internal: experiments on one controller, which may be behind a wrong wire.
local buses = require('lcd.bus.inner')
local controllers = require('lcd.controllers')

---@class lcd.Area
---@field seek integer[] The instructions that lead to its start.
---@field size integer
---@field bits integer

---@class lcd.ControllerProbe A controller's own part in the experiments.
---@field harmless integer An instruction that does no harm on any width of bus.
---@field lag integer Nanoseconds by which its status may trail its busy flag.
---@field ring integer Writes that fill all that its address counter can reach.
---@field starts? string[] Runs of instructions, one of which leads there even if a line is bad.
---@field dummy_read? boolean A read of RAM gives what the read before it fetched.
---@field areas fun(probe: lcd.Probe): lcd.Area[] Every part of its RAM that is used.
---@field echoes table<integer, integer> Some instructions, each with the status that it leads to.
---@field reset_bit? integer Of the status, while RST is low.
---@field wake? fun(probe: lcd.Probe) Brings it to the wired width, and a known mode.
---@field obeys fun(probe: lcd.Probe): boolean
---@field resets? fun(probe: lcd.Probe): boolean Whether a pulse of RST resets it.
---@field check? fun(case: lcd.Case): lcd.Verdict? A step of its own, before the shared ones.
---@field recognise? fun(probe: lcd.Probe): boolean Whether it is there, on a look-alike's bus.
---@field if_silent? string What else to check when nothing answers.
---@field unseen string What else reading cannot show.

---@class lcd.Probe
---@field raw lcd.CoreBus
---@field chip integer
---@field own lcd.ControllerProbe
---@field facts lcd.Controller
---@field four_bit boolean
---@field lines integer The data lines that are wired.
---@field relative? lcd.Controller It is first woken as this one would be, in case it is one.
---@field order? table<integer, integer> A guess at where each data line really goes.
local Probe = {}
Probe.__index = Probe

local SLOWEST_CLEAR = 8300000

---@param bus lcd.Bus
---@param chip integer
---@return lcd.Probe
function Probe.new(bus, chip)
  local four_bit = bus.bits == 4
  local probe =
    { raw = buses.raw(bus), chip = chip, four_bit = four_bit, lines = four_bit and 0xF0 or 0xFF }
  probe.own, probe.facts = controllers.part(bus.module, 'probe'), controllers.of(bus.module)
  return setmetatable(probe, Probe)
end

---Makes up for the guessed order. Every guess is its own inverse, so this serves both ways.
---@param byte integer
---@return integer
function Probe:reorder(byte)
  local result = 0
  for bit = 0, 7 do
    local offset = self.four_bit and bit < 4 and 4 or 0
    local place = self.order and self.order[bit + offset] or bit + offset
    result = result | (byte >> bit & 1) << place - offset
  end
  return result
end

---@param rs 0|1
---@param bytes integer|string
function Probe:write(rs, bytes)
  self.raw:write(
    1 << self.chip - 1,
    rs,
    rs == 0 and math.type(bytes) and self:reorder(bytes) or bytes
  )
end

---@return integer
function Probe:read()
  return self.raw:read(self.chip, 1)
end

---@return integer
function Probe:status()
  self.raw:settle(self.own.lag)
  return self:reorder(self.raw:read(self.chip, 0))
end

---Sends instructions as single pulses, each with time for the slowest.
---@param ... integer
function Probe:pulse(...)
  self.raw:settle(SLOWEST_CLEAR)
  for _, byte in ipairs { ... } do
    self.raw:pulse(1 << self.chip - 1, 0, self:reorder(byte), SLOWEST_CLEAR)
  end
end

function Probe:wake()
  if self.own.wake then
    self.own.wake(self)
  end
end

---Fills all that the address counter can reach with one byte, and reads it back. This needs no
---instruction to arrive intact.
---@param byte integer
---@param rs 0|1
---@return integer
function Probe:echo(byte, rs)
  -- The last byte differs, so that a line that merely keeps its charge does not pass.
  self:write(rs, string.char(byte):rep(self.own.ring) .. string.char(~byte & 0xFF):rep(2))
  local found
  for _ = 1, 3 do
    self.raw:settle(0)
    found = self.raw:read(self.chip, rs)
  end
  return found
end

---The lines that do not follow what is written.
---@return integer bits
function Probe:deaf_lines()
  for _, start in ipairs(self.own.starts or { '' }) do
    local function echo(byte)
      self:write(0, start)
      return self:echo(byte, 1)
    end
    local following = ~echo(0x00) & echo(0xFF) & self.lines
    if following ~= 0 then
      return self.lines & ~following
    end
  end
  return self.lines
end

---Whether the controller tells every line from every other. Data alone cannot show that, since what
---goes in over swapped lines comes out right; so this has it count.
---@return boolean
function Probe:obeys()
  return self.own.obeys(self)
end

---Whether a cycle meant as data is taken as an instruction.
---@return boolean
function Probe:takes_data_as_instructions()
  for byte, status in pairs(self.own.echoes) do
    self:write(1, byte)
    if self:status() ~= status or self:read() ~= status then
      return false
    end
  end
  return true
end

---Whether a cycle meant as an instruction is taken as data.
---@return boolean
function Probe:takes_instructions_as_data()
  return self:echo(0x99, 0) == 0x99 and self:echo(0xEE, 0) == 0xEE
end

---Writes, or reads and checks, a pattern that differs from place to place and from chip to chip.
---@param invert integer 0 or 0xFF.
---@param checking boolean
---@return integer wrong_bytes, integer wrong_bits
function Probe:sweep(invert, checking)
  local count, bits = 0, 0
  for index, area in ipairs(self.own.areas(self)) do
    for _, instruction in ipairs(area.seek) do
      self:write(0, instruction)
    end
    if checking and self.own.dummy_read then
      self:read()
    end
    for place = 1, area.size do
      local byte = (place * 7 + index * 29 + self.chip * 101 ~ invert) & 0xFF
      local wrong = checking and (self:read() ~ byte) & area.bits or self:write(1, byte) or 0
      count, bits = count + (wrong ~= 0 and 1 or 0), bits | wrong
    end
  end
  return count, bits
end

return Probe
