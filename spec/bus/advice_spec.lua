local Advice = require('lcd.bus.advice')
local help = require('spec.support.help')

describe('the advice for a missing device #process', function()
  local SUDO, MODPROBE, CONFIG = 'sbin/sudo', 'sbin/modprobe', 'boot/firmware/config.txt'

  local function on(paths, question, argument)
    local root <close> = help.folder()
    for _, path in ipairs(paths) do
      root:run('install -D /dev/null ' .. path)
    end
    local advice = Advice.for_machine(root.path)
    return advice[question](advice, argument or '/dev/i2c-1')
  end

  it('names raspi-config where it is installed', function()
    local pi = { SUDO, MODPROBE, CONFIG, 'sbin/raspi-config' }
    assert.equal('enable I2C with `sudo raspi-config nonint do_i2c 0`', on(pi, 'i2c'))
    assert.equal('enable SPI with `sudo raspi-config nonint do_spi 0`', on(pi, 'spi'))
  end)

  it('names the config.txt that the machine has', function()
    local both = { CONFIG, 'boot/config.txt' }
    assert.matches('dtparam=i2c_arm=on to /boot/firmware/config.txt', on(both, 'i2c'))
    assert.matches('dtparam=spi=on to /boot/config.txt', on({ 'boot/config.txt' }, 'spi'))
    assert.matches('dtoverlay=pwm,pin=12,func=4 to /boot/firmware', on(both, 'pwm'))
  end)

  it('names no program or file on a machine that has none', function()
    for _, kind in ipairs { 'i2c', 'spi', 'pwm' } do
      assert.matches('^[^`/]*device tree[^`/]*$', on({}, kind))
    end
  end)

  it("has I2C's driver loaded only if it is not, and that is all if the bus is on", function()
    assert.matches('device tree.*`sudo modprobe i2c%-dev`', on({ SUDO, MODPROBE }, 'i2c'))
    assert.not_matches('modprobe', on({ MODPROBE, 'sys/class/i2c-dev/i2c-0' }, 'i2c'))
    local bus_is_on = { MODPROBE, CONFIG, 'sys/bus/i2c/devices/i2c-1' }
    assert.matches(
      '^to enable I2C, load its driver with `modprobe i2c%-dev` as root',
      on(bus_is_on, 'i2c')
    )
  end)

  it('names gpioinfo where it is installed, and else some lines', function()
    local chips =
      { { { name = '' }, { name = 'PA1' } }, { { name = 'B' }, { name = 'C' }, { name = 'D' } } }
    assert.equal('`gpioinfo` lists them', on({ 'sbin/gpioinfo' }, 'line_names', chips))
    assert.matches('^the names begin PA1, B, C;', on({}, 'line_names', chips))
    assert.matches('^none has a name', on({}, 'line_names', { { { name = '' } } }))
    assert.is_nil(on({ 'sbin/gpioinfo' }, 'line_names', {}))
  end)
end)

describe('the advice for a refused device #process', function()
  -- A plain file stands for the device. Root is refused too, once it has no capabilities.
  local function refusal(preparation, code)
    local folder <close> = help.folder()
    folder:file('try.lua', code or "require('lcd.core').i2c { path = 'dev/bus', address = 0x27 }")
    local drop = select(2, help.shell('id -u')) == '0\n' and 'setpriv --bounding-set=-all' or ''
    local command = 'mkdir dev; touch dev/bus; %s; %s lua5.4 try.lua; chmod 700 dev'
    return (select(2, folder:run(command:format(preparation, drop))))
  end

  it('names the group that owns it', function()
    local is_root = select(2, help.shell('id -u')) == '0\n'
    local group = is_root and 'daemon' or select(2, help.shell('id -gn')):match('%S+')
    local said = refusal(('chgrp %s dev/bus; chmod 060 dev/bus'):format(group))
    assert.matches(('dev/bus: join the group %s (`'):format(group), said, 1, true)
    assert.matches(('usermod -aG %s $USER'):format(group), said, 1, true)
    assert.equal(require('lfs').attributes('/usr/bin/sudo') ~= nil, said:find('sudo') ~= nil)
  end)

  it("names no group that has no right to it, nor root's, nor one with no name", function()
    assert.matches('no group.*i2c devices', refusal('chgrp -f daemon dev/bus; chmod 0 dev/bus'))
    for _, group in ipairs { 0, 54321 } do
      local said =
        refusal(('chgrp -f %d dev/bus && chmod 060 dev/bus || chmod 0 dev/bus'):format(group))
      assert.matches('no group that you could join', said)
    end
  end)

  it('blames a folder that is closed', function()
    assert.matches('you may not enter its folder', refusal('chmod 0 dev'))
  end)

  it("says what to do about a backlight's file", function()
    local code = "require('lcd.panel.dimmers').led { led = './dev' }(1)"
    local said =
      refusal('echo 1 | tee dev/max_brightness >dev/brightness; chmod 444 dev/brightness', code)
    assert.matches('cannot write ./dev/brightness: .*udev rule', said)
  end)
end)
