local help = require('spec.support.help')
local lcd = require('lcd')

-- The config in a text, and what reading it wrote to standard error.
local function load(text)
  local folder <close> = help.folder()
  local stderr, said = io.stderr, {}
  rawset(io, 'stderr', {
    write = function(_, ...)
      said[#said + 1] = table.concat { ... }
    end,
  })
  local ok, config = pcall(lcd.config.load, folder:file('lcd.conf', text))
  rawset(io, 'stderr', stderr)
  return ok and config or error(config, 0), table.concat(said)
end

local function open(text)
  return lcd.open((load(text)))
end

describe('a config file', function()
  for text, meant in pairs {
    ["; level_shifter = true\n  # it's [[ off\n// poll = true\nheal = 1"] = { heal = 1 },
    ['pins = {\n  rs = 1,\n  ; rw = 2,\n  # e = 3\n}'] = { pins = { rs = 1 } },
    ["heal = 1 # don't\nrotate = 90 // side\nvolts = 5 ; if so\npoll = no;x"] = {
      heal = 1,
      rotate = 90,
      volts = 5,
      poll = false,
    },
    ['pins = { rs = 1, ; rw = 2\n e = 3 ; E\n db = { 4; 5 # two\n 6 ; three\n} }'] = {
      pins = { rs = 1, e = 3, db = { 4, 5, 6 } },
    },
    ['volts = 5 // 3.3'] = { volts = 5 },
    ["trace = 'a;b #c //d' poll = on"] = { trace = 'a;b #c //d', poll = true },
    ['trace = [[\n; a\n# b]]\n--[==[\n// ]] ]==] heal = 1'] = { trace = '; a\n# b', heal = 1 },
    ["poll = Yes\nlinear = off\nsim = none\nswap_halves = 'true'\nlevel_shifter = 'no'"] = {
      poll = true,
      linear = false,
      sim = false,
      swap_halves = true,
      level_shifter = false,
    },
    ['pull = off\nview = none\nheal = off\npins = { rw = none, rs = GPIO5, e = gpiochip1:2 }'] = {
      pull = 'none',
      view = 'none',
      pins = { rs = 'GPIO5', e = 'gpiochip1:2' },
    },
    ['heal = 5,\nrotate = 90,'] = { heal = 5, rotate = 90 },
    ['heal: 5\ni2c: { "address": 0x27, bus: 1,, }'] = { heal = 5, i2c = { address = 39, bus = 1 } },
    ["i2c = { address = '0x3F' } volts = '3,3' trace = '5' pins = { db = { '1' } }"] = {
      i2c = { address = 63 },
      volts = 3.3,
      trace = '5',
      pins = { db = { 1 } },
    },
    ['selects = binary-swapped -- c\nchip = /dev/gpiochip0\nmodule = 20x4'] = {
      selects = 'binary-swapped',
      chip = '/dev/gpiochip0',
      module = '20x4',
    },
    ["pins = { db = '4, GPIO5 6,7' } level_shifter = 'true'"] = {
      pins = { db = { 4, 'GPIO5', 6, 7 } },
      level_shifter = true,
    },
    ['module = 0802'] = { module = '0802' },
    ['[lcd]\nheal = 1\n[Pins]\nrs = 1\nbacklight = 2\ndb = 4, 5\npull = up\n[x]\nrom = a02'] = {
      heal = 1,
      pins = { rs = 1, backlight = 2, db = { 4, 5 } },
      pull = 'up',
      rom = 'a02',
    },
    ['pins.rs = 1\npins.db = [4, 5]\ni2c.backpack.e = 2'] = {
      pins = { rs = 1, db = { 4, 5 } },
      i2c = { backpack = { e = 2 } },
    },
    ['local base = 4\npins = { rs = base + 1 }\npoll = yes'] = { pins = { rs = 5 }, poll = true },
    ["rotate = 360 // 2; heal = #'abc'; heal = heal * 2"] = { rotate = 180, heal = 6 },
    ['local chip, db = 2, {} for i = 1, chip do db[i] = i end pins = { db = db }'] = {
      pins = { db = { 1, 2 } },
    },
    ['heal, volts = 3,3 if heal > 1 then rotate = 90 else rotate = 0 end'] = {
      heal = 3,
      volts = 3,
      rotate = 90,
    },
  } do
    it('is read as meant, in silence: ' .. text, function()
      assert.same({ meant, '' }, { load(text) })
    end)
  end

  for text, expected in pairs {
    ['volts = 3,3'] = { 'a comma is no decimal point: write volts = 3.3', { volts = 3.3 } },
    ['module = { volts = 4,5 }'] = { 'write module.volts = 4.5', { module = { volts = 4.5 } } },
    ['rotate = 90,180'] = { 'rotate takes one value: remove the comma', { rotate = 90 } },
    ['local level_shifter = true'] = { '`local level_shifter` sets nothing', {} },
    ['rs = 25'] = { 'rs belongs in pins: write pins = { rs = ... }', { rs = 25 } },
    ['address = 0x27'] = { 'address belongs in i2c', { address = 39 } },
    ['heal = 1 heal = 2'] = { 'heal is given twice, and the last counts', { heal = 2 } },
    ["pins = { rs = 1, ['rs'] = 2 }"] = { 'pins.rs is given twice', { pins = { rs = 2 } } },
    ['heal = 1 ; poll = true'] = { "'poll' follows a ;", { heal = 1, poll = true } },
  } do
    it('opens with a warning: ' .. text, function()
      local config, said = load('\n' .. text)
      assert.same(expected[2], config)
      assert.matches('^lcd: [^\n]*lcd.conf:2: warning: [^\n]*\n$', said)
      assert.matches(expected[1], said, 1, true)
    end)
  end

  for text, words in pairs {
    ['level_shifter = yes'] = "level_shifter must be true or false, not 'yes'",
    ['level_shifter = no level_shifter = true'] = 'level_shifter is given twice',
    ['poll = no ; level_shifter = true'] = "'level_shifter' follows a ;",
    ['poll = no rotate = 360 // 2'] = 'this // may divide or start a comment',
    ['i2c = 0x27'] = 'i2c must be a table, such as { bus = 1, address = 0x27 }',
    ['backlight = on'] = 'backlight must be a table, such as { level = 0.5 }, or a line in pins',
    ['heal 5'] = 'heal needs an = sign: write heal = 5',
    ['pins { rs = 1 }'] = 'pins needs an = sign: write pins = { ... }',
    ['level shifter = true'] = 'a key has no space: write level_shifter',
    ['export heal=5'] = "'export' is not a key: write key = value",
    ['heal =\nrotate = 90'] = 'heal has no value',
    ['pins:\n  rs: 1'] = 'pins has no value: write pins = { ... }',
    ['pins = { rs = 1,\n'] = 'the { of pins is never closed: add a }',
    ['pins: { db = 4, 5 }'] = "'5' has no key",
    ["rom = 'a02\n"] = "''a02' is never closed: end it with '",
    ['--[[ heal = 1'] = "'--[[ heal = 1' is never closed: end it with ]]",
    ['volts = 3.3 V'] = "'V' is not expected here: write key = value",
    ['swap-halves = true'] = 'a key has no hyphen: write swap_halves',
    ["trace = 'C:\\lcd'"] = 'this cannot be understood: write key = value',
    ['rotate: 45\n; rotate = 90'] = 'rotate must be 0, 90',
    ['zzz = 1'] = 'zzz is not a known key: the keys are backlight, buttons',
  } do
    it('is refused with the line and the form: ' .. text, function()
      assert.equal('config', help.raises('lcd.conf:2: ' .. words, open, '\n' .. text).code)
    end)
  end
end)

describe('a script with no config and no terminal #process', function()
  local function notes(command, config)
    local folder <close> = help.folder()
    folder:file('lcd.conf', config)
    folder:file('twice.lua', "local lcd = require('lcd') lcd.open():close() lcd.open():close()")
    return select(2, select(2, folder:run(command)):gsub('simulated', ''))
  end

  it('says once that it is simulated', function()
    if require('lfs').attributes('/etc/lcd.conf') then
      return pending('this machine has a config')
    end
    assert.equal(1, notes('lua5.4 twice.lua'))
    assert.equal(1, notes([[lua5.4 -l lcd -e "lcd.open(lcd.config.load() or '1602')"]]))
    assert.equal(1, notes('echo "p = lcd.open()" | lcd'))
  end)

  it('is silent where the simulator was asked for', function()
    assert.equal(0, notes('lua5.4 twice.lua', 'sim = true'))
    assert.equal(0, notes([[lua5.4 -l lcd -e "lcd.open('1602')"]]))
  end)
end)
