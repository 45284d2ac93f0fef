-- Internal: lcd wiring, lcd init and lcd modules.
local backpacks = require('lcd.modules.backpacks')
local boards = require('lcd.modules.boards')
local controllers = require('lcd.controllers')
local controls = require('lcd.cli.controls')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local header = require('lcd.cli.header')
local lcd = require('lcd')
local lookalikes = require('lcd.modules.lookalikes')
local natives = require('lcd.modules.natives')
local output = require('lcd.cli.output')
local pinout = require('lcd.cli.pinout')
local setup = require('lcd.cli.setup')
local wires = require('lcd.modules.wires')
local wiring = require('lcd.config.wiring')

local commands = {}

local BUTTON_LINES = { 'GPIO17', 'GPIO27', 'GPIO22', 'GPIO23', 'GPIO7', 'GPIO8' }

local SELECTS_QUESTION = "Its number does not tell the selects' polarity. "
  .. 'Does its datasheet have CS1 and CS2 active high or low?'

---@param module lcd.Module
---@return string
local function summary(module)
  local detail = module.rom and ', ROM ' .. module.rom
    or type(module.selects) == 'string' and ', selects ' .. module.selects
  return ('%dx%d %s, %g V%s'):format(
    module.width,
    module.height,
    module.kind,
    module.volts,
    detail or ''
  )
end

---@param options table
---@param name string
---@return integer|string|nil
local function number_option(options, name)
  return math.tointeger(tonumber(options[name] or '')) or options[name]
end

---@param module lcd.Module
---@param options table
---@param wired? boolean The module may be there, to be looked for.
---@param unsure? boolean It stands for its whole family.
---@return lcd.Config, lcd.Settings
local function suggestion(module, options, wired, unsure)
  local config = { module = module.name, selects = options.selects }
  if module.selects == false and not config.selects then
    config.selects = core.terminal(0)
      and output.ask(SELECTS_QUESTION, function(answer)
        return ({ h = 'high', l = 'low' })[answer:lower():match('%a') or '']
      end)
    if not config.selects then
      local problem = '%s is %s. Its number tells neither its pinout nor the polarity of its selects: '
        .. 'look in its datasheet, and add --selects high or --selects low'
      errors.fail('config', problem, module.name, summary(module))
    end
  end
  local own_i2c = wiring.is_own_i2c(module)
  if options.spi and options.backpack then
    output.misuse('--spi and --backpack cannot both be given')
  elseif options.spi then
    config.spi = { bus = number_option(options, 'bus') or 0, device = 0 }
    config.pins = boards.suggest_beside_spi(module)
  elseif options.backpack or own_i2c then
    local backpack = options.backpack and options.backpack:lower()
    config.i2c = {
      bus = number_option(options, 'bus') or 1,
      address = number_option(options, 'address'),
      backpack = not (own_i2c and backpack == 'auto') and backpack or nil,
    }
    if config.i2c.backpack == 'auto' then
      require('lcd.cli.search').backpack(config)
    elseif unsure and not config.i2c.backpack then
      require('lcd.cli.search').relative(config)
    elseif wired and not config.i2c.address then
      require('lcd.cli.search').address(config)
    end
  elseif options.bus or options.address then
    output.misuse('--bus and --address go with --backpack')
  else
    local selects = setup.settings(config).selects
    config.pins = boards.suggest(module, selects and selects.lines or 0)
  end
  return config, setup.settings(config)
end

---@param invocation lcd.Invocation
---@return lcd.Module? module
---@return boolean? unsure It stands for a family that is sold under one word.
local function module_of(invocation)
  local name = invocation.words[1] or invocation.options.module
  local usual = name and controllers.sold_as(name)
  if usual then
    return setup.module_named(usual), true
  end
  local choices = name and lookalikes.sold_as(name)
  if choices and core.terminal(0) then
    output.say('%s', output.wrap(lookalikes.advice(name, choices) .. '.', '', ''))
    name = output.ask('What is the label of pin 15?', function(answer)
      return lookalikes.labelled(choices, answer)
    end) or name
  end
  local module = name and setup.module_named(name)
  local on_i2c = name and name:lower():find('i[2i]c') and not wiring.is_own_i2c(module)
  if on_i2c and not invocation.options.backpack then
    output.misuse('%s is on I2C: add --backpack auto, or --backpack pcf8574', name)
  end
  return module
end

---@param group lcd.LeadGroup
local function say_group(group)
  if #group.leads == 0 then
    return
  end
  output.say('%s', group.title)
  for _, lead in ipairs(group.leads) do
    output.say('%s', output.wrap(lead.name .. ': ' .. lead.place.words, '  ', '    '))
  end
  output.say('')
end

---@param invocation lcd.Invocation
function commands.wiring(invocation)
  local options, module = invocation.options, module_of(invocation)
  local config = lcd.config.load(options.config)
  local settings = config and setup.settings(config)
  module = module or config and config.module and settings.module
  if not module then
    output.misuse('usage: lcd wiring MODULE')
  end
  local configured = settings
    and (settings.pins or settings.i2c or settings.spi)
    and settings.module.name == module.name
    and not (options.backpack or options.selects or options.spi)
  if (options.backpack or ''):lower() == 'auto' and not wiring.is_own_i2c(module) then
    options.backpack = 'pcf8574' -- this is read before anything is wired
  end
  local groups = settings and controls.of(settings) or {}
  settings = configured and settings or select(2, suggestion(module, options))
  output.say('%s: %s', module.name, summary(settings.module))
  output.say(
    '%s\n',
    configured and 'As wired in ' .. settings.source.path or 'Suggested for a Raspberry Pi'
  )
  output.say('%s\n', table.concat(pinout.lines(settings), '\n'))
  local leads = pinout.leads(settings)
  for _, group in ipairs(groups) do
    say_group(group)
    table.move(group.leads, 1, #group.leads, #leads + 1, leads)
  end
  local uses = header.uses(leads)
  if next(uses) then
    output.say('%s\n', table.concat(header.lines(uses), '\n'))
  end
  local warnings = pinout.warnings(settings)
  warnings[#warnings + 1] = header.clash(uses)
  output.say('Warnings')
  for _, warning in ipairs(warnings) do
    output.say('%s', output.wrap(warning, '  - ', '    '))
  end
end

---A number or a text as a config spells it. Nothing in a text can end it.
---@param value string|integer
---@return string
local function literal(value)
  if math.type(value) then
    return tostring(value)
  end
  local escaped = tostring(value):gsub("[%c'\\\x80-\xFF]", function(character)
    return ('\\%03d'):format(character:byte())
  end)
  return "'" .. escaped .. "'"
end

---@param settings lcd.Settings
---@return string
local function i2c_remark(settings)
  local address, usual = settings.i2c.address, settings.link and settings.link.addresses
  if usual and (address or #usual == 1) then
    return ('-- It speaks I2C itself, at 0x%02X.'):format(address or usual[1])
  elseif address then
    return '-- `lcd doctor` checks the pin map.'
  end
  local remark =
    '-- Add its address, such as address = 0x%02X. Until then, each program must search for it.'
  return remark:format(usual and usual[1] or 0x27)
end

---@param config lcd.Config
---@param settings lcd.Settings
---@return string[]
local function wiring_text(config, settings)
  if config.i2c then
    local i2c = config.i2c
    local map = type(i2c.backpack) == 'table'
      and require('lcd.cli.doctor.survey').spell(i2c.backpack)
    local fields = { 'bus = ' .. literal(i2c.bus) }
    fields[#fields + 1] = i2c.address and ('address = 0x%02X'):format(i2c.address)
    fields[#fields + 1] = i2c.backpack and 'backpack = ' .. (map or literal(i2c.backpack))
    local contrast = controllers.of(settings.module).contrast
    local lines = {
      i2c_remark(settings),
      ('i2c = { %s }'):format(table.concat(fields, ', ')),
    }
    lines[3] = contrast
      and ('\n-- From 0 to 1:\n-- contrast = %.2f'):format(contrast(settings.module))
    return lines
  end
  local lines = {
    "-- Lines by name. Offsets work too, with chip = 'gpiochip0'.",
    'pins = {',
  }
  for _, signal in ipairs(wires.of(config.pins)) do
    lines[#lines + 1] = ("  %s = '%s',"):format(signal, config.pins[signal])
  end
  if config.spi then
    lines[#lines + 1] = ('}\n\nspi = { bus = %s, device = 0 }'):format(literal(config.spi.bus))
    return lines
  end
  lines[#lines + 1] = ('  -- DB%d to DB7'):format(8 - #config.pins.db)
  lines[#lines + 1] = ("  db = { '%s' },\n}"):format(table.concat(config.pins.db, "', '"))
  if not settings.readable then
    lines[#lines + 1] =
      '\n-- With a level shifter fitted, verify and the doctor can read the module:'
    lines[#lines + 1] = "-- level_shifter = true\n-- pins.rw = 'GPIO18'"
  end
  return lines
end

---An example of two buttons, on lines that the module leaves free.
---@param config lcd.Config
---@return string
local function buttons_text(config)
  local taken, free = {}, {}
  for _, line in pairs(config.pins or {}) do
    taken[line] = true
  end
  for _, line in ipairs(BUTTON_LINES) do
    free[#free + 1] = not taken[line] and line or nil
  end
  local example = "-- buttons = { down = '%s', enter = '%s' }"
  return '\n-- Buttons, each between its line and ground:\n' .. example:format(free[1], free[2])
end

---@param config lcd.Config
---@param settings lcd.Settings
---@return string
local function config_text(config, settings)
  local lines = { ('-- %s: %s\n--'):format(config.module, summary(settings.module)) }
  lines[#lines + 1] = table.concat(pinout.lines(settings, '-- '), '\n')
  lines[#lines + 1] = '--'
  for _, warning in ipairs(pinout.warnings(settings)) do
    lines[#lines + 1] = output.wrap(warning, '-- ! ', '--   ')
  end
  lines[#lines + 1] = '\nmodule = ' .. literal(settings.module.name)
  lines[#lines + 1] = config.selects and 'selects = ' .. literal(config.selects) or nil
  lines[#lines + 1] = '\n' .. table.concat(wiring_text(config, settings), '\n')
  lines[#lines + 1] = buttons_text(config)
  lines[#lines + 1] =
    '\n-- Repair the picture this often, in seconds, where there is electrical noise:'
  lines[#lines + 1] = '-- heal = 5\n'
  return table.concat(lines, '\n')
end

---@param module lcd.Module
---@param on_spi? boolean
local function say_what_was_guessed(module, on_spi)
  local text = controllers.part(module, 'probe').if_wrong_size
  if on_spi then
    local chip =
      'Nothing can be read on SPI, so it is taken to be an %s: `lcd doctor` checks that. '
    text = chip:format(module.controller:upper()) .. text
  end
  output.say('%s', output.wrap(text, '', ''))
end

---@param invocation lcd.Invocation
function commands.init(invocation)
  local module, unsure = module_of(invocation)
  module = module or output.misuse('usage: lcd init MODULE')
  local path = invocation.options.config or 'lcd.conf'
  if files.exists(path) then -- said now, before a backpack is disturbed
    errors.fail('file', 'cannot create %s: File exists; nothing was changed', path)
  end
  local text = config_text(suggestion(module, invocation.options, true, unsure))
  local created, problem = core.create(path)
  if not created then
    errors.fail('file', 'cannot create %s; nothing was changed', problem)
  end
  files.write(path, text)
  if unsure then
    say_what_was_guessed(module, invocation.options.spi)
  end
  output.say(
    'Wrote %s. Read its warnings, wire the module as it says, then run `lcd doctor`.',
    path
  )
end

function commands.modules()
  for _, name in ipairs(lcd.modules.names()) do
    output.say('%-24s%s', name, summary(lcd.modules.find(name)))
  end
  output.say('\nAny other Fordata part number (FD... or FE...) is decoded from its code.')
  output.say('OLEDs such as WEH001602A are a ws0010, and AQM1602 and AQM0802 are an st7032.')
  output.say('An SSD1315 is an ssd1306. `lcd init oled` tells one from an sh1106.')
  local names = errors.sorted_keys(backpacks)
  for name in pairs(natives) do
    names[#names + 1] = name
  end
  table.sort(names)
  output.say('%s', output.wrap(errors.list(names, 'and'), 'I2C backpacks: ', '  '))
end

return commands
