local help = require('spec.support.help')
local lcd = require('lcd')

local function drawn(width, height, shape, ...)
  local canvas = lcd.canvas(width, height)
  canvas[shape](canvas, ...)
  return canvas
end

local function arguments_for(shape)
  local function place()
    return math.random(-8, 40)
  end
  if shape:find('polygon') then
    return { { place(), place(), place(), place(), place(), place(), place(), place() } }
  elseif shape:find('arc') then
    return { place(), place(), math.random(0, 20), math.random(-360, 360), math.random(-360, 360) }
  end
  local counts, list = { circle = 3, ellipse = 4, round_rect = 5, triangle = 6 }, {}
  for index = 1, counts[shape:gsub('fill_', '')] do
    list[index] = place()
  end
  return list
end

describe('shapes', function()
  it('have round circles', function()
    help.looks(
      drawn(7, 7, 'circle', 3, 3, 3),
      [[
      ..###..
      .#...#.
      #.....#
      #.....#
      #.....#
      .#...#.
      ..###..
    ]]
    )
  end)

  it('have ellipses and rounded boxes', function()
    help.looks(drawn(9, 3, 'fill_ellipse', 4, 1, 4, 1), '.#######. ######### .#######.')
    help.looks(
      drawn(8, 5, 'round_rect', 0, 0, 8, 5, 2),
      [[
      .######.
      #......#
      #......#
      #......#
      .######.
    ]]
    )
  end)

  it('measure arcs clockwise from the top', function()
    help.looks(drawn(5, 5, 'arc', 2, 2, 2, 0, 90), '..##. ....# ....# ..... .....')
    help.looks(drawn(5, 5, 'fill_arc', 2, 2, 2, 180, 270), '..... ..... ###.. ###.. .##..')
    assert.equal(
      drawn(21, 21, 'circle', 10, 10, 9):art(),
      drawn(21, 21, 'arc', 10, 10, 9, 30, 390):art()
    )
  end)

  it('fill triangles and concave polygons', function()
    help.looks(drawn(5, 3, 'fill_triangle', 2, 0, 4, 2, 0, 2), '..#.. .###. #####')
    help.looks(
      drawn(7, 5, 'fill_polygon', { 0, 0, 3, 3, 6, 0, 6, 4, 0, 4 }),
      [[
      #.....#
      ##...##
      ###.###
      #######
      #######
    ]]
    )
  end)

  for name in ('circle ellipse round_rect arc triangle polygon'):gmatch('%S+') do
    it('invert no dot of a ' .. name .. ' twice, and fill over its outline', function()
      math.randomseed(4)
      for _ = 1, 40 do
        local list, set = arguments_for(name), {}
        for _, shape in ipairs { name, 'fill_' .. name } do
          set[shape] = drawn(32, 32, shape, table.unpack(list))
          local inverting = help.with(list, { [#list + 1] = 'invert' })
          assert.equal(set[shape]:art(), drawn(32, 32, shape, table.unpack(inverting)):art())
        end
        set[name]:blit(set['fill_' .. name], 0, 0, 'clear')
        assert.equal(0, help.dots_in(set[name]))
      end
    end)
  end

  it('cost only what is visible', function()
    local far = 1 << 50
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_circle', 0, 0, far)))
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_triangle', -far, -far, far, -far, 0, far)))
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_arc', -1, -1, math.huge, 90, 180)))
    assert.equal(0, help.dots_in(drawn(8, 8, 'round_rect', -far, -far, 2 * far, 2 * far, 9)))
  end)
end)
