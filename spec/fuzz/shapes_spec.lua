local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')

local EXTREMES = { math.huge, -math.huge, math.maxinteger, math.mininteger, 1e300, 1 << 60, 0.5 }
local ANGLES = { 0, 90, 180, -360, 1e-9, 45 + 1e-9, 1.7e308, -1.7e308, 5e-324 }
local NUMBERS = { line = 4, circle = 3, ellipse = 4, round_rect = 5, arc = 3, triangle = 6 }
local SHAPES = { 'line', 'circle', 'ellipse', 'round_rect', 'arc', 'triangle', 'polygon' }

local function numbers(count)
  local list, tame = {}, math.random(2) == 1
  for index = 1, count do
    local kind, reach = tame and 0 or math.random(4), 1 << math.random(62)
    list[index] = kind == 1 and fuzz.pick(EXTREMES)
      or kind == 2 and math.random(-reach, reach)
      or math.random(-3, 60)
  end
  return list
end

local function angle()
  return math.random(2) == 1 and fuzz.pick(ANGLES) or math.random(-400, 400)
end

local function inverting(shape)
  local list = NUMBERS[shape] and numbers(NUMBERS[shape]) or { numbers(2 * math.random(0, 7)) }
  if shape == 'arc' then
    list[4], list[5], list[7] = angle(), angle(), numbers(1)[1]
  end
  list[shape == 'arc' and 6 or #list + 1] = 'invert'
  return list
end

describe('random drawing', function()
  it('stays inside the clip, and inverting twice undoes it', function()
    fuzz.rounds(30, function()
      local width = math.random(20) == 1 and 16384 or math.random(0, 90)
      local canvas = help.noisy(width, math.random(0, width > 90 and 20 or 90), math.random(1e9))
      local before = canvas:copy()
      for _ = 1, 20 do
        local shape = fuzz.pick(SHAPES)
        local list = inverting(shape)
        local draw = canvas[shape ~= 'line' and math.random(2) == 1 and 'fill_' .. shape or shape]
        canvas:clip(table.unpack(math.random(2) == 1 and numbers(4) or {}))
        draw(canvas, table.unpack(list))
        local mended = canvas:copy()
        mended:clip(canvas:get_clip())
        mended:blit(before, 0, 0)
        draw(canvas, table.unpack(list))
        assert(mended:bytes() == before:bytes() and canvas:bytes() == before:bytes(), shape)
      end
    end)
  end)

  it('is turned, scaled, spelt and charted without harm', function()
    fuzz.rounds(30, function()
      local canvas = help.noisy(math.random(40), math.random(40), math.random(1e9))
      local scale, place = math.random(12), numbers(2)
      local back = canvas:scaled(scale):rotated(90):flipped('x'):rotated(270):flipped('y')
      assert(back:bytes() == lcd.art(canvas:art()):scaled(scale):bytes())
      local ok, problem = pcall(lcd.art, fuzz.mutate(canvas:art()))
      assert(ok or problem:find('picture'), problem)
      local style = { style = fuzz.pick { 'line', 'area', 'bars' }, step = math.random(256) }
      local values = { 1.7e308, -1.7e308, math.random(), math.mininteger, 0 }
      lcd.widgets.chart(canvas, place[1], place[2], math.random(-1, 999), scale - 2, values, style)
    end)
  end)
end)
