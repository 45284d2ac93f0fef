local help = require('spec.support.help')
local limits = require('lcd.server.limits')
local served = require('spec.support.served')
local support = require('spec.support.server')

local LCDEXEC = [[
[lcdexec]
Address=127.0.0.1
Shell=/bin/sh
[MainMenu]
Entry=Settings
Entry=Pump
[Settings]
Exec=true
Parameter=Level
Parameter=Mode
[Level]
Type=Slider
Value=5
MaxValue=9
[Mode]
Type=Ring
String=slow
String=fast
[Pump]
Exec="%s"
Feedback=yes
]]

local function connect(rig, bytes)
  local socket = assert(help.needs('socket').connect('127.0.0.1', rig.port))
  socket:settimeout(0)
  socket:send(bytes or '')
  return socket
end

-- Reads until what has come matches a pattern. It ends in <closed> once the server has closed.
local function hear(rig, socket, pattern)
  local heard = ''
  return rig:await(function()
    local all, problem, part = socket:receive('*a')
    heard = heard .. (all or part) .. (problem ~= 'timeout' and '<closed>' or '')
    return heard:find(pattern) and heard
  end)
end

describe('the server on loopback #optional', function()
  it('obeys and answers what comes with the end of the input', function()
    local rig <close> = support.listening()
    local socket = connect(rig, 'hello\nscreen_add s\nnoop\n')
    socket:shutdown('send')
    assert.matches('^connect .*\nsuccess\nnoop complete\n<closed>$', hear(rig, socket, '<closed>'))
    assert.same({}, rig.log)
  end)

  it("passes on the panel's keys", function()
    local rig <close> = support.listening(nil, function(panel)
      panel:input().timeout = function()
        return 0.001 -- as for buttons with no interrupt line
      end
    end)
    local socket = connect(rig, 'hello\nclient_add_key -exclusively A\n')
    hear(rig, socket, 'success')
    rig.panel:input():press('a')
    hear(rig, socket, '^key A\n$')
  end)

  it('keeps the replies of a slow reader, and drops one that never reads', function()
    local rig <close> = support.listening()
    local slow, other = connect(rig, 'hello\n'), connect(rig, 'hello\n')
    hear(rig, slow, 'connect')
    local client, line = rig.server.hub.clients[1], ('x'):rep(8000)
    local function fill()
      local count = 0
      repeat
        client:say(line)
        count = count + 1
        rig.loop:step()
      until client.link.closed or client.link._unsent > limits.unsent / 2
      return count
    end
    local count, got = fill(), 0
    rig:await(function()
      got = got + #select(3, slow:receive('*a'))
      return got == count * (#line + 1)
    end)
    while not client.link.closed do
      fill()
    end
    other:send('noop\n')
    hear(rig, other, 'noop complete')
    assert.same({ 'dropped a client at 127.0.0.1: it does not read its replies' }, rig.log)
  end)

  it('has room for so many clients, and makes it by closing strangers', function()
    local rig <close> = support.listening()
    local stranger, sockets = connect(rig), {}
    for index = 1, limits.clients do
      sockets[index] = connect(rig, 'hello\n')
      rig.loop:step()
    end
    hear(rig, sockets[limits.clients], 'connect')
    assert.equal('<closed>', hear(rig, stranger, '<closed>'))
    assert.matches('^huh%? Too many clients', hear(rig, connect(rig), '<closed>'))
    table.remove(sockets):close()
    rig:run()
    hear(rig, connect(rig, 'hello\n'), 'connect')
    for _, socket in ipairs(sockets) do
      socket:close()
    end
  end)
end)

describe("Debian's #optional #process", function()
  local folder = served.debian_clients()
  local run = folder and it or pending -- `make deps test` gets them

  local function start(rig, program, config, arguments)
    local command = 'env -u LD_PRELOAD %s%s -f -c %s -p %d %s'
    return served.spawn(command:format(folder, program, config, rig.port, arguments))
  end

  -- Makes a list of the refusals that the server sends.
  local function refusals(rig)
    local list, opened = {}, rig.server.handlers.opened
    function rig.server.handlers.opened(link)
      local send = link.send
      function link.send(_, bytes)
        list[#list + 1] = bytes:match('^huh%?.*')
        send(link, bytes)
      end
      opened(link)
    end
    return list
  end

  run('lcdproc shows each of its screens', function()
    local files <close> = help.folder()
    local rig <close> = support.listening()
    local config, refused = files:file('conf', '[lcdproc]\nServer=127.0.0.1\n'), refusals(rig)
    local _ <close> = start(rig, 'lcdproc', config, '-s 127.0.0.1 -e 0 C M L T K D G U A')
    local wanted = { 'Usr.*Idl', 'Totl.*Free', 'LOAD', '%d%d.%d%d.%d%d', 'DISKS', 'UPTIME' }
    rig:await(function()
      for index = #wanted, 1, -1 do
        if rig:text():find(wanted[index]) then
          table.remove(wanted, index)
        end
      end
      rig.server.hub:key('right')
      rig:run(0.03)
      return not wanted[1]
    end)
    assert.same({}, refused)
  end)

  run('lcdexec has its menu worked, runs a command and reports', function()
    local files <close> = help.folder()
    local rig <close> = support.listening()
    -- lcdexec misses the end of a command that ends at once.
    local config =
      files:file('conf', LCDEXEC:format('sleep 0.2; echo ran > ' .. files:file('result')))
    local refused = refusals(rig)
    local _ <close> = start(rig, 'lcdexec', config, '-a 127.0.0.1')
    rig:await(function()
      local client = rig.server.hub.clients[1]
      return client and client.items['5'] and client.items['5'].options.next == '_quit_'
    end)
    rig:press('enter enter enter up up enter down enter')
    rig:await(function()
      return rig:text():find('Level +7.*>Mode +fast.*Apply!')
    end)
    rig:press('left down enter')
    rig:await(function()
      return rig:text():find('Pump.*finished')
    end)
    assert.equal('ran\n', help.read(files:file('result')))
    assert.same({}, refused)
  end)
end)
