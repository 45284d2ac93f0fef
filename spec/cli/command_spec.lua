local help = require('spec.support.help')
local lcd = require('lcd')

describe('the lcd command #process', function()
  local folder

  local function with_module(module, command)
    folder:file('lcd.conf', ("module = %q\nview = 'glass.txt'"):format(module))
    local status, said = folder:run(command)
    return (help.read(folder:file('glass.txt')):gsub(' *\n', '|')), said, status
  end

  local function typed(lines)
    folder:file('typed', table.concat(lines, '\n') .. '\n')
    return with_module('hd44780-16x2', 'lcd <typed')
  end

  before_each(function()
    folder = help.folder()
  end)

  after_each(function()
    folder:__close()
  end)

  it("writes lcd init's words as text, whatever is in them", function()
    local long = '/dev/' .. ('long/'):rep(20) .. 'i2c-1'
    for index, bus in ipairs { "1'}heal=1;i2c={bus='1", 'a\\', 'a\n#b\r"', '/dev/caf\xE9', long } do
      folder:file('word', bus)
      local command = 'lcd init 1602 --backpack pcf8574 --bus "$(cat word)" --config %d.conf'
      assert.equal(0, (folder:run(command:format(index))))
      local config = lcd.config.load(folder:file(index .. '.conf'))
      assert.same({ module = 'hd44780-16x2', i2c = { bus = bus, backpack = 'pcf8574' } }, config)
    end
  end)

  it('has help for each subcommand, and a version', function()
    local _, overview = folder:run('lcd --help')
    for name in ('doctor wiring init modules print show demo run'):gmatch('%S+') do
      assert.matches('lcd ' .. name, overview)
      local status, said = folder:run('lcd ' .. name .. ' --help')
      assert.same({ 0, 1 }, { status, (said:find('Usage: lcd ' .. name)) })
    end
    assert.matches('^lcd %d+%.%d+%.%d+ ', select(2, folder:run('lcd --version')))
  end)

  for arguments, expected in pairs {
    docter = { 2, 'did you mean doctor?' },
    ['print --loud'] = { 2, "'--loud' is not an option" },
    ['print --module'] = { 2, '--module needs a NAME' },
    ['wiring YM12846J'] = { 2, 'did you mean YM12864J?' },
    show = { 2, 'usage: lcd show PICTURE' },
    ['show absent.png'] = { 1, 'cannot read absent.png' },
    ['run absent.lua'] = { 1, 'absent.lua' },
    ['--config absent.conf print x'] = { 1, 'cannot read absent.conf' },
    ['init FDCG19264A-FLYYBW-51XN </dev/null'] = { 1, '--selects high' },
  } do
    it('explains `lcd ' .. arguments .. '` with no traceback', function()
      local status, said = folder:run('lcd ' .. arguments)
      assert.equal(expected[1], status)
      assert.matches(expected[2], said, 1, true)
      assert.not_matches('traceback', said)
    end)
  end

  it('prints words, or follows a pipe', function()
    assert.equal('-5 100%s --x||', (with_module('FECC', 'lcd print -5 100%s -- --x')))
    assert.equal('49|50|', (with_module('FECC', 'seq 50 | lcd print')))
  end)

  it('says that it simulates, and lets no control sequence through', function()
    local _, said = folder:run([[printf '\033]0;title\007\033[2JH' | lcd print --module FECC]])
    assert.matches('so this is a simulated FECC1602E', said)
    assert.matches('█', said)
    assert.not_matches('[\7\27]', said)
  end)

  it('shows a picture, fitted and centred', function()
    folder:file('square.pbm', 'P1 1 1 1')
    assert.equal(
      (('.'):rep(32) .. ('#'):rep(64) .. ('.'):rep(32) .. '|'):rep(64),
      (with_module('YM', 'lcd show square.pbm'))
    )
  end)

  it('runs a script with its arguments, whether or not it opens the panel itself', function()
    folder:file('ready.lua', 'panel:text(0, 0, ...)')
    folder:file('opens.lua', "require('lcd').open():print(arg[1])")
    assert.equal('--one||', (with_module('FECC', 'lcd run ready.lua --one')))
    assert.equal('two|', (with_module('FECC', 'lcd --module hd44780-8x1 run opens.lua two')))
  end)

  it('shows the demo as stills down a pipe, on every kind of module', function()
    for _, module in ipairs { 'YM', 'ks0108-192x64', 'FDCC', 'hd44780-16x1', 'hd44780-20x4' } do
      local status, said = folder:run('lcd demo --module ' .. module)
      assert.same({ 0, 3 }, { status, (select(2, said:gsub('┌', ''))) })
    end
  end)

  it('prints a wiring with header pins and warnings', function()
    local _, said = folder:run('lcd wiring fdcg')
    assert.matches('\n  1  VDD   5 V', said)
    assert.matches('\n 17  E     GPIO24 %(header pin 18%)', said)
    assert.matches('no negative supply', said)
  end)

  it('gives a 3.6 V module its own supply', function()
    local _, said = folder:run('lcd wiring FDCC2004B-NSWBBW-31LR')
    assert.matches('VDD   3%.6 V, from a regulator', said)
  end)

  it('writes a config for every module that opens, and overwrites nothing', function()
    for index, name in ipairs {
      'FECC --backpack mjkdz',
      'FDCG19264A --selects low',
      table.unpack(lcd.modules.names()),
    } do
      local path = folder:file(index .. '.conf')
      local on_i2c = name:find('backpack') or name:find('^st7032') or name:find('^s%l+1[13]0')
      local words = on_i2c and name .. ' --bus 99' or name -- no real bus is to be searched
      assert.equal(0, (folder:run(('lcd init %s --config %s'):format(words, path))))
      local panel <close> =
        lcd.open(help.with(lcd.config.load(path), { sim = true, view = 'none' }))
      local safe = panel.module.volts <= 3.3
      assert.equal(safe and not (name:find('^st7032') or name:find('^ssd')), panel.bus.readable)
      local buttons, count = help.read(path):gsub('\n%-%- buttons', '\nbuttons')
      assert.equal(1, count)
      local with_buttons = lcd.config.load(folder:file('buttons.conf', buttons))
      lcd.open(help.with(with_buttons, { sim = true, view = 'none' })):close()
    end
    folder:file('lcd.conf', '-- mine')
    assert.equal(1, (folder:run('lcd init YM')))
    assert.equal('-- mine', help.read(folder:file('lcd.conf')))
  end)

  it('says truly why a module is simulated', function()
    folder:file('sim.conf', "module = '1602' i2c = {} sim = true view = 'none'")
    assert.matches('the config sets sim', (select(2, folder:run('lcd --config sim.conf clear'))))
  end)

  it("prints the config's own wiring", function()
    folder:file(
      'lcd.conf',
      "module = 'FECC' chip = 'x' pins = { rs = 7, e = 'P8_12', db = { 1, 2, 3, 4 } }"
    )
    assert.matches('RS    line 7 of x.*E     P8_12', select(2, folder:run('lcd wiring')))
  end)

  it('does not let --module make a 5 V module readable', function()
    folder:file(
      'lcd.conf',
      [[module = 'YM' sim = true
      pins = { rs = 8, rw = 9, e = 10, cs1 = 11, cs2 = 12, db = { 0, 1, 2, 3, 4, 5, 6, 7 } }]]
    )
    assert.matches('write%-only', select(2, folder:run('echo bus | lcd --module FB')))
  end)

  it("ends the doctor's report with the verdict, and fails on a fault", function()
    folder:file('lcd.conf', "module = 'FB' sim = { wires = { cs2 = 'open' } }")
    local status, said = folder:run('lcd doctor </dev/null')
    assert.equal(1, status)
    assert.matches('\nVerdict: CS2 %(module pin 16[^\n]*\n$', said)
  end)

  describe('as a REPL', function()
    it('flushes, prints values, continues lines and outlives errors', function()
      local glass, said = typed {
        'nonsense()',
        'x = = 1',
        'for y = 0, 1 do',
        "panel:text(0, y, 'hi')",
        'end',
        '6 *',
        '7, { a = 1 }',
      }
      assert.equal('hi|hi|', glass)
      assert.matches("global 'nonsense'.*unexpected symbol.*42\t{ a = 1 }\n", said)
    end)

    it('does not paint over raw cycles until the panel is used again', function()
      assert.equal(
        'raw||',
        (typed { "panel:print('old')", "bus:home() bus:write(1, 'raw')", '1 + 1' })
      )
      assert.equal(
        'old|new|',
        (typed { "panel:print('old')", "bus:write(1, 'raw')", "panel:text(0, 1, 'new')" })
      )
    end)

    it('explains the API', function()
      local _, said =
        typed { 'help()', 'help(panel.text)', 'help(bus)', 'help(lcd.canvas(1, 1).blit)' }
      assert.matches(
        'bus:walk.*text%(x, y, text, options%).*set_cgram.*blit%(source, x, y, mode%)',
        said
      )
    end)

    it('walks the signals with their pin numbers', function()
      assert.matches(
        'DB0 %(module pin 7.*E %(module pin 6[^\n]*is high',
        select(2, typed { 'bus:walk()' })
      )
    end)

    it('starts with the raw bus when the panel will not', function()
      folder:file('lcd.conf', "module = 'FB' sim = { wires = { db7 = 'high' } }")
      assert.matches('stays busy.*nil\tbus: FB', select(2, folder:run('echo panel, bus | lcd')))
    end)

    it('shows a simulated panel after each change', function()
      local _, said =
        folder:run([[printf 'panel:print(1)\nx = 1\npanel:print(2)\n' | lcd --module FDCC]])
      assert.equal(2, (select(2, said:gsub('┌', ''))))
    end)

    it('outlives Ctrl-C, more than once', function()
      local interrupt = "io.popen('kill -INT $PPID'):close() while true do end"
      assert.matches(
        'interrupted\n.*interrupted\nalive',
        select(2, typed { interrupt, interrupt, "'alive'" })
      )
    end)
  end)
end)

describe('tab completion', function()
  it('offers public names, and what they share', function()
    local complete, globals =
      require('lcd.cli.help').complete, { panel = lcd.canvas(1, 1), lcd = lcd }
    assert.same({ { 'panel' }, 'nel' }, { complete('x = pa', globals) })
    assert.same({ { 'clear', 'clip' }, '' }, { complete('panel:cl', globals) })
    assert.same({ { 'marquee' }, 'rquee' }, { complete('f(lcd.widgets.ma', globals) })
    assert.same({ {}, '' }, { complete('nothing.here', globals) })
  end)
end)
