local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local lcd = require('lcd')
local store = require('lcd.base.store')
local wires = require('lcd.modules.wires')

local ST, FLOOR_US = 'st7920-128x64', 32 * 34 * 72

local function lines(db, more)
  return { pins = help.with({ rs = 8, e = 13, rst = 15, db = db }, more), volts = 3.3 }
end

local READABLE = { lines(help.EIGHT_BITS, { rw = 9 }), lines(help.FOUR_BITS, { rw = 9 }) }
local BUSES = {
  ['8 lines'] = lines(help.EIGHT_BITS),
  ['4 lines'] = lines(help.FOUR_BITS),
  ['8 lines that read'] = READABLE[1],
  ['4 lines that read'] = READABLE[2],
  SPI = { spi = {} },
  ['SPI with a select'] = { spi = { bus = 1 }, pins = { cs = 1, rst = 2, backlight = 3 } },
}

for name, wiring in pairs(BUSES) do
  describe('an ST7920 on ' .. name, function()
    local function open(options, module)
      return help.open(module or ST, help.with(wiring, options))
    end

    it('is right by default at its slowest clock, on any board and at any size', function()
      for _, size in ipairs { '128x64', '144x32', '160x32', '192x32', '256x32' } do
        for _, board in ipairs { 'pi4', 'pi5' } do
          local sim = { clock_khz = 470, call_ns = 0, board = board }
          local panel <close> = open({ sim = sim }, 'st7920-' .. size)
          help.shows(panel)
          help.paint(panel, 1)
          panel:flush()
          help.shows(panel)
        end
      end
    end)

    it('takes a frame near its floor, and four writes for a dot', function()
      local panel <close> = open { clock_khz = 540 }
      help.paint(panel, 1)
      help.at_most((wiring.spi and 1.01 or 1.1) * FLOOR_US, help.flush(panel).us)
      local before = panel:stats().writes
      panel:pixel(77, 33, 'invert')
      panel:flush()
      panel:flush()
      assert.equal(4, panel:stats().writes - before)
      help.shows(panel)
    end)

    it('is repaired after each fault, and never blanked while healthy', function()
      local panel <close> = open { heal = 1 }
      help.paint(panel, 2)
      panel:flush()
      panel.sim:zero()
      panel:repair()
      panel.sim:advance(2)
      panel:flush()
      help.shows(panel)
      assert.equal(0, panel.sim:counts().blanks)
      for _, fault in ipairs { 'pulse', 'scramble', 'brownout' } do
        panel.sim:fault(fault)
        panel.sim:advance(2)
        panel:flush()
        panel:pixel(3, 3, 'invert')
        panel:flush()
        assert.equal(panel:art(), panel.sim:glass(), fault)
      end
    end)

    it('is right again after a failure at any call of a flush', function()
      local panel <close> = open()
      for calls = 0, 12 do
        help.paint(panel, calls)
        panel.sim:fault('io', calls)
        pcall(panel.flush, panel)
        panel.sim:fault('none')
        panel:flush()
        assert.equal(panel:art(), panel.sim:glass())
      end
    end)

    it('is taken up without a flicker, turned off and on, and inverted', function()
      local first = open()
      first:close()
      first.sim:zero()
      local folder <close> = help.folder()
      stub(store, 'folders', { folder.path })
      finally(function()
        store.folders:revert()
      end)
      local panel <close> = open { sim = first.sim, keep = true, invert = true }
      panel:clear()
      panel:flush()
      assert.equal(0, panel.sim:counts().blanks)
      panel:display(false)
      assert.equal(0, help.dots_in(panel.sim:dots()))
      panel:display(true)
      assert.equal(128 * 64, help.dots_in(panel.sim:dots()))
      assert.is_nil(panel.sim:broken())
    end)
  end)
end

describe('an ST7920', function()
  it('is sent no more than the words that differ, and their addresses', function()
    local panel <close> = help.open(ST)
    math.randomseed(7)
    for _ = 1, 60 do
      local before, changed = panel:copy(), {}
      for _ = 1, math.random(20) do
        panel:fill(math.random(0, 127), math.random(0, 63), math.random(40), 1, 'invert')
      end
      before:blit(panel, 0, 0, 'xor')
      for at in before:art():gmatch('()#') do
        changed[(at - 1) // 129 * 8 + (at - 1) % 129 // 16] = true
      end
      local most = 0
      for word in pairs(changed) do
        most = most + (word % 8 > 0 and changed[word - 1] and 2 or 4)
      end
      help.at_most(most, help.flush(panel).writes)
      help.shows(panel)
    end
  end)

  it('goes three times as fast when told to, and never too fast for its serial clock', function()
    local panel <close> = help.open(ST, { spi = {}, clock_khz = 1620 })
    help.paint(panel, 1)
    help.at_most(FLOOR_US / 2.9, help.flush(panel).us)
    local rushed <close> = help.open(ST, { spi = {}, timing = { busy = 0 } })
    assert.is_nil(rushed.sim:counts().broken.e_cycle)
  end)

  it('is verified, text included', function()
    for _, wiring in ipairs(READABLE) do
      local panel <close> = help.open(ST, wiring)
      help.paint(panel, 1)
      panel:flush()
      assert.is_true(panel:verify())
      panel.bus:set_ddram(2)
      panel.bus:write(1, 'ok')
      assert.same({ false, 'its text holds 0x6F at 4' }, { panel:verify() })
      panel:flush()
      help.shows(panel)
      panel.sim:fault('scramble')
      assert.matches('^row 0, word 0 holds', select(2, panel:verify()))
    end
    local panel <close> = help.open(ST, { spi = {} })
    help.raises('no way to answer on SPI', panel.verify, panel)
  end)

  it('has its instructions on the raw bus, and in a trace', function()
    local bus <close>, said = help.bus(ST), {}
    bus:reset()
    bus:trace(function(line)
      said[#said + 1] = line
    end)
    bus:clear()
    bus:display(true)
    bus:graphics(true)
    bus:set_gdram(1, 8)
    bus:write(1, '\x80\x01')
    assert.same({ 'clear the text', 'display on' }, { said[2], said[4] })
    assert.same(
      { 'function set: 8-bit, extended, graphics on', 'set row 1', 'set word 8' },
      { table.unpack(said, 7, 9) }
    )
    assert.equal(9, bus:status().address)
    assert.equal('\x80\x01', bus:read_ram(1, 8, 2))
    assert.matches('^#%.+#$', bus.sim:dots():copy(0, 33, 16, 1):art())
    assert.is_nil(bus.sim:broken())
  end)

  it('says what is wrong with its wiring', function()
    help.raises('has no serial bus', help.open, 'YM', { spi = {} })
    help.raises('pins.rs is not used on SPI', help.open, ST, { spi = {}, pins = { rs = 1 } })
    help.raises('has no selects', help.open, ST, { selects = 'low' })
    help.raises('128 by 64', help.open, 'st7920-192x64')
    assert.equal(
      'no_device',
      help.raises('enable SPI', lcd.open, { module = ST, spi = { bus = 999 } }).code
    )
    help.raises(
      'CS1 or CSA means ks0108-128x64 and PSB means st7920-128x64',
      help.open,
      'LCD12864B'
    )
  end)
end)

describe('the doctor, on an ST7920,', function()
  local function examine(module, wiring, sim, answers)
    local ask = answers
      and function(_, accept)
        return accept(table.remove(answers, 1) or 'n')
      end
    local config = help.config(module, help.with(wiring, { sim = sim }))
    return doctor.examine(config, { say = function() end, ask = ask })
  end

  local function single_faults(wiring)
    local faults, signals = {}, wires.of(wires.spread(wiring.pins))
    for index, signal in ipairs(signals) do
      for _, state in ipairs { 'open', 'low', 'high' } do
        faults[#faults + 1] = { [signal] = state }
      end
      for _, other in ipairs { table.unpack(signals, index + 1) } do
        faults[#faults + 1] = other:find('^db') and { [signal] = other, [other] = signal } or nil
      end
    end
    return faults
  end

  for _, wiring in ipairs(READABLE) do
    it(('names each bad wire of %d that read'):format(#wiring.pins.db), function()
      local sim = help.bus(ST, wiring).sim
      assert.is_nil(examine(ST, wiring, sim).signals)
      assert.is_nil(sim:broken())
      for _, fault in ipairs(single_faults(wiring)) do
        local verdict = examine(ST, wiring, { wires = fault })
        for signal, state in pairs(fault) do
          local named = table.concat(verdict.signals or {}, ' ')
          assert(named:find(signal .. '%f[%W]'), ('%s %s: %s'):format(signal, state, verdict.text))
          help.at_most(signal:find('^db') and 2 or 4, #verdict.signals)
        end
      end
    end)

    it(('names a bad data line of %d, whatever ran before'):format(#wiring.pins.db), function()
      for line = 8 - #wiring.pins.db, 7 do
        for _, state in ipairs { 'low', 'high' } do
          local signal = 'db' .. line
          local sim =
            help.bus(ST, help.with(wiring, { sim = { wires = { [signal] = state } } })).sim
          for _ = 1, 3 do
            assert.matches(signal:upper(), examine(ST, wiring, sim).text)
            sim:fault('pulse')
          end
        end
      end
    end)

    it(('finds a KS0108 in its place on %d lines'):format(#wiring.pins.db), function()
      local sim = help.bus('FB', { sim = { wires = { cs1 = 'high', cs2 = 'low' } } }).sim
      assert.matches("set module = 'ks0108-128x64'", examine(ST, wiring, sim).text, 1, true)
    end)
  end

  it('tries the lines on the text, where swapped ones would lead among the glyphs', function()
    local swapped = { sim = { wires = { db6 = 'db7', db7 = 'db6' } } }
    local bus = help.bus(ST, help.with(READABLE[1], swapped))
    assert.equal(0, require('lcd.cli.doctor.probe').new(bus, 1):deaf_lines())
    assert.equal(('\xFF'):rep(100), bus.sim:chip(1).ddram:sub(11, 110))
  end)

  it('finds it in the place of a KS0108, wherever PSB leads', function()
    for _, psb in ipairs { 'cs1', 'cs2', 'high' } do
      local sim = help.bus(ST, { sim = { wires = { cs1 = psb } } }).sim
      assert.matches("set module = 'st7920-128x64'", examine('FB', {}, sim).text, 1, true)
    end
  end)

  it('includes the true wire where it cannot be read', function()
    local wiring = BUSES['4 lines']
    local right = help.bus(ST, wiring).sim
    examine(ST, wiring, right)
    for _, fault in ipairs(single_faults(wiring)) do
      local sim = help.bus(ST, help.with(wiring, { sim = { wires = fault } })).sim
      examine(ST, wiring, sim)
      if sim:glass() ~= right:glass() then
        local verdict = examine(ST, wiring, sim, sim:glass():find('#') and { '4' } or { '2', 'y' })
        assert.matches(next(fault), table.concat(verdict.signals, ' '))
      end
    end
    assert.matches('MOSI', examine(ST, BUSES.SPI, true, { '2', 'y' }).text)
  end)
end)

describe("an ST7920's wiring", function()
  it('warns of either link on PSB, and feeds a 3.3 V contrast from VOUT', function()
    local pinout = require('lcd.cli.pinout')
    local settings = require('lcd.config.settings').of { module = 'st7920-128x64', volts = 3.3 }
    local warnings = table.concat(pinout.warnings(settings))
    assert.matches('to VDD, and some tie it to ground.*pin 2 and to pin 1.*On 3.3 V', warnings)
    assert.matches('between VOUT and ground', pinout.lines(settings)[4])
  end)
end)

describe('an SPI controller that refuses a slow clock', function()
  local function open(least_spi_khz)
    local sim = { least_spi_khz = least_spi_khz, clock_khz = 470 }
    return help.open('st7920-128x64', { spi = {}, sim = sim })
  end

  it("is given one that it takes, with the ST7920's time kept and none added", function()
    for _, khz in ipairs { 325, 1000, 1600 } do
      local panel <close> = open(khz)
      help.paint(panel, 1)
      help.at_most(91000, help.flush(panel).us)
      help.shows(panel)
    end
  end)

  it('fails if only a clock that is too quick for the module would do', function()
    assert.equal('io', help.raises('failed', open, 2000).code)
  end)
end)
