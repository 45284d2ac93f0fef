local help = require('spec.support.help')
local lcd = require('lcd')

describe('lcd.modules', function()
  it('opens every module that it lists', function()
    for _, name in ipairs(lcd.modules.names()) do
      local panel <close> = help.open(name)
      panel:print('ok')
      assert.same({ name, true }, { panel.module.name, not panel.bus.readable or panel:verify() })
      assert.is_nil(panel.sim:broken())
    end
  end)

  it('takes any unambiguous start of a name, in any case', function()
    assert.equal('FECC1602E-FSWFBW-91LR', lcd.modules.find('fecc').name)
    help.raises("'FDC' could be FDCG12864M-FLYYBH-51XN or FDCC0802B", lcd.modules.find, 'FDC')
    help.raises('did you mean YM12864J?', lcd.modules.find, 'YM12846J')
    help.raises('have 1, 2 or 4 rows', lcd.modules.find, 'hd44780-20x3')
  end)

  it('takes the names that shops use', function()
    for size, names in pairs {
      ['16x2'] = { '1602', 'LCD1602', 'lcd-1602a', '1602 I2C', '16×2', 'HD44780 1602' },
      ['20x4'] = { '2004A', '20X4', 'LCD 20x04' },
      ['8x2'] = { '0802' },
    } do
      for _, name in ipairs(names) do
        assert.equal('hd44780-' .. size, lcd.modules.find(name).name)
      end
    end
    help.raises('did you mean FECC1602E', lcd.modules.find, '1602E')
  end)

  it('suggests no name that is far off', function()
    for _, name in ipairs { 'st7565', 'pcd8544', 'nokia5110', 'q' } do
      help.raises('is not known: `lcd modules` lists', lcd.modules.find, name)
    end
  end)

  it('gives relatives 5 V, the A00 ROM and the slowest timing', function()
    local module = lcd.modules.find('HD44780-20x4')
    assert.same(
      { 5, 'a00', 1200, 43000 },
      { module.volts, module.rom, module.timing.cycle, module.timing.busy }
    )
  end)

  it('opens its own description, and the module of a simulator that is reused', function()
    local first = help.open(lcd.modules.find('FDCC'))
    first:close()
    assert.equal(8, lcd.open({ sim = first.sim, view = 'none' }).width)
    help.raises('cannot be driven as a graphic module', help.open, 'YM', { sim = first.sim })
  end)

  it('hands out copies', function()
    lcd.modules.find('YM').timing.cycle = 0
    assert.equal(1000, lcd.modules.find('YM').timing.cycle)
  end)

  it('decodes a Fordata character part', function()
    local module = lcd.modules.find('fdcc2004b-nswbbw-91lr')
    assert.same(
      { 20, 4, 3, 'cyrillic', 'blue' },
      { module.width, module.height, module.volts, module.rom, module.colours }
    )
    assert.equal(5, lcd.modules.find('FDCC1602N').volts)
  end)

  it('asks for what a Fordata graphic part does not tell', function()
    help.raises("add selects = 'high' or selects = 'low'", help.open, 'FDCG19264A-FLYYBW-51XN')
    local panel <close> = help.open('FDCG19264A-FLYYBW-51XN', { selects = 'low' })
    assert.equal(192, panel.width)
    help.raises('KS0108 modules are', help.open, 'FDCG240128A-FLYYBW-51XN')
  end)

  it("takes a user's own description", function()
    local panel <close> =
      help.open { controller = 'hd44780', width = 12, height = 2, rows = { 0x04, 0x44 } }
    panel:print('offset')
    assert.equal('offset', panel.sim:chip().ddram:sub(5, 10))
    help.raises('its own cells', help.open, { like = 'hd44780-16x2', rows = { 0, 8 } })
    help.raises('needs `like`', help.open, { width = 16 })
  end)
end)

describe("another maker's name for a controller", function()
  for ours, theirs in pairs {
    ['ks0108-128x64'] = { 'HD61202', 'S6B0108', 'NT7108', 'KS0108B' },
    ['hd44780-16x2'] = { 'SPLC780', 'splc780d', 'KS0066', 'ST7066', 'ST7066U' },
  } do
    it('means ' .. ours, function()
      local module = lcd.modules.find(ours)
      for _, name in ipairs(theirs) do
        assert.equal(ours, lcd.modules.find(name .. ours:match('%-.*')).name)
        local panel <close> =
          help.open { controller = name, width = module.width, height = module.height }
        assert.equal(module.controller, panel.module.controller)
      end
    end)
  end
end)

describe('the dots of a character module', function()
  it("add up to the datasheet's size of a character", function()
    for name, size in pairs { FDCC0802B = { 2.96, 5.56 }, FECC1602E = { 3.00, 5.23 } } do
      local dot = require('lcd').modules.find(name).dot
      assert.near(size[1], 5 * dot.width + 4 * dot.gap, 1e-9)
      assert.near(size[2], 8 * dot.height + 7 * dot.gap, 1e-9)
    end
  end)
end)
