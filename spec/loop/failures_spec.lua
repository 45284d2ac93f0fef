local help = require('spec.support.help')
local lcd = require('lcd')

describe('a loop with on_failure', function()
  local function unplugged_for_a_second()
    local panel, heard = help.open('1602', { i2c = { address = 0x27 } }), {}
    local loop = lcd.anim.loop(panel, {
      clock = help.clock(),
      on_failure = function(problem)
        heard[problem.code] = true
      end,
    })
    loop:after(0.1, function()
      panel.sim:fault('io')
    end)
    loop:after(1.1, function()
      panel.sim:fault('none')
    end)
    return loop, panel, heard
  end

  it('hears of a fade that fails, which still ends at its level', function()
    local loop, panel, heard = unplugged_for_a_second()
    loop:fade(0, 0.5)
    loop:run()
    assert.same({ { io = true }, 0 }, { heard, panel.sim:backlight() })
  end)

  it('keeps its timers and keys going, whichever call fails', function()
    local loop, panel, heard = unplugged_for_a_second()
    local ticks = 0
    loop:every(0.25, function()
      ticks = ticks + 1
      panel:input():press('up')
      panel:print(ticks)
    end)
    loop:on_key(function()
      panel:repair()
    end)
    loop:after(0.5, function()
      panel:display(true)
    end)
    loop:run(1.9)
    assert.same({ { io = true }, '7\n8' }, { heard, help.text_on(panel) })
  end)

  it('is still ended by any other failure', function()
    local loop = unplugged_for_a_second()
    loop:every(1, function()
      lcd.image.load('/no/such.png')
    end)
    assert.equal('file', help.raises('such.png', loop.run, loop, 1).code)
  end)
end)

describe("an error in a cancelled task's handler", function()
  it('is raised, once the other handlers have run', function()
    local loop, closed = lcd.anim.loop(nil, { clock = help.clock() }), 0
    local function task(handler)
      return loop:spawn(function()
        local _ <close> = setmetatable({}, { __close = handler })
        lcd.sleep(9)
      end)
    end
    local first = task(function()
      error('clean-up failed')
    end)
    local second = task(function()
      closed = closed + 1
    end)
    loop:after(0.1, function()
      first:cancel()
      second:cancel()
    end)
    help.raises('clean-up failed', loop.run, loop)
    assert.equal(1, closed)
  end)
end)

describe('timers', function()
  it('run by their times, and then as they were made, whichever are cancelled', function()
    local loop, ran, expected, made = lcd.anim.loop(nil, { clock = help.clock() }), {}, {}, {}
    local times = { help.noise(500, 1):byte(1, -1) }
    for index, time in ipairs(times) do
      made[index] = loop:after(time, function()
        ran[#ran + 1] = index
      end)
    end
    for index, task in ipairs(made) do
      expected[#expected + 1] = index % 3 ~= 0 and index or task:cancel()
    end
    table.sort(expected, function(a, b)
      return times[a] < times[b] or times[a] == times[b] and a < b
    end)
    loop:run()
    assert.same(expected, ran)
  end)
end)
