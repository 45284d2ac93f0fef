local help = require('spec.support.help')
local lcd = require('lcd')
local wires = require('lcd.modules.wires')

local function levels_of(names)
  local levels = 0
  for name in names:gmatch('%S+') do
    levels = levels | 1 << wires.number[name]
  end
  return levels
end

-- A script is the signals that are high, a wait in nanoseconds, 'sample', or 'release' for the data.
local function broken_by(script)
  local bus <close> = help.bus('YM')
  local model, driven = bus.sim._model, 0x1FFFF
  for _, step in ipairs { 1000000, table.unpack(script) } do
    if step == 'sample' then
      model:sample()
    elseif step == 'release' then
      driven = driven & ~0xFF
    elseif type(step) == 'number' then
      model:advance(step)
    else
      model:drive(levels_of(step) ~ levels_of('rst'), driven)
    end
  end
  return bus.sim:broken()
end

describe('the simulator', function()
  it('accepts a cycle that keeps each time exactly', function()
    assert.is_nil(
      broken_by { 'cs1 rs', 140, 'cs1 rs e', 250, 'cs1 rs e db0', 200, 'cs1 rs db0', 10, '' }
    )
  end)

  for rule, script in pairs {
    address_setup = { 'cs1 rs', 139, 'cs1 rs e', 450, 'cs1 rs' },
    address_hold = { 'cs1 rs', 140, 'cs1 rs e', 450, 'cs1 rs', 9, 'cs1' },
    data_setup = { 'cs1 rs', 140, 'cs1 rs e', 300, 'cs1 rs e db0', 199, 'cs1 rs db0' },
    data_hold = { 'cs1 rs', 140, 'cs1 rs e', 450, 'cs1 rs', 9, 'cs1 rs db0' },
    e_high = { 'cs1 rs', 140, 'cs1 rs e', 449, 'cs1 rs' },
    e_low = { 'e', 600, '', 449, 'e' },
    e_cycle = { 'e', 450, '', 549, 'e' },
    early_read = { 'release', 'cs1 rw', 140, 'cs1 rw e', 319, 'sample' },
    while_busy = { 'cs1 rs', 140, 'cs1 rs e', 450, 'cs1 rs', 11999, 'cs1 rs e', 450, 'cs1 rs' },
    while_reset = { 'rst cs1 rs', 140, 'rst cs1 rs e', 450, 'rst cs1 rs' },
    short_reset = { 'rst', 999, '' },
    contention = { 'cs1 rw', 140, 'cs1 rw e' },
    undefined_instruction = { 'cs1', 140, 'cs1 e', 450, 'cs1' },
  } do
    it('reports ' .. rule .. ' by name', function()
      assert.equal(rule .. ' broken 1 times', broken_by(script))
    end)
  end

  it('powers up with noise in its RAM, and the display off', function()
    local bus <close> = help.bus('YM')
    assert.equal(0, help.dots_in(bus.sim:dots()))
    bus:display(true)
    assert.near(4096, help.dots_in(bus.sim:dots()), 400)
  end)

  it('drops what arrives while a controller is busy', function()
    local panel <close> = help.open('YM', { pins = help.pins(), clock_khz = 250 })
    panel.sim:set_clock(100)
    help.paint(panel, 1)
    panel:flush()
    assert.matches('while_busy', panel.sim:broken())
    assert.not_equal(panel:art(), panel.sim:glass())
  end)

  it('draws character cells as dots, with the cursor', function()
    local panel <close> = help.open('hd44780-8x1')
    panel:text(0, 0, 'LT')
    panel:cursor(1, 0)
    panel:flush()
    help.looks(
      panel.sim:dots():copy(0, 0, 11, 8),
      [[
      #.....#####
      #.......#..
      #.......#..
      #.......#..
      #.......#..
      #.......#..
      #####...#..
      ......#####
    ]]
    )
  end)

  for _, rom in ipairs { 'a00', 'a02', 'cyrillic' } do
    it('has a glyph for every confirmed character of ROM ' .. rom, function()
      local count = 0
      for code, character in pairs(require('lcd.text.rom').load(rom).characters) do
        local pattern = require('lcd.text.patterns').of_character
        assert(pattern(character), ('0x%02X'):format(code))
        count = count + 1
      end
      assert.is_true(count > 150)
    end)
  end
end)

describe('a simulator in real time', function()
  for _, module in ipairs { 'YM12864J', '2004', 'st7920-128x64' } do
    it('sees every time kept, through sleeps and spins: ' .. module, function()
      local panel <close> = lcd.open { module = module, view = 'none', sim = { real_time = true } }
      local virtual <close> = lcd.open { module = module, view = 'none' }
      panel:print('On time')
      virtual:print('On time')
      assert.equal(virtual.sim:glass(), panel.sim:glass())
      assert.is_nil(panel.sim:broken())
    end)
  end
end)
