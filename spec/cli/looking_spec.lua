local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local onlooker = require('spec.support.onlooker')
local wires = require('lcd.modules.wires')

local EIGHT, FOUR = help.EIGHT_BITS, help.FOUR_BITS
local GROUNDED = { db0 = 'low', db1 = 'low', db2 = 'low', db3 = 'low' }

local function on_pins(changes, more)
  return help.with({ pins = help.pins(changes) }, more)
end

-- `only` leaves out the faults that an earlier wiring shares. `longest` is of a verdict's list.
local WIRINGS = {
  { 'YM', on_pins(), longest = 12, questions = 4 },
  { 'FDCG', on_pins { rw = 9 }, only = '^[cr][sw]%d?$', longest = 12, questions = 4 },
  { 'ks0108-192x64', on_pins { cs3 = 12 }, only = '^cs', longest = 12, questions = 4 },
  {
    'ks0108-192x64',
    on_pins({}, { selects = 'binary' }),
    only = '^cs',
    longest = 12,
    questions = 4,
  },
  {
    'ks0108-128x64',
    { pins = { rs = 8, e = 9, cs1 = 10, db = EIGHT }, selects = 'single' },
    only = '^cs',
    longest = 12,
    questions = 4,
  },
  { 'hd44780-20x4', on_pins { db = EIGHT, rw = 9 }, longest = 6, questions = 5 },
  { 'FECC', on_pins { db = FOUR }, longest = 5, questions = 5 },
  { 'FDCC', on_pins { db = FOUR, rw = 9 }, spare = GROUNDED, longest = 5, questions = 5 },
  { 'hd44780-16x2', { i2c = { backpack = 'adafruit' } }, longest = 5, questions = 5 },
  { 'hd44780-16x1', on_pins { db = FOUR }, longest = 7, questions = 4 },
  { 'hd44780-40x4', on_pins { db = FOUR, e2 = 14 }, longest = 6, questions = 6 },
  { 'hd44780-40x4', on_pins { db = EIGHT, e2 = 14 }, only = '^e', longest = 7, questions = 6 },
}

local function config_of(wiring, sim)
  return help.config(wiring[1], help.with(wiring[2], { sim = sim }))
end

local function powered_up(wiring, fault, seed)
  local sim = { wires = help.with(wiring.spare or {}, fault), seed = seed }
  local bus <close> = require('lcd').bus(config_of(wiring, sim))
  return bus.sim, bus._settings.wiring
end

-- The seed chooses the noise, whether text starts blank, and whether a program has run already.
local function consult(wiring, fault, seed, has_meter)
  if not wiring.right then
    local healthy = powered_up(wiring, {})
    doctor.examine(config_of(wiring, healthy), { say = function() end })
    wiring.right = onlooker.memorise(healthy)
  end
  local sim = powered_up(wiring, fault, seed)
  local seen = seed % 2 == 0 and sim.module.kind == 'character' and onlooker.cleared(sim) or sim
  if seed % 3 == 0 then
    local panel <close> = require('lcd').open(config_of(wiring, sim))
    panel:print('Hello')
  end
  local consultation = onlooker.consult(seen, wiring.right, has_meter)
  return doctor.examine(config_of(wiring, sim), consultation), consultation.answers, sim
end

local function single_faults(wiring)
  local wired = select(2, powered_up(wiring, {}))
  local signals, faults = wires.of(help.with(wired, { backlight = false })), {}
  local only = wiring.only or ''
  for index, signal in ipairs(signals) do
    for _, state in ipairs(signal:find(only) and { 'open', 'low', 'high' } or {}) do
      faults[#faults + 1] = { [signal] = state }
    end
    for _, other in ipairs { table.unpack(signals, index + 1) } do
      if signal:find(only) or other:find(only) then
        faults[#faults + 1] = { [signal] = other, [other] = signal }
      end
    end
  end
  if not wired.rw then
    table.move({ { rw = 'open' }, { rw = 'high' } }, 1, 2, #faults + 1, faults)
  end
  return faults
end

-- These leave the pin at the level that it should have.
local function is_harmless(fault, module)
  local floats_low = module.kind == 'graphic' and fault.rw == 'open'
  return floats_low or fault.rw == 'low' or fault.rst == 'open' or fault.rst == 'high'
end

local function names(verdict, fault, wiring)
  local if_grounded = wiring.spare and verdict.text:match('are grounded, (.*)') or ''
  local named = table.concat(verdict.signals or {}, ' ') .. ' ' .. if_grounded:lower()
  for signal in named:gmatch('%w+') do
    if fault[signal] then
      return true
    end
  end
  return false
end

local function story(fault, answers, verdict)
  local pin, far_end = next(fault)
  return ('%s %s: %s: %s'):format(pin, far_end, table.concat(answers, ' | '), verdict.text)
end

describe('the doctor, told what a write-only module shows,', function()
  for number, wiring in ipairs(WIRINGS) do
    it(
      ('names the wire of each single fault in wiring %d, on %s'):format(number, wiring[1]),
      function()
        assert.is_nil(consult(wiring, {}, 1).signals)
        for seed, fault in ipairs(single_faults(wiring)) do
          local verdict, answers, sim = consult(wiring, fault, seed)
          assert(
            names(verdict, fault, wiring) ~= is_harmless(fault, sim.module),
            story(fault, answers, verdict)
          )
          help.at_most(wiring.longest, #(verdict.signals or {}))
          help.at_most(wiring.questions + 1, #answers) -- and the offer of a multimeter
        end
      end
    )
  end

  it('names just the two data lines that are swapped', function()
    for wiring, pairs_of in pairs {
      [1] = '01 12 23 34 45 05',
      [6] = '01 23 34 45 67 07',
      [7] = '45 46 47 56 57 67',
    } do
      for a, b in pairs_of:gmatch('(%d)(%d)') do
        local fault = { ['db' .. a] = 'db' .. b, ['db' .. b] = 'db' .. a }
        local verdict, answers = consult(WIRINGS[wiring], fault, 1)
        assert.same({ 'db' .. a, 'db' .. b }, verdict.signals, story(fault, answers, verdict))
      end
    end
  end)

  it('blames the selects, and no data line, for the other polarity', function()
    for wiring, words in pairs { "selects = 'low'", 'swap_halves = true', "selects = 'low'" } do
      consult(WIRINGS[wiring], {}, 1)
      local selects = wiring == 2 and 'high' or 'low'
      local sim = require('lcd').bus(config_of(WIRINGS[wiring], { selects = selects })).sim
      local consultation = onlooker.consult(sim, WIRINGS[wiring].right)
      local verdict = doctor.examine(config_of(WIRINGS[wiring], sim), consultation)
      assert.matches(words, verdict.text, 1, true)
      assert.not_matches('DB', verdict.text)
    end
  end)

  it('finds data lines in reverse', function()
    for wiring, lowest in pairs { [1] = 0, [6] = 0, [7] = 4 } do
      local fault = {}
      for bit = lowest, 7 do
        fault['db' .. bit] = 'db' .. 7 + lowest - bit
      end
      assert.matches('reverse order', consult(WIRINGS[wiring], fault, 1).text)
    end
  end)

  it('finds the one wire behind a blank glass with a multimeter', function()
    for wiring, faults in pairs {
      [1] = { db0 = 'open', db5 = 'low', db7 = 'high', rs = 'high', rw = 'high', rst = 'low' },
      [7] = { db4 = 'open', db7 = 'open', rs = 'open', rw = 'open', e = 'high' },
      [9] = { db6 = 'open' },
    } do
      for signal, state in pairs(faults) do
        assert.same({ signal }, consult(WIRINGS[wiring], { [signal] = state }, 2, true).signals)
      end
    end
    assert.matches('E is open', consult(WIRINGS[1], { e = 'open' }, 1, true).text)
  end)

  it('never leaves the module driving the board while a question waits', function()
    for _, fault in ipairs(single_faults(help.with(WIRINGS[2], { only = '^rw$' }))) do
      local sim = powered_up(WIRINGS[2], fault)
      local consultation = onlooker.consult(sim, { '' }, true)
      local ask, reading = consultation.ask, 1 << wires.number.rw | 1 << wires.number.e
      function consultation.ask(question, accept)
        assert(sim._model:pins() & reading ~= reading, question)
        return ask(question, accept)
      end
      doctor.examine(config_of(WIRINGS[2], sim), consultation)
    end
  end)

  it('blames no wire when the contrast was all that hid the pattern', function()
    local answers = { '2', 'p', '1' }
    local verdict = doctor.examine(config_of(WIRINGS[1], true), {
      say = function() end,
      ask = function(_, accept)
        return accept(table.remove(answers, 1))
      end,
    })
    assert.is_nil(verdict.signals)
    assert.matches('the pattern is right', verdict.text)
  end)

  it('gives what it knows when the answers end, and puts the pattern back', function()
    for wiring, sight in pairs { [1] = '9', [7] = '4' } do
      local sim, answers = powered_up(WIRINGS[wiring], {}), { sight }
      local verdict = doctor.examine(config_of(WIRINGS[wiring], sim), {
        say = function() end,
        ask = function(_, accept)
          return answers[1] and accept(table.remove(answers))
        end,
      })
      assert.matches('DB7 %(module pin 14', verdict.text)
      consult(WIRINGS[wiring], {}, 1)
      assert.same(WIRINGS[wiring].right, onlooker.memorise(sim))
    end
  end)
end)
