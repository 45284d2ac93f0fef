local help = require('spec.support.help')
local lcd = require('lcd')

local MODES = {
  copy = function(_, over)
    return over
  end,
  ['or'] = function(under, over)
    return under or over
  end,
  ['and'] = function(under, over)
    return under and over
  end,
  xor = function(under, over)
    return under ~= over
  end,
  clear = function(under, over)
    return under and not over
  end,
}

local function inside(x, y, left, top, width, height)
  return x >= left and x < left + width and y >= top and y < top + height
end

local function expect(canvas, dot)
  local wanted = lcd.canvas(canvas.width, canvas.height)
  for y = 0, canvas.height - 1 do
    for x = 0, canvas.width - 1 do
      wanted:pixel(x, y, dot(x, y) and 'set' or 'clear')
    end
  end
  assert.equal(wanted:bytes(), canvas:bytes())
end

describe('a canvas', function()
  it('is page-major with bit 0 on top, and keeps no bits below its last row', function()
    local canvas = lcd.canvas(2, 10)
    canvas:pixel(1, 0)
    canvas:pixel(0, 9)
    assert.equal('\0\1\2\0', canvas:bytes())
    assert.equal('\xFF\3', lcd.canvas(1, 10, '\xFF\xFF'):bytes())
  end)

  it('floors floats, and clips what is outside', function()
    local canvas = lcd.canvas(3, 1)
    for _, x in ipairs { 1.9, -0.1, 3, math.huge, math.mininteger } do
      canvas:pixel(x, 0.5)
    end
    help.looks(canvas, '.#.')
    assert.is_false(canvas:get(-1, 0))
  end)

  it('draws lines the same from either end', function()
    for _, ends in ipairs { { 0, 0, 6, 2 }, { 6, 2, 0, 0 } } do
      local canvas = lcd.canvas(7, 3)
      canvas:line(table.unpack(ends))
      help.looks(
        canvas,
        [[
        ##.....
        ..###..
        .....##
      ]]
      )
    end
  end)

  it('clips a line without moving it', function()
    math.randomseed(1)
    for _ = 1, 100 do
      local big, small = lcd.canvas(120, 120), lcd.canvas(40, 40)
      local a, b, c, d = math.random(119), math.random(119), math.random(119), math.random(119)
      big:line(a, b, c, d)
      small:line(a - 40, b - 40, c - 40, d - 40)
      assert.equal(big:copy(40, 40, 40, 40):bytes(), small:bytes())
    end
  end)

  it('draws a line whose ends are very far away', function()
    local canvas = lcd.canvas(3, 3)
    canvas:line(-1 << 40, -1 << 40, 1 << 40, 1 << 40)
    help.looks(canvas, '#.. .#. ..#')
  end)

  it('inverts each dot of a box once', function()
    local canvas = lcd.canvas(5, 4)
    canvas:rect(0, 0, 4, 4, 'invert')
    canvas:fill(2, 1, 3, 2, 'invert')
    help.looks(
      canvas,
      [[
      ####.
      #.#.#
      #.#.#
      ####.
    ]]
    )
  end)

  it('fills with a pattern that is anchored to the canvas', function()
    local canvas = help.noisy(21, 13, 1)
    local before = canvas:copy()
    canvas:fill(3, 2, 17, 9, lcd.patterns.grey)
    expect(canvas, function(x, y)
      return inside(x, y, 3, 2, 17, 9) and (x + y) % 2 == 0
        or not inside(x, y, 3, 2, 17, 9) and before:get(x, y)
    end)
  end)

  for mode, combine in pairs(MODES) do
    it(
      'blits in mode ' .. mode .. ' as a dot-by-dot model does, from others and from itself',
      function()
        math.randomseed(2)
        for seed = 1, 60 do
          local canvas = help.noisy(53, 35, seed)
          local source = seed % 3 == 0 and canvas
            or help.noisy(math.random(60), math.random(40), -seed)
          local under, over = canvas:copy(), source:copy()
          local left, top = math.random(-20, 40), math.random(-20, 30)
          local clip = seed % 2 == 0 and { math.random(20), math.random(12), 30, 17 }
            or { 0, 0, 53, 35 }
          canvas:clip(table.unpack(clip))
          canvas:blit(source, left, top, mode)
          expect(canvas, function(x, y)
            if
              inside(x, y, left, top, over.width, over.height) and inside(x, y, table.unpack(clip))
            then
              return combine(under:get(x, y), over:get(x - left, y - top))
            end
            return under:get(x, y)
          end)
        end
      end
    )
  end

  it('scrolls, and blanks what that uncovers', function()
    for _, by in ipairs { { 3, 0 }, { -5, 11 }, { 0, -8 }, { 2, -3 }, { 99, 0 } } do
      local canvas = help.noisy(40, 29, 3)
      local before = canvas:copy()
      canvas:scroll(by[1], by[2])
      expect(canvas, function(x, y)
        return before:get(x - by[1], y - by[2])
      end)
    end
  end)

  it('keeps clearing and scrolling inside the clip, until that is lifted', function()
    local canvas = lcd.art('####')
    canvas:clip(1, 0, 2, 1)
    canvas:scroll(1, 0)
    help.looks(canvas, '#.##')
    canvas:clear()
    help.looks(canvas, '#..#')
    canvas:clip()
    assert.same({ 0, 0, 4, 1 }, { canvas:get_clip() })
  end)

  it('flips, turns and scales', function()
    local canvas = lcd.art('##. ..#')
    help.looks(canvas:flipped('x'), '.## #..')
    help.looks(canvas:flipped('y'), '..# ##.')
    help.looks(canvas:rotated(90), '.# .# #.')
    help.looks(canvas:rotated(180), '#.. .##')
    help.looks(canvas:rotated(-90), '.# #. #.')
    help.looks(canvas:scaled(2), '####.. ####.. ....## ....##')
  end)

  it('flips, turns and scales any size as a dot-by-dot model does', function()
    for seed, size in ipairs { { 0, 3 }, { 1, 1 }, { 8, 16 }, { 13, 9 }, { 23, 30 }, { 40, 7 } } do
      local canvas = help.noisy(size[1], size[2], seed)
      local right, bottom = canvas.width - 1, canvas.height - 1
      expect(canvas:flipped('x'), function(x, y)
        return canvas:get(right - x, y)
      end)
      expect(canvas:flipped('y'), function(x, y)
        return canvas:get(x, bottom - y)
      end)
      expect(canvas:rotated(90), function(x, y)
        return canvas:get(y, bottom - x)
      end)
      assert.equal(canvas:rotated(90):rotated(90):bytes(), canvas:rotated(180):bytes())
      assert.equal(canvas:bytes(), canvas:rotated(270):rotated(90):bytes())
      for _, scale in ipairs { 1, 3, seed <= 4 and 9 or 2 } do
        expect(canvas:scaled(scale), function(x, y)
          return canvas:get(x // scale, y // scale)
        end)
      end
    end
  end)

  it('reads back its own art, however the rows are parted', function()
    local canvas = help.noisy(19, 11, 4)
    for _, gap in ipairs { '\n', ' ', '\r\n  ', ' \n\n' } do
      assert.equal(canvas:bytes(), lcd.art(gap .. canvas:art():gsub('\n', gap) .. gap):bytes())
    end
    help.looks(lcd.art('-#.-#.-#.- ##########').mask, '.##.##.##. ##########')
    assert.same({ '', '\n' }, { lcd.art(' '):art(), lcd.canvas(0, 2):art() })
    help.raises("not 'é'", lcd.art, '#é')
    help.raises("not '?'", lcd.art, '#\0')
  end)

  it('draws a sprite only where its mask is, which turns with it', function()
    local canvas, sprite = lcd.art('###... ###...'), lcd.art('-.#')
    canvas:sprite(sprite, 0, 0)
    canvas:sprite(sprite, 3, 0)
    canvas:sprite(sprite:flipped('x'), 0, 1)
    help.looks(canvas, '#.#..# #.#...')
  end)

  it('allocates nothing to draw', function()
    local canvas, sprite, points =
      lcd.canvas(128, 64), help.noisy(32, 32, 1), { 1, 1, 50, 9, 20, 40 }
    local bold = { bold = true, inverse = true }
    assert.equal(
      0,
      help.allocated(function()
        canvas:blit(sprite, 5, 3, 'xor')
        canvas:line(0, 0, 100, 50)
        canvas:scroll(1, 1)
        canvas:fill_circle(30, 30, 20, 'invert')
        canvas:fill_arc(30, 30, 9, 0, 100)
        canvas:fill_polygon(points, 'invert')
        canvas:text(0, 0, 'Größe')
        canvas:text(0, 0, 'Привет', bold)
      end)
    )
  end)

  it('refuses bad input by name', function()
    local canvas = lcd.canvas(8, 8)
    help.raises('at most 67108864 dots', lcd.canvas, 16384, 16384)
    help.raises('width must be a whole number from 0 to 16384', lcd.canvas, 1 << 30, 1)
    help.raises('takes 8 bytes, not 5', lcd.canvas, 8, 8, 'short')
    help.raises(
      "ink must be 'set', 'clear' or 'invert', not 'red'",
      canvas.pixel,
      canvas,
      0,
      0,
      'red'
    )
    help.raises('y must be a number', canvas.pixel, canvas, 0, 0 / 0)
    help.raises('call methods with a colon', canvas.pixel, 0, 0)
    help.raises('a pattern must be 8x8', canvas.fill, canvas, 0, 0, 1, 1, lcd.canvas(2, 2))
    help.raises('a clear dot is a full stop', lcd.art, '# #\n###')
    help.raises('did you mean grey?', function()
      return lcd.patterns.gray
    end)
    help.raises('row 2 of the picture', lcd.art, '## #')
  end)
end)
