-- Internal: an HD44780's cycles in words.
local HD = require('lcd.controllers.hd44780.codes')
local either = require('lcd.controllers.common').either

---@param byte integer
---@return string?
local function instruction(byte)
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

---@param byte integer
---@return string
local function status(byte)
  return ('address 0x%02X'):format(byte & ~HD.BUSY)
end

---@type lcd.ControllerWords
return { instruction = instruction, status = status }
