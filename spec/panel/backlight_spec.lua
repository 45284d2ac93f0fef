local dimmers = require('lcd.panel.dimmers')
local help = require('spec.support.help')
local lfs = require('lfs')

describe('a backlight', function()
  it('can be active low', function()
    local panel <close> = help.open('YM', { backlight = { active_low = true } })
    assert.same({ 1, 0 }, { panel.sim:backlight(), panel.sim._model:pins() >> 16 & 1 })
    panel:backlight(0)
    assert.same({ 0, 1 }, { panel.sim:backlight(), panel.sim._model:pins() >> 16 & 1 })
  end)

  it('has levels only with a dimmer', function()
    for level, backlight in pairs { [1] = {}, [0.25] = { pwm = 0, active_low = true } } do
      local panel <close> = help.open('YM', { backlight = backlight })
      panel:backlight(0.25)
      assert.same({ 0.25, level }, { panel:backlight(), panel.sim:backlight() })
      help.raises('from 0 to 1', panel.backlight, panel, 50)
    end
  end)

  it('dims an LED of the kernel', function()
    local folder <close> = help.folder()
    folder:file('max_brightness', '255\n')
    dimmers.led { led = folder.path }(0.5)
    assert.equal('128\n', help.read(folder:file('brightness')))
  end)

  it('dims a PWM channel', function()
    local folder <close> = help.folder()
    lfs.mkdir(folder:file('pwm1'))
    folder:file('pwm1/duty_cycle', '9000000\n')
    local dim = dimmers.pwm { pwm = folder.path, channel = 1, hz = 2000 }
    assert.equal('0\n', help.read(folder:file('pwm1/duty_cycle')))
    dim(0.2)
    for file, value in pairs { period = '500000\n', duty_cycle = '100000\n', enable = '1\n' } do
      assert.equal(value, help.read(folder:file('pwm1/' .. file)))
    end
  end)

  it('puts right a PWM that starts inverted', function()
    local folder <close> = help.folder()
    lfs.mkdir(folder:file('pwm0'))
    folder:file('pwm0/duty_cycle', '0\n')
    folder:file('pwm0/polarity', 'inversed\n')
    dimmers.pwm { pwm = folder.path }(0.2)
    for file, value in pairs { polarity = 'normal\n', duty_cycle = '200000\n', enable = '1\n' } do
      assert.equal(value, help.read(folder:file('pwm0/' .. file)))
    end
  end)

  it('exports a PWM channel that is not there yet, and says if it never comes', function()
    local folder <close> = help.folder()
    help.raises('pwm0/duty_cycle', dimmers.pwm, { pwm = folder.path })
    assert.equal('0\n', help.read(folder:file('export')))
    assert.equal(
      'no_device',
      help.raises('none for the backlight: ', dimmers.pwm, { pwm = folder:file('none') }).code
    )
  end)

  it('is as it was, after a change that failed', function()
    local panel <close> = help.open('1602', { i2c = { address = 0x27 } })
    panel.sim:fault('io')
    assert.is_false(pcall(panel.backlight, panel, 0))
    assert.is_false(pcall(panel.print, panel, 'lost'))
    panel.sim:fault('none')
    panel:print('back')
    assert.same({ 1, 1 }, { panel:backlight(), panel.sim:backlight() })
  end)
end)
