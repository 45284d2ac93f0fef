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

  it('is measured as a clock, never too fast', function()
    for module, khz in pairs { FB = 180, FECC = 200 } do
      local panel <close> = help.open(module, { sim = { clock_khz = khz } })
      local measured, exact = panel.bus:measure_clock()
      assert.is_true(exact and measured <= khz and measured > 0.9 * khz)
    end
  end)
end)
