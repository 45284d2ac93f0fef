-- Internal: what follows from a backpack's chip.
local expanders = {}

---@param backpack lcd.Backpack
---@return 'pcf8574'|'mcp23008'|'mcp23017'
function expanders.chip(backpack)
  return backpack.chip ~= 'pcf8574a' and backpack.chip or 'pcf8574'
end

---As the chip's datasheet names it.
---@param backpack lcd.Backpack
---@param pin integer
---@return string
function expanders.pin_name(backpack, pin)
  return backpack.chip == 'mcp23017' and (pin < 8 and 'A' or 'B') .. pin % 8 or 'P' .. pin
end

---@param pins table<any, integer>
---@return integer mask A bit for each.
function expanders.mask(pins)
  local mask = 0
  for _, pin in pairs(pins) do
    mask = mask | 1 << pin
  end
  return mask
end

---@param backpack lcd.Backpack
---@return integer pins A bit for each that has a button.
function expanders.button_pins(backpack)
  return expanders.mask(backpack.buttons or {})
end

return expanders
