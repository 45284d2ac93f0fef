-- Internal: every kind of page in one shape.
local schema = require('lcd.base.schema')

---Draws on a cleared panel. It may return the seconds until it next needs to.
---@alias lcd.Draw fun(panel: lcd.AnyPanel, time: number): number?

---@class lcd.PageTable
---@field draw lcd.Draw
---@field key? fun(key: string, steps: integer): any Returns true if it has used the key.

---@alias lcd.Page lcd.Draw|lcd.PageTable|lcd.Menu

---@class lcd.Sheet
---@field draw lcd.Draw
---@field key fun(key: string, steps: integer, repeated?: boolean, pushed?: boolean): 'used'|'leave'|nil
---@field gone? fun() It has been taken away, or left alone.
---@field asks? boolean No key must reach it unseen.
---@field timer? lcd.Task

local pages = {}

local check_table = schema.record { draw = schema.callback, key = schema.callback }
local CENTRED = { align = 'center', valign = 'middle', ellipsis = true }

---@param value any
---@return boolean
local function is_menu(value)
  local class = getmetatable(value)
  return type(class) == 'table' and class.__name == 'lcd.Menu'
end

---@param menu lcd.Menu
---@return lcd.Sheet
local function of_menu(menu)
  local busy = false
  return {
    draw = function(panel, time)
      return menu:draw(panel, 0, 0, panel.width, panel.height, time)
    end,
    key = function(key, steps, repeated, pushed)
      local edge = require('lcd.widgets.menu.keys').edge(menu, key)
      if edge and not pushed or edge == 'leave' and repeated then
        return nil
      end
      menu:key(key, steps)
      busy = not require('lcd.widgets.menu.keys').edge(menu, 'back')
      return edge == 'leave' and 'leave' or 'used'
    end,
    gone = function()
      if busy then -- or the next person would find a question with Yes selected
        busy = false
        menu:open()
      end
    end,
  }
end

---@type lcd.Check
function pages.check(page)
  if is_menu(page) then
    return of_menu(page)
  elseif type(page) == 'function' then
    page = { draw = page }
  elseif type(page) ~= 'table' or not page.draw then
    return schema.where('a function, a table with draw, or a menu', function() end)(page)
  end
  local own, problem, path = check_table(page)
  return own and {
    draw = own.draw,
    key = function(key, steps)
      return own.key and own.key(key, steps) and 'used' or nil
    end,
  },
    problem,
    path
end

---@param text string|number|osdate
---@return lcd.Sheet
function pages.notice(text)
  return {
    draw = function(panel)
      CENTRED.width, CENTRED.height = panel.width, panel.height
      panel:text(0, 0, text, CENTRED)
    end,
    key = function() end,
  }
end

---@param question string
---@param answered fun(yes: boolean) Is called once the question has gone, however that was.
---@return lcd.Sheet
function pages.question(question, answered)
  local yes, ended = false, false
  local menu = require('lcd.widgets.menu').menu({ { label = '', confirm = question } }, {
    on_event = function(event)
      yes, ended = yes or event == 'done', ended or event == 'done' or event == 'back'
    end,
  })
  menu:key('enter')
  return {
    asks = true,
    draw = of_menu(menu).draw,
    key = function(key, _, repeated)
      menu:key(not repeated and key or nil)
      return ended and 'leave' or 'used'
    end,
    gone = function()
      answered(yes)
    end,
  }
end

return pages
