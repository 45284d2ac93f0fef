local Settings = require('lcd.config.settings')
local help = require('spec.support.help')
local pinout = require('lcd.cli.pinout')

local function advice(config)
  local settings = Settings.of(config)
  return table.concat(pinout.lines(settings), '\n') .. table.concat(pinout.warnings(settings), '\n')
end

describe('the wiring advice', function()
  for module, phrases in pairs {
    YM12864J = { 'If it is PSB, the module is an ST7920', '74HCT245', '74LVC4245A', 'BSS138' },
    FDCG12864M = { 'inputs need 3.5 V' },
    FECC1602E = { 'just reach that absolute maximum' },
    ['FDCC0802B-FLYGBW-52LE'] = { '15  LED-  ground', '16  LED+', 'reversed', 'made by Sunplus' },
    ['FDCC1602B-FLYGBW-50LE'] = { '  ?  VSS', 'pin 1 (LED-) and pin 2 (LED+)' },
    ['FDCC1602B-FLYGBH-51XE'] = { '15  LED+', 'between VDD and a negative supply' },
    ['FDCC1602B-FLYGBW-53SE'] = { '16  NC', 'through a resistor and a transistor' },
    ['FDCC1602B-FLYGBW-54SE'] = { '15  NC', '16  LED+' },
    ['FDCC1602B-FLYGBW-65SE'] = { '15  NC', '  A  LED+' },
  } do
    it('for ' .. module .. ' has what saves a board', function()
      for _, phrase in ipairs(phrases) do
        assert.matches(phrase, advice(help.config(module)), 1, true)
      end
    end)
  end

  it('leaves out what does not apply', function()
    assert.not_matches('74HCT245', advice(help.config('FECC')))
    assert.not_matches('PSB', advice(help.config('1602')))
    assert.not_matches('LED%+', advice(help.config('FDCC1602B-RNNGBW-66LE')))
  end)

  it('crosses reversed backlight pins to a backpack', function()
    local said = advice { module = 'FDCC1602B-FLYGBW-52LE', i2c = {} }
    assert.matches("15  LED-  the backpack's pin 16", said, 1, true)
  end)

  it('gives a backpack only the pins that need wires', function()
    assert.equal(5, #pinout.lines(Settings.of { module = '1602', i2c = {} }))
    assert.not_matches('DB4', advice { module = 'FDCC1602B-FLYGBW-52LE', i2c = {} })
    assert.matches(
      "A  LED+  the backpack's pin 15",
      advice { module = 'FDCC0802B', i2c = {} },
      1,
      true
    )
  end)

  it('lists every pin of a module that cannot line up with its backpack', function()
    local map = { rs = 0, e2 = 1, e = 2, db = { 4, 5, 6, 7 } }
    assert.matches('E2    backpack P1', advice { module = '40x4', i2c = { backpack = map } })
    local described = { like = '40x4', pinout = { 'DB7', 'E', 'E2' } }
    assert.matches('3  E2    backpack P1', advice { module = described, i2c = { backpack = map } })
    assert.matches('DB4   backpack P4', advice { module = 'FDCC1602B-FLYGBW-50LE', i2c = {} })
  end)

  it('puts a transistor under a backlight that the kernel switches', function()
    local by_pwm = advice {
      module = '1602',
      backlight = { pwm = 0 },
      pins = { rs = 1, e = 2, db = { 3, 4, 5, 6 } },
    }
    assert.matches("LED-  ground, through a transistor switched by the PWM's pin", by_pwm, 1, true)
  end)

  it("doubts a graphic part whose controller's maker is known for others", function()
    local said = advice { module = 'FDCG12864B-FLYGBH-52TN', selects = 'high' }
    assert.matches('may be a T6963C', said)
    assert.matches('reversed: pin 15, 17 or 19 is LED-', said, 1, true)
    assert.not_matches('VEE', said)
  end)
end)
