local support = require('spec.support.server')
local values = require('lcd.server.menus.values')

-- A named client with these items, each as the arguments of menu_add_item.
local function with_menu(rig, ...)
  return rig:client(
    'client_set -name Pump\nmenu_add_item ' .. table.concat({ ... }, '\nmenu_add_item ')
  )
end

local function events(rig, client, keys)
  client:heard()
  rig:press(keys)
  return (client:heard():gsub('menuevent ', ''):gsub('_client_menu_', 'root'))
end

-- Opens the editor of an item, presses keys, and returns the events.
local function edit(item, keys)
  local rig <close> = support.virtual()
  local client = with_menu(rig, '"" e ' .. item):must('menu_goto e')
  return (events(rig, client, keys):gsub('|?leave e|enter root$', ' and left'))
end

describe("a client's menu", function()
  it('is refused what LCDd refuses', function()
    local rig <close> = support.virtual()
    assert.matches('name first', rig:client():say('menu_add_item "" a action'))
    local client = with_menu(rig, '"" a alpha', '"" m menu')
    for line, reply in pairs {
      ['menu_add_item a b action'] = 'Cannot find menu id',
      ['menu_add_item m a action'] = 'Item id already in use',
      ['menu_add_item m b knob'] = 'Invalid menuitem type',
      ['menu_set_item "" b -text x'] = 'Cannot find item',
      ['menu_del_item "" b'] = 'Cannot find item',
      ['menu_goto b'] = 'Cannot find menu id',
      ['menu_set_item "" a -v6'] = 'Option not valid for menuitem type: "-v6"|success',
      ['menu_set_item "" a -v7'] = 'Unknown option: "-v7"|success',
      ['menu_set_item "" a text'] = 'Found non-option: "text"|success',
      ['menu_set_item "" a -value'] = 'Missing value at option: "-value"|success',
      ['menu_set_item "" a -minlength x'] = 'Could not interpret value at option: "-minlength"|success',
      ['menu_set_item "" a -maxlength -1'] = 'Value out of range at option: "-maxlength"|success',
      ['menu_set_item "" a -prev b'] = "Cannot find predecessor 'b' for item 'a'|success",
      ['menu_set_item "" m -next a'] = "Cannot set successor of 'm': wrong type 'menu'|success",
    } do
      assert.equal('huh? ' .. reply, client:say(line))
    end
    client:must('menu_del_item "" a\nmenu_del_item "" m')
    assert.equal('huh? Client has no menu', client:say('menu_del_item "" a'))
  end)

  it('is worked by five buttons, over its screens', function()
    local rig <close> = support.virtual()
    local client = with_menu(
      rig,
      '"" h action Hidden -is_hidden true',
      '"" c checkbox Fan -allow_gray true',
      '"" r ring Mode -value 1 -strings "low\\thigh"',
      '"" m menu More',
      'm go action Go'
    ):must('screen_add s')
    assert.equal('enter root|ignore s', events(rig, client, 'enter'))
    assert.equal(
      '        Pump\n>Fan             off\n Mode           high\n More              →',
      rig:text()
    )
    assert.equal('update c on|update c gray|update c off', events(rig, client, 'enter right enter'))
    assert.equal('update r 0', events(rig, client, 'down enter'))
    assert.matches('>Mode +low', rig:text())
    assert.equal('leave root|enter m|select go', events(rig, client, 'down right right enter'))
    assert.equal('leave m|enter root', events(rig, client, 'left'))
    assert.matches('>More', rig:text())
    assert.equal('leave root|listen s', events(rig, client, 'left'))
  end)

  it('has a row that goes back, for an encoder', function()
    local pins = { rs = 1, e = 2, db = { 3, 4, 5, 6 } }
    local rig <close> = support.virtual(
      'hd44780-8x2',
      { pins = pins, encoder = { a = 7, b = 8 }, buttons = { enter = 9 } }
    )
    local client = with_menu(rig, '"" a action Go')
    assert.equal('enter root|select a', events(rig, client, 'enter enter anticlockwise'))
    assert.equal('  Pump↑\n>Back', rig:text())
    assert.equal('leave root', events(rig, client, 'enter'))
  end)

  it('is listed with the others, unless one is made the main menu', function()
    local rig <close> = support.virtual()
    local first, second =
      with_menu(rig, '"" a action A'), with_menu(rig, '"" m menu M', 'm b action B')
    second:must('client_set name Lamp')
    assert.equal('', events(rig, first, 'back'))
    assert.matches('^ +Menu\n>Pump +→\n Lamp +→$', rig:text())
    assert.equal('enter root|leave root', events(rig, second, 'down enter back back'))
    second:must('menu_set_main m')
    assert.equal('enter m|leave m', events(rig, second, 'back back'))
    assert.matches('^%s*Press Enter%s+for the menu$', rig:text())
    second:must('menu_goto b'):say('bye')
    rig:press('back')
    assert.matches('>A', rig:text())
  end)

  it('follows -next, -prev and -menu_result', function()
    local rig <close> = support.virtual()
    local client = with_menu(
      rig,
      '"" m menu',
      '"" n numeric -next _quit_',
      'm a action -next n',
      'm b action -menu_result close -prev _none_'
    )
    assert.equal('menuevent enter m|success', client:say('menu_goto m'))
    assert.equal('select a|leave m|enter n|update n 0|leave n', events(rig, client, 'enter enter'))
    client:must('menu_goto n b')
    assert.equal('leave n|enter m', events(rig, client, 'back back'))
    assert.equal('select b|leave m|enter root', events(rig, client, 'enter'))
  end)

  it('follows changes while it is open', function()
    local rig <close> = support.virtual('hd44780-16x2')
    local client =
      with_menu(rig, '"" a action A', '"" m menu M', 'm s slider S'):must('menu_goto a')
    rig:press('down')
    client:must('menu_del_item "" a\nmenu_add_item "" b action B\nmenu_set_item "" m -text New')
    assert.matches('>New', rig:text())
    client:must('menu_goto s\nmenu_set_item m s -value 70')
    assert.matches('<70>', rig:text())
    assert.equal(
      'menuevent leave s|menuevent enter _client_menu_|success',
      client:say('menu_del_item "" m')
    )
    assert.equal('menuevent leave _client_menu_|success', client:say('menu_del_item "" b'))
    assert.equal('', rig:text())
  end)

  it('scrolls a long label, and hides a password', function()
    local rig <close> = support.virtual('hd44780-16x4')
    with_menu(
      rig,
      '"" a action "A label that runs on to its end"',
      '"" p alpha Pin -value 123 -password_char *'
    )
    rig:press('enter')
    assert.matches('Pin +%*%*%*', rig:text())
    rig:await(function()
      return rig:text():find('its end')
    end)
  end)

  it('tells each step of a slider', function()
    assert.equal(
      'plus e 505|plus e 505|minus e 495 and left',
      edit('slider -value 500 -maxvalue 505 -stepsize 10', 'up clockwise left enter')
    )
  end)

  it('tells a number when it is confirmed, and has a large one typed', function()
    assert.equal('update e 6 and left', edit('numeric -value 5', 'up up down enter'))
    assert.equal(' and left', edit('numeric -value 5', 'up back'))
    local large = 'numeric -value 500 -maxvalue 5000'
    assert.equal('update e 5000 and left', edit(large, 'up enter enter'))
    assert.equal('', edit(large, 'up up enter enter'))
  end)

  it("tells a text, of the characters allowed, in the client's encoding", function()
    assert.equal('update e XB and left', edit('alpha -value X', 'up up enter enter'))
    assert.equal('', edit('alpha -minlength 1', 'enter'))
    local only = 'alpha -allow_caps false -allow_numbers false -allowed_extra '
    assert.equal('update e ö and left', edit(only .. 'ö', 'up enter enter'))
    assert.equal('update e \xF6 and left', edit(only .. '\xF6', 'up enter enter'))
  end)

  it('tells an address only if it is one', function()
    assert.equal('update e 10.0.0.2 and left', edit('ip -value 10.0.0.1', 'left up enter enter'))
    assert.equal('', edit('ip -value 10.0.0.255', 'left up enter enter'))
    assert.equal('update e ::1 and left', edit('ip -value :: -v6 true', 'up up enter enter'))
    for address in ('::|fe80::1|1:2:3:4:5:6:7:8|1::'):gmatch('[^|]+') do
      assert.is_true(values.is_ipv6(address), address)
    end
    for address in (':|1:2|1::2::3|12345::|:::|1:2:3:4::5:6:7:8|::g'):gmatch('[^|]+') do
      assert.is_false(values.is_ipv6(address), address)
    end
  end)
end)

describe('a server with only a menu client', function()
  it('says which key opens the menu', function()
    for key, buttons in pairs { Enter = { enter = 20 }, Back = { enter = 20, back = 21 } } do
      local rig <close> = require('spec.support.server').virtual('1602', { buttons = buttons })
      rig:client('client_set -name mine'):must('menu_add_item "" a action Go')
      assert.matches('Press ' .. key .. '%s+for the menu', rig.sim:glass())
    end
  end)
end)
