-- Internal: the backpack that is really there, for lcd doctor and lcd init.
local amended = require('lcd.config.origins').amended
local Probe = require('lcd.cli.doctor.probe')
local connect = require('lcd.bus.connect')
local lcd = require('lcd')
local native = require('lcd.cli.doctor.native')
local setup = require('lcd.cli.setup')
local survey = require('lcd.cli.doctor.survey')

local backpack = {}

---@param config lcd.Config With a `sim` that is a simulator, if it is simulated.
---@param expected? lcd.Backpack
---@return lcd.FoundBackpack|true|nil finding, integer? address
function backpack.identify(config, expected)
  local finding, address = native.identify(setup.settings(config), not expected)
  if finding then
    return finding, address
  end
  local function open()
    local device
    device, address = connect.i2c(setup.settings(config))
    return device
  end
  local function works(map)
    local i2c = amended(config.i2c, { backpack = map, address = address })
    local bus <close> =
      lcd.bus { module = 'hd44780-16x2', i2c = i2c, sim = config.sim, view = 'none' }
    return Probe.new(bus, 1):obeys()
  end
  finding = survey.identify(open, works, expected and expected.e and expected)
  return finding, address
end

---@param config lcd.Config
---@param settings lcd.Settings
---@return lcd.Verdict?
function backpack.check(config, settings)
  local expected = amended(settings.backpack, { active_low = settings.backlight.active_low })
  local finding = backpack.identify(config, expected)
  if type(finding) ~= 'table' then
    return nil
  end
  local map = finding.map
  local what = not map.e and 'It is a module that speaks I2C itself'
    or map.chip == 'mcp23017' and 'It is an MCP23017'
    or ('It has RS on P%d, R/W %s and E on P%d, and its light is active %s'):format(
      map.rs,
      map.rw and 'on P' .. map.rw or 'at ground',
      map.e,
      map.active_low and 'low' or 'high'
    )
  local text = ('the backpack is not the one in the config. %s: set i2c.backpack = %s%s'):format(
    what,
    survey.value(finding),
    finding.lamp and (' and i2c.lamp = 0x%02X'):format(finding.lamp) or ''
  )
  local signals = {}
  for signal, pin in pairs(require('lcd.modules.wires').spread(map)) do
    signals[#signals + 1] = settings.wiring[signal] ~= pin and signal or nil
  end
  table.sort(signals)
  return {
    signals = signals,
    text = text .. (finding.doubt and '. Note that ' .. finding.doubt or ''),
  }
end

return backpack
