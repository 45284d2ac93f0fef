local help = require('spec.support.help')
local lcd = require('lcd')

describe('the rockspec #process', function()
  it('installs every Lua module under its own name, as `make format` lists them', function()
    local rockspec = {}
    assert(loadfile('rockspec/lcd-scm-1.rockspec', 't', rockspec))()
    local files <close> = assert(io.popen('find lua -name "*.lua"'))
    local modules = {}
    for file in files:lines() do
      modules[file:match('^lua/(.*)%.lua$'):gsub('/', '.')] = file
    end
    assert.equal('lua/lcd/init.lua', modules['lcd.init'])
    assert.same(modules, rockspec.build.install.lua)
    local released = {}
    assert(loadfile(('rockspec/lcd-%s-1.rockspec'):format(lcd.version), 't', released))()
    assert.same({ lcd.version .. '-1', rockspec.build }, { released.version, released.build })
    local ours = '\n' .. help.read('rockspec/packaging/files')
    for _, file in pairs(modules) do
      assert(ours:find('\n' .. file:sub(5) .. '\n', 1, true), file .. ' would never be removed')
    end
  end)
end)

describe('the man page and the completion #process', function()
  local commands = require('lcd.cli.commands')

  it('have every command and option', function()
    local _, page = help.foreign('VERSION=1 lua5.4 rockspec/packaging/manual.lua')
    for _, command in ipairs(commands) do
      local section = page:gsub('\\%-', '-'):match('%.SS "lcd %[?' .. command.name .. '.-\n%.S')
      for name in pairs(command.options or {}) do
        assert.matches('\\fB%-%-?' .. name, section)
      end
    end
  end)

  it('name the OLEDs', function()
    local _, page = help.foreign('VERSION=1 lua5.4 rockspec/packaging/manual.lua')
    assert.matches('OLEDs\n.SH SYNOPSIS', page)
    assert.matches('ssd1306\\%-128x64.-family:\noled', page:match('%.SH MODULES.-%.SH'))
  end)

  it('offer commands, options, modules and backpacks', function()
    local folder <close> = help.folder()
    local script = select(2, help.foreign('lua5.4 rockspec/packaging/completion.lua'))
    for typed, offered in pairs {
      doc = 'doctor',
      ['--config x print --ro'] = '--row',
      ['init YM'] = 'YM12864J',
      ['init ol'] = 'oled',
      ['wiring ol'] = 'oled',
      ['demo --module ol'] = '',
      ['demo --module sh1106-128x6'] = 'sh1106-128x64',
      ['init 1602 --backpack ai'] = 'aip31068',
      ['demo --module = YM'] = 'YM12864J',
      ['init 1602 --backpack au'] = 'auto',
      ['print --row do'] = '',
    } do
      local call =
        'COMP_WORDS=(lcd %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lcd; echo $COMPREPLY'
      local _, said = help.foreign('bash ' .. folder:file('try', script .. call:format(typed)))
      assert.equal(offered .. '\n', said)
    end
  end)
end)

describe('the package, as it is installed #process', function()
  local function install_over(...)
    local root <close> = help.folder()
    root:file('groupadd', '#!/bin/sh\n')
    for _, path in ipairs { ... } do
      root:run(('install -D /dev/null %s'):format(path))
      root:file(path, 'ExecStart=/usr/local/bin/lcd serve\n')
    end
    local command = 'chmod +x groupadd; PATH=$PWD:$PATH DPKG_ROOT=$PWD sh %s/%s configure'
    local script = 'rockspec/packaging/debian/postinst'
    local status, said = root:run(command:format(require('lfs').currentdir(), script))
    assert.equal(0, status, said)
    return said
  end

  it('has this version at the top of its changelog', function()
    local changelog = help.read('rockspec/packaging/debian/changelog')
    assert.equal(lcd.version .. '-1', changelog:match('^lcd %((.-)%)'))
  end)

  it("is silent about a user's own scripts", function()
    assert.equal('', install_over('usr/local/share/lcd/clock.lua'))
  end)

  it('warns of an install that would hide it, and says how to remove that', function()
    for _, file in ipairs { 'bin/lcd', 'share/lua/5.4/lcd/init.lua', 'lib/lua/5.4/lcd/core.so' } do
      assert.matches(
        '/usr/local/' .. file .. '.*make uninstall',
        install_over('usr/local/' .. file)
      )
    end
    local rock = 'usr/local/lib/luarocks/rocks-5.4/lcd/manifest'
    assert.matches('luarocks .* remove lcd', install_over('usr/local/bin/lcd', rock))
  end)

  it('warns of a unit that runs such an install', function()
    local said = install_over('etc/systemd/system/mine.service')
    assert.matches('Warning: /etc/systemd/system/mine.service runs /usr/local/bin/lcd', said)
  end)
end)

describe('a package without a library that it recommends #process', function()
  it('names the library', function()
    local lacking =
      "package.preload['lcd.optional.qr'] = function() error('libqr.so.4: cannot open shared object') end"
    local _, said = help.shell(('lua5.4 -e "%s require([[lcd]]).image.qr(1)"'):format(lacking))
    assert.matches('a QR code needs libqr.so.4: install libqrencode%-dev', said)
  end)
end)

describe('another version of Lua', function()
  it('is told that 5.4 is needed', function()
    local globals = setmetatable({ _VERSION = 'Lua 5.5' }, { __index = _G })
    help.raises('needs Lua 5.4, and this is Lua 5.5', loadfile('lua/lcd/init.lua', 't', globals))
  end)
end)
