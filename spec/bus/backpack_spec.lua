local backpacks = require('lcd.modules.backpacks')
local help = require('spec.support.help')

describe('a backpack', function()
  for name, backpack in pairs(backpacks) do
    it(name .. ' draws, lights, and reads where R/W is wired', function()
      local panel <close> = help.open('hd44780-20x4', { i2c = { backpack = name } })
      local text = help.letter(panel, 1)
      panel:flush()
      help.shows(panel, text)
      assert.equal(1, panel.sim:backlight())
      if backpack.backlight then
        assert.equal(backpack.active_low and 0 or 1, panel.sim._model:pins() >> 16 & 1)
      end
      assert.equal(backpack.rw ~= nil, (pcall(panel.verify, panel)))
      assert.is_true(not backpack.rw or panel:verify())
      panel:backlight(false)
      assert.equal(0, panel.sim:backlight())
      help.shows(panel, text)
    end)
  end

  it('takes any pin map, such as one with a second E', function()
    local map = { rs = 7, e = 6, e2 = 5, db = { 3, 2, 1, 0 } }
    local panel <close> = help.open('hd44780-40x4', { i2c = { backpack = map } })
    local text = help.letter(panel, 1)
    panel:flush()
    help.shows(panel, text)
  end)

  it('reads through an MCP23008', function()
    local map = { chip = 'mcp23008', rs = 0, rw = 1, e = 2, db = help.FOUR_BITS }
    local panel <close> = help.open('hd44780-16x2', { i2c = { backpack = map } })
    panel:print('read')
    assert.is_true(panel:verify())
    help.shows(panel, 'read')
  end)

  it('sends a whole 16x2 as one message of four bytes a character', function()
    local panel <close> = help.open('hd44780-16x2', { i2c = {} })
    help.letter(panel, 1)
    local counts = help.flush(panel)
    assert.equal(1, counts.calls)
    help.at_most(146, counts.i2c_bytes)
  end)

  for _, i2c_khz in ipairs { 10, 100, 250, 400, 1000 } do
    it(("keeps a slow controller's times at %d kHz, on any adapter"):format(i2c_khz), function()
      for _, largest in ipairs { 2, 33, 8192 } do
        for backpack, clock_khz in pairs { pcf8574 = 50, adafruit = 160 } do
          local sim = { i2c_khz = i2c_khz, clock_khz = clock_khz, largest_message = largest }
          local panel <close> =
            help.open('hd44780-20x4', { i2c = { backpack = backpack }, sim = sim })
          local text = help.letter(panel, 1)
          panel:flush()
          help.shows(panel, text)
        end
      end
    end)
  end

  it('heals only when it must', function()
    local panel <close> = help.open('hd44780-16x2', { i2c = {}, heal = 0 })
    panel:print('21°C ñ {')
    assert.equal(0, panel:stats().repairs)
    panel.sim:fault('brownout')
    panel:flush()
    assert.same({ 1, '21°C ñ {' }, { panel:stats().repairs, help.text_on(panel) })
  end)
end)
