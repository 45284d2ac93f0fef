-- Widgets made of characters: big digits and a spinner.
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local layout = require('lcd.text.layout')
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

local BIG_FONT = { font = 'digits' }

---@param target lcd.CharacterPanel
---@param text string
---@return string upper, string lower
local function in_big_cells(target, text)
  local function piece(letter)
    return common.glyph(target, 'lcd.big' .. letter, table.unpack(PIECES[letter]))
  end
  local upper, lower, after_digit = {}, {}, false
  for character in text:gmatch(utf8.charpattern) do
    local digit, rows = tonumber(character), BIG[character]
    local gap = digit and after_digit and ' ' or ''
    upper[#upper + 1] = gap .. (rows and rows[1]:gsub('%a', piece) or character)
    lower[#lower + 1], after_digit = gap .. (rows and rows[2]:gsub('%a', piece) or ' '), digit
  end
  return table.concat(upper), table.concat(lower)
end

---Draws a line in a box. Only one that must be cut is laid out.
---@param target lcd.Target
---@param x integer
---@param y integer
---@param line string
---@param width integer Of the line.
---@param options { width?: number, align?: string }
---@param style? table
---@return integer width
local function place(target, x, y, line, width, options, style)
  local room = options.width and core.coordinate(options.width, 'width')
  if room and width > room then
    local font = style and style.font
    return (
      target:text(x, y, line, { font = font, width = room, align = options.align, wrap = false })
    )
  end
  local spare = (room or target.width - x) - width
  return (target:text(x + spare * layout.HALVES[options.align or 'left'] // 2, y, line, style))
end

---Draws large digits: two rows of cells high, or 24 dots. With a `width`, it blanks all of that.
---@param target lcd.Target
---@param x number
---@param y number
---@param text string|number
---@param options? { width?: number, align?: 'left'|'center'|'right' }
---@return integer width
function widgets.digits(target, x, y, text, options)
  local style, lower = not common.has_cells(target) and BIG_FONT or nil, nil
  options, text = check_digits(options), unicode.normalise(text)
  text = text:find('\n', 1, true) and text:gsub('\n', ' ') or text
  if not style then
    text, lower = in_big_cells(target, text)
  end
  local width, height = target:measure(text, style)
  local across = options.width or options.align and target.width or width
  x, y = common.clear(target, x, y, across, lower and 2 or height)
  if lower then
    place(target, x, y + 1, lower, (target:measure(lower)), options)
  end
  return place(target, x, y, text, width, options, style)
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
