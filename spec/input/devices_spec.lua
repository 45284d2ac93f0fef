local buses = require('lcd.bus.inner')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local help = require('spec.support.help')
local lcd = require('lcd')

describe("the kernel's input devices", function()
  local MODULE, REMOTE = 'lcd.optional.evdev', '/dev/input/event90'
  local real = { glob = core.glob, now = core.now, module = package.loaded[MODULE] }
  local plugged, time, panel, log

  local function open_device(path)
    local device = plugged[path] or errors.fail('no_device', 'cannot open %s', path)
    if device.refused then
      errors.fail('permission', 'join the group input')
    end
    device.open = (device.open or 0) + 1
    local handle = {}
    function handle.name()
      return device.name
    end
    function handle.descriptor()
      return 1000
    end
    function handle.is_pointer()
      return device.pointer
    end
    function handle.read()
      if plugged[path] ~= device then
        return false
      elseif device[1] and device[1][3] <= time then
        return table.unpack(table.remove(device, 1))
      end
    end
    function handle.close()
      device.open = device.open - 1
    end
    return setmetatable(handle, { __close = handle.close })
  end

  local function loop_with(wanted)
    local clock = { now = core.now }
    function clock.wait(seconds)
      time = time + math.min(seconds, 0.01)
    end
    panel = help.open('1602', { input_devices = wanted })
    buses.settings(panel.bus).simulated = false
    local loop = lcd.anim.loop(panel, { clock = clock })
    loop:on_key(function(key)
      log[#log + 1] = key
    end, { repeats = true })
    return loop
  end

  -- In 'KEY_A=1 20 KEY_A=0', numbers are milliseconds. A bare name is a tap.
  local function send(path, script)
    local at = time
    for word in script:gmatch('%S+') do
      local code, value = word:match('^([%u_][%w_]+)=?(.*)$')
      at = at + (tonumber(word) or 0) / 1000
      if code then
        table.insert(plugged[path], { code, tonumber(value) or 1, at })
      end
      if value == '' then
        table.insert(plugged[path], { code, 0, at })
      end
    end
  end

  before_each(function()
    plugged, time, log = { [REMOTE] = { name = 'Remote' } }, 50, {}
    package.loaded[MODULE] = { open = open_device }
    function core.glob(pattern)
      return pattern:find('^/dev/input') and errors.sorted_keys(plugged) or real.glob(pattern)
    end
    function core.now()
      return time
    end
  end)

  after_each(function()
    panel:close()
    core.glob, core.now, package.loaded[MODULE] = real.glob, real.now, real.module
  end)

  it('name their keys and turns as the manual says', function()
    local loop = loop_with('remote')
    send(
      REMOTE,
      'KEY_UP KEY_KPENTER KEY_OK KEY_SELECT KEY_ESC KEY_BACK KEY_BACKSPACE KEY_PLAYPAUSE'
    )
    send(REMOTE, 'KEY_KP7 KEY_KPDOT KEY_NUMERIC_3 KEY_A KEY_LEFTSHIFT=1 KEY_A KEY_2 KEY_KP2')
    send(REMOTE, 'KEY_LEFTSHIFT=0 KEY_MINUS BTN_LEFT MSC_SCAN=1 REL_X=2 REL_WHEEL=-1')
    loop:run(1)
    assert.equal(
      'up enter enter enter back back backspace playpause 7 . 3 a A @ 2 - btn_left '
        .. 'clockwise clockwise anticlockwise',
      table.concat(log, ' ')
    )
  end)

  it("have our repeats and holds, and not the kernel's repeats", function()
    local loop = loop_with(REMOTE)
    loop:on_hold('a', 1, function()
      log[#log + 1] = 'hold'
    end)
    send(REMOTE, 'KEY_UP=1 250 KEY_UP=2 30 KEY_UP=2 170 KEY_UP=0')
    send(REMOTE, '500 KEY_A=1 KEY_LEFTSHIFT=1 1200 KEY_A=0')
    loop:run(3)
    assert.same({ { 'up', 'up', 'hold' } }, { log, panel:input():down('a') })
  end)

  it('are merged by their times, each heard once, and a mouse does not turn', function()
    plugged['/dev/input/event91'] = { name = 'Remote', pointer = true }
    local loop = loop_with { 'Remote', REMOTE }
    send(REMOTE, 'KEY_1 20 KEY_3')
    send('/dev/input/event91', '10 KEY_2 REL_X=5')
    time = time + 1
    loop:run(1)
    assert.same({ { '1', '2', '3' }, 1 }, { log, plugged[REMOTE].open })
  end)

  it('let their keys up when unplugged, and are heard again at another path', function()
    local loop = loop_with('Remote')
    send(REMOTE, 'KEY_UP=1')
    loop:run(0.1)
    local gone = plugged[REMOTE]
    plugged[REMOTE] = nil
    loop:run(5)
    assert.same({ 0, {} }, { gone.open, panel:input():descriptors(), panel:input():down('up') })
    plugged['/dev/input/event92'] = { name = 'Remote' }
    send('/dev/input/event92', '700 KEY_DOWN')
    loop:run(2)
    assert.same({ { 'up', 'down' } }, { log, loop:step() })
  end)

  it('come back whole, though their parts come one by one', function()
    local loop = loop_with('Remote')
    plugged[REMOTE] = nil
    loop:run(0.1)
    plugged[REMOTE] = { name = 'Remote' }
    loop:run(0.6)
    plugged['/dev/input/event91'] = { name = 'Remote' }
    loop:run(2)
    assert.equal(2, #panel:input():descriptors())
  end)

  it('make a limited number of turns of one event', function()
    local loop = loop_with('Remote')
    send(REMOTE, 'REL_DIAL=5000')
    loop:run(1)
    assert.equal(64, #log)
  end)

  it('are listed when one is missing, and those that were opened are closed', function()
    local words = "no input device 'Keypad': this machine has 'Remote' (/dev/input/event90)"
    assert.equal('no_device', help.raises(words, loop_with, { 'Remote', 'Keypad' }).code)
    assert.equal(0, plugged[REMOTE].open)
  end)

  it('name their group when they are refused', function()
    plugged[REMOTE].refused = true
    assert.equal('permission', help.raises('group input', loop_with, 'Remote').code)
  end)
end)

describe('libevdev #optional', function()
  it('refuses what is no input device', function()
    local evdev = help.needs('lcd.optional.evdev')
    assert.equal('no_device', help.raises('/dev/null', evdev.open, '/dev/null').code)
  end)
end)
