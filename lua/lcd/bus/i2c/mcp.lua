-- Internal: recognises an MCP23008 or MCP23017, and asks a module behind one for its status.
local expanders = require('lcd.modules.expanders')

---@class lcd.Mcp
---@field chip 'mcp23008'|'mcp23017'
---@field paired? boolean An MCP23017 in bank 0, where each register's two ports are side by side.
---@field device lcd.CoreI2c
local Mcp = {}
Mcp.__index = Mcp

local IODIR, IPOL, IOCON, GPPU, GPIO, OLAT = 0x00, 0x01, 0x05, 0x06, 0x09, 0x0A
local IOCON_BANK, IOCON_UNUSED, PORT_B = 0x80, 0x01, 0x10
-- In either bank these serve inversion and interrupts, which a display does not use.
local ZEROES = { 0x03, 0x02, 0x04, 0x07, 0x08 }
local PAIRED_IOCON, PAIRED_INTCAP = 0x0A, 0x10
local PAIRED_SIGNS = { 0x01, 0x0C, 0x0D, 0x12, 0x13 } -- IODIRB, both GPPU, both GPIO

---@param trial lcd.Trial
---@return 'mcp23008'|'mcp23017'|nil chip, boolean? paired
local function recognise(trial)
  for _, register in ipairs(ZEROES) do
    if trial:look(register) ~= 0 then
      return nil
    end
  end
  local mode = trial:look(IOCON)
  local used = mode | trial:look(GPPU) | trial:look(GPIO)
  if used == 0 and trial:look(PAIRED_IOCON) == trial:look(PAIRED_IOCON + 1) then
    for _, register in ipairs(PAIRED_SIGNS) do
      if trial:look(register) > 0 then
        return trial:look(PAIRED_INTCAP) == 0 and 'mcp23017' or nil, true
      end
    end
  end
  -- A PCA9554 or PCA9555 repeats its few registers, so one that has come this far is all zeroes.
  if mode & IOCON_UNUSED == 0 and trial:look(IPOL) == 0 and used | trial:look(IODIR) > 0 then
    return mode & IOCON_BANK ~= 0 and 'mcp23017' or 'mcp23008'
  end
end

---It only moves the register pointer.
---@param trial lcd.Trial
---@return lcd.Mcp? mcp Nil unless it is one that could serve a display.
function Mcp.find(trial)
  local chip, paired = recognise(trial)
  if not chip then
    trial:put_back()
    return nil
  end
  return setmetatable({ chip = chip, paired = paired, device = trial.device }, Mcp)
end

---@private
---@param register integer
---@param port integer
---@return integer
function Mcp:_address(register, port)
  return self.paired and 2 * register + port or port * PORT_B + register
end

---@private
---@param register integer
---@return integer pins Of both ports.
function Mcp:_get(register)
  local a = self.device:read(self:_address(register, 0))
  return self.chip == 'mcp23017' and self.device:read(self:_address(register, 1)) << 8 | a or a
end

---@private
---@param register integer
---@param pins integer
---@param wanted integer Only the ports of these pins are written.
function Mcp:_put(register, pins, wanted)
  for port = 0, 1 do
    if wanted >> 8 * port & 0xFF ~= 0 then
      self.device:write(string.char(self:_address(register, port), pins >> 8 * port & 0xFF))
    end
  end
end

---Drives only RS, R/W and E, for the two pulses of a status read.
---@private
---@param map lcd.Backpack
---@param inputs integer
---@param latch integer
---@return boolean answers
function Mcp:_ask(map, inputs, latch)
  local e, rs, rw, data = 1 << map.e, 1 << map.rs, 1 << map.rw, expanders.mask(map.db)
  local control, rest, answering = e | rs | rw, latch & ~e & ~rs | rw, 0
  self:_put(OLAT, latch & ~e, e)
  self:_put(IODIR, inputs & ~e, e)
  self:_put(IODIR, inputs & ~e | data, data)
  self:_put(OLAT, rest, control)
  self:_put(IODIR, inputs & ~control | data, control)
  for _ = 1, 2 do
    local idle = self:_get(GPIO)
    self:_put(OLAT, rest | e, e)
    local pulsed = self:_get(GPIO)
    self:_put(OLAT, rest, e)
    answering = answering | idle & ~pulsed & self:_get(GPIO)
  end
  return answering >> map.db[#map.db] & 1 == 1 -- DB7 is the busy flag, which is clear
end

---Whether a module gives its status where this map says. Nothing is written unless the pins are as
---power or a display's driver leaves them. They are put back if no module answers, or the bus fails.
---@param map lcd.Backpack
---@return boolean
function Mcp:reads_status(map)
  local e, rs, rw, data = 1 << map.e, 1 << map.rs, 1 << map.rw, expanders.mask(map.db)
  local inputs, latch, control = self:_get(IODIR), self:_get(OLAT), e | rs | rw
  -- A module pulls RS and R/W up, and has no pull on E.
  local unused = inputs & control == control and self:_get(GPIO) & (rs | rw) == rs | rw
  if expanders.button_pins(map) & ~inputs ~= 0 or not unused and inputs & control ~= 0 then
    return false
  end
  local ok, answers = pcall(self._ask, self, map, inputs, latch)
  if not (ok and answers) then
    self:_put(OLAT, latch, control)
    self:_put(IODIR, inputs, control | data)
  end
  if not ok then
    error(answers, 0)
  end
  return answers
end

return Mcp
