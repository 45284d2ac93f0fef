-- Internal: a backlight's level and colour: on lines of the bus, a dimmer, or a lamp on I2C.
local buses = require('lcd.bus.inner')
local lights = require('lcd.bus.lights')

---@class lcd.BacklightConfig
---@field active_low? boolean
---@field level? number To open at, from 0 to 1.
---@field led? string A name under /sys/class/leds, or a folder.
---@field pwm? integer|string The number of a chip under /sys/class/pwm, or a folder.
---@field channel? integer
---@field hz? number

---@class lcd.Backlight
---@field level number
---@field colour number[] Red, green and blue.
---@field bus lcd.Bus
---@field lamp? lcd.Lamp
---@field dim? fun(duty: number)
---@field unsure? boolean A change failed, and may have been made in part.
local Backlight = {}
Backlight.__index = Backlight

---@param config lcd.BacklightConfig
---@param sim? lcd.Sim
---@return fun(duty: number)?
local function dimmer(config, sim)
  local kind = config.led and 'led' or config.pwm and 'pwm'
  if not (kind and sim) then
    return kind and require('lcd.panel.dimmers')[kind](config) or nil
  end
  return function(duty)
    require('lcd.sim.inner').dim(sim, config.active_low and 1 - duty or duty)
  end
end

---@param bus lcd.Bus
---@return lcd.Backlight
function Backlight.open(bus)
  local settings = buses.settings(bus)
  local has_lamp = settings.has_lamp
  return setmetatable({
    level = 1,
    colour = lights.WHITE,
    bus = bus,
    dim = dimmer(settings.backlight, bus.sim),
    lamp = has_lamp and require('lcd.bus.lamp').open(settings, bus.sim) or nil,
  }, Backlight)
end

---@param level number
---@param colour number[]
function Backlight:set(level, colour)
  local settings = buses.settings(self.bus)
  self.unsure = true
  buses.raw(self.bus):light(lights.levels(settings, level, colour))
  if self.dim then
    local ok, problem = pcall(self.dim, settings.backlight.active_low and 1 - level or level)
    if not ok then
      require('lcd.panel.inner').dimmer_failures[problem] = type(problem) == 'table' or nil
      error(problem, 0)
    end
  end
  if self.lamp then
    self.lamp:set(level, colour)
  end
  self.level, self.colour = level, colour
  self.unsure = false
  buses.report(self.bus)
end

---For a module that may have lost power. The lines of a bus come back with their port.
function Backlight:restore()
  if self.unsure and not self.dim then
    self:set(self.level, self.colour)
  elseif self.lamp then
    self.lamp:set(self.level, self.colour)
  end
end

function Backlight:close()
  if self.lamp then
    self.lamp:close()
  end
end

return Backlight
