-- Internal: where each pin of a module goes, in words.
local controllers = require('lcd.controllers')
local expanders = require('lcd.modules.expanders')
local fordata = require('lcd.modules.fordata')
local pi = require('lcd.modules.boards')
local wires = require('lcd.modules.wires')

local pinout = {}

local GROUND = 'ground (header pin 6)'
local UNWIRED = { rw = GROUND, rst = 'VDD, through 10k', cs = 'VDD' }
local I2C_WIRES = 'SDA to header pin 3, SCL to header pin 5, VCC to the supply, GND to ground'

---@param settings lcd.Settings
---@param line lcd.Line
---@return string
local function place_of(settings, line)
  if math.type(line) then
    local hint = pi.header[line]
      and (' (on a Pi, GPIO%d, header pin %d)'):format(line, pi.header[line])
    return ('line %d of %s%s'):format(line, settings.chip or 'the chip', hint or '')
  end
  local pin = pi.header[pi.gpio_number(line)]
  return line .. (pin and (' (header pin %d)'):format(pin) or '')
end

---@param settings lcd.Settings
---@param signal string
---@return string
local function line_of(settings, signal)
  local line = settings.wiring[signal]
  if settings.backpack then
    return line and 'backpack ' .. expanders.pin_name(settings.backpack, line) or 'not used'
  end
  return line and place_of(settings, line) or UNWIRED[signal] or 'not connected'
end

---A line of text for each of the config's outputs.
---@param settings lcd.Settings
---@return string[]
function pinout.outputs(settings)
  local lines = {}
  for index, name in ipairs(require('lcd.base.errors').sorted_keys(settings.outputs or {})) do
    local output = settings.outputs[name]
    output = type(output) == 'table' and output or { line = output }
    local level = output.active_low and 'low' or 'high'
    lines[index] = ('%s: %s, which is %s for on'):format(
      name,
      place_of(settings, output.line),
      level
    )
  end
  return lines
end

---@param settings lcd.Settings
---@return string?
local function select_of(settings)
  if not settings.spi then
    return nil
  end
  local bus, device = settings.spi.bus or 0, settings.spi.device or 0
  local gpio = bus == 0 and pi.spi_selects[device]
  local where = gpio and (': GPIO%d (header pin %d)'):format(gpio, pi.header[gpio])
  return 'CE' .. device .. (where or ' of SPI bus ' .. bus)
end

---@param settings lcd.Settings
---@return table<string, string>
local function supplies(settings)
  local module = settings.module
  local pins = table.concat(module.pinout or { 'VEE LED-' }, ' ')
  local far_end = fordata.supplies(module.name).negative and 'a negative supply'
    or not controllers.of(module).negative_contrast and 'ground'
    or pins:find('VEE') and 'VEE'
    or 'a negative supply'
  local switched = settings.wiring.backlight and not settings.backpack
  local transistor = switched and 'a transistor switched by ' .. line_of(settings, 'backlight')
  local spi = settings.spi and ' of SPI bus ' .. (settings.spi.bus or 0) or ''
  local first_bus = spi == ' of SPI bus 0'
  local anode_only = pins:find('LED+', 1, true) and not pins:find('LED-', 1, true)
  local goes = {
    SID = 'MOSI' .. (first_bus and ': GPIO10 (header pin 19)' or spi),
    SCLK = 'SCLK' .. (first_bus and ': GPIO11 (header pin 23)' or spi),
    CE = select_of(settings),
    VSS = GROUND,
    VDD = module.volts > 3.6 and '5 V (header pin 2)'
      or module.volts ~= 3.3 and ('%.1f V, from a regulator'):format(module.volts)
      or '3.3 V (header pin 1)',
    V0 = ('the wiper of a 10k-20k pot between VDD and %s'):format(far_end),
    VEE = 'the end of that pot, and nothing else',
    NC = 'not connected',
    ['LED+'] = "the backlight's supply, through a resistor"
      .. (transistor and anode_only and ' and ' .. transistor or ''),
    ['LED-'] = transistor and 'ground, through ' .. transistor or GROUND,
  }
  local own = controllers.of(module).own_pins
  for name, words in pairs(own and own(module, settings.spi ~= nil) or {}) do
    goes[name] = words
  end
  return goes
end

---The names of the pins, where their order is not known.
---@param settings lcd.Settings
---@return string[]
local function unnumbered(settings)
  local controller = controllers.of(settings.module)
  local has_vee = controller.negative_contrast
    and not fordata.supplies(settings.module.name).negative
  local names = { 'VSS', 'VDD', not controller.glows and 'V0' or nil, has_vee and 'VEE' or nil }
  for _, signal in ipairs(wires.names) do
    local always = not settings.spi and (signal == 'rw' or signal:find('^db'))
      or settings.spi and signal == 'cs'
      or signal == 'rst' and controller.has_reset
    if not wires.is_light[signal] and (always or settings.wiring[signal]) then
      names[#names + 1] = wires.label(signal)
    end
  end
  if settings.spi then
    table.move({ 'SID', 'SCLK' }, 1, 2, #names + 1, names)
  end
  return table.move({ 'LED+', 'LED-' }, 1, controller.glows and 0 or 2, #names + 1, names)
end

---A backpack has LED+ on its pin 15 and LED- on 16, whatever the module has.
---@param name string
---@param number? integer
---@return string
local function on_backpack(name, number)
  local own = ({ ['LED+'] = 15, ['LED-'] = 16 })[name:upper()]
  local crossed = own and number and own ~= number
  return crossed and ("the backpack's pin %d, and not the pin that faces it"):format(own)
    or 'the backpack'
end

---For a board whose pins are known by their labels, and not by their order.
---@param settings lcd.Settings
---@param pins string[][] Each label, and the usual name of its role.
---@return string[]
local function labelled(settings, pins)
  local lines, fixed = { 'Label  Goes to' }, supplies(settings)
  for _, pin in ipairs(pins) do
    local label, role = pin[1], pin[2]
    lines[#lines + 1] = ('%-5s  %s'):format(label, fixed[role] or line_of(settings, role:lower()))
  end
  return lines
end

---@param settings lcd.Settings
---@return string[]
function pinout.lines(settings)
  local link = settings.spi and controllers.of(settings.module).links.spi
  if settings.port == 'native' then
    local reset = settings.wiring.rst and 'Its RES pin: ' .. line_of(settings, 'rst') or nil
    return { 'Its four pins: ' .. I2C_WIRES, reset }
  elseif link and link.pins then
    return labelled(settings, link.pins)
  end
  local numbered, fixed = settings.module.pinout, supplies(settings)
  local lines = { 'Pin  Name  Goes to' }
  for number, name in ipairs(numbered or unnumbered(settings)) do
    local signal = name:lower():gsub('/', '')
    local goes = wires.number[signal] and line_of(settings, signal)
      or settings.backpack and on_backpack(name, numbered and number)
      or fixed[name:upper()]
    lines[#lines + 1] = ('%3s  %-4s  %s'):format(
      numbered and number or '?',
      name,
      goes or 'see the datasheet'
    )
  end
  local has_pads = numbered
    and not controllers.of(settings.module).glows
    and not table.concat(numbered):find('LED')
    and not fordata.supplies(settings.module.name).no_led
  if settings.backpack then
    lines[#lines + 1] = 'Backpack: ' .. I2C_WIRES
  elseif has_pads and settings.wiring.backlight then
    lines[#lines + 1] = ('  A  LED+  %s'):format(fixed['LED+'])
    lines[#lines + 1] = ('  K  LED-  %s'):format(fixed['LED-'])
  end
  for _, colour in ipairs(settings.pins and wires.colours or {}) do
    local line = settings.wiring[colour] and line_of(settings, colour)
    lines[#lines + 1] = line
      and ('The %s LED: through a transistor switched by %s'):format(colour, line)
  end
  return lines
end

---@param settings lcd.Settings
---@return string[]
function pinout.warnings(settings)
  local module = settings.module
  local warnings = { table.unpack(module.warnings) }
  local function warn(applies, text)
    warnings[#warnings + 1] = applies and text or nil
  end
  local five_volts = module.volts > wires.SAFE_VOLTS
  warn(
    five_volts and settings.port == 'gpio',
    ('It runs on %g V, and reading it would damage a 3.3 V board. '):format(module.volts)
      .. 'Keep R/W at ground, unless a level shifter is fitted and the config says level_shifter = true.'
  )
  warn(
    five_volts and settings.port == 'gpio',
    'To shift levels for writing only, use a 74HCT245 and keep R/W at ground, since it would fight a '
      .. 'module that is read. To read as well, put the data lines through a 74LVC4245A, with its '
      .. 'direction from R/W. The common BSS138 boards are too slow for E.'
  )
  local own = controllers.of(module).warnings
  for _, text in ipairs(own and own(module) or {}) do
    warn(true, text)
  end
  warn(
    five_volts and settings.i2c,
    'A 5 V backpack pulls SDA and SCL up to 5 V. On a 3.3 V board, use an I2C level shifter.'
  )
  warn(
    not (settings.i2c or controllers.of(module).glows),
    'Never feed the backlight from a GPIO line: the line drives a transistor.'
  )
  return warnings
end

return pinout
