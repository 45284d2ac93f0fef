-- Internal: draws a menu: its title, and then its rows, a question or a text that is being entered.
local Label = require('lcd.text.label')
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local items = require('lcd.widgets.menu.items')
local marquee = require('lcd.widgets.marquee').marquee
local place = require('lcd.widgets.menu.place')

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

local SCROLLBAR, TITLE_RULE, INDENT, LIVE_SECONDS = 4, 2, 3, 1
-- The cells at the end of a title that are kept for arrows.
local ARROWS = 2
local BUTTON_RIM, WHEEL_RIM, MARK_HEIGHT = 2, 3, 4
local SCROLLING = { ellipsis = true }

---Draws a line that is cut if it is too long, or that scrolls.
---@param view lcd.MenuView
---@param x integer
---@param y integer
---@param width integer
---@param text string|number
---@param scrolls? boolean
---@param gap? integer To leave at its end while it scrolls.
local function draw_line(view, x, y, width, text, scrolls, gap)
  local target = view.target
  local label = Label.new(target, text, {})
  if scrolls and view.time and label.width > width then
    view.wait = marquee(target, x, y, width - (gap or 0), text, view.time - view.since, SCROLLING)
  else
    label:within(target, width, true):draw(target, x, y)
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
  if value == '' then
    return draw_line(view, x, y, width, label, chosen)
  end
  local target = view.target
  local right = Label.new(target, value, {})
  local taken, room = right.width, width - right.width - 1
  local least = math.min(Label.new(target, label, {}).width, width // 3)
  local cramped = not editing and room < least
  if editing and taken > width then
    draw_line(view, x, y, width, value, true)
  elseif not editing and taken > width or cramped and chosen and view.time then
    draw_line(view, x, y, width, label .. ' ' .. value, chosen)
  else
    if cramped then
      right = right:within(target, width - least - target:measure(' '), true)
      taken, room = right.width, least
    end
    right:draw(target, x + width - taken, y)
    draw_line(view, x, y, room, label, chosen, view.cells and 0 or INDENT)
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
    if chosen and width > 0 then
      view.target:text(x, y, '>')
    end
    draw_pair(view, x + 1, y, width - 1, label, value, chosen, editing)
  else
    draw_pair(view, x + INDENT, y + 1, width - INDENT - 2, label, value, chosen, editing)
    if chosen then
      view.target:fill_round_rect(x, y, width, view.pitch, 1, 'invert')
    end
  end
end

---Draws a title, if that leaves room for a row, and takes it off the box.
---@param view lcd.MenuView
---@param title string|number
---@param spare? integer To leave free at its end.
---@return boolean drawn
local function draw_title(view, title, spare)
  local taken = view.cells and 1 or view.pitch + TITLE_RULE
  if view.height < taken + view.pitch then
    return false
  end
  local room = math.max(view.width - (spare or 0), 0)
  local label = Label.new(view.target, title, { bold = not view.cells or nil })
  label = label:within(view.target, room, true)
  local indent = math.min((view.width - label.width) // 2, room - label.width)
  label:draw(view.target, view.x + indent, view.y + (view.cells and 0 or 1))
  if not view.cells then
    view.target:fill(view.x, view.y + view.pitch, view.width, 1)
  end
  view.y, view.height = view.y + taken, view.height - taken
  return true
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

---Marks that there are more rows, in the column that only the selected row uses.
---@param view lcd.MenuView
---@param selected integer From 0, as the rows in view count.
---@param last integer
---@param above boolean
---@param below boolean
local function draw_more(view, selected, last, above, below)
  local upper, lower = selected == 0 and 1 or 0, selected == last and last - 1 or last
  if above and upper <= last and not (below and upper == lower and selected == 0) then
    view.target:text(view.x, view.y + upper, '↑')
  end
  if below and lower >= 0 and not (above and upper == lower and selected == last) then
    view.target:text(view.x, view.y + lower, '↓')
  end
end

---@param view lcd.MenuView
---@param menu lcd.Menu
local function draw_list(view, menu)
  local submenu, list, dialog = menu.path[#menu.path], place.list(menu), menu._dialog
  local count = #menu._rows
  -- A lone row on cells has no free cell for an arrow, so its title takes them.
  local lone = view.cells and view.height == 2 and count > 1 and view.width > ARROWS
  local titled = menu.title
    and draw_title(view, submenu and submenu.label or menu.title, lone and ARROWS or 0)
  local shown = math.max(view.height // view.pitch, 1)
  if not view.cells and count > shown and view.height // (view.pitch - 1) > shown then
    view.pitch = view.pitch - 1 -- one more row, in place of a blank strip
    shown = view.height // view.pitch
  end
  local top = math.max(math.min(menu._top, menu._row, count - shown + 1), menu._row - shown + 1, 1)
  menu._top = top
  if not view.cells and count > shown then
    draw_scrollbar(view, top, shown, count)
  end
  local live = false
  for row = top, math.min(top + shown - 1, count) do
    local index, chosen, label, text = menu._rows[row], row == menu._row, menu._words.back, ''
    local item = list[index]
    if item then
      item = items.complete(list, index)
      local value = item.value
      if chosen and dialog and item.confirm then
        value = dialog.draft
      end
      label, text = item.label, items.spell(item, value, menu._words)
      text = chosen and dialog and dialog.typed or text
      live = live or items.is_live(item)
    end
    local y = view.y + (row - top) * view.pitch
    draw_row(view, view.x, y, view.width, label or '', text, chosen, chosen and menu.editing)
  end
  if lone and titled then
    local arrows = (top > 1 and '↑' or ' ') .. (top < count and '↓' or ' ')
    view.target:text(view.x + view.width - ARROWS, view.y - 1, arrows)
  elseif view.cells and view.width > 0 and view.height > 0 then
    draw_more(view, menu._row - top, shown - 1, top > 1, top + shown <= count)
  end
  if live and view.time then
    view.wait = math.min(view.wait or LIVE_SECONDS, LIVE_SECONDS)
  end
end

---Draws a word in the middle of an outlined button, which is filled if it is selected.
---@param view lcd.MenuView
---@param x integer
---@param y integer
---@param width integer
---@param word string
---@param chosen boolean
local function draw_button(view, x, y, width, word, chosen)
  local target, height = view.target, view.pitch + BUTTON_RIM
  local label = Label.new(target, word, {})
    :within(target, math.max(width - 2 * BUTTON_RIM, 0), true)
  if chosen then
    target:fill_round_rect(x, y, width, height, 2)
  else
    target:round_rect(x, y, width, height, 2)
  end
  label:draw(
    target,
    x + (width - label.width + 1) // 2,
    y + BUTTON_RIM,
    chosen and 'clear' or 'set'
  )
end

---@param view lcd.MenuView
---@param dialog lcd.MenuDialog
---@param words lcd.MenuWords
local function draw_question(view, dialog, words)
  local question, x, y, width = dialog.item.confirm or '', view.x, view.y, view.width
  local above = view.height - view.pitch - (view.cells and 0 or BUTTON_RIM)
  if above < view.pitch then
    return draw_row(view, x, y, width, question, dialog.yes and words.yes or words.no, true, true)
  end
  local line, box = Label.new(view.target, question, {}), { width = width, align = 'center' }
  if line.width <= width and line.text == question then
    line:draw(view.target, x + (width - line.width) // 2, y + (above - line.height) // 2)
  elseif view.time and select(2, view.target:measure(question, box)) > above then
    draw_line(view, x, y + (above - line.height) // 2, width, question, true)
  else
    box.height, box.valign, box.ellipsis = above, 'middle', true
    view.target:text(x, y, question, box)
  end
  view.time = nil
  if view.cells then
    draw_row(view, x, y + above, width // 2, words.no, '', not dialog.yes)
    draw_row(view, x + width // 2, y + above, width - width // 2, words.yes, '', dialog.yes)
  else
    local gap = width // 16
    local button = (width - 3 * gap) // 2
    draw_button(view, x + gap, y + above, button, words.no, not dialog.yes)
    draw_button(view, x + width - gap - button, y + above, button, words.yes, dialog.yes == true)
  end
end

---Draws the wheel's offer on dots, in a filled box. Where there is room, a mark above and one below
---say that it turns.
---@param view lcd.MenuView
---@param x integer
---@param y integer Of the text.
---@param label lcd.Label
---@param marked boolean
local function draw_wheel(view, x, y, label, marked)
  local target, width = view.target, label.width + 2 * WHEEL_RIM - 3
  target:fill_round_rect(x + 1, y - 1, width, view.pitch - 1, 1)
  label:draw(target, x + WHEEL_RIM, y, 'clear')
  if marked then
    local middle = x + 1 + width // 2
    for row = 0, MARK_HEIGHT - 2 do
      target:fill(middle - row, y - 1 - MARK_HEIGHT + row, 2 * row + 1, 1)
      target:fill(middle - row, y + view.pitch - 3 + MARK_HEIGHT - row, 2 * row + 1, 1)
    end
  end
end

---Draws a character at a time, so that the cursor moves one way whatever the script.
---@param view lcd.MenuView
---@param dialog lcd.MenuDialog
---@param words lcd.MenuWords
local function draw_entry(view, dialog, words)
  local target, entry, mask = view.target, dialog.entry, dialog.item.mask
  draw_title(view, dialog.refusal or dialog.item.label)
  local x, y, right = view.x, view.y, view.x + view.width
  local offer, rim, marked = '[' .. entry:offer(words) .. ']', 0, false
  if not view.cells then
    offer, rim = entry:offer(words), 2 * WHEEL_RIM
    marked = view.height >= view.pitch + 2 * MARK_HEIGHT
    x, y = x + INDENT, y + 1 + math.max(view.height - view.pitch, 0) // 2
  end
  local function piece(index)
    return Label.new(target, index == entry.cursor and offer or mask or entry.text[index], {})
  end
  local first, room = entry.cursor, right - x - piece(entry.cursor).width - rim
  while first > 1 and piece(first - 1).width <= room do
    first, room = first - 1, room - piece(first - 1).width
  end
  for index = first, math.max(#entry.text, entry.cursor) do
    local label = piece(index)
    local width = label.width + (index == entry.cursor and rim or 0)
    if x + width > right then
      return draw_line(view, x, y, right - x, label.text)
    elseif index == entry.cursor and not view.cells then
      draw_wheel(view, x, y, label, marked)
    else
      label:draw(target, x, y)
    end
    x = x + width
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
  x, y = core.coordinate(x, 'x'), core.coordinate(y, 'y')
  view.x, view.y, view.width, view.height =
    common.clear(target, x, y, width or target.width - x, height or target.height - y)
  view.pitch = view.cells and 1 or select(2, target:measure(' ')) + 2
  local subject = dialog or place.list(menu)[menu.selected]
  if subject ~= view.subject or not (time and view.since and time >= view.since) then
    view.subject, view.since = subject, time
  end
  if dialog and dialog.kind == 'text' then
    draw_entry(view, dialog, menu._words)
  elseif dialog and dialog.kind == 'question' then
    draw_question(view, dialog, menu._words)
  else
    draw_list(view, menu)
  end
  view.target = nil -- a menu does not keep a panel open
  return view.wait
end

return { draw = draw }
