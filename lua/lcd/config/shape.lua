-- Internal: the keys of a config, and what each may hold. docs/config.md explains them.
local backpacks = require('lcd.modules.backpacks')
local boards = require('lcd.modules.boards')
local colours = require('lcd.modules.colours')
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local natives = require('lcd.modules.natives')
local schema = require('lcd.base.schema')
local selects = require('lcd.modules.selects')
local wires = require('lcd.modules.wires')

---@alias lcd.Line integer|string An offset, a line's name, or 'CHIP:OFFSET'.

---@class lcd.Config
---@field module? string|lcd.ModuleDescription
---@field chip? string|integer
---@field pins? table<string, lcd.Line|lcd.Line[]>
---@field i2c? { bus?: integer|string, address?: integer, backpack?: string|lcd.Backpack, lamp?: integer|false }
---@field spi? { bus?: integer, device?: integer }
---@field level_shifter? boolean
---@field volts? number
---@field clock_khz? number
---@field timing? lcd.Timing
---@field poll? boolean
---@field selects? string|integer[][]
---@field swap_halves? boolean
---@field rom? 'a00'|'a02'|'cyrillic'|'ascii'
---@field linear? boolean
---@field glyph_slots? integer
---@field rotate? 0|90|180|270
---@field invert? boolean
---@field contrast? number
---@field keep? boolean
---@field wait? number
---@field heal? number
---@field backlight? lcd.BacklightConfig
---@field buttons? table<string, lcd.Line>
---@field encoder? { a: lcd.Line, b: lcd.Line, steps?: 1|2|4 }
---@field input_devices? string|string[] The names or paths of the kernel's input devices.
---@field outputs? table<string, lcd.Line|{ line: lcd.Line, active_low?: boolean }>
---@field debounce? number
---@field pull? 'up'|'down'|'none'
---@field trace? string
---@field view? string
---@field sim? boolean|lcd.SimOptions|lcd.Sim

local record, list, integer, number = schema.record, schema.list, schema.integer, schema.number

---@param wanted string
---@return lcd.Check
local function number_or_name(wanted)
  local check = schema.where(wanted, function(value)
    return integer(0, 65535)(value) or schema.path(value)
  end)
  return function(value)
    return check(type(value) == 'number' and math.tointeger(value) or value)
  end
end

---@param check lcd.Check
---@param more table<string, lcd.Check>
---@return lcd.Check
local function wiring_of(check, more)
  more.rs, more.rw, more.e, more.e2, more.backlight = check, check, check, check, check
  more.red, more.green, more.blue, more.db = check, check, check, list(check)
  return record(more)
end

local offset_or_name = number_or_name("a line's offset or name")

---@type lcd.Check
local function line(value)
  local problem = type(value) == 'string' and boards.why_no_line(value)
  if problem then
    return nil, problem
  end
  return offset_or_name(value)
end

local khz, volts, millimetres = number(10, 2000), number(1, 6), number(0.01, 10)
local rom = schema.name { 'a00', 'a02', 'cyrillic', 'ascii' }
local select_coding = schema.table_or(list(list(integer(0, 1))), schema.name(selects.names))
local colour, glyph_slots = integer(0, 0xFFFFFF), integer(1, 8)

local times = {}
for _, name in ipairs(require('lcd.controllers.times').names) do
  times[name] = integer(0, (name == 'clear' and 50 or name == 'reset' and 30 or 1) * 1000000)
end

---@type lcd.Check
local function controller(value)
  local name = type(value) == 'string' and controllers.called(value)
  return schema.name(controllers.names)(name or value)
end

local module = record {
  name = schema.string,
  like = schema.string,
  kind = schema.string, -- these two follow from the rest; lcd.modules.find gives them
  chips = integer(1, 3),
  controller = controller,
  width = integer(1, 256),
  height = integer(1, 64),
  volts = volts,
  selects = select_coding,
  rom = rom,
  linear = schema.boolean,
  glyph_slots = glyph_slots,
  rows = list(integer(0, 0x67)),
  first_column = integer(0, 131),
  row_pins = schema.name { 'sequential', 'alternate' },
  timing = record(times),
  pinout = list(schema.string),
  colours = schema.table_or(
    record { ink = colour, lit = colour, unlit = colour },
    schema.name(errors.sorted_keys(colours))
  ),
  dot = record { width = millimetres, height = millimetres, gap = millimetres },
  warnings = list(schema.string),
}

---@type lcd.Check
local function expander_pin(value)
  local port, bit = tostring(value):upper():match('^G?P?([AB])([0-7])$')
  return integer(0, 15)(port and (port == 'B' and 8 or 0) + tonumber(bit) or value)
end

---@param check lcd.Check
---@return lcd.Check
local function buttons_on(check)
  return schema.entries(function(key)
    return type(key) == 'string' and check or nil, 'needs a name, such as up, down or enter'
  end)
end

local device = schema.where("a device's name or path", schema.path)
local output = schema.table_or(record { line = line, active_low = schema.boolean }, line)

local map = wiring_of(expander_pin, {
  chip = schema.name { 'pcf8574', 'pcf8574a', 'mcp23008', 'mcp23017' },
  active_low = schema.boolean,
  buttons = buttons_on(expander_pin),
})

local backpack_names = errors.sorted_keys(backpacks)
for _, name in ipairs(errors.sorted_keys(natives)) do
  table.insert(backpack_names, name)
end
local backpack = schema.table_or(map, schema.name(backpack_names))

local miswirings, wire_ends = {}, { 'open', 'low', 'high', table.unpack(wires.names) }
for _, name in ipairs(wires.names) do
  miswirings[name] = schema.name(wire_ends)
end

local seven_bits = schema.where('a 7-bit address from 0x08 to 0x77', integer(0x08, 0x77))

---Boards often print an address as it goes on the wire, with a bit for the direction below it.
---@type lcd.Check
local function address(value)
  local printed = integer(0x78, 0xEE)(value)
  if printed and printed % 2 == 0 then
    local problem = 'is 0x%02X, which is 0x%02X doubled, as boards print it: write 0x%02X'
    return nil, problem:format(printed, printed // 2, printed // 2)
  end
  return seven_bits(value)
end

local lamp, i2c_khz = schema.choice { 0x62, 0x60, 0x30, false }, number(1, 3400)
local stranger =
  schema.name { 'relays', 'pca9554', 'pca9555', 'sensor', 'dac', 'pca9685', 'bh1750', 'sx1509' }

local sim_options = record {
  clock_khz = khz,
  controller = controller,
  fitted = schema.table_or(module, schema.string),
  uneven = schema.boolean,
  quick_home = schema.boolean,
  line_cells = schema.choice { 40, 64 },
  board = schema.name(errors.sorted_keys(boards.named)),
  backpack = backpack,
  call_ns = integer(0, 1000000),
  real_time = schema.boolean,
  address = function(value)
    return (value == false and schema.boolean or address)(value)
  end,
  lamp = lamp,
  strangers = schema.entries(function(key)
    return address(key) and stranger or nil, 'needs an address, such as [0x20]'
  end),
  i2c_khz = i2c_khz,
  stated_khz = i2c_khz,
  refuses_over = integer(2, 8192),
  empty_messages = schema.boolean,
  largest_message = integer(1, 8192),
  least_spi_khz = number(0, 1e5),
  seed = integer(0, 0x7FFFFFFF),
  selects = select_coding,
  wires = record(miswirings),
}

---@type lcd.Check
local function sim(value)
  local mt = getmetatable(value)
  if type(mt) == 'table' and mt.__name == 'lcd.Sim' then
    return value
  end
  return schema.table_or(sim_options, schema.boolean)(value)
end

---@type lcd.Check
local function view(value)
  local name = type(value) == 'string' and value:lower() or ''
  if name == 'terminal' or name == 'none' then
    return name
  end
  return schema.where("'terminal', 'none', or a .png, .gif, .pbm or .txt file", function()
    return ({ png = 1, gif = 1, pbm = 1, txt = 1 })[name:match('^[^\0]*%.(%a+)$')]
  end)(value)
end

---@param example string
---@param check lcd.Check Of a table.
---@return lcd.Check
local function such_as(example, check)
  return schema.table_or(check, schema.where('a table, such as ' .. example, function() end))
end

return record {
  module = schema.table_or(module, schema.string),
  chip = number_or_name("a chip's name, path or label"),
  pins = such_as(
    '{ rs = 25, e = 24, db = { 26, 21, 20, 16 } }',
    wiring_of(line, { cs1 = line, cs2 = line, cs3 = line, rst = line, cs = line, dc = line })
  ),
  i2c = such_as(
    '{ bus = 1, address = 0x27 }',
    record {
      bus = number_or_name("a bus's number or path"),
      address = address,
      backpack = backpack,
      lamp = lamp,
    }
  ),
  spi = such_as(
    '{ bus = 0, device = 0 }',
    record { bus = integer(0, 0x7FFF), device = integer(0, 255) }
  ),
  level_shifter = schema.boolean,
  volts = volts,
  clock_khz = khz,
  timing = record(times),
  poll = schema.boolean,
  selects = select_coding,
  swap_halves = schema.boolean,
  rom = rom,
  linear = schema.boolean,
  glyph_slots = glyph_slots,
  rotate = schema.choice { 0, 90, 180, 270 },
  invert = schema.boolean,
  contrast = number(0, 1),
  heal = number(0, 1e9),
  keep = schema.boolean,
  wait = number(0, 1e9),
  backlight = such_as(
    '{ level = 0.5 }, or a line in pins',
    record {
      active_low = schema.boolean,
      level = number(0, 1),
      led = schema.path,
      pwm = number_or_name("a PWM chip's number or folder"),
      channel = integer(0, 255),
      hz = number(1, 1e6),
    }
  ),
  buttons = such_as('{ up = 17, down = 27 }', buttons_on(line)),
  encoder = such_as(
    '{ a = 17, b = 27 }',
    record { a = line, b = line, steps = schema.choice { 1, 2, 4 } }
  ),
  input_devices = schema.table_or(list(device), device),
  outputs = such_as(
    '{ buzzer = 17 }',
    schema.entries(function(key)
      return type(key) == 'string' and output or nil, 'needs a name, such as buzzer'
    end)
  ),
  debounce = number(0, 1),
  pull = schema.name { 'up', 'down', 'none' },
  trace = schema.path,
  view = view,
  sim = sim,
}
