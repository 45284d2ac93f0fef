local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local wires = require('lcd.modules.wires')

local FOUR_BITS = help.pins { db = help.FOUR_BITS, rw = 9 }
local ABOVE_8 = help.pins { rw = 9 }
ABOVE_8.db = { 20, 21, 22, 23, 24, 25, 26, 27 }
local WIRINGS = {
  { 'FB', {} },
  { 'FDCG', {} },
  { 'ks0108-192x64', {} },
  { 'ks0108-192x64', { selects = 'binary' } },
  { 'FECC', {} },
  { 'FECC', { pins = FOUR_BITS } },
  { 'FECC', { i2c = { address = 0x27 } } },
  { 'hd44780-40x4', {} },
  { 'FB', { pins = help.pins { rw = 9 } }, 'pi5' },
  { 'FB', { pins = ABOVE_8 }, 'beaglebone' },
  { 'FECC', { pins = help.pins { db = { 26, 21, 20, 19 }, rw = 9 } }, 'pi4' },
}

local function examine(module, options, sim, answers)
  local said = {}
  local verdict = doctor.examine(help.config(module, help.with(options, { sim = sim })), {
    say = function(format, ...)
      said[#said + 1] = format:format(...)
    end,
    ask = answers and function(_, accept)
      return accept(table.remove(answers, 1))
    end,
  })
  return verdict, table.concat(said, '\n')
end

for number, wiring in ipairs(WIRINGS) do
  local module, options, board = table.unpack(wiring)
  local wired = help.bus(module, options)._settings.wiring

  describe(('the doctor, with wiring %d on %s,'):format(number, module), function()
    it('passes a healthy module, and breaks no rule', function()
      for _, khz in ipairs { 50, 270 } do
        local bus =
          help.bus(module, help.with(options, { sim = { clock_khz = khz, board = board } }))
        local sim = bus.sim
        bus:close() -- or the collector would let go of the lines in mid-test
        local verdict, said = examine(module, options, sim)
        assert.is_nil(verdict.signals, verdict.text)
        assert.near(
          khz,
          tonumber(said:match('clock is about (%d+) kHz')),
          (board == 'pi5' and 0.17 or 0.12) * khz
        )
        assert.is_nil(sim:broken())
      end
    end)

    for _, signal in ipairs(wires.of(help.with(wired, { backlight = false }))) do
      it('names ' .. signal .. ' when it is open, low or high', function()
        for _, fault in ipairs { 'open', 'low', 'high' } do
          local verdict = examine(module, options, { wires = { [signal] = fault }, board = board })
          local named = table.concat(verdict.signals or {}, ' ') .. ' '
          assert.matches(signal .. ' ', named, 1, true, fault .. ': ' .. verdict.text)
          help.at_most(signal:find('^db') and 1 or 3, #verdict.signals)
        end
      end)
    end

    it('names any two data lines that are swapped', function()
      for first = wired.db0 and 0 or 4, 6 do
        for second = first + 1, 7 do
          local a, b = 'db' .. first, 'db' .. second
          local verdict = examine(module, options, { wires = { [a] = b, [b] = a }, board = board })
          assert.same({ a, b }, verdict.signals, verdict.text)
        end
      end
    end)
  end)
end

describe('the doctor', function()
  it('gives the module pin and the line', function()
    local verdict = examine('FDCG', {}, { wires = { db3 = 'open' } })
    assert.matches('^DB3 %(module pin 7, simulated line 3%) is open or stuck', verdict.text)
  end)

  it('finds selects of the other polarity', function()
    assert.matches("set selects = 'low'", examine('YM', {}, { selects = 'low' }).text)
    local low = examine('FDCG', { selects = 'low' }, { selects = 'high' })
    assert.matches("set selects = 'high'", low.text)
    assert.is_nil(examine('FDCG', {}, { selects = 'high' }).signals)
  end)

  it('finds a data bus in reverse, and RS swapped with R/W', function()
    local reversed = { db4 = 'db7', db5 = 'db6', db6 = 'db5', db7 = 'db4' }
    assert.matches(
      'reverse order',
      examine('FECC', { pins = FOUR_BITS }, { wires = reversed }).text
    )
    assert.same({ 'rs', 'rw' }, examine('FB', {}, { wires = { rs = 'rw', rw = 'rs' } }).signals)
  end)

  it('never drives the bus against a module whose R/W is stuck high', function()
    for _, module in ipairs { 'FB', 'FECC' } do
      local sim = help.bus(module, { sim = { wires = { rw = 'high' } } }).sim
      examine(module, {}, sim)
      assert.is_nil(sim:counts().broken.contention)
    end
  end)

  it("never fights a module whose R/W is open, under a board's pull-downs", function()
    local options = { pins = help.pins { db = { 26, 21, 20, 19 }, rw = 9 } }
    for _, board in ipairs { 'pi4', 'pi5', 'beaglebone' } do
      local sim = help.bus(
        'FECC',
        help.with(options, { sim = { wires = { rw = 'open' }, board = board } })
      ).sim
      -- Where the board cannot pull, a status of 0 cannot be heard.
      assert.same(
        board == 'beaglebone' and { 'rs', 'rw' } or { 'rw' },
        examine('FECC', options, sim).signals
      )
      assert.is_nil(sim:counts().broken.contention)
    end
  end)

  it('finds a controller that stays busy, and a clock_khz that is too high', function()
    local sim = help.bus('FB').sim
    sim:fault('stuck-busy')
    assert.matches('stays busy', examine('FB', {}, sim).text)
    assert.matches('remove clock_khz', examine('FB', { clock_khz = 250 }, { clock_khz = 150 }).text)
  end)

  it('claims nothing about a module that it cannot read', function()
    local verdict, said = examine(
      'YM',
      { pins = help.pins { rw = 9 } },
      { wires = { db3 = 'open' } }
    )
    assert.matches('cannot be read.*level_shifter', said)
    assert.matches('^the wiring was not tested', verdict.text)
  end)

  it('reasons from what the user sees', function()
    local graphic, character = { pins = help.pins() }, { pins = help.pins { db = help.FOUR_BITS } }
    assert.matches(
      'negative supply, which this module lacks',
      examine('FDCG', graphic, {}, { '2', 'no' }).text
    )
    assert.same({ 'cs2' }, examine('YM', graphic, {}, { '5' }).signals)
    assert.same({ 'db2' }, examine('YM', graphic, {}, { '8', '3' }).signals)
    assert.same({ 'db5' }, examine('FDCC', character, {}, { '5', '3w*jk2o' }).signals)
    assert.matches('by your account', examine('FDCC', character, {}, { '1' }).text)
  end)
end)

describe('the doctor, with a config that names only a module of I2C #process', function()
  it('examines the simulator', function()
    local folder <close> = help.folder()
    folder:file('lcd.conf', "module = 'AQM1602'")
    assert.matches('Verdict', select(2, folder:run('lcd doctor </dev/null')))
  end)
end)
