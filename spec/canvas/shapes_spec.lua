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

local function in_ellipse(dx, dy, rx, ry)
  local wide, tall = (2 * rx + 1) ^ 2, (2 * ry + 1) ^ 2
  return rx >= 0 and ry >= 0 and 4 * dx * dx * tall + 4 * dy * dy * wide <= wide * tall
end

local function in_slice(dx, dy, from, to)
  local sweep = to < from and (to - from) % 360 or to - from
  local angle = (math.deg(math.atan(dx, -dy)) - from + 1e-7) % 360
  return from ~= to and (angle <= sweep + 2e-7 or dx | dy == 0)
end

-- Whether each solid curve holds a dot.
local CURVES = {
  circle = function(x, y, cx, cy, radius)
    return in_ellipse(x - cx, y - cy, radius, radius)
  end,
  ellipse = function(x, y, cx, cy, rx, ry)
    return in_ellipse(x - cx, y - cy, rx, ry)
  end,
  round_rect = function(x, y, left, top, width, height, radius)
    radius = math.min(math.max(radius, 0), (width - 1) // 2, (height - 1) // 2)
    local dx = math.max(left + radius - x, x - (left + width - 1 - radius), 0)
    local dy = math.max(top + radius - y, y - (top + height - 1 - radius), 0)
    return in_ellipse(dx, dy, radius, radius)
  end,
}

local function modelled(side, holds)
  local canvas = lcd.canvas(side, side)
  for y = 0, side - 1 do
    for x = 0, side - 1 do
      canvas:pixel(x, y, holds(x, y) and 'set' or 'clear')
    end
  end
  return canvas
end

local function rim_of(holds)
  return function(x, y)
    return holds(x, y)
      and not (holds(x - 1, y) and holds(x + 1, y) and holds(x, y - 1) and holds(x, y + 1))
  end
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

  for name, curve in pairs(CURVES) do
    it('give a ' .. name .. ' the dots of its equation', function()
      math.randomseed(5)
      for round = 1, 24 do
        local list = arguments_for(name)
        for index = 1, round % 2 * #list do -- small, and all on the canvas
          list[index] = index <= 2 and 12 or list[index] % 12
        end
        local function holds(x, y)
          return curve(x, y, table.unpack(list))
        end
        help.looks(drawn(27, 27, 'fill_' .. name, table.unpack(list)), modelled(27, holds):art())
        help.looks(drawn(27, 27, name, table.unpack(list)), modelled(27, rim_of(holds)):art())
      end
    end)
  end

  it('give arcs and rings the dots between their angles, both edges included', function()
    math.randomseed(6)
    for round = 1, 60 do
      local step, radius, inner = round % 2 == 0 and 45 or 7.5, math.random(0, 12), round % 7
      local from, to = step * math.random(-16, 16), step * math.random(-16, 16)
      local function disc(x, y)
        return in_ellipse(x - 9, y - 9, radius, radius)
      end
      local rim = rim_of(disc)
      local arc = modelled(19, function(x, y)
        return rim(x, y) and in_slice(x - 9, y - 9, from, to)
      end)
      local ring = modelled(19, function(x, y)
        local hollow = in_ellipse(x - 9, y - 9, inner - 1, inner - 1)
        return disc(x, y) and not hollow and in_slice(x - 9, y - 9, from, to)
      end)
      help.looks(drawn(19, 19, 'arc', 9, 9, radius, from, to), arc:art())
      help.looks(drawn(19, 19, 'fill_arc', 9, 9, radius, from, to, 'set', inner), ring:art())
    end
  end)

  it('fill a polygon by the even-odd rule', function()
    math.randomseed(7)
    for _ = 1, 40 do
      local points = arguments_for('polygon')[1]
      local wanted = modelled(27, function(x, y)
        local inside, x0, y0 = false, points[#points - 1], points[#points]
        for index = 1, #points, 2 do
          local x1, y1 = points[index], points[index + 1]
          if (y0 <= y) ~= (y1 <= y) and x0 + (y - y0) * (x1 - x0) / (y1 - y0) < x then
            inside = not inside
          end
          x0, y0 = x1, y1
        end
        return inside
      end)
      wanted:polygon(points)
      help.looks(drawn(27, 27, 'fill_polygon', points), wanted:art())
    end
  end)

  it('take any number of corners', function()
    local points = {}
    for x = 0, 599 do
      table.move({ x, x // 300 }, 1, 2, #points + 1, points)
    end
    assert.equal(600, help.dots_in(drawn(600, 2, 'fill_polygon', points)))
    assert.equal(0, help.dots_in(drawn(8, 8, 'fill_polygon', {})))
    help.looks(drawn(3, 1, 'fill_polygon', { 1, 0 }, 'invert'), '.#.')
  end)

  it('are the same in any clip and with any ink, on a canvas of any size', function()
    math.randomseed(8)
    for name in ('circle ellipse round_rect arc triangle polygon'):rep(12, ' '):gmatch('%S+') do
      local shape, list = math.random(2) == 1 and name or 'fill_' .. name, arguments_for(name)
      local canvas, ink = help.noisy(45, 43, math.random(99)), lcd.patterns.diagonal
      local wanted, inked = canvas:copy(), lcd.canvas(45, 43)
      local clip = { math.random(20), math.random(20), math.random(30), math.random(30) }
      inked:fill(0, 0, 45, 43, ink)
      wanted:clip(table.unpack(clip))
      wanted:sprite(inked, 0, 0, drawn(99, 99, shape, table.unpack(list)):copy(0, 0, 45, 43))
      canvas:clip(table.unpack(clip))
      canvas[shape](canvas, table.unpack(help.with(list, { [#list + 1] = ink })))
      assert.equal(wanted:art(), canvas:art())
    end
  end)

  it('show no seam on a canvas that is drawn in bands', function()
    for shape, list in pairs {
      fill_ellipse = { 8000, 20, 8100, 19 },
      fill_triangle = { 0, 3, 16383, 9, 30, 39 },
    } do
      local wide = drawn(16384, 40, shape, table.unpack(list))
      assert.equal(drawn(99, 40, shape, table.unpack(list)):art(), wide:copy(0, 0, 99, 40):art())
    end
  end)

  it('refuse bad input by name, and then draw nothing', function()
    local canvas = lcd.canvas(8, 8)
    help.raises('radius must be a number, not nil', canvas.circle, canvas, 1, 1)
    help.raises('to must be a finite number', canvas.arc, canvas, 1, 1, 1, 0, math.huge)
    help.raises('inner radius must be a number', canvas.fill_arc, canvas, 1, 1, 1, 0, 9, nil, '1')
    help.raises('points must be a table', canvas.polygon, canvas, 1)
    help.raises('points must be pairs', canvas.polygon, canvas, { 1, 2, 3 })
    help.raises('each of points must be a number', canvas.polygon, canvas, { 1, 2, 3, 4, 5, 'x' })
    help.raises("ink must be 'set'", canvas.fill_circle, canvas, 1, 1, -1, 'red')
    help.raises('call methods with a colon', canvas.triangle, 1, 2, 3, 4, 5, 6)
    assert.equal(0, help.dots_in(canvas))
  end)

  it('cost only what is visible', function()
    local far = 1 << 50
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_circle', 0, 0, far)))
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_circle', 0, 0, math.huge)))
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_triangle', -far, -far, far, -far, 0, far)))
    assert.equal(64, help.dots_in(drawn(8, 8, 'fill_arc', -1, -1, math.huge, 90, 180)))
    assert.equal(0, help.dots_in(drawn(8, 8, 'round_rect', -far, -far, 2 * far, 2 * far, 9)))
  end)
end)
