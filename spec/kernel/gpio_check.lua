local Board = require('spec.kernel.board')
local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

local LINES = { rs = 25, rw = 18, e = 24, cs1 = 22, cs2 = 23, rst = 4, backlight = 12 }
local DATA = { 5, 6, 13, 19, 26, 21, 20, 16 }

local function graphic(changes)
  local pins =
    { rs = 25, e = 24, cs1 = 22, cs2 = 23, rst = 4, backlight = 12, db = { table.unpack(DATA) } }
  for key, line in pairs(changes or {}) do
    pins[key] = line
  end
  return { module = 'FB12864GL', chip = 'header', pins = pins }
end

local function signals_on(board)
  local signal_of = {}
  for signal, offset in pairs(LINES) do
    signal_of[board.base + offset] = signal
  end
  for index, offset in ipairs(DATA) do
    signal_of[board.base + offset] = 'db' .. index - 1
  end
  return signal_of
end

local function lines_held(board)
  local count = 0
  for _, line in ipairs(core.chip('/dev/' .. board.chip)) do
    count = count + (line.consumer and 1 or 0)
  end
  return count
end

describe('libgpiod ' .. core.libgpiod .. ' on a real kernel', function()
  for title, changes in pairs { ['write-only'] = {}, readable = { rw = 18 } } do
    it('draws a picture that the trace of a ' .. title .. ' bus reproduces', function()
      local board <close>, config, picture = Board.new('header', 'GPIO'), graphic(changes), nil
      config.clock_khz = 100
      local events = Board.trace(function()
        local panel <close> = lcd.open(config)
        help.paint(panel, 1)
        panel:flush()
        panel:scroll(0, -8)
        panel:text(3, 56, 'a real kernel')
        picture = panel:bytes()
      end)
      local sim = Board.replay(events, 'FB12864GL', signals_on(board))
      assert.equal(picture, sim:dots():bytes())
      assert.is_nil(sim:broken())
      assert.equal(0, lines_held(board))
    end)
  end

  it('drives a 4-bit module by line names, across two chips', function()
    local board <close> = Board.new('header', 'GPIO')
    local other <close> = Board.new('expansion', 'EXT')
    local events = Board.trace(function()
      local pins =
        { rs = 'GPIO25', e = 'ext3', db = { 'GPIO26', 'expansion:7', 'GPIO20', 'GPIO16' } }
      local panel <close> = lcd.open { module = 'FECC1602E', pins = pins }
      panel:print('Привет\n21°C')
    end)
    local signal_of = signals_on(board)
    signal_of[other.base + 3], signal_of[other.base + 7] = 'e', 'db5'
    local sim = Board.replay(events, 'FECC1602E', signal_of)
    assert.equal('Пpивeт          \n21°C            ', sim:glass())
    assert.is_nil(sim:broken())
  end)

  it('names who holds a line, and holds none itself', function()
    local board <close> = Board.new('header', 'GPIO')
    local first <close> = lcd.open(graphic())
    local held = lines_held(board)
    local problem = help.raises('is in use by "lcd, pid ', lcd.open, graphic())
    assert.equal('in_use', problem.code)
    assert.equal(held, lines_held(board))
    first:close()
    assert.equal(0, lines_held(board))
  end)

  it('explains a line, a name or a chip that is not there', function()
    local board <close> = Board.new('header', 'GPIO')
    assert.equal('no_line', help.raises('line 99 of gpiochip', lcd.open, graphic { e = 99 }).code)
    assert.equal('no_line', help.raises("'NOWHERE'", lcd.open, graphic { e = 'NOWHERE' }).code)
    help.raises('already rs', lcd.open, graphic { e = 'GPIO25' })
    assert.equal('no_device', help.raises('(header)', lcd.open, graphic { e = 'footer:1' }).code)
    assert.equal(0, lines_held(board))
  end)

  it('explains a lack of permission', function()
    local board <close> = Board.new('header', 'GPIO')
    local script = [[require('lcd.core').chip('/dev/]] .. board.chip .. "')"
    local _, said = help.shell(
      ('chmod 0 /dev/%s; setpriv --bounding-set=-all lua5.4 -e %q'):format(board.chip, script)
    )
    assert.matches('no permission to open /dev/gpiochip%d+: it has no group', said)
  end)

  it('reads the lines, and gives up on a busy flag that never clears', function()
    local board <close> = Board.new('header', 'GPIO')
    local bus <close> = lcd.bus(graphic { rw = 18 })
    assert.equal(0, bus:read(0))
    -- gpio-sim lets a pull move a line only while it is an input.
    board:pull(DATA[8], true)
    board:pull(DATA[1], true)
    assert.equal(0x81, bus:read(0))
    assert.equal('busy', help.raises('DB7', bus._raw.await, bus._raw, 1).code)
    bus:write(1, 0x02)
    assert.same({ 0, 1 }, { board:level(DATA[1]), board:level(DATA[2]) })
    assert.same({ 1, 1 }, { board:level(LINES.rst), board:level(LINES.backlight) })
  end)

  it('names the chip when it is unplugged', function()
    local board <close> = Board.new('header', 'GPIO')
    local panel = lcd.open(graphic())
    board:unplug()
    panel:pixel(0, 0)
    assert.equal('io', help.raises(board.chip, panel.flush, panel).code)
    assert.is_true(panel:get(0, 0))
    help.raises(board.chip, panel.close, panel)
  end)

  it('does not let a signal shorten a wait', function()
    local _ <close> = Board.new('header', 'GPIO')
    local bus <close> = lcd.bus(graphic())
    local start = core.now()
    require('torment').pester(bus.wait, bus, 0.3)
    assert.is_true(core.now() - start >= 0.3)
  end)
end)
