local Settings = require('lcd.config.settings')
local core = require('lcd.core')
local help = require('spec.support.help')
local lines = require('lcd.bus.lines')

describe('a board', function()
  for _, board in ipairs { 'pi4', 'pi5', 'mainline', 'beaglebone' } do
    for _, call_ns in ipairs { 0, 400 } do
      it(('%s keeps every time, with calls of %d ns'):format(board, call_ns), function()
        for _, module in ipairs { 'YM', 'FB', 'FDCG', 'FDCC', 'FECC' } do
          local panel = help.open(module, { sim = { board = board, call_ns = call_ns } })
          panel:print('Hello')
          assert.is_true(panel:verify())
          help.shows(panel, panel.kind == 'character' and 'Hello' or nil)
          panel:close()
          assert.is_nil(panel.sim:broken())
        end
      end)
    end
  end

  it('whose writes land late has each edge read back', function()
    local bus <close> = help.bus('YM', { sim = { board = 'pi5', call_ns = 0 } })
    bus:write(0, 0x3F)
    local calls = bus:stats().calls
    bus:write(0, 0x3F)
    assert.equal(4, bus:stats().calls - calls) -- two edges, each read back
  end)

  it('whose writes land at once makes no call more', function()
    local calls = {}
    for index, sim in ipairs { {}, { board = 'pi4' } } do
      local panel <close> = help.open('YM', { pins = help.pins(), sim = sim })
      help.paint(panel, 1)
      calls[index] = help.flush(panel).calls
    end
    assert.equal(calls[1], calls[2])
  end)

  it('that lets go of its lines puts the backlight out at exit', function()
    for board, level in pairs { pi4 = 1, mainline = 0 } do
      local panel = help.open('YM', { pins = help.pins(), sim = { board = board } })
      panel:close()
      assert.equal(level, panel.sim:backlight())
    end
  end)
end)

describe('lines', function()
  local function finder(label, config)
    local chip = { name = 'gpiochip0', label = label }
    for offset = 0, 27 do
      chip[offset + 1] = { name = offset == 4 and 'GPIO_GCLK' or 'GPIO' .. offset }
    end
    stub(core, 'glob', function()
      return { '/dev/gpiochip0' }
    end)
    stub(core, 'chip', function()
      return chip
    end)
    local pins = { rs = 'GPIO4', e = 'gpio24', db = { 'GPIO26', 'GPIO21', 'GPIO20', 'GPIO16' } }
    return lines.new(Settings.of(help.with({ module = 'FECC', pins = pins }, config)))
  end

  after_each(function()
    core.glob:revert()
    core.chip:revert()
  end)

  for label, late in pairs {
    ['pinctrl-bcm2835'] = false,
    ['pinctrl-bcm2711'] = false,
    ['pinctrl-rp1'] = true,
  } do
    it('on ' .. label .. ' go by their number, whatever the kernel calls them', function()
      local rs = finder(label):pins(lines.claim).rs
      assert.same({ 4, 'GPIO4', late }, { rs.offset, rs.title, rs.lands_late or false })
    end)
  end

  it('on another chip go by name alone', function()
    assert.equal('no_line', help.raises('GPIO4', lines.pins, finder('other'), lines.claim).code)
  end)

  it("of keys may not be the module's, however they are spelt", function()
    local found = finder('pinctrl-rp1', { buttons = { enter = 'gpiochip0:4' } })
    help.raises('buttons.enter is GPIO4, which is already rs', found.keys, found)
  end)
end)
