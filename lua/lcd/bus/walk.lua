-- Internal: one signal after another, for someone with a multimeter.
local buses = require('lcd.bus.inner')
local clock = require('lcd.base.clock')
local core = require('lcd.core')
local wires = require('lcd.modules.wires')

local UNATTENDED_SECONDS = 1

---@param bus lcd.Bus
---@param seconds? number
return function(bus, seconds)
  local wired = wires.of(bus._settings.wiring)
  if not wired[1] then
    return print('No signal of this module is on a line that can be held.')
  end
  seconds = seconds or not core.terminal(0) and (bus.sim and 0 or UNATTENDED_SECONDS)
  local function rest(signal)
    bus:hold(
      signal,
      signal == 'rst' or wires.is_light[signal] and not bus._settings.backlight.active_low or false
    )
  end
  for _, signal in ipairs(wired) do
    rest(signal)
  end
  print('Measure from ground. The others are low, except RST and the backlight.')
  for _, signal in ipairs(wired) do
    if signal == 'rw' and not bus.readable then
      print(
        ('%s stays low, so that the module never drives the board'):format(
          buses.describe(bus, signal)
        )
      )
    else
      local high = signal ~= 'rst'
        and (not wires.is_light[signal] or bus._settings.backlight.active_low)
      print(bus:hold(signal, high) .. (seconds and '' or ': press Enter'))
      if seconds then
        clock.wait(seconds)
      elseif not io.read() then
        return rest(signal)
      end
      rest(signal)
    end
  end
end
