local core = require('lcd.core')
local help = require('spec.support.help')
local lcd = require('lcd')

local BOTH = 3

local function plan(from, edit, strategy)
  local to = from:copy()
  edit(to)
  local packed =
    core.plan(from, to, help.with({ chips = 2, broadcast = true, interleave = true }, strategy))
  local cycles = {}
  for at = 1, #packed, 4 do
    local chips, byte, rs = packed:byte(at, at + 2)
    cycles[#cycles + 1] = { chips, rs, byte }
  end
  return cycles
end

local function chip_changes(cycles)
  local count = 0
  for index = 2, #cycles do
    count = count + (cycles[index][1] ~= cycles[index - 1][1] and 1 or 0)
  end
  return count
end

describe('the KS0108 planner', function()
  local blank, noise = lcd.canvas(128, 64), help.noisy(128, 64, 1)
  local function repaint(canvas)
    help.paint(canvas, 2)
  end

  it('sends nothing for the same frame', function()
    assert.same({}, plan(noise, function() end))
  end)

  it('sends a page, a column and a byte for one dot', function()
    assert.same(
      { { 2, 0, 0xBC }, { 2, 0, 0x4D }, { 2, 1, 0x02 } },
      plan(blank, function(canvas)
        canvas:pixel(77, 33)
      end)
    )
  end)

  it('sends no address that a chip already has', function()
    assert.same(
      { { 1, 1, 0x80 } },
      plan(blank, function(canvas)
        canvas:pixel(0, 63)
      end)
    )
  end)

  it("uses the column's wrap", function()
    assert.equal(4, #plan(blank, function(canvas)
      canvas:pixel(63, 56)
      canvas:pixel(0, 0)
    end))
  end)

  it('writes the same byte to both chips at once', function()
    assert.same(
      { { BOTH, 0, 0xB8 }, { BOTH, 0, 0x45 }, { BOTH, 1, 1 } },
      plan(blank, function(canvas)
        canvas:pixel(5, 0)
        canvas:pixel(69, 0)
      end)
    )
    help.at_most(520, #plan(noise, blank.clear))
  end)

  it('selects one chip at a time where the selects are coded', function()
    for _, cycle in ipairs(plan(noise, blank.clear, { broadcast = false })) do
      assert.not_equal(BOTH, cycle[1])
    end
  end)

  it('alternates between chips, unless calls are slow', function()
    assert.is_true(chip_changes(plan(noise, repaint)) > 1000)
    help.at_most(32, chip_changes(plan(noise, repaint, { interleave = false })))
  end)

  it('finds any vertical scroll, however it was drawn', function()
    for distance = 1, 63 do
      assert.same(
        { { BOTH, 0, 0xC0 | distance } },
        plan(noise, function(canvas)
          canvas:blit(noise, 0, -distance)
          canvas:blit(noise, 0, 64 - distance)
        end)
      )
    end
  end)

  it('scrolls one half alone', function()
    help.at_most(67, #plan(noise, function(canvas)
      canvas:clip(64, 0, 64, 64)
      canvas:scroll(0, -8)
    end))
  end)
end)
