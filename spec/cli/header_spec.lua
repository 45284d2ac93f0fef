local header = require('lcd.cli.header')
local help = require('spec.support.help')
local lcd = require('lcd')

local FOUR_LINES = "module = '1602' pins = { rs = %s, e = %s, db = { %s, %s, %s, %s } } "
local BY_OFFSET = FOUR_LINES:format(25, 24, 26, 21, 20, 16)

local function wiring(words, config)
  local folder <close> = help.folder()
  if config then
    folder:file('lcd.conf', config)
  end
  local status, said = folder:run('lcd wiring ' .. words)
  assert.equal(0, status, said)
  for line in said:gmatch('[^\n]+') do
    assert(utf8.len(line) <= 80, line)
  end
  return said
end

-- Reads the labels off the picture, by pin.
local function labels(said)
  local found = {}
  for line in said:gmatch('[^\n]+') do
    local left, odd = line:match('^ *(.-) %-%- .- (%d+) # [#.] %d')
    local even, right = line:match('%d [#.] # (%d+) .- %-%- (.*)')
    if left then
      found[tonumber(odd)] = left
    end
    if right then
      found[tonumber(even)] = right
    end
  end
  return found
end

describe('the picture of the header', function()
  it('has two columns as they lie, and says how to find pin 1', function()
    local lines = header.lines { [1] = { 'VCC' }, [6] = { 'VSS', 'R/W' } }
    assert.same({
      '                     VCC --  3.3 V  1 # . 2  5 V',
      '                             GPIO2  3 . . 4  5 V',
      '                             GPIO3  5 . # 6  ground -- VSS, R/W',
    }, { table.unpack(lines, 3, 5) })
    assert.equal('                            ground 39 . . 40 GPIO21', lines[22])
    assert.matches('Pin 1 .* square', lines[#lines])
  end)

  it('keeps its shape whatever the labels', function()
    local long = ('я'):rep(40)
    local lines = header.lines { [1] = { long }, [2] = { long }, [3] = { 'a\nb' } }
    assert.matches('^' .. ('я'):rep(21) .. '%.%.%. %-%-  3.3 V  1 #', lines[3])
    assert.equal(79, utf8.len(lines[3]))
    assert.not_matches('\n', lines[4])
  end)
end)

describe('lcd wiring #process', function()
  local PARALLEL = {
    [2] = 'VDD',
    [6] = 'VSS, R/W, LED-',
    [22] = 'RS',
    [18] = 'E',
    [37] = 'DB4',
    [40] = 'DB5',
    [38] = 'DB6',
    [36] = 'DB7',
  }
  local BACKPACK = { [2] = 'VCC', [6] = 'GND', [3] = 'SDA', [5] = 'SCL' }
  local OLED = { [1] = 'VCC', [6] = 'GND', [3] = 'SDA', [5] = 'SCL' }

  for words, expected in pairs {
    ['1602'] = help.with(PARALLEL, { [6] = 'VSS, R/W', [32] = 'backlight transistor' }),
    ['1602 --backpack auto'] = BACKPACK,
    ['1602 --backpack aip31068'] = BACKPACK,
    ['FECC --backpack auto'] = { [6] = 'GND', [3] = 'SDA', [5] = 'SCL' },
    AQM0802 = OLED,
    oled = OLED,
    ['oled --spi'] = {
      [1] = 'VCC',
      [6] = 'GND',
      [23] = 'D0',
      [19] = 'D1',
      [7] = 'RES',
      [22] = 'DC',
      [24] = 'CS',
    },
    ['st7920-128x64 --spi'] = {
      [2] = 'VDD, CS',
      [6] = 'VSS',
      [19] = 'SID',
      [23] = 'SCLK',
      [7] = 'RST',
      [32] = 'backlight transistor',
    },
  } do
    it('draws what it suggests for ' .. words, function()
      assert.same(expected, labels(wiring(words)))
    end)
  end

  it('draws just the pins that its table gives, for every module', function()
    for _, name in ipairs(lcd.modules.names()) do
      local said, listed, drawn = wiring(name), {}, {}
      for pin in said:gmatch('header%s+pin%s+(%d+)') do
        listed[tonumber(pin)] = true
      end
      for pin in pairs(labels(said)) do
        drawn[pin] = true
      end
      assert.is_true(drawn[6], name)
      assert.same(listed, drawn, name)
    end
  end)

  for config, expected in pairs {
    [BY_OFFSET .. "chip = 'gpiochip0'"] = PARALLEL,
    [BY_OFFSET .. "chip = 'pinctrl-rp1'"] = PARALLEL,
    [FOUR_LINES:format(
      "'BOARD22'",
      "'bcm24'",
      "'pinctrl-rp1:26'",
      "'BOARD40'",
      "'GPIO20'",
      "'gpiochip0:16'"
    )] = PARALLEL,
    [BY_OFFSET .. "chip = '74hc595' buttons = { up = 'BOARD11' }"] = {
      [2] = 'VDD',
      [6] = 'VSS, R/W, LED-',
      [11] = 'button up',
      [39] = "the keys' other side",
    },
    ["module = '1602' i2c = { bus = '/dev/i2c-1' }"] = BACKPACK,
    ["module = 'ssd1306-128x64' i2c = {} pins = { rst = 'GPIO4' }"] = help.with(
      OLED,
      { [7] = 'RES' }
    ),
    ["module = 'ssd1306-128x64' i2c = { bus = 3 } pins = { rst = 'GPIO4' }"] = {
      [1] = 'VCC',
      [6] = 'GND',
      [7] = 'RES',
    },
    ["module = 'ssd1306-128x64' spi = { bus = 1 } pins = { dc = 'GPIO25' }"] = {
      [1] = 'VCC',
      [6] = 'GND',
      [22] = 'DC',
    },
  } do
    it('draws ' .. config, function()
      assert.same(expected, labels(wiring('', config)))
    end)
  end

  it("draws the config's keys and outputs", function()
    local config = [[
      module = '1602' i2c = {} pull = 'down' buttons = { enter = 'GPIO17' }
      encoder = { a = 'GPIO27', b = 'GPIO22' } outputs = { relay = { line = 'BOARD16' } }
    ]]
    local controls = {
      [11] = 'button enter',
      [13] = 'encoder A',
      [15] = 'encoder B',
      [16] = 'output relay',
      [17] = "the keys' other side",
    }
    assert.same(help.with(BACKPACK, controls), labels(wiring('', config)))
  end)

  it("warns when a suggestion takes a button's line", function()
    local config = "module = '1602' buttons = { up = 'GPIO25' }"
    assert.matches('GPIO25 is given to RS and button up', wiring('', config))
    assert.not_matches('is given to', wiring('--backpack auto', config))
  end)

  for _, config in ipairs {
    BY_OFFSET .. "chip = 'gpiochip1'",
    BY_OFFSET .. "chip = '1c20800.pinctrl'",
    BY_OFFSET .. "sim = { board = 'beaglebone' }",
    FOUR_LINES:format(1, 2, 3, 4, 5, 110) .. "chip = 'gpiochip0'",
    FOUR_LINES:format("'P8_7'", "'P8_8'", "'P8_9'", "'P8_10'", "'P8_11'", "'P8_12'"),
    "module = '1602' i2c = { bus = 2 }",
    "module = '1602' i2c = {} chip = 'gpio-0-31'",
    "module = '1602' i2c = {} buttons = { up = 'gpiochip2:3' }",
    "module = 'st7920-128x64' spi = { bus = 1 }",
  } do
    it("gives no Pi's pins for " .. config, function()
      local said = wiring('', config)
      assert.not_matches('header', said)
      assert.not_matches('%f[%a]Pi%f[%A]', said)
    end)
  end
end)

describe('the config that lcd init writes #process', function()
  it('names no tool that may be missing, and comments out a row that wraps', function()
    local folder <close> = help.folder()
    assert.equal(0, (folder:run('lcd init st7920-128x64')))
    assert.not_matches('gpioinfo', help.read(folder:file('lcd.conf')))
    assert.equal('st7920-128x64', lcd.config.load(folder:file('lcd.conf')).module)
  end)
end)
