local clock = require('lcd.base.clock')
local help = require('spec.support.help')
local lcd = require('lcd')
local torment = require('torment')

local WIRINGS = {
  ['a write-only KS0108'] = { 'FDCG', { pins = help.pins() } },
  ['a readable KS0108'] = { 'FB', {} },
  ['a write-only HD44780'] = { 'FECC', { pins = help.pins { db = help.FOUR_BITS } } },
  ['a readable HD44780'] = { 'FECC', { pins = help.pins { db = help.FOUR_BITS, rw = 9 } } },
  ['a polled HD44780'] = {
    'FECC',
    { pins = help.pins { db = help.FOUR_BITS, rw = 9 }, poll = true },
  },
  ['a 40x4'] = { 'hd44780-40x4', {} },
  ['a PCF8574'] = { 'FECC', { i2c = {}, sim = { largest_message = 8 } } },
  ['an MCP23008'] = { 'FECC', { i2c = { backpack = 'adafruit' }, sim = { largest_message = 8 } } },
}

local function draw(panel, seed)
  panel:clear()
  panel:text(0, 0, ('Tank %d° é'):format(seed))
  if panel.kind == 'graphic' then
    panel:blit(help.noisy(128, 40, seed), 0, 20)
  end
end

local function is_right(panel)
  local buffer = panel.kind == 'graphic' and panel:art() or utf8.char(table.unpack(panel._cells))
  return buffer:gsub('\n', '') == panel.sim:glass():gsub('\n', '')
end

for name, wiring in pairs(WIRINGS) do
  local function open(options)
    local panel = help.open(wiring[1], help.with(wiring[2], options))
    draw(panel, 1)
    panel:flush()
    panel:scroll(0, panel.kind == 'graphic' and -5 or 1)
    panel:flush()
    return panel
  end

  describe(name, function()
    for _, fault in ipairs { 'pulse', 'brownout', 'scramble' } do
      it('is repaired after ' .. fault, function()
        local panel <close> = open()
        panel.sim:fault(fault)
        panel.sim:zero()
        panel:repair()
        assert.same({ true, 1 }, { is_right(panel), panel.sim:backlight() })
        assert.is_nil(panel.sim:broken())
      end)

      it('heals after ' .. fault .. ' when that is due', function()
        local panel <close> = open { heal = 1000 }
        panel.sim:fault(fault)
        assert.equal(0, help.flush(panel).calls)
        panel.sim:advance(1000)
        panel:flush()
        assert.is_true(is_right(panel))
        draw(panel, 2)
        panel:flush()
        assert.is_true(is_right(panel))
      end)
    end

    it('is not blanked by a repair, and is repaired by heal only if it cannot be read', function()
      local panel <close> = open { heal = 1000 }
      panel.sim:advance(1000)
      assert.equal(0, help.flush(panel).blanks)
      assert.equal(panel.bus.readable and 0 or 1, panel:stats().repairs)
      panel:repair()
      assert.same({ 0, true }, { panel.sim:counts().blanks, is_right(panel) })
    end)

    it('raises when any call fails, and the next flush is whole', function()
      local panel <close> = open { heal = 0 }
      for calls = 0, 40 do
        draw(panel, calls + 2)
        panel.sim:fault('io', calls)
        local ok, problem = pcall(panel.flush, panel)
        assert.is_true(ok or problem.code == 'io')
        panel.sim:fault('none')
        panel.sim:zero()
        panel:flush()
        assert.is_true(is_right(panel))
        assert.is_nil(panel.sim:counts().broken.contention)
      end
    end)
  end)
end

describe('after a failed call', function()
  it('the cost of a call is still known', function()
    local panel <close> = help.open('YM', { pins = help.pins(), sim = { call_ns = 16000 } })
    help.paint(panel, 1)
    panel.sim:fault('io', 10)
    help.raises('failed', panel.flush, panel)
    panel.sim:fault('none')
    assert.near(16, panel:stats().call_us, 1)
  end)

  it('a backpack is given the time to start from cold', function()
    local panel <close> = help.open('FECC', { i2c = {} })
    panel.sim:fault('io', 0)
    help.raises('does not respond', panel.print, panel, 'x')
    panel.sim:fault('none')
    assert.is_true(help.flush(panel).us > 40000)
  end)
end)

describe('heal', function()
  it('writes nothing to a 4-bit controller that has lost step', function()
    local panel <close> =
      help.open('FECC', { pins = help.pins { db = help.FOUR_BITS, rw = 9 }, heal = 0 })
    panel:flush()
    panel.sim:fault('pulse')
    panel.sim:zero()
    assert.same({ false, 0 }, { (panel:verify()), panel.sim:counts().writes })
  end)

  it('restores a start line, which cannot be read', function()
    local panel <close> = help.open('FB', { heal = 0 })
    panel:print('steady')
    local intruder <close> = help.bus('FB', { sim = panel.sim })
    intruder:set_start_line(17)
    intruder:close()
    panel:flush()
    assert.is_true(is_right(panel))
  end)

  it('runs in an idle frame loop', function()
    local panel <close> = help.open('FECC', { heal = 1000 })
    local function wait(seconds)
      panel.sim:advance(seconds)
    end
    local function now()
      return clock.now() + panel.sim._skipped
    end
    panel:print('idle')
    panel.sim:fault('brownout')
    lcd.anim.loop(panel, { clock = { now = now, wait = wait } }):run(2500)
    assert.same({ 'idle', 1 }, { help.text_on(panel), panel:stats().repairs })
  end)
end)

describe('a failed allocation', function()
  it('leaves a panel that works, wherever it strikes', function()
    for _, module in ipairs { 'FB', 'FECC' } do
      local panel <close> = help.open(module)
      panel:print('warm é')
      local allowance = 0
      repeat
        local character = utf8.char(0x100 + allowance % 120)
        local enough = torment.starve(allowance, function()
          panel:print(character)
          panel:text(0, 0, character .. ' wraps here', { width = 9 })
          panel:verify()
        end)
        draw(panel, allowance)
        panel:flush()
        assert.is_true(is_right(panel))
        allowance = allowance + 1
      until enough
      assert.is_true(allowance > 5)
    end
  end)

  it('leaves nothing half open', function()
    local config, allowance = help.config('FECC', { i2c = {} }), 0
    lcd.open(config):close()
    while not torment.starve(allowance, lcd.open, config) do
      allowance = allowance + 1
    end
    collectgarbage()
    assert.is_true(allowance > 5)
  end)
end)

describe('a day of changing text', function()
  it('does not grow the process', function()
    local graphic <close>, character = help.open('YM'), help.open('FECC')
    local function live_through(first)
      for second = first, first + 3000 do
        local text = second .. utf8.char(0x4E00 + second)
        graphic:text(0, 0, text)
        character:text(0, 0, text)
        character:flush()
      end
      collectgarbage()
      return collectgarbage('count')
    end
    local settled = live_through(0)
    help.at_most(settled + 300, math.max(live_through(4000), live_through(8000)))
    help.at_most(300 * 1024, lcd.font.builtin('5x7')._bytes)
  end)
end)
