local Terminal = require('spec.support.tmux')
local help = require('spec.support.help')

local function typed(lines)
  local folder <close> = help.folder()
  folder:file('lcd.conf', "module = 'YM' view = 'none'")
  folder:file('typed', table.concat(lines, '\n') .. '\n')
  local status, said = folder:run('lcd <typed')
  assert.equal(0, status, said)
  return (said:gsub('^[^\n]*simulated[^\n]*\n', ''))
end

local function start(terminal, command)
  terminal.folder:file('lcd.conf', "module = 'YM' view = 'none'")
  terminal:enter(command or 'lcd')
  terminal:await('lcd>$')
end

describe('the REPL #process', function()
  it('blames misuse on the line of the entry', function()
    local said = typed {
      "panel:text('hi')",
      'x = 1 return panel:line()',
      'do',
      'return lcd.canvas()',
      'end',
      'panel.flush();',
    }
    assert.equal('1 1 2 1 ', (said:gsub('lcd: input:(%d): [^\n]*\n', '%1 ')))
  end)

  it('leaves at exit or quit, unless the name is a variable', function()
    for _, word in ipairs { 'exit', ' quit ', 'exit()', 'quit();' } do
      assert.equal('1\n', typed { '1', word, '2' })
    end
    assert.equal('5\n2\n', typed { 'exit = 5', 'exit', '2' })
  end)

  it('takes help as people type it', function()
    assert.matches('bus:walk', typed { 'help' })
    assert.equal(typed({ 'help()' }):rep(2), typed { 'help', '?' })
    assert.equal(
      typed({ 'help(panel.text)' }):rep(5),
      typed { 'help text', 'help panel.text', 'help panel:text()', 'help(panel:text)', "help 'text'" }
    )
    assert.matches('^There is no help.*\nThere is no help', typed { 'help nil', 'help(panel.tex)' })
  end)

  it("lists a function's options, whether inherited or spelt out", function()
    local said = typed { 'help text', 'help lcd.image.qr', 'help open', 'help menu' }
    assert.matches('\n    bold%? +boolean\n.*\n    wrap%? +boolean %-%- False cuts', said)
    assert.matches("\n    border%? +integer\n    correction%? +'low'|'medium'", said)
    assert.matches('\n    rotate%? .*\n    action%? +fun%(value: any, item: lcd.MenuItem%)', said)
  end)

  it("has help on outputs, and on a menu that is the user's own", function()
    local said = typed { 'help outputs', "own = lcd.widgets.menu { 'a' }", 'help own' }
    assert.matches('panel:output.*\nget .*\nset ', said)
  end)

  it('has help on a loop and its parts before there is one', function()
    local said = typed { 'help loop', 'help on_key', 'help buttons', 'help notice', 'help cancel' }
    assert.matches(
      'lcd.anim.loop.*on_hold .*on_key%(listener.*buttons = .*notice%(text.*cancel%(',
      said
    )
  end)

  it('wraps help at words, to the width of the terminal', function()
    local topics = 'help() help(lcd) help(panel.text) help(lcd.open)'
    local terminal <close> = Terminal.open(50, 300)
    start(terminal)
    terminal:enter('os.execute("clear")')
    terminal:await('^[^$]*lcd>$')
    terminal:enter(topics)
    local screen = terminal:await('returns.*returns.*lcd>$'):match('`panel` is.*\n')
    local function words(text)
      return (text:gsub('|%s*', '|'):gsub('%s+', ' '))
    end
    assert.equal(words(typed { topics }), words(screen))
  end)

  for name, command in pairs {
    ['with line editing'] = 'lcd',
    ['without it'] = 'lcd | cat',
  } do
    it('shares the keyboard with an input, ' .. name, function()
      local terminal <close> = Terminal.open()
      start(terminal, command)
      terminal:enter('k = panel:input() return 6 * 7')
      terminal:await('42\nlcd>$')
      terminal:enter('k:wait(0.01)')
      terminal:await('k:wait%(0.01%)\nnil\nlcd>$')
      terminal:enter("k:poll() print('ready') return k:wait()")
      terminal:await('ready$')
      terminal:press('Up')
      terminal:await('ready\nup\nlcd>$')
    end)
  end

  it('keeps a half-typed line through a resize, Ctrl-Z and fg #optional', function()
    local terminal <close> = Terminal.open()
    start(terminal)
    terminal:press('6 Space')
    terminal:await('lcd> 6$')
    terminal:resize(60, 20)
    terminal:press('C-z')
    terminal:await('Stopped')
    terminal:enter('fg')
    terminal:await('fg\nlcd\nlcd> 6$')
    terminal:enter('* 7')
    terminal:await('42\nlcd>$')
  end)
end)
