local help = require('spec.support.help')

describe('lcd run #process', function()
  local SCRIPT = [[
    local items = { { id = 'level', label = require('label') .. require('parts'), value = 1 } }
    lcd.widgets.menu(items, { file = 'menu.conf' }):set('level', 2)
    print(items[1].label)
  ]]

  local function service(folder, name)
    folder:run(("mkdir -p state '%s/parts'"):format(name))
    folder:file(name .. '/main.lua', SCRIPT)
    folder:file(name .. '/label.lua', "return 'Lev'")
    folder:file(name .. '/parts/init.lua', "return 'el'")
  end

  for _, name in ipairs { 'scripts', 'what?; odd' } do
    it(
      ("finds a script's neighbours in %s, and saves in the working folder"):format(name),
      function()
        local folder <close> = help.folder()
        service(folder, name)
        assert.same(
          { 0, 'Level\n' },
          { folder:run(("cd state; lcd run '../%s/main.lua'"):format(name)) }
        )
        assert.matches('level = 2', help.read(folder:file('state/menu.conf')))
      end
    )
  end

  it('follows a link to the script', function()
    local folder <close> = help.folder()
    service(folder, 'scripts')
    assert.same(
      { 0, 'Level\n' },
      { folder:run('ln -s scripts/main.lua link.lua; lcd run link.lua') }
    )
  end)

  it('lets no neighbour hide a module', function()
    local folder <close> = help.folder()
    service(folder, 'scripts')
    folder:file('label.lua', "return 'Lab'")
    assert.same({ 0, 'Label\n' }, { folder:run('lcd run scripts/main.lua') })
  end)

  it('names a neighbour that is wrong or missing', function()
    local folder <close> = help.folder()
    service(folder, 'scripts')
    folder:file('scripts/label.lua', 'return =')
    assert.matches('scripts/label.lua:1:', (select(2, folder:run('lcd run scripts/main.lua'))))
    local _, said = folder:run('rm scripts/label.lua; lcd run scripts/main.lua')
    assert.matches("no file '[^\n]*/scripts/label.lua'", said)
  end)
end)
