-- A simulated module: the C model of its pins, with ways to look at it and to harm it.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local times = require('lcd.controllers.times')
local wires = require('lcd.modules.wires')

---@class lcd.SimOptions
---@field clock_khz? number The controller's true clock.
---@field controller? string The relative of the module's controller that is really there.
---@field fitted? string|lcd.ModuleDescription The module that is really there, if it is another size too.
---@field uneven? boolean A KS0108's busy time varies from one to three clocks.
---@field quick_home? boolean An HD44780's home takes half as long as its clear.
---@field line_cells? 40|64 The length of a character controller's lines.
---@field board? 'pi4'|'pi5'|'mainline'|'beaglebone'
---@field backpack? string|lcd.Backpack The one that is really there.
---@field call_ns? integer What a GPIO call costs.
---@field real_time? boolean GPIO lines keep the real clock, so a flush takes its time and its CPU.
---@field address? integer|false Where the module answers on I2C. False unplugs it.
---@field lamp? integer|false Where the light of a module that speaks I2C itself answers.
---@field strangers? table<integer, string> Other chips on the I2C bus, by address.
---@field i2c_khz? number
---@field stated_khz? number The I2C clock that the kernel states.
---@field refuses_over? integer The I2C adapter fails a longer message, without saying so first.
---@field empty_messages? boolean False for an I2C adapter that cannot send one.
---@field largest_message? integer Of the I2C adapter.
---@field least_spi_khz? number The SPI controller refuses a slower clock.
---@field seed? integer
---@field selects? string|integer[][] The module's true coding.
---@field wires? table<string, string> Module pins that are 'open', 'low', 'high' or on another signal.

---@class lcd.Sim
---@field module lcd.Module
---@field private _model lcd.CoreSim
---@field private _port table What a port needs to open on it.
---@field private _i2c? lcd.SimI2c
---@field private _skipped number Seconds added by `advance`.
---@field private _lit table<string, 0|1> The level that lights each light that it has.
---@field private _dimmed? number
---@field private _taken? boolean A program has opened it.
---@field private _screen lcd.Screen
local Sim = { __name = 'lcd.Sim' }
Sim.__index = Sim

local STRONGEST_CONTRAST = 255

---@param self any
---@return lcd.CoreSim
local function model_of(self)
  errors.expect(self, Sim)
  return self._model
end

---@return string
function Sim:__tostring()
  return ('simulated %s: %s'):format(self.module.name, self:broken() or 'no rule broken')
end

---What the glass shows, as rows of `#` and `.` on a graphic module and of characters on the other.
---@return string
function Sim:glass()
  model_of(self)
  local glass = require('lcd.sim.glass')
  return self.module.kind == 'graphic' and glass.dots(self):art() or glass.text(self)
end

---What the glass shows, as a canvas. Character cells are 5x8, with a dot between them.
---@return lcd.Canvas
function Sim:dots()
  model_of(self)
  return require('lcd.sim.glass').dots(self)
end

---A controller's registers and RAM.
---@param chip? integer
---@return table
function Sim:chip(chip)
  return model_of(self):chip(chip or 1)
end

---What the backlight gives of red, green and blue, each from 0 to 1. A plain one gives them alike.
---@return number red, number green, number blue
function Sim:colour()
  local model = model_of(self)
  if self._i2c and self._i2c.lamp then
    return self._i2c:lamp_colour()
  elseif controllers.of(self.module).dims then
    local chip = model:chip(1)
    local level = chip.glows and chip.contrast / STRONGEST_CONTRAST or 0
    return level, level, level
  end
  local pins, lit = model:pins(), self._lit
  local function passes(signal)
    return not lit[signal] or pins >> wires.number[signal] & 1 == lit[signal]
  end
  local level = passes('backlight') and (self._dimmed or 1) or 0
  return passes('red') and level or 0, passes('green') and level or 0, passes('blue') and level or 0
end

---The backlight's level, from 0 to 1.
---@return number
function Sim:backlight()
  return math.max(Sim.colour(self))
end

---Counts since `zero`: calls, writes, reads, status_reads, blanks, i2c_bytes, and `broken` by rule.
---@return table
function Sim:counts()
  return model_of(self):counts()
end

---The rules of the datasheet that were broken since `zero`, in words, or nil.
---@return string?
function Sim:broken()
  local broken, words = model_of(self):counts().broken, {}
  for index, rule in ipairs(errors.sorted_keys(broken)) do
    words[index] = ('%s broken %d times'):format(rule, broken[rule])
  end
  return words[1] and table.concat(words, ', ')
end

---Zeroes the counts.
function Sim:zero()
  model_of(self):zero()
end

---The virtual clock, in seconds.
---@return number
function Sim:now()
  return model_of(self):advance(0) / 1e9
end

---Lets time pass, for the controllers and for `heal`.
---@param seconds number
function Sim:advance(seconds)
  seconds = schema.argument('seconds', schema.number(0, 1e6), seconds)
  model_of(self):advance(math.floor(seconds * 1e9 + 0.5))
  self._skipped = self._skipped + seconds
end

---Changes the controller's clock, as temperature does.
---@param khz number
function Sim:set_clock(khz)
  local model = model_of(self)
  local timing =
    times.without_margin(self.module, schema.argument('khz', schema.number(10, 2000), khz))
  model:set_pace(timing.busy, timing.clear)
end

---Changes the I2C clock, as the load on a Raspberry Pi does.
---@param khz number
function Sim:set_i2c_clock(khz)
  model_of(self)
  local i2c = self._i2c or errors.misuse('this simulator has no I2C bus')
  i2c:set(i2c.address, schema.argument('khz', schema.number(1, 3400), khz))
end

---What became of another chip on the I2C bus: the bytes of data that it took, whether it is left
---changed, and the longest time for which it was. Nil if there is none at that address.
---@param address integer
---@return { writes: integer, changed: boolean, seconds: number }?
function Sim:stranger(address)
  local registers, changed, writes, longest = model_of(self):neighbour(address)
  return registers and { writes = writes, changed = changed, seconds = longest / 1e9 }
end

---Whether one of the panel's outputs is on.
---@param name string
---@return boolean
function Sim:output(name)
  model_of(self)
  return self._outputs ~= nil and self._outputs[name] == true
end

---Injects a fault. 'io' fails every call after the next `calls`, and 'none' ends the lasting ones.
---'modes' leaves every mode of an SSD1306 or SH1106 wrong.
---@param fault 'pulse'|'brownout'|'scramble'|'modes'|'stuck-busy'|'io'|'none'
---@param calls? integer
function Sim:fault(fault, calls)
  model_of(self):fault(fault, calls or 0)
  self._screen:refresh()
end

---Saves a .png that looks like the module, or the glass as a .pbm or .txt.
---@param path string
function Sim:save(path)
  model_of(self)
  require('lcd.sim.view').save(self, path)
end

---Records each change of the glass in a GIF, until the panel closes. With no path, stops.
---@param path? string
function Sim:record(path)
  model_of(self)
  self._screen:record(path)
end

return Sim
