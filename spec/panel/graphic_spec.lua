local help = require('spec.support.help')
local lcd = require('lcd')

local FLOOR_US = 520 * (3000 / 215 + 0.45)

local function painted(module, call_ns)
  local pins = help.pins { cs3 = module == 'ks0108-192x64' and 12 or nil }
  local panel = help.open(module, { pins = pins, clock_khz = 215, sim = { call_ns = call_ns } })
  help.paint(panel, 1)
  panel:flush()
  return panel
end

local function random_edit(panel)
  local x, y, choice = math.random(-9, panel.width), math.random(-9, panel.height), math.random(8)
  if choice == 1 then
    panel:scroll(0, math.random(-20, 20))
  elseif choice == 2 then
    panel:scroll(math.random(-20, 20), 0)
  elseif choice == 3 then
    panel:fill(x, y, math.random(150), math.random(70), 'invert')
  elseif choice == 4 then
    panel:blit(help.noisy(math.random(130), math.random(70), x), x // 2, y // 2)
  elseif choice == 5 then
    panel:fill(0, y, 200, math.random(40), 'clear')
  elseif choice == 6 then
    panel:text(x, y, 'some text')
  else
    panel:pixel(x, y, 'invert')
  end
end

describe('a graphic panel', function()
  for _, module in ipairs { 'YM', 'FB', 'FDCG' } do
    it(module .. ' opens blank and lit, draws, and reads back', function()
      local panel <close> = help.open(module)
      assert.same({ 0, 1 }, { help.dots_in(panel.sim:dots()), panel.sim:backlight() })
      help.paint(panel, 1)
      panel:flush()
      assert.is_true(panel:verify())
      help.shows(panel)
      panel.sim:fault('scramble')
      local right, difference = panel:verify()
      assert.is_false(right)
      assert.matches('^chip 1, page 0, column %d holds', difference)
    end)
  end

  for _, rotate in ipairs { 0, 90, 180, 270 } do
    it(('shows its canvas after random edits and scrolls, turned by %d'):format(rotate), function()
      math.randomseed(rotate)
      for _, case in ipairs {
        { 'YM', { sim = { call_ns = 0 } } },
        { 'FDCG', { sim = { call_ns = 40000 } } },
        { 'ks0108-192x64', {} },
        { 'ks0108-192x64', { selects = 'binary' } },
      } do
        local panel <close> = help.open(case[1], help.with(case[2], { rotate = rotate }))
        for _ = 1, 60 do
          for _ = 1, math.random(3) do
            random_edit(panel)
          end
          help.flush(panel)
          assert.equal(panel:rotated(rotate):bytes(), panel.sim:dots():bytes())
        end
      end
    end)
  end

  it('takes at most 1.3 times the floor for a frame, and 1.35 with three chips', function()
    for module, limit in pairs { YM = 1.3, ['ks0108-192x64'] = 1.35 } do
      local panel <close> = painted(module, 1000)
      help.paint(panel, 2)
      help.at_most(limit * FLOOR_US, help.flush(panel).us)
    end
  end)

  it('makes two calls a byte on a slow board', function()
    local panel <close> = painted('YM', 16000)
    help.paint(panel, 2)
    help.at_most(2200, help.flush(panel).calls)
  end)

  it('scrolls a line of text with the start line', function()
    local panel <close> = painted('YM', 1000)
    panel:scroll(0, -8)
    panel:text(0, 56, 'one more line of log')
    help.at_most(140, help.flush(panel).writes)
    help.shows(panel)
  end)

  it('allocates nothing to flush', function()
    local panel <close> = help.open('YM', { heal = 0, rotate = 90 })
    assert.equal(
      0,
      help.allocated(function()
        panel:fill(0, 0, 99, 99, 'invert')
        panel:flush()
      end)
    )
  end)

  it('switches the display at once, without flushing', function()
    local panel <close> = painted('YM', 1000)
    local picture = panel:art()
    panel:clear()
    panel:display(false)
    assert.equal(0, help.dots_in(panel.sim:dots()))
    panel:display(true)
    assert.equal(picture, panel.sim:glass())
  end)

  it('swaps its halves on request', function()
    local panel <close> = help.open('YM', { swap_halves = true, sim = { selects = 'high' } })
    panel:pixel(0, 0)
    panel:flush()
    assert.is_true(panel.sim:dots():get(64, 0))
  end)

  it('trusts nothing after a raw write', function()
    local panel <close> = painted('YM', 1000)
    panel.bus:write(0, '\x3E\xC5')
    panel.bus:write(1, 'junk')
    panel:flush()
    help.shows(panel)
  end)

  it('counts its work as the simulator does', function()
    local panel <close> = help.open('YM')
    local stats, counts = panel:stats(), panel.sim:counts()
    assert.same({ counts.writes, counts.calls }, { stats.writes, stats.calls })
    assert.equal(stats.cycles, counts.writes + counts.reads + counts.status_reads)
    assert.is_true(stats.seconds > 0)
  end)

  it('flushes when it is closed or collected, and then refuses work', function()
    local panel = help.open('YM')
    local sim = panel.sim
    panel:pixel(1, 1)
    panel:close()
    panel:close()
    assert.equal(1, help.dots_in(sim:dots()))
    for _, method in ipairs { 'flush', 'pixel', 'print', 'text', 'verify', 'stats', 'clear' } do
      help.raises('closed', panel[method], panel, 0, 0, 'x')
    end
    help.raises('closed', lcd.canvas(1, 1).blit, lcd.canvas(1, 1), panel, 0, 0)
    help.open('YM', { sim = sim }):fill(0, 0, 2, 2)
    collectgarbage()
    collectgarbage()
    assert.equal(4, help.dots_in(sim:dots()))
  end)
end)

describe('invert', function()
  it('turns the glass over from the start, and leaves the canvas alone', function()
    local panel <close> = help.open('YM', { invert = true, rotate = 180 })
    assert.equal(128 * 64, help.dots_in(panel.sim:dots()))
    panel:pixel(0, 0)
    panel:flush()
    assert.equal(1, help.dots_in(panel))
    assert.equal(128 * 64 - 1, help.dots_in(panel.sim:dots()))
    assert.is_true(panel:verify())
    help.raises('invert is for graphic modules', help.open, '1602', { invert = true })
  end)
end)

describe('an FDCG12864M', function()
  it('draws whichever polarity its selects have', function()
    for selects, swapped in pairs { low = false, high = true } do
      local panel <close> =
        help.open('FDCG', { swap_halves = swapped, sim = { selects = selects } })
      help.shows(panel)
      help.paint(panel, 1)
      panel:flush()
      help.shows(panel)
    end
  end)

  it("has both chips written at once only with selects = 'low'", function()
    for selects, writes in pairs { opposite = 1040, low = 520 } do
      local panel <close> = help.open('FDCG', { selects = selects })
      panel:fill(0, 0, 128, 64)
      assert.near(writes, help.flush(panel).writes, 20)
    end
  end)
end)
