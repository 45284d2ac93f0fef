-- Internal: bus cycles in words, such as `CS1 set page 3`.
local instructions = require('lcd.bus.instructions')

local KS, HD = instructions.KS0108, instructions.HD44780

local trace = {}

---@param byte integer
---@param bit integer
---@param set string
---@param clear string
---@return string
local function either(byte, bit, set, clear)
  return byte & bit ~= 0 and set or clear
end

---@param byte integer
---@return string?
local function ks0108_instruction(byte)
  if byte >= KS.START_LINE then
    return 'set start line ' .. byte - KS.START_LINE
  elseif byte >= KS.SET_PAGE then
    return 'set page ' .. byte - KS.SET_PAGE
  elseif byte & ~63 == KS.SET_COLUMN then
    return 'set column ' .. byte - KS.SET_COLUMN
  elseif byte & ~1 == KS.DISPLAY then
    return 'display ' .. either(byte, 1, 'on', 'off')
  end
end

---@param byte integer
---@return string?
local function hd44780_instruction(byte)
  if byte >= HD.SET_DDRAM then
    return ('set DDRAM address 0x%02X'):format(byte - HD.SET_DDRAM)
  elseif byte >= HD.SET_CGRAM then
    return ('set CGRAM address 0x%02X'):format(byte - HD.SET_CGRAM)
  elseif byte >= HD.FUNCTION_SET then
    return 'function set: '
      .. either(byte, HD.EIGHT_BIT, '8-bit', '4-bit')
      .. either(byte, HD.TWO_LINES, ', two lines', ', one line')
      .. either(byte, HD.TALL_FONT, ', tall font', '')
  elseif byte >= HD.SHIFT then
    return either(byte, HD.SHIFT_DISPLAY, 'shift display', 'shift cursor')
      .. either(byte, HD.SHIFT_RIGHT, ' right', ' left')
  elseif byte >= HD.DISPLAY_CONTROL then
    return either(byte, HD.DISPLAY_ON, 'display on', 'display off')
      .. either(byte, HD.CURSOR, ', cursor', '')
      .. either(byte, HD.BLINK, ', blink', '')
  elseif byte >= HD.ENTRY_MODE then
    return 'entry mode: '
      .. either(byte, HD.INCREMENT, 'increment', 'decrement')
      .. either(byte, HD.AUTOSCROLL, ', autoscroll', '')
  end
  return byte >= HD.HOME and 'home' or byte == HD.CLEAR and 'clear' or nil
end

---@param graphic boolean
---@param byte integer
---@return string
local function status(graphic, byte)
  local detail = graphic
      and either(byte, KS.OFF, 'off', 'on') .. either(byte, KS.RESET, ', reset', '')
    or ('address 0x%02X'):format(byte & ~HD.BUSY)
  return ('status 0x%02X: %s, %s'):format(byte, either(byte, HD.BUSY, 'busy', 'ready'), detail)
end

---@param settings lcd.Settings
---@param chips integer
---@return string
local function addressees(settings, chips)
  local selects, names = settings.selects, {}
  if not selects and settings.module.chips == 1 then
    return ''
  end
  for chip = 1, settings.module.chips do
    if chips >> chip - 1 & 1 == 1 then
      local strobe = chip == 1 and 'E' or 'E2'
      names[#names + 1] = not selects and strobe
        or selects.line_of and 'CS' .. selects.line_of[chip]
        or 'chip ' .. chip
    end
  end
  return (#names > 0 and table.concat(names, '+') or 'no chip') .. ' '
end

---Calls `emit` with a line for each cycle of a log.
---@param settings lcd.Settings
---@param log string Four bytes a cycle: chips, byte, RS, R/W.
---@param emit fun(line: string)
function trace.decode(settings, log, emit)
  local graphic = settings.module.kind == 'graphic'
  for at = 1, #log, 4 do
    local chips, byte, rs, read = log:byte(at, at + 3)
    local words
    if rs == 1 then
      local letter = not graphic and byte >= 32 and byte < 127 and (" '%c'"):format(byte) or ''
      words = ('%s 0x%02X%s'):format(read == 1 and 'read' or 'write', byte, letter)
    elseif read == 1 then
      words = status(graphic, byte)
    else
      words = (graphic and ks0108_instruction or hd44780_instruction)(byte)
    end
    emit(addressees(settings, chips) .. (words or ('undefined instruction 0x%02X'):format(byte)))
  end
end

return trace
