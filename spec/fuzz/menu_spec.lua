local fuzz = require('spec.support.fuzz')
local help = require('spec.support.help')
local lcd = require('lcd')

local KEYS = { 'up', 'down', 'left', 'right', 'enter', 'enter', 'back', 'cancel', 'clockwise' }
local LABELS = { '', 'a', 7, 'two\nlines', '\xFF', ('ガ℃ long '):rep(5) }

local function item_of(all, depth)
  local item = fuzz.pick {
    {},
    { value = true },
    { min = 0, max = 2 },
    { choices = { false, 'b' }, cycle = math.random(2) == 1 },
    { value = ('shown '):rep(math.random(6)) },
    { characters = 'aé', min = 1, max = 2, mask = fuzz.pick { '*', '' } },
    { items = {} },
  }
  item.label, item.hidden = fuzz.pick(LABELS), math.random(5) == 1
  item.confirm = math.random(4) == 1 and tostring(fuzz.pick(LABELS)) or nil
  for index = 1, item.items and depth < 3 and math.random(0, 4) or 0 do
    item.items[index] = item_of(all, depth + 1)
  end
  all[#all + 1] = item
  return item
end

local function meddle(menu, all)
  local list = (menu.path[math.random(#menu.path + 1)] or menu).items
  fuzz.pick {
    function()
      table.insert(list, math.random(#list + 1), item_of(all, 1))
    end,
    function()
      table.remove(list, math.min(#list, 1))
    end,
    function()
      menu.selected, menu.editing = math.random(-1, 6), math.random(2) == 1
    end,
    function()
      local ok, problem = pcall(menu.open, menu, fuzz.pick(all))
      assert(ok or problem:find('no such item'), problem)
    end,
  }()
end

describe('a menu under random keys and changes', function()
  it('stays in its box, and leaves all that it enters', function()
    local panel <close> = help.open('hd44780-20x4')
    fuzz.rounds(20, function()
      local all, inside, menu = {}, 'top', nil
      menu = lcd.widgets.menu({ item_of(all, 1), item_of(all, 1) }, {
        title = fuzz.pick(LABELS),
        on_event = function(event, item)
          if event == 'enter' or event == 'leave' then
            assert.equal(event == 'leave' and (item or 'top'), inside)
            inside = event == 'enter' and (item or 'top')
          elseif math.random(4) == 1 then
            meddle(menu, all)
          end
        end,
      })
      local canvas = lcd.canvas(64, 40)
      for time = 1, 100 do
        if math.random(4) == 1 then
          meddle(menu, all)
        end
        menu:key(fuzz.pick(KEYS))
        local width = math.random(0, 17)
        panel:fill(0, 0, 20, 4, '#')
        menu:draw(panel, 1, 0, width, math.random(4), time)
        menu:draw(canvas, 0, 0, math.random(0, 64), math.random(0, 40), time)
        for y = 0, 3 do
          assert(panel:get(0, y) == '#' and panel:get(width + 1, y) == '#', 'it left its box')
        end
      end
    end)
  end)
end)
