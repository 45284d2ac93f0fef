local help = require('spec.support.help')
local lcd = require('lcd')

local function open_file(bytes)
  local folder <close> = help.folder()
  return lcd.open(lcd.config.load(folder:file('lcd.conf', bytes)))
end

local function wide(text, unit)
  return (
    text:gsub(utf8.charpattern, function(character)
      return unit:pack(utf8.codepoint(character))
    end)
  )
end

describe('a config', function()
  for words, config in pairs {
    ['rotaet is not a known key: did you mean rotate?'] = { rotaet = 180 },
    ['pins.cs4 is not a known key'] = { pins = help.pins { cs4 = 1 } },
    ['rotate must be 0, 90, 180 or 270, not 45'] = { rotate = 45 },
    ['pins.cs2 is missing, and YM12864J needs it'] = {
      pins = { rs = 8, e = 9, cs1 = 10, db = help.EIGHT_BITS },
    },
    ['pins.e is line 8, which is already rs'] = { pins = help.pins { e = 8 } },
    ['pins.e2 is not a pin of YM12864J'] = { pins = help.pins { e2 = 20 } },
    ['has no 4-bit mode'] = { pins = help.pins { db = help.FOUR_BITS, cs1 = 10, cs2 = 11 } },
    ["pins.db[2] must be a line's offset or name, not -1"] = { pins = { db = { 0, -1 } } },
    ['rom is for character modules'] = { rom = 'a02' },
    ['i2c is for character modules'] = { i2c = {} },
    ['selects must cover the 2 chips'] = { selects = { { 1 } } },
    ['pins is missing'] = { chip = 'gpiochip0' },
    ['timing.busy must be a whole number'] = { timing = { busy = 0 / 0 } },
  } do
    it('is refused with: ' .. words, function()
      help.raises(words, help.open, 'YM', config)
    end)
  end

  it('never falls back to the simulator once it names wiring', function()
    local config = { module = 'YM', chip = '/no/such/gpiochip', pins = help.pins() }
    assert.is_table(select(2, pcall(lcd.open, config)))
    help.raises('module is missing', lcd.open, { pins = help.pins() })
    help.raises(
      'there is no /no/such/i2c',
      lcd.open,
      { module = 'FECC', i2c = { bus = '/no/such/i2c' } }
    )
  end)
end)

describe('a config file', function()
  local TEXT = "-- écran\nmodule = 'hd44780-20x4'\nrom = 'a02'\nview = 'none'\n"

  for name, bytes in pairs {
    ['a byte-order mark and CRLF'] = '\u{FEFF}' .. TEXT:gsub('\n', '\r\n'),
    ['CR alone'] = TEXT:gsub('\n', '\r'),
    ['UTF-16'] = wide('\u{FEFF}' .. TEXT, '<I2'),
    ['big-endian UTF-16 with no mark'] = wide(TEXT, '>I2'),
    ['UTF-32'] = wide('\u{FEFF}' .. TEXT, '<I4'),
    ['no-break spaces'] = TEXT:gsub(' ', '\u{A0}'),
    ['a legacy code page'] = TEXT:gsub('é', '\xE9'),
    ['another case'] = TEXT:upper() .. 'Level_Shifter = True',
  } do
    it('reads the same with ' .. name, function()
      local panel <close> = open_file(bytes)
      assert.same({ 20, 'a02' }, { panel.width, panel.module.rom })
    end)
  end

  for words, text in pairs {
    ["lcd.conf:2: '=' is not expected here"] = 'heal = 1\nmodule = = 1',
    ['lcd.conf:1: YM is not defined: text needs quotes'] = 'module = (YM)',
    ['lcd.conf:3: rotaet is not a known key'] = '-- rotaet = 0\n\nRotaet = 90',
    ["lcd.conf:4: pins.e must be a line's"] = "module = 'FECC'\npins = {\n  rs = 1,\n  e = true,\n}",
    ["lcd.conf:2: module 'YM128J' is not known"] = "heal = 1\nmodule = 'YM128J'",
    ["lcd.conf:1: 'heal' is given twice"] = 'heal, HEAL = 1, 2',
    ['lcd.conf:1: a config is data'] = "os.execute('true')",
    ['lcd.conf:2: it runs too long'] = '\nwhile true do end',
    ['lcd.conf: it grows too large'] = "s = 'x' while true do s = s .. s end",
    ['lcd.conf:1: a config is data, and cannot call'] = 'heal = (function() return 1 end)()',
    ['cannot call a function'] = "module = ('x'):rep(9)",
    ['too large or too deep'] = 'pins = {} pins.db = pins',
    ["lcd.conf:1: '?' is not expected"] = string.dump(load('heal = 1')):gsub('\0', '\1'),
    ['must be plain ASCII'] = 'module = ‘YM’',
    ['lcd.conf:4: heal must be'] = '--[[\nheal = 1\n]]\nheal = true',
    ['with no return'] = "return { module = 'YM' }",
  } do
    it('is refused with: ' .. words, function()
      assert.equal('config', help.raises(words, open_file, text).code)
    end)
  end

  -- Users keep such files. They may be added to, and never changed.
  it('of release 1 still opens', function()
    local graphic <close> = lcd.open(lcd.config.load('spec/config/release-1-graphic.conf'))
    assert.same({ 64, 192, true }, { graphic.width, graphic.height, graphic.bus.readable })
    local character <close> = lcd.open(lcd.config.load('spec/config/release-1-character.conf'))
    character:print('Ж')
    assert.equal('\xA3', character.sim:chip().ddram:sub(1, 1))
  end)

  it('is found in the documented order #process', function()
    local folder <close> = help.folder()
    local ask = [[lua5.4 -e "print(require('lcd').open().module.name)"]]
    folder:run('mkdir -p .config/lcd xdg/lcd')
    for _, step in ipairs {
      { '.config/lcd/lcd.conf', 'hd44780-8x1', '' },
      { 'xdg/lcd/lcd.conf', 'hd44780-8x2', 'XDG_CONFIG_HOME=xdg' },
      { 'lcd.conf', 'hd44780-16x1', 'XDG_CONFIG_HOME=xdg' },
      { 'other', 'hd44780-16x2', 'LCD_CONFIG=other' },
    } do
      folder:file(step[1], ('module = %q'):format(step[2]))
      assert.same({ 0, step[2] .. '\n' }, { folder:run(step[3] .. ' ' .. ask) })
    end
    assert.matches('cannot read absent', select(2, folder:run('LCD_CONFIG=absent ' .. ask)))
  end)
end)

describe('a config of constants alone', function()
  local plain = require('lcd.config.plain')

  it('is read without the reader', function()
    local text = [[module = "it's" -- don't
      i2c = { address = 0x27, backpack = { db = { 4, 5, 6, 7 }, active_low = true } } heal = 0.5]]
    local backpack = { db = { 4, 5, 6, 7 }, active_low = true }
    assert.same(
      { module = "it's", i2c = { address = 39, backpack = backpack }, heal = 0.5 },
      plain(text)
    )
  end)

  it('is none that the reader would mend or warn of', function()
    for _, text in ipairs {
      'volts = 3,3',
      'backlight = { level = 0,5 }',
      'heal = 1 heal = 2',
      'pins = { rs = 1, rs = 2 }',
      'local heal = 1',
      'heal = 1; poll = true',
      'module = YM12864J',
      'poll = yes',
      'Heal = 1',
      'heal = 1 --[[ x ]] poll = true',
      '# heal = 1',
      "module = 'open",
    } do
      assert.is_nil(plain(text), text)
    end
  end)
end)
