-- Internal: experiments on one controller, which may be behind a wrong wire.
local instructions = require('lcd.bus.instructions')

local KS, HD = instructions.KS0108, instructions.HD44780

---@class lcd.Probe
---@field raw lcd.CoreBus
---@field chip integer
---@field graphic boolean
---@field four_bit boolean
---@field lines integer The data lines that are wired.
---@field order? table<integer, integer> A guess at where each data line really goes.
local Probe = {}
Probe.__index = Probe

local SLOWEST_CLEAR = 8300000
local KS0108_COLUMNS, HD44780_CELLS = 64, 80
-- Each of these carries into one more bit of the address counter.
local CARRIES =
  { [0x00] = 0x01, 0x02, [0x03] = 0x04, [0x07] = 0x08, [0x0F] = 0x10, [0x1F] = 0x20, [0x27] = 0x40 }

---@param bus lcd.Bus
---@param chip integer
---@return lcd.Probe
function Probe.new(bus, chip)
  local four_bit = bus:_width() == 4
  local probe =
    { raw = bus._raw, chip = chip, four_bit = four_bit, lines = four_bit and 0xF0 or 0xFF }
  probe.graphic = bus.module.kind == 'graphic'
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
  self.raw:settle(self.graphic and 0 or 50000) -- an address counter moves after the flag clears
  return self:reorder(self.raw:read(self.chip, 0))
end

---Brings an HD44780 to the wired width, in two-line mode.
function Probe:wake()
  if self.graphic then
    return
  end
  local wake = HD.FUNCTION_SET | HD.EIGHT_BIT | HD.TWO_LINES
  self.raw:settle(SLOWEST_CLEAR)
  for _, byte in ipairs { wake, wake, wake, self.four_bit and HD.FUNCTION_SET or nil } do
    self.raw:pulse(1 << self.chip - 1, 0, self:reorder(byte), SLOWEST_CLEAR)
  end
  self:write(0, self.four_bit and wake & ~HD.EIGHT_BIT or wake)
  self:write(0, HD.ENTRY_MODE | HD.INCREMENT)
end

---Fills all that the address counter can reach with one byte, and reads it back. This needs no
---instruction to arrive intact.
---@param byte integer
---@param rs? 0|1
---@return integer
function Probe:echo(byte, rs)
  rs = rs or 1
  -- The last byte differs, so that a line that merely keeps its charge does not pass.
  local count = self.graphic and KS0108_COLUMNS or 2 * HD44780_CELLS
  self:write(rs, string.char(byte):rep(count) .. string.char(~byte & 0xFF):rep(2))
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
  return ~(~self:echo(0x00) & self:echo(0xFF)) & self.lines
end

---@return boolean
function Probe:ks0108_obeys()
  local ramp = {}
  for column = 0, KS0108_COLUMNS - 1 do
    ramp[column + 1] = column * 5 & 0xFF
  end
  self:write(0, KS.DISPLAY)
  local off = self:status()
  self:write(0, KS.DISPLAY | 1)
  if off & (KS.BUSY | KS.OFF | KS.RESET) ~= KS.OFF or self:status() & KS.OFF ~= 0 then
    return false
  end
  self:write(0, KS.SET_COLUMN)
  self:write(1, string.char(table.unpack(ramp)))
  for bit = 0, 5 do
    self:write(0, KS.SET_COLUMN | 1 << bit)
    self:read()
    if self:read() ~= ramp[(1 << bit) + 1] then
      return false
    end
  end
  return true
end

---@return boolean
function Probe:hd44780_obeys()
  self:wake()
  for address, following in pairs(CARRIES) do
    self:write(0, HD.SET_DDRAM | address)
    self:write(1, ' ')
    if self:status() ~= following then
      return false
    end
  end
  self:write(0, HD.SET_DDRAM)
  self:write(1, '\x00\xFF')
  self:write(0, HD.SET_DDRAM)
  return self:read() == 0x00 and self:read() == 0xFF
end

---Whether the controller tells every line from every other. Data alone cannot show that, since what
---goes in over swapped lines comes out right; so this has it count.
---@return boolean
function Probe:obeys()
  if self.graphic then
    return self:ks0108_obeys() and self:deaf_lines() == 0
  end
  return self:hd44780_obeys()
end

---Whether a cycle meant as data is taken as an instruction.
---@return boolean
function Probe:takes_data_as_instructions()
  local cases = self.graphic and { [KS.DISPLAY] = KS.OFF, [KS.DISPLAY | 1] = 0 }
    or { [HD.SET_DDRAM | 0x15] = 0x15, [HD.SET_DDRAM | 0x4A] = 0x4A }
  for byte, status in pairs(cases) do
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

---@class lcd.Area
---@field seek integer[] The instructions that lead to its start.
---@field size integer
---@field bits integer

---Every part of the controller's RAM.
---@return lcd.Area[]
function Probe:areas()
  if not self.graphic then
    return {
      { seek = { HD.SET_CGRAM }, size = 64, bits = 0x1F },
      { seek = { HD.SET_DDRAM }, size = HD44780_CELLS, bits = 0xFF },
    }
  end
  local areas = {}
  for page = 0, 7 do
    areas[page + 1] =
      { seek = { KS.SET_PAGE | page, KS.SET_COLUMN }, size = KS0108_COLUMNS, bits = 0xFF }
  end
  return areas
end

---Writes, or reads and checks, a pattern that differs from place to place and from chip to chip.
---@param invert integer 0 or 0xFF.
---@param checking boolean
---@return integer wrong_bytes, integer wrong_bits
function Probe:sweep(invert, checking)
  local count, bits = 0, 0
  for index, area in ipairs(self:areas()) do
    for _, instruction in ipairs(area.seek) do
      self:write(0, instruction)
    end
    if checking and self.graphic then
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
