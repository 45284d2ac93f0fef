-- Internal: a KS0108's cycles in words.
local KS = require('lcd.controllers.ks0108.codes')
local either = require('lcd.controllers.common').either

---@param byte integer
---@return string?
local function instruction(byte)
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
---@return string
local function status(byte)
  return either(byte, KS.OFF, 'off', 'on') .. either(byte, KS.RESET, ', reset', '')
end

---@type lcd.ControllerWords
return { instruction = instruction, status = status }
