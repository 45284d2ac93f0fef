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

  it('opens again without waiting for power, unless its chip has lost that too', function()
    local first = help.open('hd44780-20x4', { i2c = { address = 0x27 } })
    first:close()
    local function reopen(address)
      local start = first.sim:now()
      first.sim:zero()
      local panel <close> =
        help.open('hd44780-20x4', { i2c = { address = address }, sim = first.sim })
      panel:print('hello')
      assert.equal('hello', help.text_on(panel))
      return first.sim:now() - start, first.sim:counts().i2c_bytes
    end
    for _, address in pairs { 0x27, false } do
      local warm, bytes = reopen(address or nil)
      assert.is_nil(first.sim:broken())
      help.at_most(address and 180 or 220, bytes)
      first.sim:fault('brownout')
      help.at_most(reopen(address or nil) - 0.03, warm)
    end
  end)

  it('is timed rightly at open, with or without keep, whatever its clock', function()
    local folder <close>, store = help.folder(), require('lcd.base.store')
    stub(store, 'folders', { folder.path })
    finally(function()
      store.folders:revert()
    end)
    for _, clock_khz in ipairs { 50, 90, 110, 125, 160, 270, 350 } do
      for _, i2c_khz in ipairs { 100, 400, 1000 } do
        for _, quick_home in ipairs { false, true } do
          local sim = { clock_khz = clock_khz, i2c_khz = i2c_khz, quick_home = quick_home }
          local panel <close> =
            help.open('hd44780-20x4', { i2c = {}, sim = sim, keep = quick_home })
          local text = help.letter(panel, 1)
          panel:flush()
          help.shows(panel, text)
        end
      end
    end
  end)

  it('heals only when it must', function()
    local panel <close> = help.open('hd44780-16x2', { i2c = {}, heal = 0 })
    panel:print('21°C ñ {')
    assert.equal(0, panel:stats().repairs)
    panel.sim:fault('brownout')
    panel:flush()
    assert.same({ 1, '21°C ñ {' }, { panel:stats().repairs, help.text_on(panel) })
  end)
end)
