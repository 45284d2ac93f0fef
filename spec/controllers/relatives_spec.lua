local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local lcd = require('lcd')
local onlooker = require('spec.support.onlooker')

local OLED, AQM = 'ws0010-16x2', 'AQM1602'
local FOUR, EIGHT = help.pins { db = help.FOUR_BITS }, help.pins { db = help.EIGHT_BITS }
local WIRINGS = {
  ['four lines'] = { pins = FOUR },
  ['eight lines'] = { pins = EIGHT },
  ['four lines that are read'] = { pins = help.with(FOUR, { rw = 9 }), volts = 3.3 },
  ['a backpack'] = { i2c = {} },
}

local function silent() end

describe("the HD44780's relatives", function()
  it('go by their part numbers', function()
    for number, name in pairs {
      WEH001602A = 'ws0010-16x2',
      weh002004albpp5n00001 = 'ws0010-20x4',
      REC000802A = 'ws0010-8x2',
      ['RS0010-20x2'] = 'ws0010-20x2',
      AQM1602 = 'st7032-16x2',
      ['AQM0802A-RN-GBW'] = 'st7032-8x2',
    } do
      assert.equal(name, lcd.modules.find(number).name)
    end
  end)

  it('stay blank when they are driven as an HD44780', function()
    for controller, i2c in pairs { ws0010 = {}, st7032 = { backpack = 'aip31068' } } do
      local panel <close> = help.open('1602', { i2c = i2c, sim = { controller = controller } })
      panel:print('unseen')
      assert.equal('', help.text_on(panel))
    end
  end)

  it('have their own instructions named in a trace', function()
    for module, words in pairs { [OLED] = 'character mode, power on', [AQM] = 'set follower 0xC' } do
      local bus <close>, lines = help.bus(module), {}
      bus:trace(function(line)
        lines[#lines + 1] = line
      end)
      bus:reset()
      assert.matches(words, table.concat(lines, '\n'))
    end
  end)
end)

describe('a WS0010', function()
  for name, wiring in pairs(WIRINGS) do
    it('draws, keeps its times, and heals without blanking, on ' .. name, function()
      local panel <close> = help.open(OLED, help.with(wiring, { heal = 0 }))
      local text = help.letter(panel, 1)
      assert.equal(0, help.flush(panel).blanks)
      help.shows(panel, text)
      for _, fault in ipairs { 'pulse', 'brownout', 'scramble' } do
        panel.sim:fault(fault)
        panel:flush()
        assert.equal(text, help.text_on(panel))
      end
    end)

    it('opens after a failure at any call, on ' .. name, function()
      for calls = 0, 60 do
        local killed = help.open(OLED, help.with(wiring, { sim = { largest_message = 2 } }))
        killed.sim:fault('io', calls)
        pcall(killed.print, killed, 'cut short')
        pcall(killed.close, killed)
        killed.sim:fault('none')
        local panel <close> = help.open(OLED, help.with(wiring, { sim = killed.sim }))
        panel:print('whole')
        assert.equal('whole', help.text_on(panel))
      end
    end)
  end

  for _, line_cells in ipairs { 40, 64 } do
    local function open(module, options)
      return help.open(module, help.with({ i2c = {}, sim = { line_cells = line_cells } }, options))
    end

    it(('is drawn, read back and passed with lines of %d cells'):format(line_cells), function()
      for _, module in ipairs { 'ws0010-20x4', 'ws0010-40x2' } do
        local panel = open(module)
        local text
        for offset = 1, 3 do
          text = help.letter(panel, offset)
          panel:flush()
          help.shows(panel, text)
          assert.is_true(panel:verify())
        end
        panel.bus:measure_clock()
        help.shows(panel, text)
        panel:close()
        local config = help.config(module, { i2c = {}, sim = panel.sim })
        assert.is_nil(doctor.examine(config, { say = silent }).signals)
      end
    end)

    it(('goes on from the end of a line of %d cells'):format(line_cells), function()
      local panel <close> = open('ws0010-40x2')
      panel:text(39, 0, 'a')
      panel:cursor(0, 1)
      panel:flush()
      assert.equal(0x40, panel.sim:chip().address)
      panel:cursor()
      panel:text(39, 0, 'b')
      panel:flush()
      assert.is_true(panel:verify())
      help.shows(panel, (' '):rep(39) .. 'b')
    end)

    it(('has no wire blamed when it is called a 1602, with %d'):format(line_cells), function()
      for name, wiring in pairs {
        lines = WIRINGS['four lines that are read'],
        backpack = { i2c = {} },
      } do
        local named = 0
        for pulses = 0, 1 do
          local sim = { controller = 'ws0010', line_cells = line_cells }
          local panel =
            help.open('1602', help.with(wiring, { sim = sim, timing = { clear = 7e6 } }))
          panel:close()
          if pulses == 1 then
            panel.sim:fault('pulse')
          end
          local config = help.config('1602', help.with(wiring, { sim = panel.sim }))
          local verdict = doctor.examine(config, { say = silent })
          assert.same({}, verdict.signals or {}, name .. ': ' .. verdict.text)
          assert.matches('ws0010-16x2', verdict.text, 1, true)
          named = named + (verdict.signals and 1 or 0)
        end
        assert.is_true(named > 0)
      end
    end)
  end

  it('is given 500 ms after power, unless it has been opened before', function()
    local sim = require('lcd.sim.inner').of(require('lcd.config.settings').of(help.config(OLED)))
    local function seconds_to_open()
      local start = sim:now()
      help.open(OLED, { sim = sim }):close()
      return sim:now() - start
    end
    assert.is_true(seconds_to_open() >= 0.5)
    help.at_most(0.1, seconds_to_open())
  end)

  it('is given the font that `rom` names', function()
    for rom, font in pairs { a00 = 0, cyrillic = 2 } do
      local panel <close> = help.open(OLED, { rom = rom })
      panel:print('Жди')
      help.shows(panel, 'Жди')
      assert.equal(font, panel.sim:chip().font)
    end
    help.raises('rom must be a00, ascii or cyrillic', help.open, OLED, { rom = 'a02' })
  end)

  it('has each bad data line named by the doctor, read or seen', function()
    for name, wiring in pairs(WIRINGS) do
      local function examine(fault, right)
        local options = help.with(wiring, { i2c = wiring.i2c and { address = 0x27 } })
        local bus = help.bus(OLED, help.with(options, { sim = { wires = fault } }))
        bus:close()
        local config = help.config(OLED, help.with(options, { sim = bus.sim }))
        local consultation = right and onlooker.consult(bus.sim, right) or { say = silent }
        return doctor.examine(config, consultation), bus.sim
      end
      local verdict, healthy = examine {}
      assert.same({}, { verdict.signals, healthy:broken() })
      for bit = wiring.pins == EIGHT and 0 or 4, 7 do
        for _, fault in ipairs { 'low', 'high' } do
          verdict = examine({ ['db' .. bit] = fault }, onlooker.memorise(healthy))
          local story = ('%s, db%d %s: %s'):format(name, bit, fault, verdict.text)
          assert.matches('db' .. bit, table.concat(verdict.signals, ' '), 1, true, story)
        end
      end
    end
  end)
end)

describe('an ST7032', function()
  it('shows text and glyphs, with its booster on only at a low supply', function()
    for volts, drive in pairs { [3.3] = { true, 35 }, [5] = { false, 24 } } do
      local panel <close> = help.open(AQM, { volts = volts })
      panel:print('ok Ж °')
      help.shows(panel, 'ok Ж °')
      assert.same(drive, { panel.sim:chip().booster, panel.sim:chip().contrast })
      assert.equal(drive[2] / 63, panel:contrast())
    end
  end)

  it('takes a contrast from the config and at once, and has it back after a power cut', function()
    local panel <close> = help.open(AQM, { contrast = 0.25, heal = 1 })
    panel:print('Ж')
    assert.equal(16, panel.sim:chip().contrast)
    panel:contrast(1)
    assert.same({ 63, 1 }, { panel.sim:chip().contrast, panel:contrast() })
    panel.sim:fault('brownout')
    panel.sim:advance(2)
    panel:print('ok')
    help.shows(panel, 'Ж\nok')
    assert.equal(63, panel.sim:chip().contrast)
    help.raises('level must be', panel.contrast, panel, 2)
  end)

  it('is refused on any wiring but its own I2C', function()
    help.raises('speaks I2C itself', help.open, AQM, { pins = FOUR })
    help.raises('speaks I2C itself', help.open, AQM, { i2c = { backpack = 'pcf8574' } })
  end)

  it('needs no more words for lcd init, and keeps its contrast #process', function()
    local folder <close> = help.folder()
    assert.equal(0, (folder:run('lcd init AQM1602 --bus 99 && echo sim = true >>lcd.conf')))
    assert.matches('i2c = { bus = 99 }', help.read(folder:file('lcd.conf')), 1, true)
    local _, said = folder:run([[lcd run -e 'panel:contrast(0.75)' && lcd print --row 1 x &&
      echo keep = true >>lcd.conf && lcd run -e 'print("at", panel.sim:chip().contrast)']])
    assert.matches('at\t47', said)
  end)
end)

describe('lcd wiring #process', function()
  it("warns of a WS0010's inputs, and of an AQM0802's weak SDA", function()
    local folder <close> = help.folder()
    assert.matches(
      '4%.5 V.*Give it 3%.3 V',
      (select(2, folder:run('lcd wiring WEH001602A')):gsub('%s+', ' '))
    )
    assert.matches('pull%-ups', (select(2, folder:run('lcd wiring AQM0802'))))
  end)
end)

describe('any other panel', function()
  it('ignores a contrast', function()
    for _, module in ipairs { '1602', 'YM' } do
      local panel <close> = help.open(module, { contrast = 0.2 })
      panel.sim:zero()
      panel:contrast(0.9)
      assert.same({ 0, 0.9 }, { panel.sim:counts().calls, panel:contrast() })
    end
  end)
end)
