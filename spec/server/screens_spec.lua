local help = require('spec.support.help')
local support = require('spec.support.server')

-- Adds a screen that shows its id.
local function add(client, id, options)
  local lines =
    'screen_add ID\nwidget_add ID w string\nwidget_set ID w 1 1 ID\nscreen_set ID name x '
  return client:must(lines:gsub('ID', id) .. (options or ''))
end

local function turns(rig, ...)
  local seen = {}
  for index, tick in ipairs { ... } do
    rig:at(tick)
    seen[index] = rig:text()
  end
  return table.concat(seen, ' ')
end

describe('the server', function()
  it('has a quiet screen, which comes back a little after the last client leaves', function()
    local rig <close> = support.virtual('hd44780-16x2')
    rig:link()
    rig:run()
    assert.equal('   lcd serve\n   no clients', rig:text())
    local client = add(rig:client('noop'), 'a', 'priority background')
    assert.equal('a', rig:text())
    client:say('bye')
    assert.equal('', rig:text())
    rig:run(2)
    assert.matches('no clients', rig:text())
  end)

  it('shows the highest priority, and tells the clients', function()
    local rig <close> = support.virtual()
    local first, second = add(rig:client('noop'), 'a', 'priority 200'), rig:client('noop')
    assert.equal('listen a', first:heard())
    for index, priority in ipairs { '128', '64', 'alert', 'input' } do
      add(second, 's' .. index, 'priority ' .. priority)
      assert.equal('s' .. index, rig:text())
    end
    assert.equal('ignore a', first:heard())
    assert.equal('ignore s3|listen s4', second:heard())
    second:say('bye')
    assert.equal('listen a', first:heard())
    first:must('screen_set a -priority hidden')
    assert.equal('', rig:text())
  end)

  it('gives equals their turns, except among alerts, and resumes after an alert', function()
    local rig <close> = support.virtual()
    local client = rig:client('noop')
    add(add(add(client, 'a', 'duration 8'), 'b'), 'c', 'duration 4')
    assert.equal('a b b c a b', turns(rig, 7, 9, 39, 41, 45, 53))
    add(add(client, 'x', 'priority alert'), 'y', 'priority alert')
    assert.equal('x x', turns(rig, 60, 100))
    client:must('screen_del x\nscreen_del y')
    assert.equal('b', rig:text())
    client:must('screen_del b')
    assert.equal('c', rig:text())
  end)

  it('deletes a screen once it has been shown for its timeout', function()
    local rig <close> = support.virtual()
    local client = add(add(rig:client('noop'), 'a', 'duration 8 timeout 12'), 'b', 'duration 8')
    assert.equal('a b a b b', turns(rig, 7, 15, 19, 21, 100))
    assert.equal('huh? Unknown screen id', client:say('screen_del a'))
    rig:at(200)
    client:must('screen_set b -timeout 8')
    assert.equal('b ', turns(rig, 207, 209))
    assert.equal('ignore b', client:heard())
  end)

  it('sends an exclusive key to its holder, and a shared one to whoever is shown', function()
    local rig <close> = support.virtual()
    local shown = add(rig:client('client_add_key Up Down A'), 'a')
    local other = rig:client('client_add_key Up Left\nclient_add_key -exclusively F1')
    assert.equal(
      ('huh? Could not reserve key "%s"|'):rep(3):format('A', 'Enter', 'F1') .. 'success',
      other:say('client_add_key -exclusively A Enter F1')
    )
    shown:heard()
    rig:press('up clockwise a f1 left')
    assert.same({ 'key Up|key Down|key A', 'key F1' }, { shown:heard(), other:heard() })
    other:say('bye')
    shown:must('client_del_key Up\nclient_add_key F1')
    rig:press('up f1')
    assert.equal('key F1', shown:heard())
  end)

  it('changes and holds the screen with the keys that no one claims', function()
    local rig <close> = support.virtual('hd44780-8x2')
    add(add(add(rig:client('noop'), 'a'), 'b'), 'c')
    for key, shown in ('left c right a clockwise b'):gmatch('(%a+) (%a)') do
      rig:press(key)
      assert.equal(shown, rig:text())
    end
    rig:press('enter')
    assert.equal('b | Hold', rig:text())
    assert.equal('b b', turns(rig, 40, 70))
    rig:press('enter')
    assert.equal('c', turns(rig, 80))
  end)
end)

describe('the served glass', function()
  local function flushes(rig, action)
    local before = rig.panel:stats().flushes
    action()
    return rig.panel:stats().flushes - before
  end

  it('gets a burst as one flush, after its replies', function()
    local rig <close> = support.virtual()
    local client = add(rig:client('noop'), 'a')
    rig:run(1)
    local count = flushes(rig, function()
      for index = 1, 20 do
        client:write(('widget_set a w 1 1 %d\n'):format(index))
        rig:run(0.001)
        assert.equal('a', rig:text())
      end
      rig:run()
    end)
    assert.same({ 1, '20' }, { count, rig:text() })
  end)

  it('keeps up with a burst that never ends', function()
    local rig <close> = support.virtual()
    local client = add(rig:client('noop'), 'a')
    local count = flushes(rig, function()
      for index = 1, 1000 do
        client:write(('widget_set a w 1 1 %d\n'):format(index))
        rig:run(0.001)
      end
    end)
    assert.is_true(count >= 20 and count <= 26, count)
  end)

  it('takes a small share of the time when it is slow', function()
    local rig <close> = support.virtual()
    local client, flush, spent = add(rig:client('noop'), 'a'), rig.panel.flush, 0
    function rig.panel.flush(panel)
      flush(panel)
      rig.clock.wait(0.078)
      spent = spent + 0.078
    end
    while rig.loop:time() < 5 do
      client:write('widget_set a w 1 1 x\n')
      rig:run(0.001)
    end
    help.at_most(5 / 4, spent)
  end)

  it('is left alone while nothing on it changes', function()
    local rig <close> = support.virtual()
    local client = add(add(rig:client('noop'), 's'), 'b', 'priority background')
    client:widgets('fits scroller 1 2 9 2 m 1 short', 'off scroller 1 9 2 9 h 1 unseen')
    local count = flushes(rig, function()
      client:must('hello\nnoop\nwidget_set b w 1 1 new')
      rig.sleeps = 0
      rig:run(3600)
    end)
    assert.same({ 0, 1 }, { count, rig.sleeps })
    client:widgets('slow scroller 1 3 2 3 h 16 abc')
    rig.sleeps = 0
    rig:run(20)
    help.at_most(11, rig.sleeps)
  end)

  it('heals while it is still, with `heal`, and otherwise when it changes', function()
    for _, heal in ipairs { 2, false } do
      local rig <close> = support.virtual('hd44780-16x2', { heal = heal or nil })
      local client = add(rig:client('noop'), 'steady')
      rig.sim:fault('brownout')
      rig:run(heal and 2.1 or 11)
      client:must(heal and 'noop' or 'screen_set steady name y')
      rig.sim:zero()
      assert.equal('steady', rig:text())
    end
  end)

  for name, seconds in pairs { ['a glitch'] = 0, ['being unplugged'] = 5 } do
    it('comes back after ' .. name .. ', and is served meanwhile', function()
      local rig <close> = support.virtual('hd44780-16x2', { i2c = { address = 0x27 } })
      local client = add(rig:client('noop'), 's')
      rig.sim:fault('io')
      client:write('widget_set s w 1 1 lost\n')
      rig:await(function()
        return rig.log[1]
      end)
      if seconds > 0 then
        rig:run(seconds)
        client:must('widget_set s w 1 1 Ж')
        rig:press('enter enter')
      end
      rig.sim:fault('none')
      rig.sim:fault('brownout')
      client:must('widget_set s w 1 1 back'):widgets('h hbar 1 2 2')
      rig:run(1)
      rig.sim:zero()
      assert.matches('^back *\n', rig:text())
      assert.equal(16, help.dots_in(rig.sim:dots():copy(0, 9, 99, 8)))
      assert.matches('^the panel is lost', rig.log[1])
      assert.same({ rig.log[1], 'the panel is back' }, rig.log)
    end)
  end
end)
