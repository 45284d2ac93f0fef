local Adapter = require('lcd.bus.i2c.adapter')
local Mcp = require('lcd.bus.i2c.mcp')
local Settings = require('lcd.config.settings')
local Trial = require('lcd.bus.i2c.trial')
local backpack = require('lcd.cli.doctor.backpack')
local backpacks = require('lcd.modules.backpacks')
local doctor = require('lcd.cli.doctor')
local errors = require('lcd.base.errors')
local help = require('spec.support.help')
local lcd = require('lcd')
local sims = require('lcd.sim.inner')

local IODIR, OLAT = 0x00, 0x0A

local function config(sim, i2c)
  return help.config('1602', { i2c = i2c or {}, sim = sim })
end

local function simulator(options, i2c)
  return sims.of(Settings.of(config(options, i2c)))
end

local function alone(address, kind)
  return simulator { address = false, strangers = { [address] = kind } }
end

local function device_at(sim, address)
  return Adapter.of(Settings.of(config(sim))):open(address)
end

local function examine(given)
  return doctor.examine(given, { say = function() end })
end

-- The same device, whose messages are counted, and of which one may fail.
local function watched(device, failing)
  local watcher = { messages = 0, written = {} }
  local function count()
    watcher.messages = watcher.messages + 1
    if watcher.messages == failing then
      errors.fail('io', 'the bus failed')
    end
  end
  function watcher.read(_, register)
    count()
    return device:read(register)
  end
  function watcher.write(_, bytes)
    count()
    table.insert(watcher.written, bytes)
    device:write(bytes)
  end
  function watcher.pause() end
  return watcher
end

local function ask_for_status(trial)
  return trial:reads_status(backpacks.pcf8574, 0)
end

describe('a light sensor at 0x23', function()
  it('gets no byte, whether or not the config names its address', function()
    for name in pairs(backpacks) do
      for _, attempt in ipairs { lcd.open, lcd.bus, examine, backpack.identify } do
        for _, i2c in ipairs { { backpack = name }, { backpack = name, address = 0x23 } } do
          local sim = alone(0x23, 'bh1750')
          assert.equal('no_answer', help.raises('as a sensor', attempt, config(sim, i2c)).code)
          assert.equal(0, sim:stranger(0x23).writes)
        end
      end
    end
  end)

  it("gets none from lcd init's search, which finds the backpack beside it", function()
    local output, search = require('lcd.cli.output'), require('lcd.cli.search')
    stub(output, 'say')
    finally(function()
      output.say:revert()
    end)
    for _, find in ipairs { search.address, search.backpack } do
      local sim = simulator { address = 0x27, strangers = { [0x23] = 'bh1750' } }
      local given = config(sim, { backpack = 'pcf8574' })
      find(given)
      assert.same({ 0x27, 0 }, { given.i2c.address, sim:stranger(0x23).writes })
    end
  end)

  it('is not what a real backpack there is taken for, wherever its pointer was left', function()
    for _, name in ipairs { 'pcf8574', 'adafruit', 'wide-hk', 'adafruit-plate' } do
      for pointer = 0, name == 'pcf8574' and 0 or 0x15 do
        local sim = simulator({ address = 0x23 }, { backpack = name })
        for _ = 1, 2 do
          local device = device_at(sim, 0x23)
          device:read(name ~= 'pcf8574' and pointer or nil)
          device:close()
          local panel <close> = lcd.open(config(sim, { backpack = name }))
          panel:print('found')
          assert.equal('found', help.text_on(panel))
        end
      end
    end
  end)
end)

describe('an MCP', function()
  it('is not looked for outside 0x20 to 0x27', function()
    local sim = alone(0x3F, 'sx1509')
    help.raises('no backpack that lcd knows', backpack.identify, config(sim))
    local named = config(sim, { backpack = 'adafruit', address = 0x3F })
    help.raises('can only be at 0x20 to 0x27', lcd.open, named)
    help.raises('can only be at 0x20 to 0x27', examine, named)
    assert.equal(0, sim:stranger(0x3F).writes)
  end)

  it('has no pin driven if it is set up for something else', function()
    local uses = {
      { 'wide-hk', '\x00\x7F' }, -- only the pin of E is an output
      { 'adafruit-plate', '\x00\xFE' }, -- the pin of a button is an output
    }
    for _, use in ipairs(uses) do
      local name, directions = table.unpack(use)
      local device <close> = device_at(simulator({}, { backpack = name }), 0x20)
      device:write(directions)
      local watcher = watched(device)
      assert.is_false(Trial.run(watcher, true, function(trial)
        return Mcp.find(trial):reads_status(backpacks[name])
      end))
      for _, message in ipairs(watcher.written) do
        assert.equal(1, #message) -- a register pointer
      end
    end
  end)

  it('is put back after a bus error in mid-trial', function()
    for failing = 1, 15 do
      local device <close> = device_at(simulator({}, { backpack = 'wide-hk' }), 0x20)
      local mcp = Trial.run(device, true, Mcp.find)
      mcp.device = watched(device, failing)
      help.raises('the bus failed', mcp.reads_status, mcp, backpacks['wide-hk'])
      assert.same({ 0xFF, 0 }, { device:read(IODIR), device:read(OLAT) })
    end
  end)
end)

describe("a stranger's PCF8574", function()
  it('is put back after a bus error at any point of a trial', function()
    local sim = alone(0x20, 'relays')
    local device <close> = device_at(sim, 0x20)
    local whole = watched(device)
    assert.is_false((Trial.run(whole, true, ask_for_status)))
    for failing = 1, whole.messages do
      help.raises('the bus failed', Trial.run, watched(device, failing), true, ask_for_status)
      assert.is_false(sim:stranger(0x20).changed)
    end
  end)

  it('does not have a held button latched low', function()
    local held, keypad = 0x40, { latch = 0xFF }
    function keypad:read()
      return self.latch & ~held
    end
    function keypad:write(bytes)
      self.latch = bytes:byte()
    end
    assert.is_false((Trial.run(keypad, true, ask_for_status)))
    assert.equal(0xFF, keypad.latch)
  end)

  it('gets at most 24 bytes, however much is tried', function()
    local sim = alone(0x20, 'relays')
    local device <close> = device_at(sim, 0x20)
    Trial.run(device, true, function(trial)
      for _ = 1, 10 do
        ask_for_status(trial)
        trial:finds_strobe()
        trial:follows(backpacks.pcf8574, 0)
      end
    end)
    help.at_most(24, sim:stranger(0x20).writes)
    assert.is_false(sim:stranger(0x20).changed)
  end)

  it('is forgotten once it is unplugged, so that a display in its place is tried afresh', function()
    local stranger, nothing, display =
      alone(0x27, 'relays'), simulator { address = false }, simulator { address = 0x27 }
    local refused = sims.i2c(stranger).refused -- all three are one bus, at different times
    sims.i2c(nothing).refused, sims.i2c(display).refused = refused, refused
    help.raises('no module answers', lcd.open, config(stranger))
    help.raises('no backpack answers', lcd.open, config(nothing))
    local panel <close> = lcd.open(config(display))
    panel:print('afresh')
    assert.equal('afresh', help.text_on(panel))
  end)

  it('is put back before a signal in mid-trial takes effect #process', function()
    local folder <close> = help.folder()
    folder:file(
      'trial.lua',
      [[
      local relays = { pins = 0xB7 }
      function relays:read() return self.pins end
      function relays:write(bytes)
        self.pins = bytes:byte()
        io.open('pins', 'w'):write(self.pins):close()
        io.popen('kill -' .. arg[1] .. ' $PPID'):close()
      end
      require('lcd.bus.i2c.trial').run(relays, true, function(trial)
        trial:reads_status(require('lcd.modules.backpacks').pcf8574, 0)
      end)
      print('went on')]]
    )
    for _, command in ipairs { 'lua5.4 trial.lua ', 'lcd run trial.lua ' } do
      for _, signal in ipairs { 'INT', 'TERM', 'HUP' } do
        local _, said = folder:run('env --default-signal ' .. command .. signal)
        assert.not_matches('went on', said)
        assert.equal(tostring(0xB7), help.read(folder:file('pins')))
      end
    end
  end)
end)
