-- Internal: the cycles of an SSD1306, SSD1309 or SH1106, in words.
local OLED = require('lcd.controllers.ssd1306.codes')
local either = require('lcd.controllers.common').either

local PLAIN = {
  [0x2E] = 'stop scrolling',
  [0x2F] = 'start scrolling',
  [0xA0] = 'columns forward',
  [0xA1] = 'columns backward',
  [0xA4] = 'show RAM',
  [0xA5] = 'light every dot',
  [0xA6] = 'not inverse',
  [0xA7] = 'inverse',
  [0xAE] = 'display off',
  [0xAF] = 'display on',
  [0xC0] = 'rows forward',
  [0xC8] = 'rows backward',
  [0xE3] = 'no operation',
}

-- What each sets, and how many arguments it takes.
local WITH_ARGUMENTS = {
  [0x20] = { 'addressing', 1 },
  [0x21] = { 'column window', 2 },
  [0x22] = { 'page window', 2 },
  [0x23] = { 'fading', 1 },
  [0x26] = { 'scrolling right', 6 },
  [0x27] = { 'scrolling left', 6 },
  [0x29] = { 'scrolling up and right', 5 },
  [0x2A] = { 'scrolling up and left', 5 },
  [0x81] = { 'contrast', 1 },
  [0x8D] = { 'charge pump', 1 },
  [0xA3] = { 'scroll area', 2 },
  [0xA8] = { 'rows', 1 },
  [0xAD] = { 'converter or current reference', 1 },
  [0xD3] = { 'offset', 1 },
  [0xD5] = { 'clock', 1 },
  [0xD6] = { 'zoom', 1 },
  [0xD9] = { 'precharge', 1 },
  [0xDA] = { 'row pins', 1 },
  [0xDB] = { 'idle level', 1 },
  [0xFD] = { 'command lock', 1 },
}

---@param byte integer
---@param state { awaited?: integer } How many arguments are still to come.
---@return string?
local function instruction(byte, state)
  if (state.awaited or 0) > 0 then
    state.awaited = state.awaited - 1
    return ('  argument 0x%02X'):format(byte)
  elseif WITH_ARGUMENTS[byte] then
    state.awaited = WITH_ARGUMENTS[byte][2]
    return 'set ' .. WITH_ARGUMENTS[byte][1]
  elseif byte & ~0x0F == OLED.COLUMN_LOW then
    return ("set column's low half 0x%X"):format(byte)
  elseif byte & ~0x0F == OLED.COLUMN_HIGH then
    return ("set column's high half 0x%X"):format(byte - OLED.COLUMN_HIGH)
  elseif byte & ~63 == OLED.START_LINE then
    return 'set start line ' .. byte - OLED.START_LINE
  elseif byte & ~7 == OLED.PAGE then
    return 'set page ' .. byte - OLED.PAGE
  end
  return PLAIN[byte]
end

---@type lcd.ControllerWords
return {
  instruction = instruction,
  status = function(byte)
    return either(byte, OLED.OFF, 'off', 'on')
  end,
}
