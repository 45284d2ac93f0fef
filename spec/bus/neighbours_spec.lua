local Adapter = require('lcd.bus.i2c.adapter')
local Settings = require('lcd.config.settings')
local backpack = require('lcd.cli.doctor.backpack')
local backpacks = require('lcd.modules.backpacks')
local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local output = require('lcd.cli.output')
local search = require('lcd.cli.search')

local LCD = 'hd44780-16x2'
local STRANGERS = { 'relays', 'pca9554', 'pca9555', 'sensor' }
local NO_RW = { rs = 0, e = 2, db = help.FOUR_BITS, backlight = 3 }

local function simulator(i2c, options)
  return require('lcd.sim.inner').of(Settings.of(help.config(LCD, { i2c = i2c, sim = options })))
end

local function config(sim, i2c)
  return help.config(LCD, { i2c = i2c or {}, sim = sim })
end

local function open(sim, i2c)
  return require('lcd').open(config(sim, i2c))
end

local function draws(sim, i2c)
  local panel <close> = open(sim, i2c)
  local text = help.letter(panel, 1)
  panel:flush()
  help.shows(panel, text)
end

local function unharmed(sim, address, kind)
  local stranger = sim:stranger(address)
  assert.is_false(stranger.changed)
  help.at_most(kind == 'relays' and 24 or 0, stranger.writes)
  help.at_most(0.004, stranger.seconds) -- a relay needs 5 ms to move
end

local function device_at(sim, address)
  return Adapter.of(Settings.of(config(sim))):open(address)
end

describe('a stranger in the place of an unplugged display', function()
  local function alone(kind)
    return simulator({}, { address = false, strangers = { [0x21] = kind } })
  end

  for _, kind in ipairs(STRANGERS) do
    it('is named and left as it was, if it is ' .. kind, function()
      for name in pairs(backpacks) do
        for _, attempt in ipairs { 'open', 'bus', 'doctor', 'auto' } do
          local sim = alone(kind)
          local given = config(sim, { backpack = name })
          local problem = attempt == 'doctor'
              and help.raises('0x21', doctor.examine, given, { say = function() end })
            or attempt == 'auto' and help.raises('0x21', backpack.identify, config(sim))
            or help.raises('0x21', require('lcd')[attempt], given)
          assert.equal('no_answer', problem.code)
          assert.matches('i2c.address = 0x21', problem.message, 1, true)
          unharmed(sim, 0x21, kind)
        end
      end
    end)
  end

  it('is left as it was, whatever its relays are set to', function()
    for pins = 0, 255 do
      local sim = alone('relays')
      local relays <close> = device_at(sim, 0x21)
      relays:write(string.char(pins))
      help.raises('no module answers', backpack.identify, config(sim))
      help.at_most(1 + 24, sim:stranger(0x21).writes)
      help.raises('no module answers', open, sim)
      assert.equal(pins, relays:read())
    end
  end)

  it('is not probed again by a program that retries', function()
    local sim = alone('relays')
    help.raises('0x21', open, sim)
    local writes = sim:stranger(0x21).writes
    help.raises('0x21', open, sim)
    assert.equal(writes, sim:stranger(0x21).writes)
  end)

  it('must be a PCF8574 even where the map has no R/W', function()
    local sim = alone('pca9554')
    help.raises('is no PCF8574', open, sim, { backpack = NO_RW })
    unharmed(sim, 0x21)
  end)

  it('is put back, if it is an MCP with no module behind it', function()
    for _, name in ipairs { 'adafruit-plate', 'wide-hk' } do
      local sim = simulator({ backpack = name }, { wires = { e = 'low' } })
      local function registers()
        local device <close>, values = device_at(sim, 0x20), {}
        for register = 0, 0x15 do
          values[register + 1] = device:read(register)
        end
        return values
      end
      local before = registers()
      help.raises('no module answers', open, sim, { backpack = name })
      assert.same(before, registers())
    end
  end)
end)

describe('a backpack with no address', function()
  it('is found, fresh or used, and no rule is broken', function()
    for _, map in pairs(help.with(backpacks, { NO_RW, 'aip31068' })) do
      local i2c = { backpack = map }
      local sim = simulator(i2c, { address = map ~= 'aip31068' and 0x24 or nil })
      draws(sim, i2c)
      draws(sim, i2c)
    end
  end)

  it('is found after a program was killed at any point', function()
    for _, name in ipairs { 'pcf8574', 'adafruit', 'wide-hk', 'adafruit-plate' } do
      for calls = 0, 150, 3 do
        local sim = simulator({ backpack = name }, { largest_message = 2 })
        sim:fault('io', calls)
        pcall(function()
          open(sim, { backpack = name, address = 0x20 }):close()
        end)
        sim:fault('none')
        local panel <close> = open(sim, { backpack = name })
        panel:print('again')
        assert.equal('again', help.text_on(panel))
      end
    end
  end)

  it('is still found as what it is, after it has failed as something else', function()
    local sim = simulator {}
    help.raises('is no MCP23008', open, sim, { backpack = 'adafruit' })
    assert.equal(16, open(sim).width)
  end)

  it('is searched for with no byte in place of an empty message', function()
    local sim = simulator({}, { empty_messages = false, strangers = { [0x3E] = 'relays' } })
    draws(sim)
    assert.equal(0, sim:stranger(0x3E).writes)
    local native = { backpack = 'aip31068' }
    sim = simulator(native, { empty_messages = false })
    draws(sim, native)
    assert.equal('aip31068', backpack.identify(config(sim)).name)
  end)
end)

describe("lcd init's search", function()
  local say, said = output.say, nil

  before_each(function()
    function output.say(format, ...)
      said = format:format(...)
    end
  end)

  after_each(function()
    output.say = say
  end)

  it('writes down the address of the one display among strangers', function()
    for _, find in ipairs { search.address, search.backpack } do
      local sim = simulator(
        {},
        { address = 0x26, strangers = { [0x20] = 'relays', [0x38] = 'sensor' } }
      )
      local given = config(sim, { backpack = 'pcf8574' })
      find(given)
      assert.equal(0x26, given.i2c.address)
      assert.matches('at 0x26', said)
      unharmed(sim, 0x20, 'relays')
      unharmed(sim, 0x38)
    end
  end)

  it('writes none, and says why, where there is only a stranger', function()
    local given = config(simulator({}, { address = false, strangers = { [0x20] = 'relays' } }))
    search.address(given)
    assert.is_nil(given.i2c.address)
    assert.matches('no address.*0x20', said)
  end)
end)

describe('a lamp', function()
  local NATIVE = { backpack = 'aip31068' }

  it('is identified first, and the search goes on past a stranger', function()
    for _, kind in ipairs { 'dac', 'pca9685' } do
      for _, lamp in ipairs { 0x60, false } do
        local sim = simulator(NATIVE, { lamp = lamp, strangers = { [0x62] = kind } })
        local panel <close> = open(sim, NATIVE)
        panel:colour(0, 1, 0)
        assert.same(lamp and { 0, 1, 0 } or { 1, 1, 1 }, { sim:colour() })
        unharmed(sim, 0x62)
      end
    end
  end)

  it('is not what makes relays at 0x3E a module, if it is a DAC', function()
    local sim = simulator(
      {},
      { address = false, strangers = { [0x3E] = 'relays', [0x62] = 'dac' } }
    )
    assert.equal('ambiguous', help.raises('0x3E', backpack.identify, config(sim)).code)
    assert.equal(0, sim:stranger(0x3E).writes)
  end)

  it('stops the blinking and dimming that another program left', function()
    local sim = simulator(NATIVE)
    local lamp <close> = device_at(sim, 0x62)
    lamp:write('\x01\x30')
    lamp:write('\x06\x10')
    open(sim, NATIVE):close()
    assert.same({ 1, 1, 1 }, { sim:colour() })
  end)

  it('need not answer a read if the config names it', function()
    local panel <close> = open(true, { backpack = 'aip31068', lamp = 0x30 })
    panel:colour(1, 0, 1)
    assert.same({ 1, 0, 1 }, { panel.sim:colour() })
  end)
end)

describe('an adapter', function()
  it('that refuses long messages with EINVAL is given shorter ones', function()
    for _, name in ipairs { 'pcf8574', 'adafruit-plate' } do
      for _, limit in ipairs { 2, 7, 30, 61 } do
        for _, i2c_khz in ipairs { 100, 1000 } do
          draws({ refuses_over = limit, i2c_khz = i2c_khz }, { backpack = name })
        end
      end
    end
  end)

  it('is paced by its stated clock, which it may rise to', function()
    for _, name in ipairs { 'pcf8574', 'adafruit-plate' } do
      for _, khz in ipairs { 250, 400, 1000 } do
        local panel <close> = open({ stated_khz = khz, i2c_khz = 0.4 * khz }, { backpack = name })
        panel.sim:set_i2c_clock(khz)
        local text = help.letter(panel, 1)
        panel:flush()
        help.shows(panel, text)
      end
    end
  end)

  it('costs no byte more for stating 100 kHz', function()
    local panel <close> = open { stated_khz = 100 }
    help.letter(panel, 1)
    help.at_most(141, help.flush(panel).i2c_bytes)
  end)
end)
