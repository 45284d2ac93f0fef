-- Internal: the backpack that is really there, for lcd doctor and lcd init.
local amended = require('lcd.config.origins').amended
local Adapter = require('lcd.bus.i2c.adapter')
local Probe = require('lcd.cli.doctor.probe')
local connect = require('lcd.bus.connect')
local controllers = require('lcd.controllers')
local i2c = require('lcd.bus.i2c')
local lcd = require('lcd')
local native = require('lcd.cli.doctor.native')
local setup = require('lcd.cli.setup')
local survey = require('lcd.cli.doctor.survey')

local backpack = {}

---Raises if a device that the config does not name is no display.
---@param config lcd.Config With a `sim` that is a simulator, if it is simulated.
---@param expected? lcd.Backpack
---@param address? integer Of the device to try, where several answer.
---@return lcd.FoundBackpack|true|nil finding, integer address
function backpack.identify(config, expected, address)
  local settings = setup.settings(config)
  local adapter = Adapter.of(settings)
  address = address or i2c.find(settings, adapter, true)
  local finding = native.identify(settings, adapter, address, not expected)
  if finding then
    return finding, address
  end
  local function open()
    return connect.patiently(settings, adapter.open, adapter, address)
  end
  local function works(map)
    local bus <close> = lcd.bus {
      module = settings.module.controller .. '-16x2',
      i2c = amended(config.i2c or {}, { backpack = map, address = address }),
      sim = config.sim,
      view = 'none',
    }
    return Probe.new(bus, 1):obeys()
  end
  local refusal
  connect.patiently(settings, i2c.demand_expander, settings, adapter, address)
  finding, refusal = survey.identify(open, works, expected, {
    address = address,
    wary = not settings.i2c.address,
    start_time = controllers.of(settings.module).start_time,
  })
  if refusal then
    require('lcd.bus.i2c.confirm').refuse(settings, adapter, address, refusal)
  end
  return finding, address
end

---@param config lcd.Config Gains the address, so that the device is confirmed only once.
---@param settings lcd.Settings
---@return lcd.Verdict?
function backpack.check(config, settings)
  local expected = settings.backpack
    and amended(settings.backpack, { active_low = settings.backlight.active_low })
  local finding, address = backpack.identify(config, expected)
  config.i2c = amended(config.i2c or {}, { address = address })
  if type(finding) ~= 'table' then
    return nil
  end
  local map = finding.map
  local what = not map and 'It is a module that speaks I2C itself'
    or map.chip == 'mcp23017' and 'It is an MCP23017'
    or ('It has RS on P%d, R/W %s and E on P%d, and its light is active %s'):format(
      map.rs,
      map.rw and 'on P' .. map.rw or 'at ground',
      map.e,
      map.active_low and 'low' or 'high'
    )
  local text = ('the backpack is not the one in the config. %s: set i2c.backpack = %s'):format(
    what,
    survey.value(finding)
  )
  local signals = {}
  for signal, pin in pairs(require('lcd.modules.wires').spread(map or {})) do
    signals[#signals + 1] = settings.wiring[signal] ~= pin and signal or nil
  end
  table.sort(signals)
  return {
    signals = signals,
    text = text .. (finding.doubt and '. Note that ' .. finding.doubt or ''),
  }
end

return backpack
