-- Internal: the buttons on a backpack's expander. No interrupt line is wired, so they are asked.
local buses = require('lcd.bus.inner')
local decoders = require('lcd.input.decoders')
local errors = require('lcd.base.errors')

---@class lcd.Keypad
---@field bus lcd.Bus
---@field buttons { pin: integer, decoder: lcd.Button }[]
---@field due number When to ask next.
local Keypad = {}
Keypad.__index = Keypad

-- A quick tap lasts twice as long as this.
local ASK_EVERY = 0.025

---@param bus lcd.Bus
---@param debounce number
---@return lcd.Keypad
function Keypad.new(bus, debounce)
  local pins, pressed, buttons = buses.settings(bus).backpack.buttons, buses.raw(bus):buttons(), {}
  for index, key in ipairs(errors.sorted_keys(pins)) do
    local decoder = decoders.button(key, debounce, pressed >> pins[key] & 1 == 1)
    buttons[index] = { pin = pins[key], decoder = decoder }
  end
  return setmetatable({ bus = bus, buttons = buttons, due = 0 }, Keypad)
end

---While the backpack does not answer, no button is pressed.
---@param now number
---@param emit fun(key: string)
---@return number? seconds Until it would ask again.
function Keypad:settle(now, emit)
  if buses.is_closed(self.bus) then
    return nil
  elseif now >= self.due then
    local pressed, pause = buses.raw(self.bus):buttons(), ASK_EVERY
    for _, button in ipairs(self.buttons) do
      button.decoder:resume('', pressed >> button.pin & 1 == 1, now)
      pause = math.min(pause, button.decoder:settle(now, emit) or pause)
    end
    self.due = now + pause
  end
  return self.due - now
end

return Keypad
