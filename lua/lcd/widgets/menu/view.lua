-- Internal: draws a menu: its title, and then its rows, a question or a text that is being entered.
local common = require('lcd.widgets.common')
local items = require('lcd.widgets.menu.items')
local marquee = require('lcd.widgets.marquee').marquee
local place = require('lcd.widgets.menu.place')
local unicode = require('lcd.unicode')

---The box that is left to draw in, and what a menu remembers between frames.
---@class lcd.MenuView
---@field target lcd.Target
---@field cells boolean
---@field x integer
---@field y integer
---@field width integer
---@field height integer
---@field pitch integer Of rows.
---@field time? number
---@field subject any What scrolls.
---@field since? number When that began.
---@field wait? number Until it next moves.

local SCROLLBAR, TITLE_RULE = 4, 3
local SCROLLING = { ellipsis = true }

---@param text string|number
---@return string
local function one_line(text)
  return (unicode.normalise(text):gsub('\n', ' '))
end

---Draws a line that is cut if it is too long, or that scrolls.
---@param view lcd.MenuView
---@param x integer
---@param y integer
---@param width integer
---@param text string|number
---@param scrolls? boolean
local function draw_line(view, x, y, width, text, scrolls)
  if scrolls and view.time then
    view.wait = marquee(view.target, x, y, width, text, view.time - view.since, SCROLLING)
  else
    view.target:text(x, y, one_line(text), { width = width, wrap = false, ellipsis = true })
  end
end

---Draws a label on the left and a value on the right, or both as one line if the value leaves no room.
---@param view lcd.MenuView
---@param x integer
---@param y integer
---@param width integer
---@param label string|number
---@param value string
---@param chosen boolean
---@param editing? boolean
local function draw_pair(view, x, y, width, label, value, chosen, editing)
  local target = view.target
  value = one_line(value)
  local taken = value == '' and 0 or target:measure(value)
  local room = width - taken - (taken > 0 and 1 or 0)
  local cramped = chosen and view.time and room < math.min(target:measure(label), width // 4)
  if editing and taken > width then
    draw_line(view, x, y, width, value, true)
  elseif not editing and (taken > width or cramped) then
    draw_line(view, x, y, width, label .. ' ' .. value, chosen)
  else
    target:text(x + width - taken, y, value)
    draw_line(view, x, y, room, label, chosen)
  end
end

---@param view lcd.MenuView
---@param x integer
---@param y integer
---@param width integer
---@param label string|number
---@param value string
---@param chosen boolean
---@param editing? boolean
local function draw_row(view, x, y, width, label, value, chosen, editing)
  value = editing and '<' .. value .. '>' or value
  if view.cells then
    view.target:text(x, y, chosen and width > 0 and '>' or '')
    draw_pair(view, x + 1, y, width - 1, label, value, chosen, editing)
  else
    draw_pair(view, x + 3, y + 1, width - 5, label, value, chosen, editing)
    if chosen then
      view.target:fill_round_rect(x, y, width, view.pitch, 1, 'invert')
    end
  end
end

---Draws a title, if that leaves room for a row, and takes it off the box.
---@param view lcd.MenuView
---@param title string|number
local function draw_title(view, title)
  local taken = view.cells and 1 or view.pitch + TITLE_RULE
  if view.height < taken + view.pitch then
    return
  end
  view.target:text(view.x, view.cells and view.y or view.y + 1, one_line(title), {
    width = view.width,
    wrap = false,
    ellipsis = true,
    align = 'center',
    bold = not view.cells or nil,
  })
  if not view.cells then
    view.target:fill(view.x, view.y + view.pitch, view.width, 1)
  end
  view.y, view.height = view.y + taken, view.height - taken
end

---@param view lcd.MenuView
---@param top integer
---@param shown integer
---@param count integer
local function draw_scrollbar(view, top, shown, count)
  view.width = view.width - SCROLLBAR
  local x, y, height = view.x + view.width, view.y, view.height
  local thumb = math.max(height * shown // count, 3)
  view.target:fill(x + 2, y, 1, height, require('lcd.canvas.patterns').horizontal)
  view.target:fill(x + 1, y + (height - thumb) * (top - 1) // (count - shown), 3, thumb)
end

---@param view lcd.MenuView
---@param menu lcd.Menu
local function draw_list(view, menu)
  local submenu, list, dialog = menu.path[#menu.path], place.list(menu), menu._dialog
  if menu.title then
    draw_title(view, submenu and submenu.label or menu.title)
  end
  local shown, count = math.max(view.height // view.pitch, 1), #menu._rows
  local top = math.max(math.min(menu._top, menu._row, count - shown + 1), menu._row - shown + 1, 1)
  menu._top = top
  if not view.cells and count > shown then
    draw_scrollbar(view, top, shown, count)
  end
  for row = top, math.min(top + shown - 1, count) do
    local index, chosen, label, text = menu._rows[row], row == menu._row, menu._words.back, ''
    if list[index] then
      local item = items.complete(list, index)
      local value = item.value
      if chosen and dialog and item.confirm then
        value = dialog.draft
      end
      label, text = item.label, items.spell(item, value, menu._words)
    end
    local y = view.y + (row - top) * view.pitch
    draw_row(view, view.x, y, view.width, label or '', text, chosen, chosen and menu.editing)
  end
end

---@param view lcd.MenuView
---@param dialog lcd.MenuDialog
---@param words lcd.MenuWords
local function draw_question(view, dialog, words)
  local question, x, y, width = dialog.item.confirm or '', view.x, view.y, view.width
  local above = view.height - view.pitch
  if above < view.pitch then
    return draw_row(view, x, y, width, question, dialog.yes and words.yes or words.no, true, true)
  end
  local box = { width = width, align = 'center' }
  local _, needed = view.target:measure(question, box)
  if needed > above and view.time then
    draw_line(view, x, y + (above - view.pitch) // 2, width, question, true)
  else
    box.height, box.valign, box.ellipsis = above, 'middle', true
    view.target:text(x, y, question, box)
  end
  view.time = nil
  draw_row(view, x, y + above, width // 2, words.no, '', not dialog.yes)
  draw_row(view, x + width // 2, y + above, width - width // 2, words.yes, '', dialog.yes)
end

---Draws a character at a time, so that the cursor moves one way whatever the script.
---@param view lcd.MenuView
---@param dialog lcd.MenuDialog
---@param words lcd.MenuWords
local function draw_entry(view, dialog, words)
  local target, entry, mask = view.target, dialog.entry, dialog.item.mask
  draw_title(view, dialog.refusal or dialog.item.label)
  local y, right = view.cells and view.y or view.y + 1, view.x + view.width
  local offer = ('[%s]'):format(one_line(entry:offer(words)))
  local function piece(index)
    return index == entry.cursor and offer or one_line(mask or entry.text[index])
  end
  local first, room = entry.cursor, view.width - target:measure(offer)
  while first > 1 and target:measure(piece(first - 1)) <= room do
    first, room = first - 1, room - target:measure(piece(first - 1))
  end
  local x = view.x
  for index = first, math.max(#entry.text, entry.cursor) do
    local width = target:measure(piece(index))
    draw_line(view, x, y, right - x, piece(index))
    x = x + width
    if x >= right then
      break
    end
  end
end

---@param menu lcd.Menu Tidy.
---@param target lcd.Target
---@param x number
---@param y number
---@param width? number
---@param height? number
---@param time? number
---@return number? wait
local function draw(menu, target, x, y, width, height, time)
  local view, dialog = menu._view, menu._dialog
  view.target, view.cells, view.time, view.wait = target, common.has_cells(target), time, nil
  x, y = common.clear(target, x, y, 0, 0)
  view.x, view.y, view.width, view.height =
    common.clear(target, x, y, width or target.width - x, height or target.height - y)
  view.pitch = view.cells and 1 or select(2, target:measure(' ')) + 2
  local subject = dialog or place.list(menu)[menu.selected]
  if subject ~= view.subject or not (time and view.since and time >= view.since) then
    view.subject, view.since = subject, time
  end
  if dialog and dialog.kind ~= 'steps' then
    (dialog.entry and draw_entry or draw_question)(view, dialog, menu._words)
  else
    draw_list(view, menu)
  end
  return view.wait
end

return { draw = draw }
