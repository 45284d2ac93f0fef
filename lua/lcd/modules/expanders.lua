-- Internal: what follows from a backpack's chip.
local expanders = {}

---@param backpack lcd.Backpack
---@return 'pcf8574'|'mcp23008'|'mcp23017'|'aip31068'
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

---@param backpack lcd.Backpack
---@return integer pins A bit for each that has a button.
function expanders.button_pins(backpack)
  local pins = 0
  for _, pin in pairs(backpack.buttons or {}) do
    pins = pins | 1 << pin
  end
  return pins
end

return expanders
