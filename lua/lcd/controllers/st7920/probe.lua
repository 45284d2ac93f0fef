-- Internal: the doctor's experiments on an ST7920 that can be read.
local ST = require('lcd.controllers.st7920.codes')

local WIDE = ST.FUNCTION_SET | ST.EIGHT_BIT
local ROWS, ROW_BYTES, TEXT_BYTES = 32, 32, 128
-- Each of these carries into one more bit of the address counter.
local CARRIES = { 0x00, 0x01, 0x03, 0x07, 0x0F, 0x1F }
-- To a KS0108 these are page numbers, and its status has none of their bits.
local TELLING = { 0x39, 0x3E }
local WAKE_TIME = 40000000

---@param probe lcd.Probe
---@return integer
local function function_set(probe)
  return probe.four_bit and ST.FUNCTION_SET or WIDE
end

---@param probe lcd.Probe
local function wake(probe)
  probe:pulse(WIDE, WIDE, WIDE, probe.four_bit and ST.FUNCTION_SET or nil)
  probe:write(0, function_set(probe))
  probe:write(0, ST.ENTRY_MODE | ST.INCREMENT)
end

---@param probe lcd.Probe
---@return integer first, integer second
local function read_text(probe)
  probe:write(0, ST.SET_ADDRESS)
  probe:read()
  return probe:read(), probe:read()
end

---@param probe lcd.Probe
---@return boolean
local function obeys(probe)
  wake(probe)
  for _, address in ipairs(CARRIES) do
    probe:write(0, ST.SET_ADDRESS | address)
    probe:write(1, '\x00\xFF')
    if probe:status() ~= address + 1 then
      return false
    end
  end
  local low, high = read_text(probe)
  -- The counter has no seventh bit, so only a clear tells the text from the glyphs.
  probe:write(0, ST.CLEAR)
  probe:pulse()
  return low == 0x00 and high == 0xFF and probe:reorder((read_text(probe))) == (' '):byte()
end

---@param probe lcd.Probe
---@return lcd.Area[]
local function areas(probe)
  local list = {}
  for row = 0, ROWS - 1 do
    local seek = { function_set(probe) | ST.EXTENDED, ST.SET_ADDRESS | row, ST.SET_ADDRESS }
    list[row + 1] = { seek = seek, size = ROW_BYTES, bits = 0xFF }
  end
  return list
end

---@param probe lcd.Probe
---@return boolean
local function resets(probe)
  probe:write(0, ST.SET_ADDRESS | 1)
  probe.raw:reset()
  wake(probe)
  return probe:status() == 0
end

---@param probe lcd.Probe
---@return boolean
local function recognise(probe)
  probe:status() -- this sets the selects, one of which is its PSB
  probe.raw:reset()
  probe.raw:settle(WAKE_TIME)
  probe:pulse(WIDE, WIDE, WIDE)
  for _, address in ipairs(TELLING) do
    probe:pulse(ST.SET_ADDRESS | address)
    if probe:status() ~= address then
      return false
    end
  end
  return true
end

---@type lcd.ControllerProbe
return {
  harmless = WIDE,
  lag = 50000,
  ring = 2 * TEXT_BYTES, -- a bad line may have left it taking half a byte at a time
  -- An address of all ones survives a swap, a high line and either phase of 4-bit mode. Home
  -- survives a low DB7.
  starts = { '\xFF\xFF\xFF', string.char(ST.HOME) },
  dummy_read = true,
  areas = areas,
  echoes = { [ST.SET_ADDRESS | 0x15] = 0x15, [ST.SET_ADDRESS | 0x0A] = 0x0A },
  wake = wake,
  obeys = obeys,
  resets = resets,
  recognise = recognise,
  if_silent = '. PSB must be high; if pin 15 is labelled CS1 instead, the controller is a KS0108',
  unseen = 'the glass',
}
