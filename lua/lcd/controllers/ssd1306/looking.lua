-- Internal: what the doctor shows on an OLED, and makes of the answers. No read tells the size of
-- the glass or how its rows are wired, but each mistake has a look of its own.
local controllers = require('lcd.controllers')

local TALLEST, WIDEST = 64, 128

---@param panel lcd.GraphicPanel
---@return string
local function draw(panel)
  local width, height = panel.width, panel.height
  local size = ('%dx%d'):format(width, height)
  panel:text(0, 4, 'OLED', { width = width, align = 'center', scale = 2 })
  panel:text(0, height - 11, size, { width = width, align = 'center' })
  panel:rect(0, 0, width, height)
  return ('the glass should show a whole border, OLED in large letters, and %s'):format(size)
end

---@param format string
---@param ... any
---@return lcd.Finding
local function fault(format, ...)
  return { signals = {}, text = format:format(...) }
end

---@param module lcd.Module
---@param change string
---@return string
local function described(module, change)
  local name = ('%s-%dx%d'):format(module.controller, module.width, module.height)
  return ("module = { like = '%s', %s }"):format(name, change)
end

---@param visit lcd.Visit
---@return boolean
local function is_driven_as_sh1106(visit)
  return controllers.of(visit.module).links.i2c.gives_ram == true
end

---Only an SSD1306 needs its pump started, and only its own driver does that.
---@param visit lcd.Visit
---@return string advice
local function if_unpumped(visit)
  local unsure = visit.module.controller == 'ssd1309'
    or visit.port == 'spi' and is_driven_as_sh1106(visit)
  return unsure and ". If it is an SSD1306, its pump is off: set module = 'ssd1306-128x64'" or ''
end

---@type lcd.Reasoning
local function dark(visit)
  local smallest = '. A glass of 72x40 lights only as ssd1306-72x40'
  if visit.port == 'spi' then
    local text = 'nothing lights it: check its supply, that D0 goes to SCLK, D1 to MOSI and CS to '
      .. 'its select, and %s. RES needs a pulse, so it must be on a line'
    text = text .. if_unpumped(visit) .. smallest
    return { signals = { 'dc', 'rst' }, conjunction = 'and', text = text }
  end
  local text = 'it answers, so SDA and SCL are right. If it has a RES pin, that needs a pulse: name '
    .. 'its line as pins.rst%s%s'
  return fault(text, if_unpumped(visit), smallest)
end

---Also the answer to a sight that no setting can explain.
---@type lcd.Reasoning
local function noise(visit)
  if visit.port ~= 'spi' then
    return fault('bytes are lost on the way: shorten SDA and SCL, and check its supply')
  end
  local text = 'bytes are lost or misread: check %s, and shorten D0 and D1. If that fails, try '
    .. "module = 'sh1106-128x64', which has a slower clock"
  return { signals = { 'dc' }, text = text }
end

---@type lcd.Reasoning
local function lost_columns(visit)
  if visit.port == 'spi' and not is_driven_as_sh1106(visit) then
    return fault("the controller is an SH1106: set module = 'sh1106-128x64'")
  end
  local controller = controllers.of(visit.module) --[[@as lcd.OledController]]
  local first = controller.first_column(visit.module) + 2
  if first > 2 and first + visit.module.width > controller.ram_columns then
    return noise(visit)
  end
  local change = described(visit.module, 'first_column = ' .. first)
  return fault('its glass starts two columns further on: set %s', change)
end

---@type lcd.Reasoning
local function wrapped_columns(visit)
  if visit.port == 'spi' and is_driven_as_sh1106(visit) then
    return fault("the controller is an SSD1306: set module = 'ssd1306-128x64'")
  end
  if controllers.of(visit.module).first_column(visit.module) == 0 then
    return noise(visit)
  end
  local change = described(visit.module, 'first_column = 0')
  return fault('its glass starts at the first column: set %s', change)
end

---@type lcd.Reasoning
local function squashed(visit)
  local other_pins = described(visit.module, "row_pins = 'sequential'")
  if visit.module.height < TALLEST then
    return fault('its rows are wired the other way: set %s', other_pins)
  end
  local text = "the glass is 128x32: set module = 'ssd1306-128x32'. If the picture shows twice, "
    .. 'its rows are wired the other way instead: set %s'
  return fault(text, other_pins)
end

---@type lcd.Reasoning
local function stretched(visit)
  local other_pins = described(visit.module, "row_pins = 'alternate'")
  if visit.module.height == TALLEST and visit.module.row_pins ~= 'sequential' then
    return noise(visit)
  elseif visit.module.height == TALLEST then
    return fault('its rows are wired the other way: set %s', other_pins)
  end
  local text = "the glass is 128x64: set module = 'ssd1306-128x64'. If it is a thin strip after "
    .. 'all, its rows are wired the other way: set %s'
  return fault(text, other_pins)
end

---@type lcd.Reasoning
local function cropped(visit)
  local sizes = table.concat(controllers.named('ssd1306').sizes, ', ')
  local smaller = visit.module.width == WIDEST and 'smaller' or 'of another size'
  return fault("the glass is %s: set module = 'ssd1306-SIZE', with one of %s", smaller, sizes)
end

---@type lcd.Looking
return {
  draw = draw,
  blank = dark,
  sights = {
    { 'The left of the border is lost, and there is noise at the right', lost_columns },
    { 'The right of the border is at the left', wrapped_columns },
    { 'Squashed text, with every second row missing', squashed },
    { 'Tall text, with every second row dark', stretched },
    { 'Only a part of the picture, or a picture that does not fill the glass', cropped },
    { 'Noise, or a jumbled picture', noise },
  },
}
