local help = require('spec.support.help')

describe("a readable module's pace", function()
  for _, khz in ipairs { 50, 108, 215, 400 } do
    for _, call_ns in ipairs { 0, 1000, 16000 } do
      it(('is followed at %d kHz, with calls of %d ns'):format(khz, call_ns), function()
        local sim = { clock_khz = khz, call_ns = call_ns }
        local graphic <close> = help.open('FB', { sim = sim })
        help.paint(graphic, 1)
        graphic:flush()
        help.shows(graphic)
        local character <close> =
          help.open('FECC', { sim = sim, pins = help.pins { db = help.FOUR_BITS, rw = 9 } })
        local text = help.letter(character, 1)
        character:repair()
        character:flush()
        help.shows(character, text)
      end)
    end
  end

  it('allows for an uneven busy time and a clock that then slows by a fifth', function()
    for seed = 1, 25 do
      local panel <close> =
        help.open('FB', { sim = { clock_khz = 100, uneven = true, seed = seed, call_ns = 0 } })
      panel.sim:set_clock(80)
      help.paint(panel, seed)
      help.flush(panel)
      assert.equal(panel:bytes(), panel.sim:dots():bytes())
    end
  end)

  it('is the same through a level shifter, with the same room for drift', function()
    for _, khz in ipairs { 100, 215, 400 } do
      local sim = { clock_khz = khz, call_ns = 0 }
      local bare <close> = help.open('YM', { sim = sim, volts = 3.3 })
      local shifted <close> = help.open('YM', { sim = sim, level_shifter = true })
      assert.near(1, shifted:stats().busy_us / bare:stats().busy_us, 0.05)
      shifted.sim:set_clock(0.7 * khz)
      help.paint(shifted, 1)
      shifted:flush()
      help.shows(shifted)
    end
  end)

  it('is kept by deadline, with one look at the busy flag for a whole frame', function()
    local panel <close> = help.open('FB', { sim = { clock_khz = 215 } })
    help.paint(panel, 1)
    local counts = help.flush(panel)
    help.at_most(1.9 * 520 * (3000 / 215 + 0.45), counts.us)
    help.at_most(4, counts.status_reads)
  end)

  it('is polled on request, which follows any drift', function()
    for _, module in ipairs { 'FB', 'FECC' } do
      local panel <close> = help.open(module, { poll = true })
      panel.sim:set_clock(20)
      panel:print('slow')
      assert.is_true(panel:verify())
      assert.is_nil(panel.sim:broken())
    end
  end)

  it('is not judged from a home that is quick', function()
    for _, wiring in ipairs { {}, { i2c = {} } } do
      local sim = { clock_khz = 100, quick_home = true, i2c_khz = 400 }
      local panel <close> = help.open('FECC', help.with(wiring, { sim = sim }))
      local text = help.letter(panel, 1)
      panel:flush()
      assert.near(95, panel.bus:measure_clock(), 5)
      help.shows(panel, text)
    end
  end)

  it('is measured as a clock, never too fast', function()
    for module, khz in pairs { FB = 180, FECC = 200 } do
      local panel <close> = help.open(module, { sim = { clock_khz = khz } })
      local measured, exact = panel.bus:measure_clock()
      assert.is_true(exact and measured <= khz and measured > 0.9 * khz)
    end
  end)
end)

describe("a write-only module's pace", function()
  it('covers an HD44780 at 120 kHz, on lines and behind a backpack', function()
    for _, module in ipairs { 'FDCC', 'FECC', 'hd44780-20x4' } do
      for _, wiring in ipairs {
        { pins = help.pins { db = help.FOUR_BITS } },
        { i2c = { backpack = 'adafruit' } },
      } do
        local sim = { clock_khz = 120, call_ns = 0 }
        local panel <close> = help.open(module, help.with(wiring, { sim = sim }))
        local text = help.letter(panel, 1)
        help.at_most(4 * #text + 12, help.flush(panel).i2c_bytes)
        panel:repair()
        help.shows(panel, text)
      end
    end
  end)

  it('gives the edges of a level shifter half a microsecond', function()
    local timing = { high = 950, low = 950, address_setup = 640, data_setup = 700, data_hold = 510 }
    local slow = help.bus({ like = 'YM', timing = timing }, { sim = { call_ns = 0 } }).sim
    help.open('YM', { sim = slow, level_shifter = true }):close()
    assert.is_nil(slow:broken())
    help.open('YM', { sim = slow }):close()
    assert.matches('e_high', slow:broken())
  end)
end)
