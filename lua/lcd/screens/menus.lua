-- Internal: a menu as a page, and a question as a menu.
local keys = require('lcd.widgets.menu.keys')
local place = require('lcd.widgets.menu.place')

local menus = {}

---@param menu lcd.Menu
---@return lcd.Sheet
function menus.sheet(menu)
  return {
    page = menu,
    menu = menu,
    draw = function(panel, time)
      return menu:draw(panel, 0, 0, panel.width, panel.height, time)
    end,
    key = function(key, steps, pushed)
      local edge = keys.edge(menu, key)
      if edge and not pushed then
        return nil
      end
      menu:key(key, steps)
      return edge == 'leave' and 'leave' or 'used'
    end,
    gone = function() -- or the next person would find a question with Yes selected
      if not keys.edge(menu, 'back') then
        local _, _, dialog = place.focus(menu)
        local ok, problem = pcall(menu.key, menu, dialog and 'back' or nil)
        menu:open()
        if not ok then
          error(problem, 0)
        end
      end
    end,
  }
end

---@param question string
---@param answered fun(yes: boolean) Is called once the question has gone, however that was.
---@return lcd.Sheet
function menus.question(question, answered)
  local yes, ended = false, false
  local menu = require('lcd.widgets.menu').menu({ { label = '', confirm = question } }, {
    on_event = function(event)
      yes, ended = yes or event == 'done', ended or event == 'done' or event == 'back'
    end,
  })
  menu:key('enter')
  return {
    page = menu,
    asks = true,
    menu = menu,
    draw = menus.sheet(menu).draw,
    key = function(key)
      menu:key(key)
      return ended and 'leave' or 'used'
    end,
    gone = function()
      answered(yes)
    end,
  }
end

return menus
