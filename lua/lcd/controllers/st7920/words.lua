-- Internal: an ST7920's cycles in words.
local ST = require('lcd.controllers.st7920.codes')
local either = require('lcd.controllers.common').either

---@param byte integer
---@return string?
local function basic(byte)
  if byte >= ST.SET_CGRAM then
    return ('set %s address 0x%02X'):format(
      either(byte, ST.SET_ADDRESS, 'text', 'glyph'),
      byte & 63
    )
  elseif byte >= ST.SHIFT then
    return 'shift'
  elseif byte >= ST.DISPLAY_CONTROL then
    return either(byte, ST.DISPLAY_ON, 'display on', 'display off')
  elseif byte >= ST.ENTRY_MODE then
    return 'entry mode: ' .. either(byte, ST.INCREMENT, 'increment', 'decrement')
  end
  return byte >= ST.HOME and 'home' or byte == ST.CLEAR and 'clear the text' or nil
end

---@param byte integer
---@param row_given? boolean
---@return string?
local function extended(byte, row_given)
  if byte >= ST.SET_ADDRESS then
    return (row_given and 'set word ' or 'set row ') .. byte - ST.SET_ADDRESS
  elseif byte >= ST.SET_SCROLL then
    return 'set scroll ' .. byte - ST.SET_SCROLL
  elseif byte & ~3 == ST.REVERSE then
    return 'reverse text line ' .. byte - ST.REVERSE
  elseif byte & ~1 == ST.SCROLL_SELECT then
    return either(byte, 1, 'enable', 'disable') .. ' the scroll address'
  end
  return byte == ST.STANDBY and 'standby' or nil
end

---Until a function set is seen, the chip is taken to be in the extended set, where a panel keeps it.
---@param byte integer
---@param state { basic?: boolean, row_given?: boolean }
---@return string?
local function instruction(byte, state)
  local row_given = state.row_given
  state.row_given = byte >= ST.SET_ADDRESS and not row_given
  if byte & 0xE0 ~= ST.FUNCTION_SET then
    return (state.basic and basic or extended)(byte, row_given)
  end
  state.basic = byte & ST.EXTENDED == 0
  local graphics = either(byte, ST.GRAPHICS_ON, 'on', 'off')
  return ('function set: %s, %s'):format(
    either(byte, ST.EIGHT_BIT, '8-bit', '4-bit'),
    state.basic and 'basic' or 'extended, graphics ' .. graphics
  )
end

---@type lcd.ControllerWords
return {
  instruction = instruction,
  status = function(byte)
    return ('address 0x%02X'):format(byte & ~ST.BUSY)
  end,
}
