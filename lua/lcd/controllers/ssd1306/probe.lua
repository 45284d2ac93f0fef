-- Internal: experiments on a device that may be an OLED on I2C.
local OLED = require('lcd.controllers.ssd1306.codes')

-- Alone in a message, each is a control byte that asks for the status. To a chip with registers, it
-- is a pointer.
local ASKINGS = { 0x00, 0x01, 0x02, 0x03 }
local ALL_PINS = 0xFF
-- An AHT20 gives one status whatever it is sent too, but sets both of these bits.
local SENSOR_BITS = 0x18
local TEST_BYTES, SAMPLE_SIZE, PAGES = '\xA5\x5A', 8, 8

---@param trial lcd.Trial
---@return boolean
local function is_ours(trial)
  local status = trial:look(ASKINGS[1])
  if status == 0 then
    trial:look(ALL_PINS) -- it may be a PCF8574, and this shows which pins are its inputs
    return false
  elseif status & OLED.BUSY ~= 0 or status & SENSOR_BITS == SENSOR_BITS then
    return false
  end
  for index = 2, #ASKINGS do
    if trial:look(ASKINGS[index]) ~= status then
      return false
    end
  end
  return true
end

---A chip that gives only its status is not written to, since it may be scrolling. The test bytes go
---into columns that an SH1106's glass does not show.
---@param bus lcd.Ssd1306Bus Opened as `readable_module`.
---@return boolean
local function gives_ram(bus)
  bus:reset()
  local only_status, differs = string.char(bus:read(0)):rep(SAMPLE_SIZE), false
  for page = 0, PAGES - 1 do -- one page of a picture may well look like the status
    differs = differs or bus:read_ram(page, 0, SAMPLE_SIZE) ~= only_status
  end
  if not differs then
    return false
  end
  bus:set_page(0)
  bus:set_column(0)
  bus:write(1, TEST_BYTES)
  return bus:read_ram(0, 0, #TEST_BYTES) == TEST_BYTES
end

---@type lcd.OwnI2cProbe
return {
  is_ours = is_ours,
  gives_ram = gives_ram,
  readable_module = 'sh1106-128x64',
  unreadable_module = 'ssd1306-128x64',
  if_silent = '. A board with a RES pin answers only once that is pulsed: name its line in the '
    .. "config, as in pins = { rst = 'GPIO4' }",
  if_held = '. On a Raspberry Pi, remove dtoverlay=ssd1306 from config.txt, and reboot',
  if_wrong_size = 'Nothing tells the size of the glass, so it is taken to be 128x64. If text is '
    .. 'squashed, with every second row missing, yours is an ssd1306-128x32. If you see only the '
    .. 'middle of the picture, it is smaller still, and `lcd modules` lists the sizes.',
}
