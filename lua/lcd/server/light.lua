-- Internal: what a client or a screen asks of the backlight.

---@class lcd.server.Light
---@field on? boolean
---@field effect? 'blink'|'flash'

local light = {}

-- An effect inverts the light from this tick to the end of each period.
local EFFECTS = { blink = { from = 14, period = 16 }, flash = { from = 7, period = 8 } }

---@param before? lcd.server.Light
---@param word string
---@return lcd.server.Light? after Nil if the word is not a mode.
function light.change(before, word)
  if word == 'on' or word == 'off' then
    return { on = word == 'on' }
  elseif word == 'toggle' then
    return { on = before ~= nil and not before.on }
  end
  return EFFECTS[word] and { on = before and before.on, effect = word }
end

---@param asked lcd.server.Light
---@param motion lcd.server.Motion
---@return boolean
function light.is_on(asked, motion)
  local effect = EFFECTS[asked.effect]
  return (asked.on or false) ~= (effect ~= nil and motion:late(effect.from, effect.period))
end

return light
