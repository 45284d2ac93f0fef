-- Internal: the wording of a verdict.
local buses = require('lcd.bus.inner')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')

local verdicts = {}

---A fault. The first `%s` of the format becomes the signals, each with its module pin and line.
---@param bus lcd.Bus
---@param signals string[]
---@param conjunction 'and'|'or'
---@param format string
---@param ... any
---@return lcd.Verdict
function verdicts.blame(bus, signals, conjunction, format, ...)
  local described = {}
  for index, signal in ipairs(signals) do
    described[index] = buses.describe(bus, signal)
  end
  return { signals = signals, text = format:format(errors.list(described, conjunction), ...) }
end

---The data signals that carry the bits that are set. On a 4-bit bus, each carries two.
---@param bus lcd.Bus
---@param bits integer
---@return string[]
function verdicts.data_signals(bus, bits)
  local signals = {}
  bits = bus.bits == 4 and (bits | bits << 4) & 0xF0 or bits
  for bit = 0, 7 do
    signals[#signals + 1] = bits >> bit & 1 == 1 and 'db' .. bit or nil
  end
  return signals
end

---The signals that address a chip, or with no chip, any of them.
---@param bus lcd.Bus
---@param chip? integer
---@return string[]
function verdicts.addressing(bus, chip)
  local selects, signals = buses.settings(bus).selects, {}
  if not selects then
    return { chip == 2 and 'e2' or 'e' }
  elseif chip and selects.active then
    return { 'cs' .. selects.line_of[chip] }
  end
  for line = 1, selects.lines do
    signals[line] = 'cs' .. line
  end
  return signals
end

---What to check when the contrast may be wrong.
---@param module lcd.Module
---@return string
function verdicts.contrast(module)
  local pins = table.concat(module.pinout or { 'V0 VEE' }, ' ')
  if controllers.of(module).if_blank then
    return controllers.of(module).if_blank
  elseif not pins:find('V0') then
    return ('check that VDD is %.1f V, since this module has no contrast pin'):format(module.volts)
  elseif not controllers.of(module).negative_contrast then
    return 'turn the contrast pot: ' .. controllers.of(module).usual_contrast
  end
  return 'turn the contrast pot: V0 must be below ground, '
    .. (
      pins:find('VEE') and "from the module's negative supply, VEE"
      or 'from a negative supply, which this module lacks'
    )
end

return verdicts
