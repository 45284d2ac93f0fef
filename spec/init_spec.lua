local help = require('spec.support.help')
local lcd = require('lcd')

describe('lcd', function()
  it('blames misuse on the line of the caller, however deep it is found', function()
    for _, misuse in ipairs {
      function()
        lcd.canvas(8, 8):pixel('x', 0)
      end,
      function()
        lcd.canvas(8, 8):fill_circle(0, 0, 0 / 0)
      end,
      function()
        lcd.open { rotaet = 180 }
      end,
      function()
        lcd.widgets.progress(lcd.canvas(8, 8), 0, 0, 8, 8, 'half')
      end,
    } do
      local _, problem = pcall(misuse)
      local line = tonumber(problem:match('^spec/init_spec.lua:(%d+): '))
      assert.equal(debug.getinfo(misuse, 'S').linedefined + 1, line, problem)
    end
  end)

  it('raises a failure of the world as a table with a code and a message', function()
    local problem = help.raises('cannot read /no/such.png', lcd.image.load, '/no/such.png')
    assert.equal('file', problem.code)
    assert.equal('failed: ' .. problem.message, 'failed: ' .. problem)
  end)

  it('prints its objects usefully', function()
    local panel <close> = help.open('YM')
    assert.equal(
      '128x64 graphic panel: YM12864J on the simulator, 8-bit, readable',
      tostring(panel)
    )
    assert.equal('bus: YM12864J on the simulator, 8-bit, readable', tostring(panel.bus))
    assert.equal('simulated YM12864J: no rule broken', tostring(panel.sim))
    assert.equal('{ busy = false, on = true, reset = false }', tostring(panel.bus:status()))
    assert.matches("height = 64.*name = 'YM12864J'", tostring(panel.module))
    assert.equal('3x2 canvas', tostring(lcd.canvas(3, 2)))
    assert.equal('font small, 6 dots high', tostring(lcd.font.builtin('small')))
  end)

  it('sets no global, and loads no optional library to draw text #process', function()
    local _, said = help.shell(
      [[lua5.4 -e "
      setmetatable(_G, { __newindex = error })
      require('lcd').open('YM'):print('Привет')
      for name in pairs(package.loaded) do io.write(name:match('^lcd%.optional%..*') or '') end"]]
    )
    assert.equal('', said)
  end)

  it('names the package to install for a library that was not built #process', function()
    local _, said = help.shell([[lua5.4 -e "
      local lcd = require('lcd')
      package.cpath = ''
      print(select(2, pcall(lcd.image.qr, 'x')))"]])
    assert.matches('needs libqrencode%-dev', said)
  end)
end)

describe('a script that starts with its standard descriptors closed #process', function()
  it('never prints into what the library opens', function()
    local folder <close> = require('spec.support.help').folder()
    folder:file(
      'script.lua',
      [[local bus <close> = require('lcd').bus { module = '1602', trace = 'run.vcd' }
        print('stray') io.stdout:flush() io.stderr:write('stray')]]
    )
    assert.equal(0, (folder:run('lua5.4 script.lua <&- >&- 2>&-')))
    local _, trace = folder:run('cat run.vcd')
    assert.matches('enddefinitions', trace)
    assert.not_matches('stray', trace)
  end)
end)

describe('a message', function()
  it("never carries a terminal's controls", function()
    local bad = 'x\27]0;\7\u{9B}\x9B\n.png'
    local canvas, config =
      lcd.canvas(8, 8), { module = { name = bad, like = '1602' }, view = 'none' }
    local panel <close> = lcd.open(config)
    for _, said in ipairs {
      select(2, pcall(lcd.image.load, bad)),
      select(2, pcall(lcd.font.load, bad)),
      select(2, pcall(lcd.config.load, bad)),
      select(2, pcall(lcd.open, bad)),
      select(2, pcall(lcd.open, { module = '1602', i2c = { bus = '/' .. bad } })),
      select(2, pcall(canvas.pixel, canvas, 0, 0, bad)),
      select(2, pcall(panel.bus.record, panel.bus, '/none/' .. bad)),
      panel,
      panel.sim,
      panel.module,
    } do
      assert.matches('x?]0;????.png', tostring(said), 1, true)
    end
  end)
end)
