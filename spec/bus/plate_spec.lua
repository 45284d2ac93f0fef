local help = require('spec.support.help')

local LCD = 'hd44780-16x2'

local function plate(options)
  return help.open(LCD, help.with({ i2c = { backpack = 'adafruit-plate' } }, options))
end

local function native(options)
  return help.open(LCD, help.with({ i2c = { backpack = 'aip31068' } }, options))
end

describe('an MCP23017', function()
  local MAPS = {
    ['on port A'] = { rs = 0, rw = 1, e = 2, db = { 4, 5, 6, 7 }, backlight = 'B0' },
    ['on port B'] = { rs = 'B7', rw = 'GPB6', e = 'b5', db = { 12, 11, 10, 9 } },
    ['with eight data lines'] = { rs = 8, rw = 9, e = 10, db = help.EIGHT_BITS },
    ['split between ports'] = { rs = 8, rw = 1, e = 2, db = { 4, 13, 6, 15 }, bytes = 300 },
  }
  for name, map in pairs(MAPS) do
    it('drives and reads a map ' .. name .. ', on any adapter', function()
      local backpack = help.with(map, { chip = 'mcp23017' })
      backpack.bytes = nil
      for _, sim in ipairs {
        {},
        { i2c_khz = 1000 },
        { largest_message = 32 },
        { largest_message = 2 },
      } do
        local panel <close> = help.open(LCD, { i2c = { backpack = backpack }, sim = sim })
        local text = help.letter(panel, 1)
        help.at_most(next(sim) and math.huge or map.bytes or 150, help.flush(panel).i2c_bytes)
        help.shows(panel, text)
        assert.is_true(panel:verify())
      end
    end)
  end

  it('opens from either bank, and leaves it in the first', function()
    local killed <close> = plate()
    local panel = plate { sim = killed.sim }
    panel:print('again')
    help.shows(panel, 'again')
    panel:close()
    local device <close> =
      require('lcd.bus.i2c.adapter').of(require('lcd.bus.inner').settings(panel.bus)):open(0x20)
    assert.equal(0x1F, device:read(0x00)) -- IODIRA: the buttons alone are inputs
    assert.equal(0, device:read(0x0A)) -- IOCON
  end)

  it('is not streamed to as a PCF8574', function()
    local config = { i2c = {}, sim = { backpack = 'adafruit-plate' } }
    help.raises('is no PCF8574', help.open, LCD, config)
    config.i2c.address = 0x20
    help.raises('does not act as a PCF8574', help.open, LCD, config)
  end)

  it('refuses a map that would drive a button', function()
    local map = { chip = 'mcp23017', rs = 0, e = 2, db = help.FOUR_BITS, buttons = { up = 'A2' } }
    help.raises(
      'buttons.up is pin 2, which is already e',
      help.open,
      LCD,
      { i2c = { backpack = map } }
    )
    map.chip, map.buttons, map.e = 'pcf8574', nil, 9
    help.raises("only chip = 'mcp23017'", help.open, LCD, { i2c = { backpack = map } })
  end)
end)

describe("the plate's buttons", function()
  it('are five keys, each pressed once', function()
    local panel <close> = plate { debounce = 0 }
    local keys = panel:input()
    for pin, name in ipairs { 'enter', 'right', 'down', 'up', 'left' } do
      panel.sim._model:press(1 << pin - 1)
      assert.equal(name, keys:wait(1))
      assert.is_nil(keys:poll())
    end
    assert.is_nil(panel.sim:broken())
  end)

  it('are not pressed by a loss of power or of the plate, and work after it', function()
    local panel <close> = plate { debounce = 0 }
    local keys = panel:input()
    panel:print('kept')
    for _, fault in ipairs { 'brownout', 'io' } do
      panel.sim._model:press(0)
      panel.sim:fault(fault)
      assert.is_nil(keys:wait(0.06))
      panel.sim:fault('none')
      panel.sim._model:press(1)
      assert.equal('enter', keys:wait(1))
      panel:flush()
      assert.equal('kept', help.text_on(panel))
    end
  end)
end)

describe('a module that speaks I2C itself', function()
  it('is right at any speed of bus and controller, and is never read', function()
    for _, khz in ipairs { 10, 100, 400, 1000 } do
      local panel <close> = native { sim = { i2c_khz = khz, clock_khz = 120 }, heal = 0 }
      panel:print('Grove Ж')
      panel:repair()
      help.shows(panel, 'Grove Ж')
      help.raises('no way to answer on I2C', panel.verify, panel)
    end
  end)
end)

describe('panel:colour', function()
  local RGB_LINES = help.pins { db = help.FOUR_BITS, red = 17, green = 18, blue = 19 }
  local PANELS = {
    plate = plate,
    lamp = native,
    lines = function(options)
      return help.open(LCD, help.with({ pins = RGB_LINES }, options))
    end,
    ['lines that are active low'] = function(options)
      return help.open(
        LCD,
        help.with({ pins = RGB_LINES, backlight = { active_low = true } }, options)
      )
    end,
  }

  for name, open in pairs(PANELS) do
    it('starts white, is put out by backlight, and heals, on ' .. name, function()
      local panel <close> = open { heal = 1 }
      assert.same({ 1, 1, 1 }, { panel.sim:colour() })
      panel:colour(1, 0, 1)
      assert.same({ 1, 0, 1 }, { panel.sim:colour() })
      panel:backlight(false)
      assert.same({ 0, 0, 0 }, { panel.sim:colour() })
      panel:backlight(true)
      assert.is_nil(panel.sim:broken())
      panel.sim:fault('brownout')
      panel.sim:advance(2)
      panel:flush()
      assert.same({ 1, 0, 1 }, { panel.sim:colour() })
      assert.same({ 1, 0, 1 }, { panel:colour() })
    end)
  end

  it('is dimmed on a lamp, and is the nearest that lines can give', function()
    local lamp <close>, lines = native(), plate()
    lamp:colour(1, 0.4, 0)
    lamp:backlight(0.5)
    assert.same({ 128 / 255, 51 / 255, 0 }, { lamp.sim:colour() })
    lines:colour(0.3, 0.2, 0.1)
    assert.same({ 1, 1, 0 }, { lines.sim:colour() })
  end)

  it('does nothing to a plain backlight, and checks its arguments', function()
    local panel <close> = help.open(LCD)
    panel:colour(0, 0, 0)
    assert.equal(1, panel.sim:backlight())
    help.raises('green must be', panel.colour, panel, 1, 255, 0)
    help.raises('blue must be', panel.colour, panel, 1, 1)
  end)

  it('shows in a picture of the simulator #optional', function()
    local folder <close>, panel = help.folder(), plate()
    panel.sim:save(folder:file('white.png'))
    panel:colour(1, 0, 0)
    panel.sim:save(folder:file('red.png'))
    assert.not_equal(help.read(folder:file('white.png')), help.read(folder:file('red.png')))
  end)
end)
