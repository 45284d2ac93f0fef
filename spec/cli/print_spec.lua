local escapes = require('lcd.cli.print.escapes')
local help = require('spec.support.help')
local lcd = require('lcd')

describe('lcd print #process', function()
  local folder

  -- In a command, `upto TEXT` waits until the glass shows that.
  local function run(module, command, config)
    folder:file('lcd.conf', ("module = %q view = 'glass.txt' %s"):format(module, config or ''))
    return folder:run(
      [[upto() { timeout 10 sh -c "until grep -qs '$1' glass.txt; do sleep 0.01; done" || echo LATE; }; ]]
        .. command
    )
  end

  local function glass(module, command, config)
    local status, said = run(module, command, config)
    assert.equal(0, status, said)
    return help.read(folder:file('glass.txt')), said
  end

  local function rows(command, config)
    return (glass('hd44780-16x2', command, config):gsub(' *\n', '|'))
  end

  before_each(function()
    folder = help.folder()
  end)

  after_each(function()
    folder:__close()
  end)

  for command, expected in pairs {
    ['lcd print a long first text; lcd print --row 0 new'] = 'new|t|',
    ['lcd print top; seq 3000 | lcd print --row 1 --align right'] = 'top|            3000|',
    ['lcd print --row 0 --align center 0123456789abcdefgh'] = '0123456789abcdef||',
    ['lcd print 0123456789abcdef; lcd print --row 0 --column 2 --width 3 x'] = '01x  56789abcdef||',
    ['lcd print --row 0 --column 12 21.5; lcd print --row 0 --width 6 too long'] = 'too lo      21.5||',
    ['seq 2 | lcd print; true | lcd print --row 0'] = '|2|',
    [ [[printf '10%%\r15%%\b\b\b2\r\n' | lcd print --row 1]] ] = '|25%|',
    [ [[printf 'old\fa\tb' | lcd print --row 0]] ] = 'a       b||',
    ['seq 9 11 | lcd print --align center'] = '       10|       11|',
    ['lcd print --align right these words wrap and then scroll up'] = ' and then scroll|              up|',
    [ [[printf 'a\nb\n\n' | lcd print --align right]] ] = '               b||',
    [ [[printf '\033[1;31mred\033[m\a Bj\366rk\r\n' | lcd print]] ] = 'red Björk||',
    [ [[printf '\377\376h\0i\0\n\0' | lcd print]] ] = 'hi||',
    [ [[printf '\204' | lcd print --encoding cp437]] ] = 'ä||',
    [ [[(head -c 200003 /dev/zero | tr '\0' x; echo end) | lcd print]] ] = ('x'):rep(16)
      .. '|xxxend|',
    [ [[(printf 'half'; upto half; echo ' whole') | lcd print]] ] = 'half whole||',
    [ [[(echo one; upto one; lcd print --row 1 other >&2; echo two) | lcd print --row 0]] ] = 'two|other|',
  } do
    it('shows ' .. command, function()
      assert.equal(expected, rows(command))
    end)
  end

  it('starts blank though the config keeps the picture', function()
    assert.equal('a||', rows('seq 100 101 | lcd print; lcd print a', 'keep = true'))
  end)

  it("counts a graphic module's rows in its font", function()
    local expected = lcd.canvas(128, 64)
    expected:text(0, 0, 'Top', { font = 'small' })
    expected:text(0, 24, '42', { font = 'digits', align = 'right' })
    local command = 'lcd print --font small Top; lcd print --row 4 gone;'
      .. 'lcd print --row 1 --font digits --align right 42'
    assert.equal(expected:art() .. '\n', (glass('YM', command)))
  end)

  it('with heal, mends the glass while its input is quiet, and outlives a failure', function()
    folder:file(
      'faults.lua',
      [[
      local lcd = require('lcd')
      local make = lcd.anim.loop
      function lcd.anim.loop(panel, options)
        local loop = make(panel, options)
        loop:spawn(function()
          panel.sim:fault('io')
          lcd.sleep(0.1)
          panel.sim:fault('none')
          panel.sim:fault('brownout')
        end)
        return loop
      end
      os.exit(require('lcd.cli').main { 'print' }, true)]]
    )
    local shown, said = glass('FECC', '(echo one; upto one) | lua5.4 faults.lua', 'heal = 0.05')
    assert.matches('^one%s*$', shown)
    assert.equal(1, (select(2, said:gsub('trying again', ''))))
  end)

  for arguments, expected in pairs {
    ['--row 8'] = '--row must be a whole number from 0 to 7, not 8',
    ['--row 2 --font digits'] = 'from 0 to 1',
    ['--column 1'] = '--column needs --row',
    ['--row 0 --column 20 --width 2'] = '--width must be a whole number from 1 to 1',
    ['--row top'] = "not 'top'",
    ['--align middle'] = "--align must be 'left'",
    ['--font smal'] = '--font must be 5x7',
    ['--font small --module FECC'] = '--font needs a graphic module',
    ['--encoding klingon'] = '`iconv -l` lists',
  } do
    it('refuses ' .. arguments .. ' before it touches the glass', function()
      local status, said = run('YM', 'lcd print x ' .. arguments)
      assert.equal(2, status)
      assert.matches(expected, said, 1, true)
      assert.is_nil((io.open(folder:file('glass.txt'))))
    end)
  end
end)

describe('the filter of escape sequences', function()
  for text, expected in pairs {
    ['a\27[38;5;1mb\27[?25l\27[Kc'] = 'abc',
    ['a\27]0;title\7b\27]8;;http://x\27\\c\27Pq#0\27\\d'] = 'abcd',
    ['a\27(Bb\0277c\27\27[md'] = 'abcd',
    ['a\27]endless\nb\27[1\nc\27é'] = 'a\nb\ncé',
    ['a\0\14\127\r\b\tb'] = 'a\r\b\tb',
  } do
    it('cleans ' .. text:gsub('%c', '?') .. ', however it is cut', function()
      assert.equal(expected, escapes.filter()(text))
      assert.equal(expected, (text:gsub('.', escapes.filter())))
    end)
  end
end)

describe('lcd print --row on a quiet pipe #process', function()
  it('keeps its own row when it heals with no state to go by', function()
    local folder <close> = help.folder()
    folder:file('lcd.conf', "module = '1602' sim = true view = 'glass.txt' heal = 0.1")
    folder:run('(echo mine; until rm lcd-sim*; do sleep 0.05; done; sleep 0.4) | lcd print --row 0')
    assert.matches('^mine', help.read(folder:file('glass.txt')))
  end)
end)

describe('lcd print #process', function()
  it('outlives the reader of its log', function()
    local folder <close> = help.folder()
    folder:file('lcd.conf', "module = '1602' sim = true view = 'glass.txt'")
    folder:run('(sleep 0.2; env --default-signal=PIPE lcd print heard) 2>&1 | true')
    assert.matches('^heard', help.read(folder:file('glass.txt')))
  end)
end)
