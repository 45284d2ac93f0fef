-- Internal: what to do about a missing device, naming only programs and files that this machine has.
local boards = require('lcd.modules.boards')
local files = require('lcd.base.files')

---@class lcd.Advice
---@field private _root string Comes before each path that is looked at.
local Advice = {}
Advice.__index = Advice

-- A user's PATH often lacks these, and sudo's has them.
local SYSTEM_PATH = '/usr/sbin:/sbin'
-- Where the first exists, the second is only a note that says so.
local FIRMWARE_CONFIGS = { '/boot/firmware/config.txt', '/boot/config.txt' }
local NAMES_SHOWN = 3

---@param root? string A folder that stands for the machine's root.
---@return lcd.Advice
function Advice.for_machine(root)
  return setmetatable({ _root = root or '' }, Advice)
end

---Unlike opening the file, this finds nothing in a folder that may not be entered.
---@private
---@param path string
---@return boolean
function Advice:_has(path)
  return files.matching(self._root .. path, '')[1] ~= nil
end

---@private
---@param name string
---@return boolean
function Advice:_has_program(name)
  local path = (os.getenv('PATH') or '') .. ':' .. SYSTEM_PATH
  for folder in path:gmatch('[^:]+') do
    if self:_has(folder .. '/' .. name) then
      return true
    end
  end
  return false
end

---@private
---@param command string
---@return string
function Advice:_as_root(command)
  local form = self:_has_program('sudo') and '`sudo %s`' or '`%s` as root'
  return form:format(command)
end

---How to enable a kind of device in a Raspberry Pi's config.txt, if there is that file.
---@private
---@param kind 'i2c'|'spi'|'pwm'
---@return string?
function Advice:_by_firmware(kind)
  for _, path in ipairs(FIRMWARE_CONFIGS) do
    if self:_has(path) then
      return ('add %s to %s, and reboot'):format(boards.firmware_lines[kind], path)
    end
  end
end

---@private
---@param kind 'i2c'|'spi'
---@return string
function Advice:_enabling(kind)
  local start = 'enable ' .. kind:upper()
  if self:_has_program('raspi-config') then
    return start .. ' with ' .. self:_as_root(('raspi-config nonint do_%s 0'):format(kind))
  end
  local by_firmware = self:_by_firmware(kind)
  if by_firmware then
    return start .. ': ' .. by_firmware
  end
  return start .. " in the board's device tree or firmware"
end

---@param path string Of the bus that is missing.
---@return string
function Advice:i2c(path)
  local can_load = not self:_has('/sys/class/i2c-dev') and self:_has_program('modprobe')
  if not can_load or self:_has_program('raspi-config') then
    return self:_enabling('i2c')
  end
  local loading = 'load its driver with ' .. self:_as_root('modprobe i2c-dev')
  loading = loading .. ', and add i2c-dev to /etc/modules for later boots'
  if self:_has('/sys/bus/i2c/devices/' .. path:match('[^/]*$')) then
    return 'to enable I2C, ' .. loading
  end
  return self:_enabling('i2c') .. '; then ' .. loading
end

---@return string
function Advice:spi()
  return self:_enabling('spi')
end

---@return string
function Advice:pwm()
  local by_firmware = self:_by_firmware('pwm')
  if not by_firmware then
    return "check backlight.pwm, or enable PWM in the board's device tree"
  end
  local pi5 = "a Pi 5's header is then pwmchip2 under Linux 6.6, and pwmchip0 under 6.12"
  return ('for GPIO12, %s; %s'):format(by_firmware, pi5)
end

---How to learn what the lines are called.
---@param chips lcd.ChipInfo[]
---@return string?
function Advice:line_names(chips)
  if not chips[1] then
    return nil
  elseif self:_has_program('gpioinfo') then
    return '`gpioinfo` lists them'
  end
  local names = {}
  for _, chip in ipairs(chips) do
    for _, line in ipairs(chip) do
      if line.name ~= '' and #names < NAMES_SHOWN then
        table.insert(names, line.name)
      end
    end
  end
  if not names[1] then
    return "none has a name, so write 'CHIP:OFFSET'"
  end
  return ("the names begin %s; or write 'CHIP:OFFSET'"):format(table.concat(names, ', '))
end

return Advice
