local help = require('spec.support.help')
local lcd = require('lcd')

describe('a frame loop', function()
  local clock, panel, loop, log

  local function note(value)
    log[#log + 1] = math.floor(value * 1000 + 0.5) / 1000
  end

  before_each(function()
    clock, log = { time = 100, sleeps = 0 }, {}
    function clock.now()
      return clock.time
    end
    function clock.wait(seconds)
      clock.time, clock.sleeps = clock.time + seconds, clock.sleeps + 1
    end
    panel = help.open('FDCC', { backlight = { led = 'simulated' } })
    loop = lcd.anim.loop(panel, { fps = 10, clock = clock })
  end)

  after_each(function()
    panel:close()
  end)

  it('keeps a steady rate however long frames take, and drops late ones', function()
    loop:on_frame(function(time)
      note(time)
      clock.time = clock.time + (#log == 3 and 0.25 or 0.03)
    end)
    loop:run(0.65)
    assert.same({ 0, 0.1, 0.2, 0.5, 0.6 }, log)
    assert.equal(2, loop.dropped)
  end)

  it('sleeps until a timer is due, flushes after it, and ends when nothing is left', function()
    loop:after(60, function()
      panel:text(0, 0, 'late')
    end)
    loop:run()
    assert.same({ 1, 160, 1 }, { clock.sleeps, clock.time, panel:stats().flushes })
    help.shows(panel, 'late')
  end)

  it('repeats without drift, until cancelled', function()
    local task = loop:every(1, function(time)
      note(time)
      clock.time = clock.time + 0.3
    end)
    loop:after(2.5, function()
      task:cancel()
    end)
    loop:run()
    assert.same({ 0, 1, 2 }, log)
  end)

  it('tweens with an easing, and lets a task wait for that', function()
    loop:spawn(function()
      coroutine.yield(1)
      loop:tween(0.4, note, { from = 10, to = 26, easing = 'in_quad' }):wait()
      note(-1)
    end)
    loop:run()
    assert.same({ 10, 11, 14, 19, 26, -1 }, log)
  end)

  it('has easings that start at 0 and end at 1', function()
    for name, ease in pairs(lcd.anim.easing) do
      assert.near(0, ease(0), 1e-9, name)
      assert.near(1, ease(1), 1e-9, name)
    end
  end)

  it('fades the backlight', function()
    loop:fade(0, 1)
    loop:run(0.5)
    assert.near(0.5, panel.sim:backlight(), 1e-6)
    loop:run()
    assert.equal(0, panel.sim:backlight())
  end)

  it("can be stepped from someone else's loop, which it never blocks", function()
    loop:after(2, function()
      note(loop:time())
    end)
    assert.equal(2, loop:step())
    clock.time = clock.time + 3
    assert.is_nil(loop:step())
    assert.same({ { 3 }, 0 }, { log, clock.sleeps })
  end)

  it('passes on keys, and stops on request', function()
    loop:on_frame(note)
    loop:on_key(function(key)
      panel:text(0, 0, key)
      loop:stop()
    end)
    panel:input():press('enter')
    loop:run()
    help.shows(panel, 'enter')
  end)

  it('lets a task sleep while the others go on', function()
    loop:spawn(function()
      lcd.sleep(2)
      note(loop:time())
    end)
    loop:after(1, function()
      note(loop:time())
    end)
    loop:run()
    assert.same({ 1, 2 }, log)
  end)

  it('ends at a flush that fails, or with on_failure tries again until it works', function()
    local function draw()
      panel.sim:fault('io')
      panel:text(0, 0, 'back')
    end
    loop:spawn(draw)
    assert.equal('io', select(2, pcall(loop.run, loop)).code)
    local function on_failure(problem)
      log[#log + 1] = problem.code
      panel.sim:fault(#log < 3 and 'io' or 'none')
    end
    loop = lcd.anim.loop(panel, { clock = clock, on_failure = on_failure })
    loop:spawn(draw)
    loop:run(60)
    assert.same({ { 'io', 'io', 'io' }, 4 }, { log, clock.sleeps })
    assert.equal('back', help.text_on(panel))
  end)

  it('refuses to be waited on from outside, or run from inside', function()
    local task = loop:spawn(function()
      loop:run()
    end)
    help.raises('only a task can wait', task.wait, task)
    help.raises('from one of its own tasks', loop.run, loop)
  end)

  it("raises a task's error, and can go on without that task", function()
    loop:spawn(function()
      error('broken task')
    end)
    loop:after(1, function()
      note(1)
    end)
    help.raises('broken task', loop.run, loop)
    loop:run()
    assert.same({ 1 }, log)
  end)
end)
