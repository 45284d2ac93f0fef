local help = require('spec.support.help')
local served = require('spec.support.served')

local SIGTERM = 15

local function start(folder)
  help.needs('socket')
  local config = ("module = '1602' view = %q"):format(folder:file('glass.txt'))
  return served.start(folder:file('lcd.conf', config))
end

local function await_glass(folder, text)
  for _ = 1, 1000 do
    local file <close> = io.open(folder:file('glass.txt'))
    if file and file:read('a'):find(text, 1, true) then
      return
    end
    help.needs('socket').sleep(0.01)
  end
  error(text .. ' was never shown')
end

describe('lcd serve #optional #process', function()
  it("shows the manual's shell client, and stops cleanly on SIGTERM", function()
    local folder <close> = help.folder()
    local server <close> = start(folder)
    await_glass(folder, 'no clients')
    local script, ports =
      help.read('docs/serve.md'):match('```bash\n(exec.-)```'):gsub('13666', server.port)
    assert.same({ 1, 3 }, { ports, select(2, script:gsub('\n', '')) })
    local client = io.popen('env -u LD_PRELOAD bash ' .. folder:file('client', script))
    await_glass(folder, 'Hello, world')
    assert.same({ '', 'signal', SIGTERM }, { server:stop() })
    assert.matches('^connect LCDproc .*listen s\n$', client:read('a'))
    assert.is_true(client:close())
  end)

  it('says what to do about a port in use, before it opens the panel', function()
    local folder <close> = help.folder()
    local server <close> = start(folder)
    local status, said = folder:run('lcd serve --port ' .. server.port)
    assert.equal(1, status)
    assert.matches(
      '^lcd: cannot listen on 127.0.0.1 port %d+ %(address already in use%): stop',
      said
    )
  end)

  local function greeted(port)
    local link = assert(help.needs('socket').connect('127.0.0.1', port))
    link:send('hello\n')
    return link, link:receive()
  end

  local function listening(folder, before, options)
    folder:file('lcd.conf', ("module = 'YM' view = %q"):format(folder:file('glass.txt')))
    local command = "sh -c '%s LCD_STATE_DIR=%s exec lcd --config %s serve --port 0 %s'"
    local server =
      served.spawn(command:format(before, folder.path, folder:file('lcd.conf'), options))
    repeat
      server.port = server.pipe:read():match('listening.* (%d+)$')
    until server.port
    return server
  end

  it('offers the grid that --size names', function()
    local folder <close> = help.folder()
    local server <close> = listening(folder, '', '--size 20x4')
    assert.matches('wid 20 hgt 4', (select(2, greeted(server.port))))
    assert.equal(2, (folder:run('lcd serve --port 0 --module 1602 --size 20x4')))
  end)

  it('refuses connections when descriptors run out, and carries on', function()
    local folder <close> = help.folder()
    local server <close> = listening(folder, 'ulimit -n 32;', '')
    local links, reply = {}, nil
    for index = 1, 40 do
      links[index], reply = greeted(server.port)
    end
    assert.matches('^huh%? Too many clients', reply)
    links[1]:send('screen_add s\nwidget_add s w string\nwidget_set s w 1 1 "Жук שלום"\n')
    help.needs('socket').sleep(0.2)
    links[2]:send('noop\n')
    assert.equal('noop complete', links[2]:receive())
    await_glass(folder, '#')
  end)

  it('refuses a port that is none', function()
    local folder <close> = help.folder()
    for _, port in ipairs { '65536', 'lcd', '1e3' } do
      local status, said = folder:run('lcd serve --port ' .. port)
      assert.equal(2, status)
      assert.matches('--port must be a number from 0 to 65535', said, 1, true)
    end
  end)

  it('names the package if LuaSocket is missing', function()
    local folder <close> = help.folder()
    local hide = "package.preload.socket = function() error('missing') end"
    local status, said = folder:run(('LUA_INIT="%s" lcd serve --port 0'):format(hide))
    assert.same({ 1, 'lcd: lcd serve needs LuaSocket: install lua-socket\n' }, { status, said })
  end)

  it('has a unit that passes systemd-analyze verify, and is not root', function()
    local folder <close> = help.folder()
    local unit = help.read('examples/lcd-serve.service')
    local path = folder:file('lcd-serve.service', (unit:gsub('=lcd ', '=/bin/sh ')))
    local status, said = help.foreign('systemd-analyze verify --man=no ' .. path)
    assert.same({ 0 }, { status, said:match('[^\n]*lcd%-serve.*') })
    assert.matches('\nDynamicUser=yes\n', unit)
  end)
end)
