-- Internal: every kind of page in one shape.
local schema = require('lcd.base.schema')

---Draws on a cleared panel. It may return the seconds until it next needs to.
---@alias lcd.Draw fun(panel: lcd.AnyPanel, time: number): number?

---@class lcd.PageTable
---@field draw lcd.Draw
---@field key? fun(key: string, steps: integer): any Returns true if it has used the key.

---@alias lcd.Page lcd.Draw|lcd.PageTable|lcd.Menu

---@class lcd.Sheet
---@field page any The user's, of which there may be several sheets.
---@field draw lcd.Draw
---@field key? fun(key: string, steps: integer, pushed: boolean): 'used'|'leave'|nil
---@field menu? lcd.Menu That has its keys.
---@field gone? fun() It has been taken away, or left alone.
---@field asks? boolean It is only a question, and goes when that ends.

local pages = {}

local check_table = schema.record { draw = schema.callback, key = schema.callback }

---@param value any
---@return boolean
local function is_menu(value)
  local class = getmetatable(value)
  return type(class) == 'table' and class.__name == 'lcd.Menu'
end

---@param menu lcd.Menu
---@return lcd.Sheet
local function of_menu(menu)
  local keys = require('lcd.widgets.menu.keys')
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
        local _, _, dialog = require('lcd.widgets.menu.place').focus(menu)
        local ok, problem = pcall(menu.key, menu, dialog and 'back' or nil)
        menu:open()
        if not ok then
          error(problem, 0)
        end
      end
    end,
  }
end

---@type lcd.Check
function pages.check(page)
  local given = page
  if is_menu(page) then
    return of_menu(page)
  elseif type(page) == 'function' then
    page = { draw = page }
  elseif type(page) ~= 'table' or not page.draw then
    return schema.where('a function, a table with draw, or a menu', function() end)(page)
  end
  local own, problem, path = check_table(page)
  return own and {
    page = given,
    draw = own.draw,
    key = function(key, steps)
      return own.key and own.key(key, steps) and 'used' or nil
    end,
  },
    problem,
    path
end

---@param sheet lcd.Sheet
---@return lcd.MenuDialog? dialog The edit or question that is open on it.
function pages.dialog(sheet)
  if not sheet.menu then
    return nil
  end
  local _, _, dialog = require('lcd.widgets.menu.place').focus(sheet.menu)
  return dialog
end

---@param sheet lcd.Sheet
---@return boolean
function pages.is_asking(sheet)
  local dialog = pages.dialog(sheet)
  return dialog ~= nil and dialog.kind == 'question'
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
    page = menu,
    asks = true,
    menu = menu,
    draw = of_menu(menu).draw,
    key = function(key)
      menu:key(key)
      return ended and 'leave' or 'used'
    end,
    gone = function()
      answered(yes)
    end,
  }
end

return pages
