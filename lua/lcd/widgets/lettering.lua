-- Widgets made of characters: big digits and a spinner.
local Label = require('lcd.widgets.label')
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local layout = require('lcd.text.layout')
local remember = require('lcd.widgets.remember')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.widgets
local widgets = {}

-- Two rows of cells: F is full, T a stroke at the top, B at the bottom, and D both.
-- Of the dots, o is in mid-cell and p on the baseline.
-- stylua: ignore
local BIG = {
  ['0'] = { 'FTF', 'FBF' }, ['1'] = { 'TF ', 'BFB' }, ['2'] = { 'DDF', 'FBB' },
  ['3'] = { 'TDF', 'BBF' }, ['4'] = { 'FBF', '  F' }, ['5'] = { 'FDD', 'BBF' },
  ['6'] = { 'FDD', 'FBF' }, ['7'] = { 'TTF', '  F' }, ['8'] = { 'FDF', 'FBF' },
  ['9'] = { 'FDF', 'BBF' }, ['-'] = { 'BB', '  ' }, [':'] = { 'o', 'o' },
  ['.'] = { ' ', 'p' }, [','] = { ' ', ',' }, [' '] = { ' ', ' ' },
}
local FULL, NONE = '##### ', '..... '
local PIECES = {
  F = { FULL:rep(8), '#' },
  T = { FULL:rep(2) .. NONE:rep(6), '-' },
  B = { NONE:rep(6) .. FULL:rep(2), '_' },
  D = { FULL:rep(2) .. NONE:rep(4) .. FULL:rep(2), '=' },
  o = { NONE:rep(3) .. ('.###. '):rep(3) .. NONE:rep(2), '.' },
  p = { NONE:rep(5) .. ('.###. '):rep(3), '.' },
}
local SPOKES = { '|', '/', '-', '\\' }
local SPINNER_DOTS, SPINS_A_SECOND = 8, 1

local check_digits = schema.options { width = schema.finite, align = layout.fields({}).align }

---@param target lcd.CharacterPanel
---@param text string
---@return string upper, string lower
local function in_big_cells(target, text)
  local function piece(letter)
    return common.glyph(target, 'lcd.big' .. letter, table.unpack(PIECES[letter]))
  end
  local upper, lower, after_digit = {}, {}, false
  for character in text:gmatch(utf8.charpattern) do
    local digit, rows = character:find('%d'), BIG[character]
    local gap = digit and after_digit and ' ' or ''
    upper[#upper + 1] = gap .. (rows and rows[1]:gsub('%a', piece) or character)
    lower[#lower + 1] = gap .. (rows and rows[2]:gsub('%a', piece) or ' ')
    after_digit = digit
  end
  return table.concat(upper), table.concat(lower)
end

---A label for each row, and the size of them all.
local big_labels = remember(function(target, text, _, options)
  options = check_digits(options)
  local rows, room = { text }, options.width and core.coordinate(options.width, 'width')
  if common.has_cells(target) then
    rows = { in_big_cells(target, (unicode.normalise(text):gsub('\n', ' '))) }
  end
  local made = { width = 0, height = 0, room = room, halves = Label.HALVES[options.align] }
  for index, row in ipairs(rows) do
    local label = Label.new(target, row, { font = not rows[2] and 'digits' or nil })
    made[index] = room and label:within(target, room) or label
    made.width, made.height = math.max(made.width, made[index].width), made.height + label.height
  end
  return made
end)

---Draws large digits: two rows of cells high, or 24 dots. With a `width`, it blanks all of that.
---@param target lcd.Target
---@param x number
---@param y number
---@param text string|number
---@param options? { width?: number, align?: 'left'|'center'|'right' }
---@return integer width
function widgets.digits(target, x, y, text, options)
  common.has_cells(target)
  local made = big_labels(target, text, nil, options)
  x, y =
    common.clear(target, x, y, made.room or made.halves and target.width or made.width, made.height)
  for index = 1, #made do
    local label = made[index]
    local spare = (made.room or target.width - x) - label.width
    label:draw(target, x + spare * (made.halves or 0) // 2, y + index - 1)
  end
  return made.width
end

---Draws a sign of activity, in one cell or in 9x9 dots.
---@param target lcd.Target
---@param x number
---@param y number
---@param time number In seconds, as a frame loop gives it.
function widgets.spinner(target, x, y, time)
  local turn = schema.argument('time', schema.finite, time) * SPINS_A_SECOND % 1
  if common.has_cells(target) then
    target:text(x, y, SPOKES[math.floor(turn * SPINNER_DOTS) % #SPOKES + 1])
    return
  end
  x, y = common.clear(target, x, y, 9, 9)
  local head = math.floor(turn * SPINNER_DOTS) * 360 / SPINNER_DOTS
  target:fill_arc(x + 4, y + 4, 4, head, head + 250, 'set', 3)
end

return widgets
