local help = require('spec.support.help')

-- A new user's shell. The package is built without optimising, which is quicker.
local SHELL = 'env -i HOME=$PWD USER=pi LCD_STATE_DIR=$PWD PATH=/usr/bin:/bin LC_ALL=C.UTF-8 '
  .. 'CFLAGS=-O0 MAKEFLAGS=-sj$(nproc) timeout 300 bash -ex steps </dev/null'

local PUBLISH = [[
mkdir origin
cp -r CHECKOUT/{LICENSE,Makefile,README.md,csrc,docs,examples,lua,rockspec,spec} origin
git -C origin init -q
git -C origin add .
git -C origin -c user.name=spec -c user.email=spec@example.invalid commit -qm lcd
. origin/spec/support/board.sh
]]

-- What the text has its reader type or save, in order. The clock runs until it is stopped, so it is
-- left to the service.
local function steps_of(text)
  local steps = {}
  for prose, language, code in text:gmatch('(.-)```(%a+)\n(.-)```') do
    if prose:find('(boards.md#i2c)', 1, true) then
      table.insert(steps, steps_of(help.read('docs/boards.md'):match('## I2C.*')))
    end
    table.insert(steps, prose:match('run `(lcd %a+)`') or '')
    local name = language == 'lua' and code:match('^%-%- (%S+)')
    table.insert(steps, name and ("cat >%s <<'END'\n%sEND"):format(name, code) or code)
    if name ~= 'clock.lua' then
      table.insert(steps, prose:match('run it with `(.-)`') or '')
    end
  end
  return table.concat(steps, '\n')
end

describe("the tutorial's commands #process", function()
  it('work when typed in order, from the clone to the service', function()
    for _, program in ipairs { 'git', 'dpkg-shlibdeps', 'busted' } do
      help.needs('/usr/bin/' .. program)
    end
    local home <close> = help.folder()
    local steps = steps_of(help.read('docs/tutorial.md')):gsub('ADDRESS', '~/origin')
    home:file(
      'steps',
      PUBLISH:gsub('CHECKOUT', { CHECKOUT = require('lfs').currentdir() }) .. steps
    )
    local status, said = home:run(SHELL)
    assert.equal(0, status, said:sub(-2000))
    assert.matches('Wrote lcd.conf.*Verdict.* %d%d:%d%d:%d%d .* Goodbye .*1 success', said)
    assert.equal('i2c-dev\n', help.read(home:file('root/etc/modules-load.d/i2c-dev.conf')))
  end)

  it('install as the README does', function()
    local install = '\nmake deps deb\n[^\n]+\n[^\n]+"%$USER"'
    assert.equal(
      assert(help.read('README.md'):match(install)),
      help.read('docs/tutorial.md'):match(install)
    )
  end)
end)
