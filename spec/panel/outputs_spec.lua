local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

describe("a panel's outputs", function()
  local OUTPUTS = { buzzer = 'GPIO14', relay = { line = 'GPIO15', active_low = true } }
  local CONFIG = [[module = '1602' sim = true view = 'glass.txt'
    outputs = { buzzer = 'GPIO14', relay = { line = 'GPIO15', active_low = true } }]]

  it('are switched, tell their state, and go off as it closes', function()
    local panel = help.open('1602', { outputs = OUTPUTS })
    panel:output('relay', true)
    assert.same({ true, false }, { panel:output('relay'), panel:output('buzzer') })
    assert.is_true(panel.sim:output('relay'))
    panel:close()
    assert.is_false(panel.sim:output('relay'))
  end)

  it('are switched back by the loop, which waits for that and draws its page again', function()
    local panel <close>, seen = help.open('1602'), {}
    panel:output('any name', true, 2)
    panel:output('kept', true, 1)
    panel:output('kept', true)
    local loop = lcd.anim.loop(panel, { clock = help.clock() })
    loop:screens {
      function()
        seen[#seen + 1] = panel:output('any name')
      end,
    }
    loop:run()
    assert.near(2, loop:time(), 0.5)
    assert.same({ { true, false }, true }, { seen, panel:output('kept') })
  end)

  it('come back on after a timed rest only if they were on', function()
    local panel <close> = help.open('1602')
    local loop = lcd.anim.loop(panel, { clock = help.clock() })
    panel:output('relay', true)
    panel:output('relay', false, 1)
    panel:output('buzzer', true, 1)
    panel:output('buzzer', false, 1)
    loop:run()
    assert.same({ true, false }, { panel:output('relay'), panel:output('buzzer') })
    panel:output('relay', true, 1)
    loop:run()
    assert.is_false(panel:output('relay'))
  end)

  it('name what is wrong', function()
    local panel <close> = help.open('1602', { outputs = OUTPUTS })
    help.raises('the config has buzzer and relay', panel.output, panel, 'buzer', true)
    help.raises('on must be', panel.output, panel, 'buzzer', 1)
    help.raises('seconds must be', panel.output, panel, 'buzzer', true, -1)
    help.raises('needs a line', help.open, '1602', { outputs = { relay = { active_low = true } } })
    local shared <close> = help.open('1602', { outputs = OUTPUTS, buttons = { up = 'GPIO14' } })
    help.raises('already buttons.up', shared.output, shared, 'relay')
    help.raises('already outputs.buzzer', shared.input, shared)
  end)

  describe('on lines', function()
    local Outputs, chip, output = require('lcd.panel.outputs'), core.chip, core.output
    local log, failing

    local function open(outputs, clock)
      local config = { module = '1602', chip = 0, i2c = { address = 0x27 }, outputs = outputs }
      return Outputs.open(require('lcd.config.settings').of(config), nil, clock or help.clock())
    end

    before_each(function()
      log, failing = {}, nil
      function core.chip()
        return { name = 'gpiochip0', label = 'fake', { name = '' }, { name = '' } }
      end
      function core.output(_, offset, active_low)
        assert(offset ~= failing, 'refused')
        log[#log + 1] = ('take %d %s'):format(offset, active_low)
        return {
          set = function(_, on)
            assert(offset ~= failing, 'refused')
            log[#log + 1] = ('set %d %s'):format(offset, on)
          end,
          close = function()
            log[#log + 1] = 'close ' .. offset
          end,
        }
      end
    end)

    after_each(function()
      core.chip, core.output = chip, output
    end)

    it('are all given back if one cannot be taken', function()
      failing = 1
      help.raises('refused', open, { a = { line = 0, active_low = true }, b = 1 })
      assert.same({ 'take 0 true', 'close 0' }, log)
    end)

    it('are tried again if switching back fails', function()
      local clock = help.clock()
      local outputs = open({ buzzer = 0 }, clock)
      outputs:set('buzzer', true, 0)
      failing = 0
      help.raises('refused', outputs.settle, outputs)
      assert.same({ true, 0.5 }, { outputs:get('buzzer'), outputs:timeout() })
      failing = nil
      clock.wait(0.5)
      outputs:settle()
      outputs:close()
      assert.same({ 'take 0 false', 'set 0 true', 'set 0 false', 'close 0' }, log)
    end)
  end)

  for name, ending in pairs {
    ['an error'] = "error('mine')",
    ['a signal, with no loop running'] = "os.execute('kill $PPID') lcd.sleep(9)",
  } do
    it(('go off after %s #process'):format(name), function()
      local folder <close> = help.folder()
      folder:file('lcd.conf', CONFIG)
      local script = [[local lcd = require('lcd') local panel = lcd.open()
        panel:output('relay', true) os.execute('tail -1 glass.txt') ]]
      folder:file('on.lua', script .. ending)
      assert.matches('buzzer: off  relay: on', select(2, folder:run('lua5.4 on.lua')))
      assert.matches('buzzer: off  relay: off', help.read(folder:file('glass.txt')))
    end)
  end

  it('are listed by lcd wiring, and left alone by lcd print #process', function()
    local folder <close> = help.folder()
    folder:file('lcd.conf', CONFIG)
    local _, said = folder:run('lcd wiring; lcd print hello')
    assert.matches('relay: GPIO15 (header pin 10), which is low for on', said, 1, true)
    assert.not_matches('relay', help.read(folder:file('glass.txt')))
  end)
end)
