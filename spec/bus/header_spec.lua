local Finder = require('lcd.bus.lines')
local Settings = require('lcd.config.settings')
local boards = require('lcd.modules.boards')
local help = require('spec.support.help')

local DATA = { 'BOARD37', 'board40', 'Bcm20', 'GPIO16' }

-- The lines that a config's pins and keys have on a board with one chip of 28 lines.
local function lines_on(label, pins, buttons)
  local chip = { name = 'gpiochip0', label = label }
  for index = 1, 28 do
    chip[index] = { name = '' }
  end
  local config = { module = '1602', chip = 'gpiochip0', pins = pins, buttons = buttons }
  local function finder()
    local made = Finder.new(Settings.of(config))
    made.described['/dev/gpiochip0'] = chip
    made.chips = { made:describe('/dev/gpiochip0') }
    return made
  end
  return finder():pins(Finder.claim), finder():keys().buttons
end

describe("a Raspberry Pi's header pins", function()
  it('name lines and buttons, in any case', function()
    local pins = { rs = 'BOARD22', e = 'bcm24', db = DATA }
    local lines, buttons = lines_on('pinctrl-rp1', pins, { up = 'Board11' })
    local found = { lines.rs, lines.e, lines.db4, lines.db5, lines.db6, lines.db7, buttons.up }
    for index, offset in ipairs { 25, 24, 26, 21, 20, 16, 17 } do
      assert.equal(offset, found[index].offset)
    end
  end)

  it('are 28 lines, 8 grounds and 4 supplies', function()
    local counts = {}
    for pin = 1, 40 do
      local what = (boards.why_no_line('BOARD' .. pin) or 'is line and'):match('(%a+) and')
      counts[what] = (counts[what] or 0) + 1
    end
    assert.same({ line = 28, ground = 8, power = 4 }, counts)
  end)

  it('are refused where they are no line, or one that is taken', function()
    for name, words in pairs {
      BOARD6 = 'pins.rs is header pin 6, which is ground',
      board2 = '5 V power',
      BOARD41 = '1 to 40',
      BCM26 = 'already db4',
    } do
      help.raises(words, help.open, '1602', { pins = { rs = name, e = 24, db = DATA } })
    end
    help.raises('ground', help.open, '1602', { encoder = { a = 'BOARD39', b = 1 } })
  end)

  it('are suggested for an offset that the chip lacks, and are for a Pi alone', function()
    local pins = { rs = 37, e = 24, db = { 1, 2, 3, 4 } }
    help.raises("write 'BOARD37'", lines_on, 'pinctrl-bcm2711', pins)
    assert.not_matches('BOARD', help.raises('no line 37', lines_on, 'other', pins).message)
    help.raises("a Raspberry Pi's name", lines_on, 'other', help.with(pins, { rs = 'BOARD22' }))
  end)
end)
