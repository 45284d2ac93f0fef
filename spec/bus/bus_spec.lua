local help = require('spec.support.help')
local wires = require('lcd.modules.wires')

describe('the raw bus', function()
  it('reaches every instruction of a KS0108', function()
    local bus <close> = help.bus('FB', { sim = { call_ns = 0, clock_khz = 50 } })
    bus:display(true, 2)
    bus:set_start_line(9)
    bus:set_page(2, 2)
    bus:set_column(63, 2)
    bus:write(1, '\x12\x34', 2)
    assert.equal('\x12\x34', bus:read_ram(2, 63, 2, 2))
    assert.same({ busy = false, on = true, reset = false }, bus:status(2))
    assert.is_false(bus:status(1).on)
    assert.equal(9, bus.sim:chip(1).start_line)
    bus:reset()
    assert.same({ false, 0 }, { bus:status(2).on, bus.sim:chip(1).start_line })
    assert.is_nil(bus.sim:broken())
  end)

  for _, db in ipairs { help.FOUR_BITS, help.EIGHT_BITS } do
    it(('reaches every instruction of an HD44780 on %d bits'):format(#db), function()
      local bus <close> =
        help.bus('FECC', { pins = help.pins { db = db, rw = 9 }, sim = { call_ns = 0 } })
      bus:reset()
      bus:clear()
      bus:display(true, { cursor = true, blink = true })
      bus:set_ddram(0x42)
      bus:entry_mode { decrement = true }
      bus:write(1, 'cba')
      bus:entry_mode()
      bus:shift_display('right')
      assert.equal('\n abc', help.text_on(bus))
      assert.equal('abc', bus:read_ram('ddram', 0x40, 3))
      bus:shift_cursor('left')
      assert.same({ busy = false, address = 0x42 }, bus:status())
      bus:set_cgram(8)
      bus:write(1, '\1\2')
      assert.equal('\1\2', bus:read_ram('cgram', 8, 2))
      bus:home()
      bus:entry_mode { autoscroll = true }
      bus:function_set { tall = true }
      local chip = bus.sim:chip()
      assert.same({ 0, 0, #db == 4 }, { chip.address, chip.shift, chip.four_bit })
      assert.is_true(
        chip.tall and chip.cursor and chip.blink and chip.autoscroll and not chip.two_lines
      )
      assert.is_nil(bus.sim:broken())
    end)
  end

  it('gives a cold HD44780 its time, even when initialised with plain writes', function()
    local bus <close> = help.bus('FECC', { pins = help.pins { db = help.FOUR_BITS } })
    bus:write(0, '\x33\x32\x28\x0C\x01')
    bus:write(1, 'Hi')
    help.shows(bus, 'Hi')
  end)

  it('never reads a 5 V module, or raises its R/W, without a level shifter', function()
    local panel <close> = help.open('YM', { pins = help.pins { rw = 9 }, heal = 0 })
    panel:print('safe')
    assert.equal('unreadable', help.raises('level_shifter', panel.verify, panel).code)
    help.raises('level_shifter', panel.bus.read, panel.bus, 0)
    help.raises('level_shifter', panel.bus.hold, panel.bus, 'rw', true)
    help.raises('level_shifter', help.open, 'YM', { pins = help.pins { rw = 9 }, poll = true })
    assert.equal(0, panel.sim:counts().reads + panel.sim:counts().status_reads)
  end)

  it('waits out a reset even when polling', function()
    local panel <close> = help.open('FB', { poll = true })
    panel.bus:set_page(0)
    panel.bus:reset()
    local start = panel.sim:now()
    panel.bus:set_page(0)
    assert.is_true(panel.sim:now() - start >= 5e-3)
  end)

  it('keeps its panel from being collected', function()
    local bus <close> = help.open('FB').bus
    collectgarbage()
    assert.is_true(bus:status().on)
  end)

  it('keeps a time that the config overrides', function()
    local bus <close> = help.bus('YM', { timing = { address_setup = 500000 } })
    bus:wait()
    local start = bus.sim:now()
    bus:write(1, 0, 1)
    assert.is_true(bus.sim:now() - start >= 500e-6)
  end)

  it('holds each signal, names its pin, and carries on afterwards', function()
    local panel <close> = help.open('FDCG')
    assert.equal('DB3 (module pin 7, simulated line 3) is high', panel.bus:hold('DB3', 'high'))
    for _, signal in ipairs(wires.of(panel.bus._settings.wiring)) do
      for level = 0, 1 do
        panel.bus:hold(signal, level)
        assert.equal(level, panel.sim._model:pins() >> wires.number[signal] & 1, signal)
      end
    end
    assert.is_nil(panel.sim:counts().broken.contention)
    panel.sim:zero()
    panel:print('back')
    help.shows(panel)
  end)

  it('traces each cycle in words', function()
    local lines = {}
    local function note(line)
      lines[#lines + 1] = line
    end
    local graphic <close>, character = help.bus('YM'), help.bus('hd44780-16x2')
    graphic:trace(note)
    graphic:set_page(3, 1)
    graphic:write(1, 0x55)
    graphic:status(2)
    graphic:trace(false)
    graphic:set_page(0)
    character:trace(note)
    character:write(0, 0x0E)
    character:write(1, 'A')
    assert.same({
      'CS1 set page 3',
      'CS1+CS2 write 0x55',
      'CS2 status 0x20: ready, off',
      'display on, cursor',
      "write 0x41 'A'",
    }, lines)
  end)

  for port, options in pairs { lines = {}, ['a backpack'] = { i2c = {} } } do
    it('records a VCD of ' .. port .. ' that sigrok decodes #process', function()
      local folder <close> = help.folder()
      local bus = help.bus('hd44780-16x2', options)
      bus:reset()
      bus:record(folder:file('bus.vcd'))
      bus:write(1, 'Hi!..')
      bus:close()
      local decoder = 'parallel:clk=E:clock_edge=falling'
      for index, signal in ipairs { table.unpack(wires.names, options.i2c and 5 or 1, 8) } do
        decoder = ('%s:d%d=%s'):format(decoder, index - 1, signal:upper())
      end
      local _, said = help.foreign(
        ('sigrok-cli -i %s -P %s -A parallel=items'):format(folder:file('bus.vcd'), decoder)
      )
      assert.matches('^486921', (said:gsub('parallel%-1: (%x+)\n', '%1')))
    end)
  end

  it('goes on working when a recording cannot be started, or cannot be kept', function()
    local panel <close> = help.open('FECC')
    help.raises('/no/such.vcd', panel.bus.record, panel.bus, '/no/such.vcd')
    panel:print('one')
    panel.bus:record('/dev/full')
    help.raises('the recording stopped', panel.print, panel, 'two')
    panel:flush()
    help.shows(panel, 'one\ntwo')
  end)

  it('refuses bad arguments, and any use once closed', function()
    local bus = help.bus('YM')
    help.raises('rs must be a whole number from 0 to 1', bus.write, bus, 2, 0)
    help.raises('byte must be a whole number from 0 to 255', bus.write, bus, 0, 256)
    help.raises('chip must be a whole number from 1 to 2', bus.write, bus, 0, 0, 3)
    help.raises('page must be', bus.set_page, bus, 8)
    bus:close()
    bus:close()
    help.raises('closed', bus.write, bus, 0, 0x3F)
  end)
end)
