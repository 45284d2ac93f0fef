local backpack = require('lcd.cli.doctor.backpack')
local backpacks = require('lcd.modules.backpacks')
local doctor = require('lcd.cli.doctor')
local help = require('spec.support.help')
local survey = require('lcd.cli.doctor.survey')

local LCD = 'hd44780-20x4'
local BOARDS = { 'pcf8574', 'lcm1602', 'mjkdz', 'lcdxio', 'adafruit', 'wide-hk' }

-- A module behind a backpack, as power leaves it or after a program has used it.
local function fitted(map, used)
  local config = help.config(LCD, { i2c = { backpack = map } })
  local sim = require('lcd.sim.inner').of(require('lcd.config.settings').of(config))
  if used then
    local panel <close> = help.open(LCD, { i2c = { backpack = map }, sim = sim })
    panel:print('used')
  end
  return sim
end

local function examine(options)
  local said = {}
  local function say(format, ...)
    said[#said + 1] = format:format(...)
  end
  return doctor.examine(help.config(LCD, options), { say = say }), table.concat(said, '\n')
end

describe('a plate, and a module that speaks I2C itself,', function()
  for _, name in ipairs { 'adafruit-plate', 'aip31068' } do
    it('are found to be ' .. name .. ', and come to no harm', function()
      for _, used in ipairs { false, true } do
        local sim = fitted(name, used)
        assert.equal(name, backpack.identify(help.config(LCD, { i2c = {}, sim = sim })).name)
        for _, claimed in ipairs(BOARDS) do
          local verdict = examine { i2c = { backpack = claimed }, sim = sim }
          assert.matches(("set i2c.backpack = '%s'"):format(name), verdict.text, 1, true)
        end
        assert.is_nil(examine({ i2c = { backpack = name }, sim = sim }).signals)
        assert.is_nil(sim:broken())
      end
    end)
  end

  it('are found in the bank that a killed program left', function()
    local sim = fitted('adafruit-plate')
    local _ <close> = help.bus(LCD, { i2c = { backpack = 'adafruit-plate' }, sim = sim })
    local finding = backpack.identify(help.config(LCD, { i2c = {}, sim = sim }))
    assert.equal('adafruit-plate', finding.name)
    assert.is_nil(sim:broken())
  end)

  it('are not what the doctor takes another backpack for', function()
    for _, claimed in ipairs { 'adafruit-plate', 'aip31068' } do
      for _, name in ipairs { 'pcf8574', 'adafruit' } do
        local verdict = examine { i2c = { backpack = claimed }, sim = fitted(name) }
        assert.matches(("set i2c.backpack = '%s'"):format(name), verdict.text, 1, true)
      end
    end
  end)
end)

describe('a backpack that is not known', function()
  for _, name in ipairs(BOARDS) do
    it('is found to be ' .. name, function()
      for _, used in ipairs { false, true } do
        local sim = fitted(name, used)
        assert.equal(name, backpack.identify(help.config(LCD, { i2c = {}, sim = sim })).name)
        help.at_most(10, sim:counts().broken.contention or 0)
      end
    end)

    it('is named ' .. name .. ' by the doctor, whatever the config says', function()
      for _, claimed in ipairs(BOARDS) do
        local sim = fitted(name)
        local address = claimed == 'wide-hk' and name == 'adafruit' and 0x20 or nil
        local verdict = examine { i2c = { backpack = claimed, address = address }, sim = sim }
        -- A pin that reads high may be on a FET's gate, so that tells nothing of its polarity.
        if claimed == name or claimed == 'pcf8574' and name == 'lcm1602' then
          assert.same({}, { verdict.signals, sim:broken() })
        elseif address then -- a board that grounds R/W looks like one whose module is silent
          assert.matches('no answer', verdict.text)
        else
          assert.matches("set i2c.backpack = '" .. name .. "'", verdict.text, 1, true)
          help.at_most(10, sim:counts().broken.contention or 0)
        end
      end
    end)
  end

  it('is never driven against a WIDE.HK board, by auto or by the doctor', function()
    for _, used in ipairs { false, true } do
      local sim = fitted('wide-hk', used)
      assert.equal('wide-hk', backpack.identify(help.config(LCD, { i2c = {}, sim = sim })).name)
      examine { i2c = { backpack = 'adafruit', address = 0x20 }, sim = sim }
      assert.is_nil(sim:broken())
    end
  end)

  it('is mapped pin by pin if it is like no other', function()
    for _, map in ipairs {
      { rs = 7, rw = 6, e = 5, db = { 3, 2, 1, 0 }, backlight = 4 },
      { rs = 1, rw = 0, e = 7, db = { 2, 3, 4, 5 }, backlight = 6, active_low = true },
      help.with(backpacks.mjkdz, { active_low = false }),
    } do
      for _, used in ipairs { false, true } do
        local finding = backpack.identify(help.config(LCD, { i2c = {}, sim = fitted(map, used) }))
        assert.equal(survey.spell(map), survey.value(finding))
      end
    end
  end)

  it('is not made up where no module answers', function()
    local i2c = { address = 0x27 }
    local sim = help.bus(LCD, { i2c = i2c, sim = { wires = { e = 'low' } } }).sim
    assert.is_nil((backpack.identify(help.config(LCD, { i2c = i2c, sim = sim }))))
    help.raises('no module answers', backpack.identify, help.config(LCD, { i2c = {}, sim = sim }))
  end)
end)

describe("the doctor, reading the config's lines,", function()
  local pins = { rs = 25, e = 24, db = { 26, 21, 20, 16 }, backlight = 'GPIO12' }

  it('warns that pins.backlight would take the pin from its PWM', function()
    assert.matches(
      'warn .*GPIO12.*PWM',
      (select(2, examine { pins = pins, backlight = { pwm = 0 } }))
    )
    assert.not_matches('warn', (select(2, examine { pins = pins })))
  end)

  it("finds a key on one of the module's lines, as opening the keys does", function()
    local options = { pins = pins, buttons = { enter = 'GPIO24' } }
    assert.matches('^buttons.enter is .*already e:', examine(options).text)
    local panel <close> = help.open(LCD, options)
    help.raises('already e:', panel.input, panel)
  end)
end)
