local Adapter = require('lcd.bus.i2c.adapter')
local Settings = require('lcd.config.settings')
local help = require('spec.support.help')
local lcd = require('lcd')
local sims = require('lcd.sim.inner')

local SSD, SH, STRIP = 'ssd1306-128x64', 'sh1106-128x64', 'ssd1306-128x32'
local MODULES =
  { SSD, STRIP, 'ssd1306-64x48', 'ssd1306-64x32', 'ssd1306-72x40', 'ssd1309-128x64', SH }
local I2C, SPI = { i2c = { address = 0x3C } }, { spi = {}, pins = { dc = 25, rst = 4 } }
local WITH_RESET = { i2c = {}, pins = { rst = 4 } }

local function open(module, link, options)
  return help.open(module, help.with(link, options))
end

local function simulator(module, link, options)
  return sims.of(Settings.of(help.config(module, help.with(link, { sim = options or true }))))
end

local function draws(panel, seed)
  help.paint(panel, seed or 1)
  panel:flush()
  help.shows(panel)
end

local function dots_on(sim)
  return help.dots_in(sim:dots())
end

describe('an OLED', function()
  it('on SPI is reset by a repair, and never by healing', function()
    local panel <close> = open(SSD, SPI, { heal = 0 })
    draws(panel)
    local raw, resets = require('lcd.bus.inner').raw, 0
    local buses = require('lcd.bus.inner')
    local _ <close> = setmetatable({}, {
      __close = function()
        buses.raw = raw
      end,
    })
    function buses.raw(bus)
      return {
        reset = function()
          resets = resets + 1
          raw(bus):reset()
        end,
      }
    end
    panel:flush()
    require('lcd.panel.inner').mend(panel)
    assert.equal(0, resets)
    panel.sim:fault('brownout')
    panel:repair()
    assert.equal(1, resets)
    help.shows(panel)
  end)

  it('that starts two columns in is sent nothing past its last column', function()
    local panel <close> = open({ like = 'ssd1309-128x64', first_column = 2 }, I2C)
    panel:fill(0, 0, 3, 64)
    panel:fill(125, 0, 3, 64)
    panel:flush()
    assert.matches('^###%.+#%.%.\n', panel.sim:glass())
    assert.is_nil(panel.sim:broken())
  end)

  it('is found though its RAM repeats as a sensor does', function()
    local sim = simulator(SH, I2C)
    do
      local panel <close> = open(SH, I2C, { sim = sim })
      for _, text in ipairs { '10000', '20000' } do
        panel:row(0, text, { bold = true })
        panel:flush()
      end
    end
    local panel <close> = open(SH, { i2c = {} }, { sim = sim })
    draws(panel)
  end)

  it('on four wires has no signal to hold', function()
    local panel <close> = open(SSD, I2C)
    help.raises('has no signal on a line', panel.bus.hold, panel.bus, 'rst', true)
  end)

  for _, module in ipairs(MODULES) do
    for name, link in pairs { I2C = I2C, SPI = SPI } do
      it(('%s opens blank on %s, with no noise, whatever was left'):format(module, name), function()
        for _, fault in ipairs { 'none', 'modes', 'pulse', 'brownout' } do
          local sim = simulator(module, link)
          sim:fault(fault)
          for seed = 1, 2 do
            local panel <close> = open(module, link, { sim = sim })
            assert.same({ 0, false }, { dots_on(sim), sim:chip().showed_noise })
            draws(panel, seed)
          end
        end
      end)
    end

    it(module .. ' follows random frames and scrolls', function()
      math.randomseed(#module * 31 + module:byte(-1))
      for _, rotate in ipairs { 0, 90, 180 } do
        local panel <close> = open(module, rotate == 90 and SPI or I2C, { rotate = rotate })
        local upright <close> = open(module, I2C, { rotate = rotate })
        local function random_box()
          local x, y = math.random(0, panel.width), math.random(0, panel.height)
          return x, y, math.random(1, 40), math.random(1, 40)
        end
        local changes = {
          function()
            help.paint(panel, math.random(1000))
          end,
          function()
            panel:scroll(0, math.random(-20, 20))
          end,
          function()
            panel:scroll(math.random(-20, 20), 0)
          end,
          function()
            panel:write('\n', math.random(1e9))
          end,
          function()
            local x, y, width, height = random_box()
            panel:fill(x, y, width, height, 'invert')
          end,
        }
        for _ = 1, 60 do
          changes[math.random(#changes)]()
          panel:flush()
          upright:blit(panel, 0, 0)
          upright:repair() -- so that it never scrolls
          upright:flush()
          assert.equal(upright.sim:glass(), panel.sim:glass())
          if rotate == 0 then
            help.shows(panel)
          end
        end
        assert.same({ false }, { panel.sim:chip().showed_noise, panel.sim:broken() })
      end
    end)
  end

  it('is opened and repaired when half a command would swallow the end of a scroll', function()
    local sim = simulator(SSD, I2C)
    local function upset()
      sim:fault('modes')
      sim:fault('pulse')
    end
    upset()
    local panel <close> = open(SSD, I2C, { sim = sim })
    draws(panel)
    upset()
    panel:repair()
    help.shows(panel)
  end)

  it('opens after a failure at any message', function()
    for _, module in ipairs { SSD, SH } do
      for step = 0, 150 do
        local sim = simulator(module, I2C, { largest_message = 2 })
        sim:fault('io', step <= 50 and step or 1000 + step) -- the modes lie on each side of the picture
        pcall(function()
          open(module, I2C, { sim = sim }):close()
        end)
        sim:fault('none')
        sim:zero()
        local panel <close> = open(module, I2C, { sim = sim })
        panel:print('whole')
        help.shows(panel)
      end
    end
  end)

  it('is turned and inverted', function()
    local panel <close> = open(STRIP, I2C, { rotate = 90, invert = true })
    panel:pixel(0, 0)
    panel:flush()
    assert.same({ 32, 128 }, { panel.width, panel.height })
    assert.same({ 128 * 32 - 1, false }, { dots_on(panel.sim), panel.sim:dots():get(127, 0) })
  end)

  it('takes its first column and row pins from a description', function()
    for _, module in ipairs {
      { like = SSD, row_pins = 'sequential' },
      { like = STRIP, row_pins = 'alternate' },
      { like = SH, first_column = 0 },
      {
        controller = 'SSD1315',
        width = 96,
        height = 16,
        first_column = 0,
        row_pins = 'sequential',
      },
    } do
      draws(open(module, I2C))
    end
    help.raises('first_column and row_pins', open, 'ssd1306-96x16', I2C)
    help.raises('first_column of at most 4', open, { like = SH, first_column = 5 }, I2C)
  end)

  it('works on an adapter with short messages', function()
    for _, sim in ipairs { { largest_message = 2 }, { largest_message = 33 }, { refuses_over = 5 } } do
      local panel <close> = open(SH, { i2c = {} }, { sim = sim })
      draws(panel)
      assert.is_true(panel:verify())
    end
  end)

  it('has its commands named in a trace', function()
    local panel <close>, lines = open(SH, I2C), {}
    panel.bus:trace(function(line)
      lines[#lines + 1] = line
    end)
    panel:repair()
    panel:verify()
    local said = table.concat(lines, '\n')
    assert.matches('set contrast\n  argument 0xFF\ndisplay on', said, 1, true)
    assert.not_matches('undefined', said)
  end)

  it('has a raw bus', function()
    local bus <close> = help.bus(SH)
    bus:set_page(3)
    bus:set_column(130)
    bus:write(1, 'hi')
    bus:set_start_line(9)
    bus:display(true)
    assert.same({ 'hi', true }, { bus:read_ram(3, 130, 2), bus:status().on })
    assert.equal(9, bus.sim:chip().start_line)
    help.raises('column must be', bus.set_column, bus, 132)
    help.raises('never busy', bus.measure_clock, bus)
    help.raises('no data lines', bus._raw.overhear, bus._raw, 1, 0)
  end)

  it('is not loaded for another module #process', function()
    local folder <close> = help.folder()
    folder:file(
      'others.lua',
      [[for _, name in ipairs { '1602', 'YM', 'WEH001602A', 'AQM1602', 'FDCC2004B', '19264' } do
          require('lcd').open { module = name, view = 'none' }:close()
        end
        for name in pairs(package.loaded) do print(name) end]]
    )
    local status, said = folder:run('lua5.4 others.lua')
    assert.equal(0, status, said)
    assert.not_matches('ssd13', said)
    assert.not_matches('sh11', said)
  end)
end)

describe("an OLED's light", function()
  it('is its brightness, and 0 turns it off', function()
    local panel <close> = open(SSD, I2C)
    draws(panel)
    for level, contrast in pairs { [0.001] = 1, [0.5] = 128, [1] = 255 } do
      panel:backlight(level)
      assert.same(
        { contrast, contrast / 255 },
        { panel.sim:chip().contrast, panel.sim:backlight() }
      )
    end
    panel:backlight(0)
    help.paint(panel, 2)
    panel:flush()
    panel:display(true)
    assert.same({ 0, 0 }, { dots_on(panel.sim), panel.sim:backlight() })
    panel:display(false)
    panel:backlight(1)
    assert.equal(0, dots_on(panel.sim))
    panel:display(true)
    help.shows(panel)
  end)

  it('does not flash if it is to open dark', function()
    local panel <close> = open(SSD, I2C, { backlight = { level = 0 } })
    assert.same({ false, 0 }, { panel.sim:chip().on, panel.sim:counts().blanks })
  end)
end)

describe('healing an OLED', function()
  for _, module in ipairs { SSD, STRIP, SH } do
    for name, link in pairs { I2C = I2C, SPI = SPI, ['I2C with a reset pin'] = WITH_RESET } do
      it(('mends %s on %s, and never blanks a healthy one'):format(module, name), function()
        local panel <close> = open(module, link, { heal = 0 })
        for line = 1, 11 do
          panel:print('line', line)
        end
        panel:backlight(0.5)
        assert.equal(0, help.flush(panel).blanks)
        for _, fault in ipairs { 'modes', 'pulse', 'scramble', link ~= SPI and 'brownout' or nil } do
          panel.sim:fault(fault)
          panel:flush()
          help.shows(panel)
          assert.equal(128, panel.sim:chip().contrast)
        end
      end)
    end
  end

  it('sends an SH1106 no picture while it reads back right', function()
    local panel <close> = open(SH, I2C, { heal = 0 })
    draws(panel)
    help.at_most(80, help.flush(panel).writes)
    assert.equal(0, panel:stats().repairs)
  end)

  it('can be checked by verify, on an SH1106 on I2C alone', function()
    local panel <close> = open(SH, I2C)
    draws(panel)
    assert.is_true(panel:verify())
    panel.sim:fault('scramble')
    assert.matches('page 0, column %d+ holds', (select(2, panel:verify())))
    panel:repair()
    panel.bus:display(false)
    assert.same({ false, 'the display is off' }, { panel:verify() })
    for _, other in ipairs { open(SSD, I2C), open(SH, SPI) } do
      assert.equal('unreadable', help.raises('cannot read', other.verify, other).code)
    end
  end)
end)

describe('what an OLED costs on I2C', function()
  local function bytes(panel)
    return help.flush(panel).i2c_bytes
  end

  it('is only the bytes of a dot, a tick or a frame', function()
    for _, module in ipairs { SSD, SH } do
      local panel <close> = open(module, I2C)
      panel:pixel(70, 30)
      help.at_most(12, bytes(panel))
      panel:row(0, '12:34:56')
      panel:flush()
      panel:row(0, '12:34:57')
      help.at_most(16, bytes(panel))
      for seed = 1, 5 do
        help.paint(panel, seed)
        help.at_most(1090, bytes(panel))
      end
      assert.equal(0, bytes(panel))
    end
  end)

  it('is one line for a scrolled line', function()
    for _, module in ipairs { SSD, SH, STRIP } do
      local panel <close> = open(module, I2C)
      for line = 1, 40 do
        panel.sim:zero()
        panel:print((help.noise(line % 20 + 1, line):gsub('.', function(byte)
          return string.char(65 + byte:byte() % 26)
        end)))
        help.shows(panel)
        help.at_most(150, panel.sim:counts().i2c_bytes)
      end
    end
  end)

  it("is on average under half of a whole frame's 1,034 bytes for a step down a menu", function()
    local names =
      'Network Brightness Volume Alarm Time Language Sleep Updates About Restart Off Back'
    for _, look in ipairs {
      {},
      { title = 'Settings' },
      { value = 42 },
      { title = 'Set', value = true },
    } do
      local panel <close>, items, total = open(SSD, I2C), {}, 0
      for name in names:gmatch('%S+') do
        items[#items + 1] = { label = name, value = look.value }
      end
      local menu = lcd.widgets.menu(items, { title = look.title })
      menu:draw(panel)
      panel:flush()
      for _ = 2, #items do
        menu:key('down')
        menu:draw(panel)
        total = total + bytes(panel)
      end
      help.at_most(1034 // 2 - 1, total / (#items - 1))
    end
  end)

  it('is 1,050 bytes for a frame on SPI', function()
    local panel <close> = open(SH, SPI)
    help.paint(panel, 1)
    help.at_most(1050, help.flush(panel).writes)
  end)

  it('leaves 35 ms of 150 to start a command that opens it and prints', function()
    local sim = simulator(SSD, I2C)
    local start = sim:now()
    local panel <close> = open(SSD, I2C, { sim = sim })
    panel:print('hello')
    help.at_most(0.115, sim:now() - start)
  end)
end)

describe('an OLED with no address', function()
  local function relays_at(sim)
    return Adapter.of(Settings.of(help.config(SSD, { i2c = {}, sim = sim }))):open(0x3C)
  end

  it('is found beside a stranger, which is left as it was', function()
    for _, kind in ipairs { 'relays', 'pca9554', 'pca9555', 'sensor', 'dac', 'bh1750', 'sx1509' } do
      for _, module in ipairs { SSD, SH } do
        local sim = simulator(module, I2C, { address = 0x3D, strangers = { [0x3C] = kind } })
        for seed = 1, 2 do
          local panel <close> = open(module, { i2c = {} }, { sim = sim })
          draws(panel, seed)
        end
        assert.is_false(sim:stranger(0x3C).changed)
        help.at_most(kind == 'relays' and 3 or 0, sim:stranger(0x3C).writes)
      end
    end
  end)

  it('is not a relay board, whatever that is set to', function()
    for pins = 0, 255 do
      local sim = simulator(SSD, I2C, { address = false, strangers = { [0x3C] = 'relays' } })
      local relays <close> = relays_at(sim)
      relays:write(string.char(pins))
      help.raises('does not act as an SSD1306', open, SSD, { i2c = {} }, { sim = sim })
      assert.equal(pins, relays:read())
    end
  end)

  local function passes(device)
    return require('lcd.bus.i2c.trial').run(device, true, function(trial)
      local ours = require('lcd.controllers.ssd1306.probe').is_ours(trial)
      trial:put_back()
      return ours
    end)
  end

  it('is not a chip whose first register happens to look like a status', function()
    local chip = { registers = { [0] = 0x46, 0xFF, 0x00, 0xFF }, pointer = 0 }
    function chip:read()
      return self.registers[self.pointer % 4]
    end
    function chip:write(bytes)
      self.pointer = bytes:byte()
    end
    assert.is_false(passes(chip))
  end)

  it("is looked for without latching a stranger's held button low", function()
    local held, keypad = 0x40, { latch = 0xFF }
    function keypad:read()
      return self.latch & ~held
    end
    function keypad:write(bytes)
      self.latch = bytes:byte()
    end
    assert.same({ false, 0xFF }, { passes(keypad), keypad.latch })
  end)

  it('is found after a pulse of its reset pin', function()
    draws(open('ssd1309-128x64', WITH_RESET, { sim = { address = 0x3D } }))
  end)

  it('is not taken on trust at an address that it cannot have', function()
    local options = { sim = { address = false, strangers = { [0x27] = 'relays' } } }
    help.raises('does not act as', open, SSD, { i2c = { address = 0x27 } }, options)
  end)
end)

describe('a mistake about an OLED', function()
  for words, config in pairs {
    ['0x3C doubled'] = { i2c = { address = 0x78 } },
    ['something does at 0x3D'] = { i2c = { address = 0x3C }, sim = { address = 0x3D } },
    ['the order of its supply pins'] = { i2c = {}, sim = { address = false } },
    ['pins.dc is missing'] = { spi = {} },
    ['pins.dc is not used on I2C'] = { i2c = {}, pins = { dc = 25 } },
    ['or spi = {}'] = { pins = { dc = 25 } },
    ['speaks I2C itself'] = { i2c = { backpack = 'pcf8574' } },
    ['is never busy'] = { module = SH, poll = true },
    ['run `lcd init oled`'] = { module = 'OLED' },
  } do
    it('is told: ' .. words, function()
      help.raises(words, help.open, SSD, config)
    end)
  end
end)
