-- Internal: a PWM channel or an LED of the kernel, through its files under /sys.
local clock = require('lcd.base.clock')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')

local USUAL_HZ = 1000
local EXPORT_TRIES, EXPORT_PAUSE = 40, 0.025
local LARGEST_ATTRIBUTE = 1 << 16

---@param folder string
---@param attribute string
---@return integer
local function get(folder, attribute)
  return math.tointeger(tonumber(files.read(folder .. '/' .. attribute, LARGEST_ATTRIBUTE))) or 0
end

---@param folder string
---@param attribute string
---@param value number
local function put(folder, attribute, value)
  local text = ('%d\n'):format(math.floor(value + 0.5))
  local ok, problem = pcall(files.write, folder .. '/' .. attribute, text)
  if not ok and errors.code(problem) == 'permission' then
    local advice = 'run this as root, or give that file to your group with a udev rule'
    errors.fail('permission', '%s; %s', tostring(problem), advice)
  elseif not ok then
    error(problem, 0)
  end
end

---@param name string|integer
---@param class string The start of the path, for a name that is not one.
---@param advice fun(): string
---@return string
local function device_folder(name, class, advice)
  local folder = tostring(name):find('/') and name or class .. tostring(name):gsub('^pwmchip', '')
  if not files.exists(folder) then
    errors.fail('no_device', 'there is no %s for the backlight: %s', folder, advice())
  end
  return folder
end

---@return string
local function led_advice()
  return 'check backlight.led'
end

---@return string
local function pwm_advice()
  return require('lcd.bus.advice').for_machine():pwm()
end

---@param config lcd.BacklightConfig
---@return fun(duty: number)
local function open_led(config)
  local folder = device_folder(config.led, '/sys/class/leds/', led_advice)
  local brightest = get(folder, 'max_brightness')
  return function(duty)
    put(folder, 'brightness', math.ceil(duty * brightest))
  end
end

---Some PWMs start inverted, and some of those cannot be anything else.
---@param folder string
---@return boolean normal
local function straighten(folder)
  local path = folder .. '/polarity'
  if not files.exists(path) or files.read(path, LARGEST_ATTRIBUTE):find('^normal') then
    return true
  end
  put(folder, 'enable', 0) -- the kernel refuses to change one that is running
  return (pcall(files.write, path, 'normal\n'))
end

---@param config lcd.BacklightConfig
---@return fun(duty: number)
local function open_pwm(config)
  local chip, channel =
    device_folder(config.pwm, '/sys/class/pwm/pwmchip', pwm_advice), config.channel or 0
  local folder, period = chip .. '/pwm' .. channel, math.floor(1e9 / (config.hz or USUAL_HZ))
  if not files.exists(folder) then
    put(chip, 'export', channel)
    -- udev needs a moment to hand the new files to their group.
    for _ = 1, EXPORT_TRIES do
      local file <close> = io.open(folder .. '/enable', 'r+')
      if file then
        break
      end
      clock.wait(EXPORT_PAUSE)
    end
  end
  if get(folder, 'duty_cycle') > period then
    put(folder, 'duty_cycle', 0) -- the kernel refuses a period that is shorter than the duty
  end
  put(folder, 'period', period)
  local inverted = not straighten(folder)
  return function(duty)
    put(folder, 'duty_cycle', (inverted and 1 - duty or duty) * period)
    put(folder, 'enable', 1) -- only now, or an old duty would flash
  end
end

return { led = open_led, pwm = open_pwm }
