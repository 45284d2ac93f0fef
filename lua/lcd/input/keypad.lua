-- Internal: buttons that report no edges, and so are asked. They are on a backpack's expander, or
-- on a GPIO chip that has no interrupts.
local buses = require('lcd.bus.inner')
local decoders = require('lcd.input.decoders')
local errors = require('lcd.base.errors')

---@class lcd.Keypad: lcd.KeySource
---@field read fun(): integer? A bit for each contact that is closed. Nil once there is no more.
---@field buttons { pin: integer, decoder: lcd.Button }[]
---@field due number When to ask next.
---@field first_edge? number The earliest of its buttons' that is undecided.
local Keypad = {}
Keypad.__index = Keypad

-- A quick tap lasts twice as long as this.
local ASK_EVERY = 0.025

---@param pins table<string, integer> Each key's bit.
---@param read fun(): integer?
---@param debounce number
---@return lcd.Keypad
function Keypad.new(pins, read, debounce)
  local pressed, buttons = read() or 0, {}
  for index, key in ipairs(errors.sorted_keys(pins)) do
    local decoder = decoders.button(key, debounce, pressed >> pins[key] & 1 == 1)
    buttons[index] = { pin = pins[key], decoder = decoder }
  end
  return setmetatable({ read = read, buttons = buttons, due = 0 }, Keypad)
end

---While the backpack does not answer, no button is pressed.
---@param bus lcd.Bus
---@param debounce number
---@return lcd.Keypad
function Keypad.on_backpack(bus, debounce)
  return Keypad.new(buses.settings(bus).backpack.buttons, function()
    return not buses.is_closed(bus) and buses.raw(bus):buttons() or nil
  end, debounce)
end

---@param now number
---@param emit lcd.Emit
---@return number? seconds Until it would ask again.
---@return number? first_edge
function Keypad:settle(now, emit)
  if now >= self.due then
    local pressed, pause = self.read(), ASK_EVERY
    if not pressed then
      return nil
    end
    self.first_edge = nil
    for _, button in ipairs(self.buttons) do
      local contact = pressed >> button.pin & 1 == 1
      -- After a busy spell, a key is not taken to have been down for longer than it was seen to be.
      local late = not contact and now > self.due + ASK_EVERY
      button.decoder:resume('', contact, late and self.due or now)
      pause = math.min(pause, button.decoder:settle(now, emit) or pause)
      self.first_edge = decoders.earlier(self.first_edge, button.decoder.first_edge)
    end
    self.due = now + pause
  end
  return self.due - now, self.first_edge
end

return Keypad
