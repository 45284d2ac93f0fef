local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

describe("a menu's settings", function()
  local folder, path, said, writes
  local stderr, replace = io.stderr, core.store.replace

  local function make(changes)
    return lcd.widgets.menu({
      help.with(
        { id = 'target', label = 'Target', value = 19, max = 30, step = 0.5 },
        changes or {}
      ),
      { id = 'beep', label = 'Beep', value = true },
      {
        label = 'More',
        items = {
          { id = 'mode', label = 'Mode', choices = { 'Auto', 'Heat' } },
          { id = 'name', label = 'Name', characters = true },
          { id = 'wifi.name', label = 'Network', characters = true },
        },
      },
    }, { file = path })
  end

  local function work(menu, keys)
    for key in keys:gmatch('%S+') do
      menu:key(key)
    end
    return menu
  end

  local function values(menu)
    local list = {}
    for index, id in ipairs { 'target', 'beep', 'mode', 'name', 'wifi.name' } do
      list[index] = menu:get(id)
    end
    return list
  end

  before_each(function()
    folder, said, writes = help.folder(), '', 0
    path = folder:file('settings.conf')
    rawset(io, 'stderr', {
      write = function(_, ...)
        said = said .. table.concat { ... }
      end,
    })
    function core.store.replace(...)
      writes = writes + 1
      return replace(...)
    end
  end)

  after_each(function()
    rawset(io, 'stderr', stderr)
    core.store.replace = replace
    folder:__close()
  end)

  it('open in format 1, with no action called, and are written in it', function()
    local text = help.read('spec/widgets/release-1-settings.conf')
    folder:file('settings.conf', text)
    local menu = make { action = error }
    assert.same({ 20.5, false, 'Heat', "it's \\ é\n", '007' }, values(menu))
    os.remove(path)
    menu:set('beep', true)
    menu:set('beep', false)
    assert.equal(text, help.read(path))
  end)

  it('keep any id and any value exactly', function()
    local words = { 'end', 'other_ids', '_ENV', 'A', 'a', '', '\0\r\u{A0}1', '\u{FEFF}]]', '# 1' }
    local function menu_of()
      local list = { { id = 'sum', label = 'Sum', value = 0 } }
      for _, word in ipairs(words) do
        list[#list + 1] = { id = word, label = 'Row', characters = true }
      end
      return lcd.widgets.menu(list, { file = path })
    end
    for _, word in ipairs(words) do
      menu_of():set(word, word)
    end
    menu_of():set('sum', 0.1 + 0.2)
    for _, word in ipairs(words) do
      assert.equal(word, menu_of():get(word))
    end
    assert.same({ 0.1 + 0.2, '' }, { menu_of():get('sum'), said })
  end)

  it('are read as a person writes them', function()
    folder:file('settings.conf', '\u{FEFF}# mine\r\ntarget: 22\r\nbeep = off\r\nmode = Heat\r\n')
    assert.same({ 22, false, 'Heat', '', '' }, values(make()))
  end)

  it('give way to the default where they no longer fit', function()
    folder:file('settings.conf', "target = 31 beep = 1 mode = 'Cool' name = 7")
    assert.same({ 19, true, 'Auto', '', '' }, values(make()))
    assert.matches("'Cool' does not fit mode", said)
    folder:file('settings.conf', "pin = '1a'")
    local pin = { id = 'pin', label = 'PIN', characters = '123' }
    assert.equal('', lcd.widgets.menu({ pin }, { file = path }):get('pin'))
    folder:file('settings.conf', 'target = 20.5')
    assert.equal(19, make({ format = '%d' }):get('target'))
  end)

  it('keep the ids that the menu lacks, and what was edited meanwhile', function()
    local menu = make()
    folder:file('settings.conf', "old = { 1, 2 } mode = 'Heat'")
    menu:set('target', 99)
    assert.same({ 30, true, 'Heat', '', '' }, values(make()))
    assert.matches('old = {', help.read(path))
  end)

  it('reach an item that is added later', function()
    folder:file('settings.conf', 'late = 7')
    local menu = make()
    table.insert(menu.items, { id = 'late', label = 'Late', value = 0 })
    assert.equal(7, menu:get('late'))
  end)

  it('are written as an edit ends, and before an action', function()
    local menu = work(make(), 'down up enter up up up')
    assert.equal(0, writes)
    work(menu, 'enter enter back')
    assert.same({ 1, 20.5 }, { writes, make():get('target') })
    help.raises(
      'reboot',
      work,
      make {
        action = function()
          error('reboot')
        end,
      },
      'right'
    )
    assert.equal(21, make():get('target'))
  end)

  it('are written once for an edit, whatever its action or an idle set does', function()
    local menu
    local function action(value)
      menu:set('name', tostring(value))
    end
    menu = make { action = action }
    menu:key('enter')
    for _ = 1, 5 do
      menu:key('up')
      menu:set('beep', true)
    end
    menu:key('enter')
    assert.same({ 1, '21.5' }, { writes, make():get('name') })
  end)

  it('are written once for a held key or a turning knob', function()
    local panel <close>, menu = help.open('1602'), make()
    local loop = lcd.anim.loop(panel, { clock = help.clock() })
    local page = { draw = function() end }
    function page.key()
      menu:set('target', menu:get('target') - 1)
    end
    local screens = loop:screens { page }
    for _ = 1, 10 do
      panel:input():press('anticlockwise')
      loop:run(0.2)
    end
    loop:run(1)
    assert.same({ 1, 9 }, { writes, make():get('target') })
    screens:push(menu)
    panel:input():press('right', 1.05)
    loop:run(2)
    assert.same({ 2, 13 }, { writes, make():get('target') })
  end)

  it('that are put off are still written when the script ends #process', function()
    for index, ending in ipairs { 'loop:stop()', 'error()', 'os.execute("kill $PPID")' } do
      folder:file(
        'script.lua',
        ([[local lcd = require('lcd')
        local panel = lcd.open { module = '1602', view = 'none' }
        local loop = lcd.anim.loop(panel)
        local menu = lcd.widgets.menu({ { id = 'target', label = '', value = 0 } }, { file = 'settings.conf' })
        loop:on_key(function() menu:set('target', %d) %s end)
        panel:input():press('clockwise')
        loop:run()
        os.exit(0)]]):format(index, ending)
      )
      folder:run('lua5.4 script.lua')
      assert.equal(index, make():get('target'))
    end
  end)

  it('keep an abandoned number and not a text, with the events of Back', function()
    local panel <close>, events = help.open('1602'), {}
    local menu = lcd.widgets.menu({
      { id = 'target', label = 'Target', value = 19 },
      { id = 'name', label = 'Name', characters = true },
    }, {
      file = path,
      on_event = function(event, item)
        events[#events + 1] = item and event
      end,
    })
    local screens = lcd.anim.loop(panel):screens { print }
    for _, keys in ipairs { 'enter up', 'down enter a' } do
      screens:push(work(menu, keys))
      screens:pop()
    end
    assert.equal('enter back leave enter back leave', table.concat(events, ' '))
    assert.same({ 20, true, 'Auto', '', '' }, values(make()))
  end)

  it('are written when a script ends an edit, or the held key has lost its listener', function()
    local panel <close>, menu = help.open('1602'), work(make(), 'enter up')
    menu.editing = false
    menu:draw(panel)
    assert.equal(19.5, make():get('target'))
    local loop, task = lcd.anim.loop(panel, { clock = help.clock() }), nil
    task = loop:on_key(function(key)
      menu:key(key)
      task:cancel()
    end, { repeats = true })
    panel:input():press('right', 0.1)
    loop:run(5)
    assert.equal(20, make():get('target'))
  end)

  it('hold a choice that is a table, by its spelling', function()
    local function station()
      local item = { id = 'station', label = 'Station', choices = { { 'Jazz' }, { 'News' } } }
      item.format = table.concat
      return lcd.widgets.menu({ item }, { file = path })
    end
    work(station(), 'right')
    assert.same({ 'News' }, station():get('station'))
  end)

  it('are not written if they could not be read back', function()
    local menu = make()
    menu:set('target', 20)
    menu:set('name', ('x'):rep(300000))
    assert.matches('too large', said)
    assert.equal(20, make():get('target'))
  end)

  it('leave alone a file that they may not read', function()
    local files = require('lcd.base.files')
    local read = files.read
    folder:file('settings.conf', 'target = 7')
    function files.read()
      require('lcd.base.errors').fail('permission', 'cannot read it')
    end
    local ok = pcall(work, make(), 'right')
    files.read = read
    assert.same({ true, 'target = 7' }, { ok, help.read(path) })
  end)

  it('set each damaged file aside', function()
    for _, name in ipairs { '.damaged', '.damaged-2' } do
      folder:file('settings.conf', "name = 'Ha" .. name)
      make():set('target', 20)
      assert.equal("name = 'Ha" .. name, help.read(path .. name))
      assert.matches('set aside as ' .. path .. name, said, 1, true)
    end
  end)

  it('report a disk that takes no file, and write it once it does', function()
    path = folder:file('later/settings.conf')
    local menu = make()
    menu:set('target', 20)
    assert.matches('cannot save the settings in .*No such file', said)
    require('lfs').mkdir(folder:file('later'))
    menu:set('beep', false)
    assert.equal(20, make():get('target'))
  end)

  it('replace nothing but a plain file, through a link and with its mode #process', function()
    folder:run('mkfifo settings.conf')
    make():set('target', 20)
    assert.matches('not a plain file', said)
    assert.is_nil((replace(path, '', false)))
    folder:run('rm settings.conf; touch real; chmod 640 real; ln -s real settings.conf')
    make():set('target', 20)
    assert.same({ 0, '640\n1\n' }, { folder:run('stat -c %a real; grep -c target real') })
  end)

  it('are for their owner alone if a text is masked', function()
    folder:file('settings.conf', '')
    local secret = { id = 'key', label = 'Key', characters = true, mask = '*' }
    lcd.widgets.menu({ secret }, { file = path }):set('key', 'abc')
    assert.equal('rw-------', require('lfs').attributes(path, 'permissions'))
  end)

  it('name what is wrong with a call', function()
    local menu = make()
    help.raises("have the id 'beep'", make, { id = 'beep' })
    help.raises('must be strings, not 1', make, { id = 1 })
    help.raises('no such item or id', menu.get, menu, 'targte')
    help.raises('no such item or id', menu.get, menu)
    help.raises("it takes 'Auto' or 'Heat'", menu.set, menu, 'mode', 'Cool')
    help.raises('it takes a number', menu.set, menu, 'target', 0 / 0)
  end)
end)
