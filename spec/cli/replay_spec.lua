local captures = require('spec.support.captures')
local help = require('spec.support.help')

local function replay(vcd, options)
  local folder <close> = help.folder()
  return captures.replay(
    folder:file('a.vcd', vcd),
    help.with({ module = 'hd44780-8x2' }, options or {})
  )
end

local function last_glass(said)
  return (said:match('At the end.-┐\n(.-)\n└'):gsub(' *│', ''):gsub('\n', '|'))
end

local function shows(text, vcd, options)
  local said, failed = replay(vcd, options)
  assert.equal(text, last_glass(said))
  assert(not failed, said)
  return said
end

local function hello(times)
  return captures.new(times):wake():text('Hello')
end

describe('lcd replay', function()
  it('shows the glass at any timescale', function()
    for scale, tick in pairs { ['1us'] = 1000, ['\n100 ns\n'] = 100, ['1 fs'] = 1e-6 } do
      shows('Hello|', hello():vcd { head = '$timescale ' .. scale .. ' $end', tick = tick })
    end
  end)

  it('takes the usual names, and passes over a spare channel', function()
    for _, names in ipairs {
      { 'lcd_rs', 'LCD_EN', 'lcd_db4', 'lcd_db5', 'lcd_db6', 'lcd_db7', 'D7' },
      { 'D/I', 'Enable', 'data [4]', 'data [5]', 'data[6]', 'data[7]' },
      { 'A0', 'E', 'D0', 'D1', 'D2', 'D3' },
      { 'RS', 'E', 'D4', 'D5', 'D6', 'D7', 'D3' },
    } do
      shows('Hello|', hello():vcd { names = names })
    end
  end)

  it('takes other names from --signals', function()
    local vcd = hello():vcd { names = { 'D0', 'D1', 'D2', 'D3', 'D4', 'D5' } }
    shows('Hello|', vcd, { signals = 'RS=D0,e=d1,db4=D2,db5=D3,d6=D4,db7=D5' })
    help.raises('no signal DB6, DB7, RS or E', replay, vcd)
    help.raises("no channel is called 'D9': there are D0, D1", replay, vcd, { signals = 'e=D9' })
    help.raises("not 'clock=D1'", replay, vcd, { signals = 'clock=D1' })
    help.raises('D1 cannot be both rs and e', replay, vcd, { signals = 'rs=D1,e=D1' })
  end)

  it('reads vectors in either order, and reports x and z only where they are latched', function()
    local vcd = '$timescale 1us $end $var wire 8 ! data %s $end $var reg 1 r rs $end '
      .. '$var reg 1 e e $end $enddefinitions $end $dumpvars bx ! zr xe $end '
      .. '#10 0e 1r #11 1e b%s ! #12 0e #13 bz ! '
    shows('C|', vcd:format('[7:0]', '1000011'))
    shows('C|', vcd:format('[0:7]', '11000010'))
    assert.matches('0.000012000 s  unknown_level', replay(vcd:format('', '100001x')), 1, true)
  end)

  it('finds where the bytes begin in mid-stream', function()
    shows('Hello|', captures.new():text('Hello'):vcd())
    shows('Hello|', captures.new():nibble(1, 7):after(50000):text('Hello'):vcd())
    local even = captures.new { gap = 100000, pause = 0 }
    shows('|Hello', even:nibble(1, 7):byte(0, 0xC0):text('Hello'):vcd())
  end)

  it('follows a host that takes the module to be in its 8-bit mode', function()
    for _, nibbles in ipairs { { 2 }, { 3, 2 }, { 3, 3, 2 } } do
      shows('Hello|', captures.new():wake(nibbles):text('Hello'):vcd())
    end
  end)

  it('assumes nothing with --cold', function()
    shows('Hello|', hello():vcd(), { cold = true })
    assert.equal('|', last_glass(replay(captures.new():text('Hi'):vcd(), { cold = true })))
  end)

  it('runs an address past the end of a line on into the next', function()
    local capture = captures.new():wake():byte(0, 0xA8):text('ab'):byte(0, 0xAC):text('c')
    shows(' d|ab  c', capture:byte(0, 0xE9):text('d'):vcd())
    shows('  e|', captures.new():byte(0, 0x20):byte(0, 0xD2):text('e'):vcd())
  end)

  it('prints text before it is overwritten, and stops where it is told', function()
    local vcd = captures.new():text('Hello'):after(1e9):byte(0, 0x80):text('Ye'):vcd()
    local said = shows('Yello|', vcd)
    assert.matches('1.000%d+ s  until now the glass showed\n[^\n]*\n│Hello ', said)
    assert.equal(1, select(2, said:gsub('until now', '')))
    shows('Hello|', vcd, { stop = '0.5' })
  end)

  it('gives each broken rule with its time', function()
    local capture = captures.new():text('a')
    capture.high = 301
    local said, failed = replay(capture:text('b'):vcd())
    assert.is_true(failed)
    assert.matches('0.000058301 s  e_high: E was high for less than 450 ns', said, 1, true)
    assert.matches('Broken: e_high 2 times.', said, 1, true)
    assert.matches('while_busy', (replay(hello():vcd(), { clock = '100kHz' })))
  end)

  it('prints only the first few breaches of a rule', function()
    local said = replay(captures.new({ high = 301 }):text('Hello'):vcd())
    assert.equal(5, select(2, said:gsub('E was high', '')))
    assert.matches('Broken: e_high 10 times.', said, 1, true)
  end)

  it('says the slowest clock that loses no cycle, and holds to one that is named', function()
    for module, pause in pairs {
      ['hd44780-8x2'] = 36001,
      ['ws0010-8x2'] = 41001,
      ['st7920-128x64'] = 66001,
    } do
      local vcd = captures.new({ pause = pause }):text('Hello'):vcd()
      local said, failed = replay(vcd, { module = module })
      local khz = assert(said:match('needs a clock of (%d+) kHz'), said)
      assert.is_false(failed)
      assert.is_false(select(2, replay(vcd, { module = module, clock = khz .. 'kHz' })))
      assert.is_true(select(2, replay(vcd, { module = module, clock = (khz - 1) .. 'kHz' })))
    end
    assert.matches('even at 190 kHz', shows('Hi|', captures.new({ pause = 1e5 }):text('Hi'):vcd()))
    local said, failed = replay(captures.new({ pause = 20001 }):text('Hello'):vcd())
    assert.is_true(failed)
    assert.matches('too quick even for 350 kHz', said)
  end)

  it('finds no fault in a host that is still taking its pins', function()
    for _, first in ipairs {
      '1r 1e 1a 1b 1c 1d',
      '1r 0e 1a 1b 1c 1d',
      '0r 0e 0a 0b 0c 0d',
      'zr ze za zb zc zd',
    } do
      local capture = captures.new()
      capture.changes[1][2] = first
      capture:after(1e6, '1r 1e 1a 1b 1c 1d'):after(1e8, '0r'):after(4001, '0e')
      shows('Hello|', capture:wake():text('Hello'):vcd())
    end
    assert.is_true(select(2, replay(captures.new({ high = 301 }):nibble(0, 3):vcd())))
  end)

  it('reads a CSV of changes, as people have them', function()
    local csv = hello():csv()
    for _, variant in ipairs {
      csv,
      hello():csv({ heading = 'Time[s]', format = '%.15f' }):gsub(',', ', '):gsub('\n', '\r\n'),
      hello():csv { offset = -0.01, format = '%.9E' },
      hello():csv { heading = 'time (µs)', unit = 1e3 },
      '\xEF\xBB\xBFsep=;\nMy LCD;;\n\n' .. csv:gsub(',', ';'):gsub('%.', ',') .. ';;;\n',
      csv:gsub('[^,\n]+', '"%0"'):gsub('\n', '\r'),
      csv:gsub('\n', ',volts\n'):sub(1, -2),
      '\xFF\xFE' .. csv:gsub(',', '\t'):gsub('.', '%0\0'),
      (csv:gsub('\n', (' '):rep(2000) .. '\r\n')),
    } do
      shows('Hello|', variant)
    end
    local rounded = hello({ high = 452, gap = 1013 }):csv { period = 1e3 / 24 }
    assert.matches('sampled every 41.67 ns', shows('Hello|', rounded))
  end)

  describe("of sigrok's CSV", function()
    local AS_VCD = {
      head = '$comment Acquisition with 6/8 channels at 24 MHz $end $timescale 1 ps $end',
      tick = 1e-3,
      period = 1e3 / 24,
    }
    local function hi()
      return captures.new({ pause = 36010, high = 1010 }):text('Hi')
    end
    local function never()
      return 0
    end

    it('says all that it says of the same capture as VCD', function()
      local expected = shows('Hi|', hi():vcd(AS_VCD))
      assert.matches('needs a clock', expected)
      for _, label in ipairs { 'units', 'channel', 'off' } do
        for _, options in ipairs { {}, { time = true }, { time = true, dedup = true } } do
          assert.equal(expected, (replay(hi():sigrok(help.with(options, { label = label })))))
        end
        local converted = hi():sigrok { label = label, time = never }
        converted = converted:gsub('; Samplerate: 24 MHz', 'META samplerate: 24000000')
        assert.equal(expected, (replay(converted)))
      end
      local function from_zero(sample)
        return sample * 1000 // 24
      end
      assert.equal(expected, (replay(hi():sigrok { time = from_zero })))
    end)

    it('gives a breach the time that the rate says', function()
      local capture = captures.new({ high = 301 }):after(1e9):text('a')
      local said, failed = replay(capture:sigrok { time = true, dedup = true })
      assert.is_true(failed)
      assert.matches('1.000002333 s  e_high', said, 1, true)
    end)

    it('takes the rate and the signals from the options, if it has no comments', function()
      local signals = 'rs=D0,e=D1,db4=D2,db5=D3,db6=D4,db7=D5'
      for _, time in ipairs { true, false } do
        local named = hi():sigrok { header = false, label = 'channel', time = time }
        help.raises('--rate', replay, named)
        shows('Hi|', named, { rate = '24MHz' })
        for _, label in ipairs { 'units', 'off' } do
          local bare = hi():sigrok { header = false, label = label, time = time }
          shows('Hi|', bare, { rate = '24MHz', signals = signals })
        end
      end
    end)

    it('takes no other table for one, and no trigger for a time', function()
      local triggered =
        hi():csv { offset = -1010, unit = 1, heading = 'Time [ns]', format = '%.0f' }
      shows('Hi|', triggered, { rate = '24MHz' })
      shows('Hi|', hi():csv { format = '%g' }, { rate = '24MHz' })
      shows('Hi|', (hi():sigrok({ label = 'off' }):gsub('(,%d)\n', '%1,0\n')))
    end)

    it('says what is wrong with it', function()
      local good = hi():sigrok { time = true, dedup = true }
      for words, text in pairs {
        ['export it without dedup'] = hi():sigrok { time = never, dedup = true },
        ['does not fit a sample rate of 16000000 Hz'] = good:gsub('24 MHz', '16 MHz'),
        ['time goes back'] = good .. '41,0,0,0,0,0,0',
        ["'D5' must be 0 or 1, not ''"] = good .. '41000000,0,0,0',
        ["'oops' is not a time"] = good .. 'oops',
      } do
        assert.equal('format', help.raises(words, replay, text).code)
      end
    end)
  end)

  it('prints no time with an exponent', function()
    assert.matches('every 1000000 us', replay(hello():vcd(), { rate = '1Hz' }), 1, true)
    local fine = hello():vcd { head = '$timescale 1 fs $end', tick = 1e-6 }
    assert.matches('every 0.00001 ns', replay(fine, { rate = '100000GHz' }), 1, true)
  end)

  describe('of glitches', function()
    local function glitch(capture, times)
      for _ = 1, times do
        capture:after(1000, '1e'):after(16, '0e')
      end
      return capture:after(1e6)
    end

    it('notes those before the first real cycle, and plays none', function()
      for times, words in pairs { [1] = 'ignored 1 pulse too', [601] = 'ignored 601 pulses' } do
        local capture = glitch(captures.new():after(1, '1r 1a'), times)
        assert.matches(words, shows('Hello|', capture:text('Hello'):vcd()))
      end
      assert.not_matches('note', shows('Hello|', hello():vcd()))
    end)

    it('notes dips in an E that idles high', function()
      local capture = captures.new():after(1000, '1r 1e 1a 1b 1c 1d')
      capture:after(5000, '0e'):after(16, '1e'):after(5000, '0e'):after(16, '1e')
      capture:after(1e6, '0r'):after(4001, '0e')
      assert.matches('ignored 2 pulses', shows('Hello|', capture:wake():text('Hello'):vcd()))
    end)

    it('notes one after E has idled, and one of a single long sample', function()
      local capture = glitch(captures.new():after(1000, '1e'):after(1e8, '0e'), 1)
      assert.matches('ignored 1 pulse', shows('Hello|', capture:wake():text('Hello'):vcd()))
      capture = captures.new():after(1000, '1e'):after(125, '0e'):after(1e6):text('Hello')
      assert.matches('ignored 1 pulse', shows('Hello|', capture:vcd(), { rate = '8MHz' }))
    end)

    it('takes no pulse for one that may have been long enough', function()
      assert.not_matches('note', shows('Hello|', hello():vcd(), { rate = '1MHz' }))
      local capture = captures.new({ high = 500 }):text('H')
      capture.high = 1000
      shows('Hello|', capture:text('ello'):vcd(), { rate = '2MHz' })
    end)

    it('condemns those that come later, and a host that makes nothing else', function()
      for _, capture in ipairs { glitch(hello(), 1):text('!'), hello { high = 16 } } do
        local said, failed = replay(capture:vcd())
        assert.is_true(failed)
        assert.matches('e_high', said)
      end
    end)
  end)

  it('says what is wrong with a CSV', function()
    local csv = hello():csv()
    for words, text in pairs {
      ['needs a row of headings'] = csv:gsub('^Time %[s%],', ''),
      ["not 'Time [min]'"] = csv:gsub('%[s%]', '[min]'),
      [":2: 'RS' must be 0 or 1, not '3.3'"] = csv:gsub(',0,', ',3.3,', 1),
      ['decimal comma'] = csv:gsub('%.', ','),
      ['time goes back'] = csv .. '0,0,0,0,0,0,0',
      ["'2026-01-01' is not a time"] = csv .. '2026-01-01,0,0,0,0,0,0',
      ['with all their digits'] = hello():csv { format = '%.3f' },
      ['several times'] = 'Time[s], RS, Time[s], E\n',
    } do
      assert.equal('format', help.raises(words, replay, text).code)
    end
  end)

  it('allows one sample period, and no more', function()
    local head = '$comment Acquisition with 6/8 channels at 4 MHz $end $timescale 1 ns $end'
    local coarse = hello({ setup = 70, high = 460, gap = 701 }):vcd { head = head, period = 250 }
    assert.matches('sampled every 250 ns', shows('Hello|', coarse))
    assert.matches('e_high', (replay(coarse, { rate = '100MHz' })))
    local uneven = hello { setup = 70, high = 460, gap = 701 }
    assert.matches('sampled every 250 ns', shows('Hello|', uneven:vcd { period = 250 }))
    shows('Hello|', hello({ high = 440 }):vcd(), { rate = '100MHz' })
    assert.matches('e_high', (replay(hello({ high = 439 }):vcd(), { rate = '100MHz' })))
  end)

  it('reads a file of many pieces, and names the line of damage', function()
    local vcd =
      hello():vcd { head = '$comment ' .. ('word\n'):rep(30000) .. '$end $timescale 1ns $end' }
    shows('Hello|', vcd)
    local lines = select(2, vcd:gsub('\n', ''))
    help.raises(('a.vcd:%d: time goes back'):format(lines + 1), replay, vcd .. '#12')
  end)

  it('says what is wrong with a file', function()
    local good = hello():vcd()
    for words, vcd in pairs {
      ['a.vcd -O vcd -o capture.vcd'] = 'PK\3\4',
      ['export the capture'] = '',
      ["'$var' has no $end"] = good:sub(1, 30),
      ['no $timescale'] = hello():vcd { head = '' },
      ["not '3 days'"] = hello():vcd { head = '$timescale 3 days $end' },
      ['no $var declares'] = good .. '1?',
      ["'#1e3' is not a time"] = good .. '#1e3',
      ['neither a time nor a value'] = good .. '\0\0',
      ['a word has no end'] = good .. ('x'):rep(200000),
      ['E never changes'] = captures.new():vcd(),
    } do
      assert.equal('format', help.raises(words, replay, vcd).code)
    end
    help.raises('cannot read /no/such', captures.replay, '/no/such', { module = 'YM' })
  end)

  it('reads UTF-16', function()
    local vcd = hello():vcd():gsub('\n', '\r\n')
    shows('Hello|', '\xFF\xFE' .. vcd:gsub('.', '%0\0'))
    shows('Hello|', '\xFE\xFF' .. vcd:gsub('.', '\0%0'))
  end)

  for module, guess in pairs { ['1602'] = 'hd44780-20x4', YM = 'ks0108-128x64' } do
    it('says which module it takes when none is named: ' .. module .. ' #process', function()
      local folder <close> = help.folder()
      help.open(module, { trace = folder:file('a.vcd') }):close()
      local status, said = folder:run('lcd replay a.vcd')
      assert.equal(0, status, said)
      assert.matches('taken to be ' .. guess, said, 1, true)
    end)
  end

  local READ = help.pins { rw = 9, db = help.FOUR_BITS }
  for name, case in pairs {
    ['a graphic module'] = { 'FDCG' },
    ['a quick graphic module'] = { 'FB', sim = { clock_khz = 400, call_ns = 0, uneven = true } },
    ['three chips'] = { 'ks0108-192x64', selects = 'binary' },
    ['two controllers'] = { 'hd44780-40x4' },
    ['four bits with reads'] = { 'FECC', pins = READ, sim = { call_ns = 0 } },
    ['a quick module, polled'] = { 'FECC', pins = READ, poll = true, sim = { clock_khz = 350 } },
    ['a backpack'] = { 'hd44780-20x4', i2c = { address = 0x27 } },
  } do
    it('gives the same glass from our own trace of ' .. name .. ' #process', function()
      local folder <close> = help.folder()
      local module = table.remove(case)
      local panel = help.open(module, help.with(case, { trace = folder:file('a.vcd') }))
      local draw = panel.kind == 'graphic' and help.paint or help.letter
      draw(panel, 1)
      panel:flush()
      assert.is_true(panel:verify())
      panel:close()
      folder:file('lcd.conf', ('module = %q selects = %q'):format(module, case.selects))
      local status, said = folder:run('cat a.vcd | lcd replay - --save glass.txt')
      assert.equal(0, status, said)
      assert.equal(panel.sim:glass() .. '\n', help.read(folder:file('glass.txt')))
    end)
  end
end)
