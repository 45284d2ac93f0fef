-- What goes wrong for people who drive these displays, a symptom to each block. Finding chips by
-- label and lines by name is in spec/kernel, and `make check-gpiod2` covers the other libgpiod.
local help = require('spec.support.help')
local lcd = require('lcd')

local TRANSPORTS = {
  ['4 bits'] = { pins = help.pins { db = help.FOUR_BITS } },
  ['8 bits'] = { pins = help.pins { db = help.EIGHT_BITS } },
  ['a PCF8574'] = { i2c = {} },
  ['an MCP23008'] = { i2c = { backpack = 'adafruit' } },
}
local FOUR_BITS = TRANSPORTS['4 bits']

describe('quick updates on a slow controller and a fast board', function()
  for name, wiring in pairs(TRANSPORTS) do
    it('are clean at 160 kHz over ' .. name, function()
      for _, module in ipairs { 'FDCC', 'FECC', 'hd44780-20x4' } do
        local sim = { clock_khz = 160, call_ns = 0, i2c_khz = 1000 }
        local panel <close> = help.open(module, help.with(wiring, { sim = sim }))
        for offset = 1, 3 do
          local text = help.letter(panel, offset)
          panel:flush()
          help.shows(panel, text)
        end
      end
    end)
  end

  it('are clean on a KS0108 at 108 kHz', function()
    local panel <close> =
      help.open('YM', { pins = help.pins(), sim = { clock_khz = 108, call_ns = 0 } })
    for seed = 1, 3 do
      help.paint(panel, seed)
      panel:flush()
      help.shows(panel)
    end
  end)
end)

describe('a restart', function()
  local function reopen(sim, wiring)
    local panel <close> = help.open('FECC', help.with(wiring, { sim = sim }))
    sim:zero()
    panel:print('alive °')
    help.shows(panel, 'alive °')
  end

  for name, wiring in pairs(TRANSPORTS) do
    it(
      'works over ' .. name .. ' from either mode, and each pending nibble with either RS',
      function()
        for state = 0, 33 do
          local bus = help.bus('FECC', wiring)
          bus:reset()
          bus:pulse(0, 0x20)
          bus:reset()
          if state < 32 then
            bus:pulse(state // 16, state % 16 << 4)
          else
            bus:write(0, state == 32 and 0x20 or 0x30)
          end
          bus:close()
          reopen(bus.sim, wiring)
        end
      end
    )
  end

  it('works wherever the last program died, even in a read', function()
    local wiring = { pins = help.pins { db = help.FOUR_BITS, rw = 9 } }
    for calls = 0, 50 do
      local victim = help.open('FECC', wiring)
      victim.sim:fault('io', calls)
      pcall(victim.print, victim, 'AZ')
      pcall(victim.verify, victim)
      pcall(victim.close, victim)
      victim.sim:fault('none')
      reopen(victim.sim, wiring)
    end
  end)
end)

describe('a click of a relay', function()
  it('is repaired: text, modes and glyphs', function()
    local panel <close> = help.open('FECC', FOUR_BITS)
    panel:print('Tank 21°')
    panel.sim:fault('pulse')
    panel:print('garbled')
    panel:repair()
    assert.equal('Tank 21°\ngarbled', help.text_on(panel))
    local chip = panel.sim:chip()
    assert.is_false(chip.cursor or chip.blink or chip.decrement or chip.autoscroll or chip.mid_byte)
  end)
end)

describe('writing after a read', function()
  it('never has two drivers on the bus', function()
    for _, module in ipairs { 'FB', 'FECC' } do
      local panel <close> = help.open(module, { sim = { call_ns = 0 } })
      for count = 1, 3 do
        panel:print(count)
        assert.is_true(panel:verify())
      end
      assert.is_nil(panel.sim:broken())
    end
  end)
end)

describe('a busy flag that never clears', function()
  it('is an error within 250 ms, which names the likely wires', function()
    for _, module in ipairs { 'FB', 'FECC' } do
      for _, poll in ipairs { false, true } do
        local panel = help.open(module, { poll = poll })
        panel.sim:fault('stuck-busy')
        local start = panel.sim:now()
        assert.equal('busy', help.raises('check DB7, R/W, E', panel.print, panel, 'x').code)
        help.at_most(0.25, panel.sim:now() - start)
        help.raises('busy', help.open, module, { sim = panel.sim })
        help.raises('busy', panel.close, panel)
      end
    end
  end)
end)

describe('row addresses', function()
  local ROWS = {
    ['16x1'] = { 0x00 },
    ['16x4'] = { 0x00, 0x40, 0x10, 0x50 },
    ['20x4'] = { 0x00, 0x40, 0x14, 0x54 },
    ['24x2'] = { 0x00, 0x40 },
  }

  for size in ('8x1 8x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 40x4'):gmatch('%S+') do
    it('put a distinct mark in every cell of a ' .. size, function()
      local panel <close> = help.open('hd44780-' .. size)
      local text = help.letter(panel, 1)
      panel:flush()
      help.shows(panel, text)
      for y, address in ipairs(ROWS[size] or {}) do
        assert.equal(panel:get(0, y - 1), panel.sim:chip().ddram:sub(address + 1, address + 1))
      end
    end)
  end

  it('split a 16x1 at 0x40 unless it is linear', function()
    for address, linear in pairs { [0x40] = false, [0x08] = true } do
      local panel <close> = help.open('hd44780-16x1', { linear = linear })
      panel:print('0123456789abcdef')
      help.shows(panel, '0123456789abcdef')
      assert.equal('89abcdef', panel.sim:chip().ddram:sub(address + 1, address + 8))
    end
  end)
end)

describe('select codings', function()
  for _, case in ipairs {
    { 128, 'high', { 1, 2 } },
    { 128, 'low', { 2, 1 } },
    { 128, 'single', { 0, 1 } },
    { 192, 'high', { 1, 2, 4 } },
    { 192, 'low', { 6, 5, 3 } },
    { 192, 'binary', { 0, 1, 2 } },
    { 192, 'binary-swapped', { 0, 2, 1 } },
    { 192, { { 1, 1 }, { 0, 1 }, { 1, 0 } }, { 3, 2, 1 } },
  } do
    local width, selects, levels = table.unpack(case)
    it(
      ('put distinct dots at each seam of %d columns with levels %s'):format(
        width,
        table.concat(levels, ' ')
      ),
      function()
        local panel <close> = help.open(('ks0108-%dx64'):format(width), { selects = selects })
        for row, x in ipairs { 0, 63, 64, 127, 128, 191 } do
          panel:pixel(x, row)
        end
        panel:flush()
        help.shows(panel)
        for chip, expected in ipairs(levels) do
          panel.bus:set_page(0, chip)
          assert.equal(expected, panel.sim._model:pins() >> 10 & 7)
        end
      end
    )
  end
end)

describe('the degree sign', function()
  for rom, code in pairs { a00 = 0xDF, a02 = 0xB0, cyrillic = 0 } do
    it('takes one cell on ROM ' .. rom, function()
      local panel <close> = help.open('hd44780-8x1', { rom = rom })
      panel:print('5°C')
      assert.same({ 0x35, code, 0x43 }, { panel.sim:chip().ddram:byte(1, 3) })
      assert.is_true(help.dots_in(panel.sim:dots():copy(6, 0, 5, 4)) >= 8)
      assert.equal(0, help.dots_in(panel.sim:dots():copy(6, 4, 5, 4)))
    end)
  end
end)

describe('a full row and a line feed', function()
  for length, rows in pairs { [15] = 1, [16] = 1, [17] = 2 } do
    for ending, blank in pairs { ['\n'] = 0, ['\r\n'] = 0, ['\n\n'] = 1 } do
      it(('move down once for %d characters and %q'):format(length, ending), function()
        local panel <close> = help.open('hd44780-16x4')
        panel:write(('x'):rep(length), ending, 'y')
        assert.equal('y', panel:get(0, rows + blank))
      end)
    end
  end
end)

describe('defining a glyph', function()
  it('does not leave the address in CGRAM', function()
    local panel <close> = help.open('FECC', FOUR_BITS)
    panel:write('a')
    panel:write(panel:glyph('block', lcd.art('#'):scaled(5)))
    panel:write('b')
    help.shows(panel, 'a▒b')
  end)
end)

describe('the backlight', function()
  for name, wiring in pairs(TRANSPORTS) do
    it('changes at once over ' .. name .. ', with no pulse of E', function()
      local panel <close> = help.open('FECC', wiring)
      panel.sim:zero()
      panel:backlight(false)
      local counts = panel.sim:counts()
      assert.same({ 0, 0 }, { panel.sim:backlight(), counts.writes + counts.status_reads })
    end)
  end
end)
