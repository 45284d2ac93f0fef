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

---@type lcd.Check
function pages.check(page)
  local given = page
  if is_menu(page) then
    return require('lcd.screens.menus').sheet(page)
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

return pages
