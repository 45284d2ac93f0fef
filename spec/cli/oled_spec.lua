local Settings = require('lcd.config.settings')
local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local lcd = require('lcd')
local output = require('lcd.cli.output')
local search = require('lcd.cli.search')
local sims = require('lcd.sim.inner')

local SSD, SH, STRIP = 'ssd1306-128x64', 'sh1106-128x64', 'ssd1306-128x32'
local I2C, SPI = { i2c = {} }, { spi = {}, pins = { dc = 25, rst = 4 } }

local function config(module, link, sim)
  return help.config(module, help.with(link, { sim = sim }))
end

local function simulator(module, link, options)
  return sims.of(Settings.of(config(module, link, options or true)))
end

describe('the simulated glass of an OLED', function()
  local function rows_shown(module, fitted, draw)
    local sim = simulator(fitted, I2C)
    lcd.open(config(fitted, I2C, sim)):close() -- so that its pump is running
    sim:fault('scramble')
    local panel <close>, rows = lcd.open(config(module, I2C, sim)), {}
    draw(panel)
    panel:flush()
    for row in sim:glass():gmatch('[^\n]+') do
      rows[#rows + 1] = row
    end
    return rows
  end

  local function columns(panel)
    panel:fill(0, 0, 3, 64)
    panel:fill(126, 0, 1, 64)
  end

  it('loses two columns, and has noise at the right, on an SH1106 driven as an SSD1306', function()
    local edges = {}
    for _, row in ipairs(rows_shown(SSD, SH, columns)) do
      assert.equal('#' .. ('.'):rep(123) .. '#.', row:sub(1, 126))
      edges[row:sub(127)] = true
    end
    assert.same({ ['..'] = true, ['.#'] = true, ['#.'] = true, ['##'] = true }, edges)
  end)

  it('has the last two columns at the left, the other way round', function()
    assert.equal('#.###' .. ('.'):rep(123), rows_shown(SH, SSD, columns)[1])
  end)

  it('stays dark on an SSD1306 whose pump is never started', function()
    local panel <close> = lcd.open(config(SH, I2C, { fitted = SSD }))
    panel:print('unseen')
    assert.equal(0, help.dots_in(panel.sim:dots()))
  end)

  local function diagonal(panel)
    panel:line(0, 0, 63, 63)
  end

  it('has every second row missing on 128x32 glass driven as 128x64', function()
    for y, row in ipairs(rows_shown(SSD, STRIP, diagonal)) do
      assert.equal(2 * y, row:find('#'))
    end
  end)

  it('has every second row dark, the other way round', function()
    for y, row in ipairs(rows_shown(STRIP, SSD, diagonal)) do
      assert.equal(y % 2 == 0 and y // 2 or nil, (row:find('#')))
    end
  end)
end)

describe('lcd init oled', function()
  before_each(function()
    stub(output, 'say')
  end)

  after_each(function()
    output.say:revert()
  end)

  it('finds the address, and tells the chip by its RAM, whatever state it is in', function()
    for fitted, name in pairs { [SSD] = SSD, [SH] = SH, [STRIP] = SSD } do
      for _, fault in ipairs { 'none', 'modes', 'pulse' } do
        local sim = simulator(fitted, I2C, { address = 0x3D })
        sim:fault(fault)
        local given = config(SSD, { i2c = {} }, sim)
        search.relative(given)
        assert.same({ name, 0x3D }, { given.module, given.i2c.address, sim:broken() })
      end
    end
  end)

  it('knows an SH1106 whose first page looks like its status', function()
    local sim = simulator(SH, I2C)
    do
      local bus <close> = lcd.bus(config(SH, I2C, sim))
      local status = string.char(bus:read(0))
      bus:set_page(0)
      bus:set_column(0)
      bus:write(1, status:rep(8))
    end
    local given = config(SSD, { i2c = {} }, sim)
    search.relative(given)
    assert.equal(SH, given.module)
  end)

  it('leaves a stranger as it was, even at a named address, as the doctor does', function()
    local sim = simulator(SSD, I2C, { address = false, strangers = { [0x3C] = 'relays' } })
    local named = { i2c = { address = 0x3C } }
    search.relative(config(SSD, named, sim))
    local verdict = doctor.examine(config(SSD, named, sim), { say = function() end })
    assert.matches('does not act as an SSD1306', verdict.text)
    assert.is_false(sim:stranger(0x3C).changed)
  end)

  it('says how to write a config without it, if nothing answers', function()
    local given = config(SSD, { i2c = {} }, { address = false })
    help.raises('`lcd init ssd1306-128x64`', search.relative, given)
  end)

  it('is what a search for a backpack advises, if it meets only an OLED', function()
    for _, module in ipairs { SSD, SH } do
      local oled, lcd1602 = simulator(module, I2C), simulator('1602', I2C)
      lcd1602._port, lcd1602._i2c = oled._port, oled._i2c -- the OLED is on the bus in its place
      help.raises('run `lcd init oled`', search.backpack, config('1602', { i2c = {} }, lcd1602))
      assert.is_nil(oled:broken())
    end
  end)
end)

describe('the doctor, with an OLED', function()
  -- Picks the sight that has these words.
  local function examine(module, link, fitted, words)
    local number
    local function say(format, ...)
      local line = format:format(...)
      number = words and line:find(words, 1, true) and line:match('^  (%d)  ') or number
    end
    local function ask(_, accept)
      return accept(number)
    end
    local given = config(module, link, { fitted = fitted })
    return doctor.examine(given, { say = say, ask = words and ask })
  end

  it('finds no fault in a sound one', function()
    for _, module in ipairs { SSD, SH, 'ssd1306-64x32', 'ssd1309-128x64' } do
      for _, link in ipairs { I2C, SPI, { i2c = {}, pins = { rst = 4 } } } do
        assert.is_nil(examine(module, link, module).signals)
        assert.matches('is right', examine(module, link, module, 'That pattern').text)
      end
    end
  end)

  it('advises no first column that would be refused', function()
    local shifted = { like = SSD, first_column = 2 }
    assert.matches('bytes are lost', examine(shifted, I2C, SSD, 'noise at the right').text)
  end)

  it('names the wrong chip on I2C with no question', function()
    assert.matches("set module = 'sh1106-128x64'", examine(SSD, I2C, SH).text, 1, true)
    assert.matches("set module = 'ssd1306-128x64'", examine(SH, I2C, SSD).text, 1, true)
  end)

  for _, case in ipairs {
    { SSD, SPI, 'noise at the right', "module = 'sh1106-128x64'" },
    { SH, SPI, 'is at the left', "module = 'ssd1306-128x64'" },
    { SH, I2C, 'is at the left', 'first_column = 0' },
    { SSD, I2C, 'is at the left', 'bytes are lost' },
    { SSD, I2C, 'Tall', 'bytes are lost' },
    { SSD, I2C, 'noise at the right', 'first_column = 2' },
    { SSD, I2C, 'Squashed', "module = 'ssd1306-128x32'" },
    { STRIP, I2C, 'Tall', "module = 'ssd1306-128x64'" },
    { STRIP, I2C, 'Tall', "row_pins = 'alternate'" },
    { SSD, I2C, 'Only a part', '64x48' },
    { SSD, I2C, 'Nothing', 'pins.rst' },
    { SH, SPI, 'Nothing', 'its pump is off' },
    { SSD, SPI, 'Nothing', 'DC (simulated line 25)' },
  } do
    local module, link, sight, advice = table.unpack(case)
    it(('answers "%s" on %s with %s'):format(sight, module, advice), function()
      local verdict = examine(module, link, module, sight)
      assert.matches(advice, verdict.text, 1, true)
      assert.is_table(verdict.signals)
    end)
  end
end)

describe('the lcd command, with an OLED #process', function()
  it('says that captures of I2C and SPI cannot be replayed', function()
    local folder <close> = help.folder()
    folder:file('i2c.csv', 'Time [s],SDA,SCL\n0,1,1\n0.1,0,1\n')
    folder:file('spi.csv', 'Time [s],MOSI,SCLK,DC\n0,1,1,0\n0.1,0,1,0\n')
    help.open(SSD, { trace = folder:file('own.vcd') }):close()
    for _, words in ipairs { 'i2c.csv', 'spi.csv --module 1602', 'own.vcd --module ' .. SSD } do
      local status, said = folder:run('lcd replay ' .. words)
      assert.equal(1, status)
      assert.matches('captures of I2C and SPI cannot be replayed', said)
    end
  end)

  it('warns of the order of the supply pins, and labels the pins of SPI', function()
    local folder <close> = help.folder()
    assert.matches('order of the supply pins differs', (select(2, folder:run('lcd wiring oled'))))
    local _, said = folder:run('lcd init oled --spi && cat lcd.conf')
    assert.matches('taken to be 128x64', (said:gsub('\n', ' ')))
    assert.matches('CS     CE0: GPIO8 (header pin 24)', said, 1, true)
    assert.same({ dc = 'GPIO25', rst = 'GPIO4' }, lcd.config.load(folder:file('lcd.conf')).pins)
  end)
end)

describe("an OLED's kept picture", function()
  it('is taken up with no flicker, at its start line and brightness #process', function()
    local folder <close> = help.folder()
    folder:file(
      'keep.lua',
      [[for _, config in ipairs { { i2c = {} }, { spi = {}, pins = { dc = 25, rst = 4 } } } do
          config.module, config.sim, config.view = 'ssd1306-128x32', true, 'none'
          config.keep = true
          os.execute('rm -f lcd-*')
          local first = require('lcd').open(config)
          for line = 1, 6 do first:print(tostring(line):rep(20)) end
          first:backlight(0.5)
          local sim, art = first.sim, first:art()
          local line = sim:chip().start_line
          first:close()
          sim:zero()
          config.sim = sim
          local second <close> = require('lcd').open(config)
          print(line > 0, sim:chip().start_line == line, sim:glass() == art, sim:counts().blanks, sim:chip().contrast)
        end]]
    )
    assert.same({ 0, ('true\ttrue\ttrue\t0\t128\n'):rep(2) }, { folder:run('lua5.4 keep.lua') })
  end)
end)
