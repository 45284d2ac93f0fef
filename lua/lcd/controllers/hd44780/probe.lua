-- Internal: the doctor's experiments on an HD44780 that can be read.
local HD = require('lcd.controllers.hd44780.codes')

local LINE_CELLS, LONGEST_LINE, SECOND_LINE, GLYPH_BYTES = 40, 64, 0x40, 64
-- Each of these carries into one more bit of the address counter. Not every relative carries into
-- the second line, so the last starts there.
local CARRIES =
  { [0x00] = 0x01, 0x02, [0x03] = 0x04, [0x07] = 0x08, [0x0F] = 0x10, [0x1F] = 0x20, [0x40] = 0x41 }

---@param probe lcd.Probe
local function wake(probe)
  local wide = HD.FUNCTION_SET | HD.EIGHT_BIT | HD.TWO_LINES
  local own = probe.facts.wake
  if probe.relative then
    probe:pulse(table.unpack(probe.relative.wake.pulses))
  end
  local pulses = { table.unpack(own and own.pulses or { wide, wide, wide }) }
  pulses[#pulses + 1] = probe.four_bit and HD.FUNCTION_SET or nil
  probe:pulse(table.unpack(pulses))
  probe:write(0, probe.four_bit and wide & ~HD.EIGHT_BIT or wide)
  probe:write(0, HD.ENTRY_MODE | HD.INCREMENT)
end

---@param probe lcd.Probe
---@return boolean
local function obeys(probe)
  wake(probe)
  for address, following in pairs(CARRIES) do
    probe:write(0, HD.SET_DDRAM | address)
    probe:write(1, ' ')
    if probe:status() ~= following then
      return false
    end
  end
  probe:write(0, HD.SET_DDRAM)
  probe:write(1, '\x00\xFF')
  probe:write(0, HD.SET_DDRAM)
  return probe:read() == 0x00 and probe:read() == 0xFF
end

---@type lcd.ControllerProbe
return {
  harmless = HD.FUNCTION_SET | HD.EIGHT_BIT,
  lag = 50000,
  ring = 4 * LONGEST_LINE, -- a bad line may have left it taking half a byte at a time
  areas = function()
    return {
      { seek = { HD.SET_CGRAM }, size = GLYPH_BYTES, bits = 0x1F },
      { seek = { HD.SET_DDRAM }, size = LINE_CELLS, bits = 0xFF },
      { seek = { HD.SET_DDRAM | SECOND_LINE }, size = LINE_CELLS, bits = 0xFF },
    }
  end,
  echoes = { [HD.SET_DDRAM | 0x15] = 0x15, [HD.SET_DDRAM | 0x4A] = 0x4A },
  wake = wake,
  obeys = obeys,
  unseen = 'the glass',
}
