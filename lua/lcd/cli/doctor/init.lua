-- Internal: lcd doctor.
local amended = require('lcd.config.origins').amended
local boards = require('lcd.modules.boards')
local buses = require('lcd.bus.inner')
local controllers = require('lcd.controllers')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local setup = require('lcd.cli.setup')

---@class lcd.Verdict
---@field text string
---@field signals? string[] Those that could be at fault. Nil if no fault was found.

---@class lcd.Consultation
---@field say fun(format: string, ...: any)
---@field ask? fun(question: string, accept: fun(answer: string): any): any Nil with nobody there.

local doctor = {}

-- A whole instruction at 50 kHz. A module with a bad wire may take each nibble for one.
local SLOW_CYCLE = 250000

---The config's own pace may be what is wrong, so the tests allow for the slowest controller.
---@param config lcd.Config
---@param settings lcd.Settings
---@return lcd.Config
local function cautious(config, settings)
  local timing = amended(settings.timing or {}, { busy = false, clear = false })
  local parallel = controllers.of(settings.module).links.parallel
  timing.cycle = parallel and #parallel.bits > 1 and SLOW_CYCLE or timing.cycle
  local backlight = config.backlight and amended(config.backlight, { level = false })
  return amended(config, {
    backlight = backlight,
    clock_khz = false,
    poll = false,
    heal = false,
    keep = false,
    timing = timing,
    view = 'none',
  })
end

---Takes the keys' lines as a program would, and lets them go.
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
local function try_controls(settings, say)
  if settings.outputs then
    require('lcd.bus.lines').new(settings):outputs()
    say('ok    each output has a free line of its own; none was switched')
  end
  if settings.input_devices and not settings.simulated then
    local devices <close> = require('lcd.input.devices').new(settings.input_devices)
    devices:open(settings)
    say('ok    each input device can be read')
  end
  if not (settings.buttons or settings.encoder) then
    return
  end
  local keys = require('lcd.bus.lines').new(settings):keys()
  say('ok    each key has a line of its own')
  if not settings.simulated then
    local lines <close> = require('lcd.input.lines').new(settings)
    lines:take(keys, 0)
    local polled = lines.asked[1] and '; %d are polled, as their chip reports no edges' or ''
    say('ok    each key can be read' .. polled, #lines.asked)
  end
end

---What the config does wrong with its lines, found before the module's are taken.
---@param config lcd.Config Loses a backlight line that PWM needs.
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
---@return lcd.Verdict?
local function check_lines(config, settings, say)
  local lines = require('lcd.bus.lines')
  local light = settings.backlight.pwm and lines.new(settings):pins(lines.assign).backlight
  if light and boards.pwm_lines[boards.gpio_number(light.title:match('%w+'))] then
    local text =
      'warn  pins.backlight is %s, and taking that as a GPIO line disconnects its PWM until a reboot: remove it'
    say(text, light.title)
    config.pins = amended(config.pins, { backlight = false })
  end
  if settings.buttons or settings.encoder or settings.input_devices or settings.outputs then
    local ok, problem = pcall(try_controls, settings, say)
    if not ok then
      return {
        signals = {},
        text = errors.code(problem) and problem.message or problem:gsub('^[^\n]-:%d+: ', ''),
      }
    end
  end
end

---@param config lcd.Config
---@param settings lcd.Settings
---@param say fun(format: string, ...: any)
---@return lcd.Verdict?
local function check_i2c(config, settings, say)
  if settings.link and settings.link.may_read then
    return require('lcd.cli.doctor.relative').check(config, settings, say)
  end
  return require('lcd.cli.doctor.backpack').check(config, settings)
end

---@param config lcd.Config
---@param consultation lcd.Consultation
---@return lcd.Verdict
function doctor.examine(config, consultation)
  local settings = setup.settings(config)
  config = cautious(config, settings)
  config.sim = settings.simulated and require('lcd.sim.inner').of(settings) or nil
  local verdict = check_lines(config, settings, consultation.say)
    or settings.i2c and check_i2c(config, settings, consultation.say)
  if not verdict then
    local bus <close> = lcd.bus(config)
    consultation.say('ok    %s: found, permitted and free', buses.summary(bus))
    if not bus.readable then
      consultation.say('skip  the module cannot be read: %s', settings:why_unreadable())
    elseif not settings.link then
      verdict = require('lcd.cli.doctor.reading')(bus, settings, consultation.say)
    end
  end
  if verdict and verdict.signals then
    return verdict
  end
  local panel <close> = lcd.open(
    amended(
      config,
      { timing = settings.timing or false, trace = false, rotate = false, invert = false }
    )
  )
  setup.leaving_state(panel)
  local looking = require('lcd.cli.doctor.looking')
  looking.show_pattern(panel, consultation.say)
  if settings.link and settings.readable then
    verdict = require('lcd.cli.doctor.relative').check_picture(panel, consultation.say)
  end
  return verdict or looking.interview(panel, consultation)
end

---@param invocation lcd.Invocation
---@return boolean failed
function doctor.doctor(invocation)
  local ok, verdict = pcall(function()
    local consultation = { say = output.say, ask = core.terminal(0) and output.ask }
    return doctor.examine(setup.config(invocation.options), consultation)
  end)
  if not ok and (errors.code(verdict) or 'usage') == 'usage' then
    error(verdict, 0)
  elseif not ok then
    verdict = {
      signals = {},
      text = (verdict.code == 'no_answer' and 'no answer: ' or '') .. verdict.message,
    }
  end
  output.say('Verdict: %s', verdict.text)
  return verdict.signals ~= nil
end

return doctor
