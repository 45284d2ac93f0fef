-- Internal: where each pin of a module goes, in words.
local Places = require('lcd.cli.places')
local controllers = require('lcd.controllers')
local expanders = require('lcd.modules.expanders')
local fordata = require('lcd.modules.fordata')
local output = require('lcd.cli.output')
local wires = require('lcd.modules.wires')

local pinout = {}

-- A backpack has the backlight on these pins, whatever the module has.
local BACKPACK_LIGHT = { ['LED+'] = 15, ['LED-'] = 16 }

---@param places lcd.Places
---@param signal string
---@return lcd.Place
local function place_of(places, signal)
  local line = places.settings.wiring[signal]
  if line then
    return places:line(line)
  elseif signal == 'rw' then
    return places:ground()
  elseif signal == 'cs' then
    return { words = 'VDD', pin = places:supply().pin }
  end
  return { words = signal == 'rst' and 'VDD, through 10k' or 'not connected' }
end

---What drives the backlight's transistor, if it has one.
---@param places lcd.Places
---@return lcd.Place?
local function light_switch(places)
  local settings = places.settings
  if settings.wiring.backlight then
    return place_of(places, 'backlight')
  elseif settings.backlight.pwm then
    return { words = "the PWM's pin" }
  elseif settings.backlight.led then
    return { words = "the kernel LED's pin" }
  end
end

---@param module lcd.Module
---@return string
local function pin_names(module)
  return table.concat(module.pinout or { 'VEE LED-' }, ' ')
end

---@param places lcd.Places
---@return lcd.Place anode
---@return lcd.Place cathode
local function light_places(places)
  local pins, switch = pin_names(places.settings.module), light_switch(places)
  local anode = "the backlight's supply, through a resistor"
  if not switch then
    return { words = anode }, places:ground()
  end
  local transistor = 'a transistor switched by ' .. switch.words
  if pins:find('LED+', 1, true) and not pins:find('LED-', 1, true) then
    anode = anode .. ' and ' .. transistor
  end
  return { words = anode }, { words = 'ground, through ' .. transistor }
end

---Where the pins that are no signal go, by their usual names.
---@param places lcd.Places
---@return table<string, lcd.Place>
local function supplies(places)
  local module, on_spi = places.settings.module, places.settings.spi ~= nil
  local far_end = fordata.supplies(module.name).negative and 'a negative supply'
    or not controllers.of(module).negative_contrast and 'ground'
    or pin_names(module):find('VEE') and 'VEE'
    or 'a negative supply'
  local goes = {
    VSS = places:ground(),
    VDD = places:supply(),
    V0 = { words = 'the wiper of a 10k-20k pot between VDD and ' .. far_end },
    VEE = { words = 'the end of that pot, and nothing else' },
    NC = { words = 'not connected' },
  }
  goes['LED+'], goes['LED-'] = light_places(places)
  if on_spi then
    goes.SID = places:spi('MOSI')
    goes.SCLK = places:spi('SCLK')
    goes.CE = places:spi('CE')
  end
  local own = controllers.of(module).own_pins
  for name, words in pairs(own and own(module, on_spi) or {}) do
    goes[name] = { words = words }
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

---@param name string As a datasheet prints it.
---@return string?
local function signal_named(name)
  local signal = name:lower():gsub('/', '')
  return wires.number[signal] and signal or nil
end

---Whether its backlight is on two pads, apart from its row of pins.
---@param module lcd.Module
---@return boolean
local function has_pads(module)
  return module.pinout ~= nil
    and not controllers.of(module).glows
    and not pin_names(module):find('LED')
    and not fordata.supplies(module.name).no_led
end

---The pins of a module on GPIO lines or SPI, in their order.
---@param places lcd.Places
---@return lcd.Lead[]
local function row_leads(places)
  local settings, fixed, leads = places.settings, supplies(places), {}
  local numbered = settings.module.pinout
  for number, name in ipairs(numbered or unnumbered(settings)) do
    local signal = signal_named(name)
    local place = signal and place_of(places, signal) or fixed[name:upper()]
    leads[number] = {
      number = numbered and number or '?',
      name = name,
      place = place or { words = 'see the datasheet' },
    }
  end
  if has_pads(settings.module) and light_switch(places) then
    leads[#leads + 1] = { number = 'A', name = 'LED+', place = fixed['LED+'] }
    leads[#leads + 1] = { number = 'K', name = 'LED-', place = fixed['LED-'] }
  end
  return leads
end

---For a board on SPI whose pins are known by their labels, and not by their order.
---@param places lcd.Places
---@param pins string[][] Each label, and the usual name of its role.
---@return lcd.Lead[]
local function labelled_leads(places, pins)
  local fixed, leads = supplies(places), {}
  for index, pin in ipairs(pins) do
    local label, role = pin[1], pin[2]
    leads[index] = { name = label, place = fixed[role] or place_of(places, role:lower()) }
  end
  return leads
end

---@param places lcd.Places
---@return lcd.Lead[]
local function i2c_leads(places)
  local leads = {
    { name = 'GND', place = places:ground() },
    { name = 'VCC', place = places:supply() },
    { name = 'SDA', place = places:i2c('SDA') },
    { name = 'SCL', place = places:i2c('SCL') },
  }
  if places.settings.pins and places.settings.wiring.rst then
    leads[#leads + 1] = { name = 'RES', place = place_of(places, 'rst') }
  end
  return leads
end

---@param places lcd.Places
---@return lcd.Lead[]
local function module_leads(places)
  local settings = places.settings
  local link = settings.spi and controllers.of(settings.module).links.spi
  if settings.i2c then
    return i2c_leads(places)
  elseif link and link.pins then
    return labelled_leads(places, link.pins)
  end
  return row_leads(places)
end

---@param settings lcd.Settings
---@param name string
---@return string
local function backpack_pin(settings, name)
  local signal = signal_named(name)
  if BACKPACK_LIGHT[name:upper()] then
    return ("the backpack's pin %d"):format(BACKPACK_LIGHT[name:upper()])
  elseif not signal then
    return "the backpack's " .. name
  elseif settings.wiring[signal] then
    return 'backpack ' .. expanders.pin_name(settings.backpack, settings.wiring[signal])
  end
  return signal == 'rw' and 'ground' or 'not used'
end

---The module's pins that do not simply meet those of its backpack, and so need wires.
---@param settings lcd.Settings
---@return lcd.Lead[]
local function behind_backpack(settings)
  local module, leads = settings.module, {}
  local function add(number, name, remark)
    local words = backpack_pin(settings, name) .. (remark or '')
    leads[#leads + 1] = { number = number, name = name, place = { words = words } }
  end
  local lines_up = module.pinout and not settings.wiring.e2
  for number, name in ipairs(module.pinout or unnumbered(settings)) do
    local own = BACKPACK_LIGHT[name:upper()]
    if not lines_up then
      add(module.pinout and number or '?', name)
    elseif own and own ~= number then
      add(number, name, ', and not the pin that faces it')
    end
  end
  if has_pads(module) then
    add('A', 'LED+')
    add('K', 'LED-')
  end
  return leads
end

---Adds a table of leads to some lines.
---@param lines string[]
---@param leads lcd.Lead[]
---@param margin string
local function add_table(lines, leads, margin)
  lines[#lines + 1] = margin .. (leads[1].number and 'Pin  Name  Goes to' or 'Label  Goes to')
  for _, lead in ipairs(leads) do
    local start = lead.number and ('%3s  %-4s  '):format(lead.number, lead.name)
      or ('%-5s  '):format(lead.name)
    lines[#lines + 1] = output.wrap(lead.place.words, margin .. start, margin .. (' '):rep(#start))
  end
end

---Every wire between the module and the board, with those that switch its lights.
---@param settings lcd.Settings
---@return lcd.Lead[]
function pinout.leads(settings)
  local places = Places.of(settings)
  local leads = module_leads(places)
  for _, signal in ipairs(settings.pins and wires.of(settings.wiring) or {}) do
    if wires.is_light[signal] then
      leads[#leads + 1] = { name = signal .. ' transistor', place = place_of(places, signal) }
    end
  end
  return leads
end

---@param settings lcd.Settings
---@param margin? string What starts each line.
---@return string[]
function pinout.lines(settings, margin)
  margin = margin or ''
  local places, lines = Places.of(settings), {}
  add_table(lines, module_leads(places), margin)
  local behind = settings.backpack and behind_backpack(settings) or {}
  if #behind > 0 then
    lines[#lines + 1] = margin .. 'These pins of the module need wires to the backpack:'
    add_table(lines, behind, margin)
  end
  for _, colour in ipairs(settings.pins and wires.colours or {}) do
    if settings.wiring[colour] then
      local text = 'The %s LED: through a transistor switched by %s'
      text = text:format(colour, place_of(places, colour).words)
      lines[#lines + 1] = output.wrap(text, margin, margin .. '  ')
    end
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
