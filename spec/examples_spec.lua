local help = require('spec.support.help')
local lfs = require('lfs')
local run_example = require('spec.support.example')

local function on(module, how)
  return help.with({ config = { module = module } }, how)
end

local PLAYER = { lines = { 'Paused|Bj\xF6rk|A|B|30|120' } }

local function radio(module, seconds, ...)
  return on(module, { lines = { 'Satie' }, seconds = seconds, later = { ... } })
end

-- Stands in for `require`, so that a thermostat's saved target is too high.
local function warm(name)
  local lcd = require(name)
  local function menu(items, options)
    items[1].value = 30
    return lcd.widgets.menu(items, options)
  end
  local widgets = setmetatable({ menu = menu }, { __index = lcd.widgets })
  return setmetatable({ widgets = widgets }, { __index = lcd })
end

-- For each example: how to run it, and a pattern that the glass then matches or its fewest dots.
local RUNS = {
  hello = { { on('FECC'), '^Hello, world *\nIt is 21°C' }, { on('YM'), 200 } },
  glyphs = { { on('hd44780-16x2'), ' Charging   63%%' } },
  shapes = { { on('YM'), 2000, ' #optional' } },
  clock = { { on('hd44780-20x4'), '\n *%a+day %d%d %a+ *$' }, { on('YM'), 600 } },
  monitor = {
    { on('FECC', { seconds = 3 }), '^CPU %d+%%.*\nMem' },
    { on('YM', { seconds = 3 }), 600 },
  },
  weather = { { on('FECC'), '❄ %-7°C\nBeчepoм cнeгoпaд$' } },
  playing = {
    { on('hd44780-20x4', PLAYER), '^Björk +[^ ]+\nA|B *\n *\n[^ ]' },
    { on('YM', PLAYER), 500 },
  },
  radio = {
    { radio('1602', 1), ' Classic  %d%d:%d%d\nSatie' },
    { radio('1602', 1, { 0.1, 'clockwise' }, { 0.5, 'clockwise' }), 'Volume 42' },
    { radio('2004', 1, { 0.1, 'enter' }, { 0.5, 'right' }), '^>Station +Jazz' },
    { radio('2004', 3, { 0.1, 'enter', 2 }), 'Switch off%?.*>No' },
    { radio('YM', 11), 1200 },
  },
  thermostat = {
    { on('2004'), '^Auto +[^ ]' },
    { on('1602', { later = { { 0.1, 'enter' } } }), 'Settings.*>Target +20.0°' },
    { on('1602', { seconds = 600, later = { { 590, 'up' }, { 591, 'right' } } }), '█' },
    { on('1602', { seconds = 400, globals = { require = warm } }), 'Too warm' },
    { on('YM'), 600 },
    { on('ssd1306-128x32'), 200 },
  },
  bounce = { { on('YM', { seconds = 2 }), 1000 } },
  viewer = { { on('YM', { arguments = { 'docs/pictures/viewer.png' } }), 1000, ' #optional' } },
  settings = {
    {
      on('FECC', { keys = { 'right', 'down', 'enter', 'up' } }),
      '↓Target   21.5°C\n>Mode     <heat>',
    },
    { on('YM', { keys = { 'up', 'enter' } }), 1500 },
  },
}

describe('the example', function()
  for file in lfs.dir('examples') do
    local name = file:match('^(.*)%.lua$')
    for _, run in ipairs(name and assert(RUNS[name], file .. ' has no spec') or {}) do
      local how, expected, tag = table.unpack(run)
      it(('%s runs on %s%s'):format(name, how.config.module, tag or ''), function()
        local sim = run_example(name, how)
        if type(expected) == 'string' then
          assert.matches(expected, sim:glass())
        else
          assert.is_true(help.dots_in(sim:dots()) >= expected)
        end
        assert.is_nil(sim:broken())
      end)
    end
  end
end)

describe('the example unit', function()
  for _, name in ipairs { 'lcd-clock', 'lcd-serve' } do
    it(name .. ' finds lcd wherever it is installed, and may use each kind of device', function()
      local unit = help.read('examples/' .. name .. '.service')
      assert.matches('\nExecStart=lcd ', unit)
      assert.equal('gpio i2c spi input', unit:match('\nSupplementaryGroups=([^\n]*)'))
    end)
  end

  it('works in its own state folder', function()
    local unit = help.read('examples/lcd-clock.service')
    local state = '/var/lib/' .. unit:match('\nStateDirectory=(%S+)')
    assert.equal(state, unit:match('\nWorkingDirectory=(%S+)'))
  end)

  it('passes systemd-analyze verify #process', function()
    local folder <close> = help.folder()
    local unit = help.read('examples/lcd-clock.service')
    local built = select(2, help.foreign('command -v lcd')):match('[^\n]+')
    local path = folder:file(
      'lcd-clock.service',
      (unit:gsub('\nExecStart=lcd ', '\nExecStart=' .. built .. ' '))
    )
    local status, said = help.foreign('systemd-analyze verify --man=no ' .. path)
    assert.equal(0, status, said)
    assert.not_matches('lcd%-clock', said) -- a key that it ignores is only a warning
  end)
end)
