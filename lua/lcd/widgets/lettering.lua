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
-- Four rows of cells: U is the upper half, and L the lower.
-- stylua: ignore
local TALL = {
  ['0'] = { 'FUF', 'F F', 'F F', 'FLF' }, ['1'] = { 'LF ', ' F ', ' F ', 'LFL' },
  ['2'] = { 'UUF', 'LLF', 'F  ', 'FLL' }, ['3'] = { 'UUF', ' LF', '  F', 'LLF' },
  ['4'] = { 'F F', 'FLF', '  F', '  F' }, ['5'] = { 'FUU', 'FLL', '  F', 'LLF' },
  ['6'] = { 'FUU', 'FLL', 'F F', 'FLF' }, ['7'] = { 'UUF', '  F', '  F', '  F' },
  ['8'] = { 'FUF', 'FLF', 'F F', 'FLF' }, ['9'] = { 'FUF', 'FLF', '  F', 'LLF' },
  ['-'] = { '  ', 'LL', '  ', '  ' }, [':'] = { ' ', 'o', 'o', ' ' },
  ['.'] = { ' ', ' ', ' ', 'p' }, [','] = { ' ', ' ', ' ', ',' }, [' '] = { ' ', ' ', ' ', ' ' },
}
local FULL, NONE = '##### ', '..... '
local PIECES = {
  F = { FULL:rep(8), '#' },
  T = { FULL:rep(2) .. NONE:rep(6), '-' },
  B = { NONE:rep(6) .. FULL:rep(2), '_' },
  D = { FULL:rep(2) .. NONE:rep(4) .. FULL:rep(2), '=' },
  U = { FULL:rep(4) .. NONE:rep(4), '-' },
  L = { NONE:rep(4) .. FULL:rep(4), '_' },
  o = { NONE:rep(3) .. ('.###. '):rep(3) .. NONE:rep(2), '.' },
  p = { NONE:rep(5) .. ('.###. '):rep(3), '.' },
}
local SPOKES = { '|', '/', '-', '\\' }
local SPINNER_DOTS, SPINS_A_SECOND = 8, 1

local IS_TALL = { [2] = false, [24] = false, [4] = true, [48] = true }
local WIDEST_PICTURE = 2048

local check_digits = schema.options {
  width = schema.finite,
  align = layout.fields({}).align,
  height = schema.where('2 or 4 rows, or 24 or 48 dots', function(height)
    return IS_TALL[height] ~= nil
  end),
  colon = schema.boolean,
}

local BIG_FONT = { font = 'digits' }

---@class lcd.DigitsOptions
---@field width? number
---@field align? 'left'|'center'|'centre'|'right'
---@field height? 2|4|24|48 Either 4 or 48 gives four rows of cells, or 48 dots.
---@field colon? boolean False hides the colons, and keeps their room.

---@param target lcd.CharacterPanel
---@param text string
---@param shapes table<string, string[]>
---@return string[] rows
local function in_big_cells(target, text, shapes)
  local function piece(letter)
    return common.glyph(target, 'lcd.big' .. letter, table.unpack(PIECES[letter]))
  end
  local rows = {}
  for row = 1, #shapes[' '] do
    local after_digit = nil
    rows[row] = text:gsub(utf8.charpattern, function(character)
      local shape, gap = shapes[character], after_digit and tonumber(character) and ' ' or ''
      after_digit = tonumber(character)
      return gap .. (shape and shape[row]:gsub('%a', piece) or row == 1 and character or ' ')
    end)
  end
  return rows
end

---Digits with their colons left out, or twice as high and half as wide again, so that a time fits in
---128 dots.
---@param text string
---@param options lcd.DigitsOptions
---@param room number
---@return lcd.Canvas
local function in_big_dots(text, options, room)
  local new, tall = require('lcd.canvas').new, IS_TALL[options.height or 2]
  room = math.min(tall and room / 1.5 or room, WIDEST_PICTURE)
  local style = { font = 'digits', width = room, wrap = false }
  local picture = new(new(0, 0):measure(text, style))
  picture:text(0, 0, text, style)
  for at in (options.colon == false and text or ''):gmatch('():') do
    local left = picture:measure(text:sub(1, at - 1), BIG_FONT)
    picture:fill(left, 0, picture:measure(':', BIG_FONT), picture.height, 'clear')
  end
  if not tall then
    return picture
  end
  local pairs_of_columns = (picture.width + 1) // 2
  local doubled = picture:copy(0, 0, 2 * pairs_of_columns, picture.height):scaled(2)
  return new(3 * pairs_of_columns, doubled.height, (doubled:bytes():gsub('(...).', '%1')))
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

---Draws large digits: two rows of cells high, or 24 dots, or twice that. With a `width`, it blanks all
---of that.
---@param target lcd.Target
---@param x number
---@param y number
---@param text string|number|osdate
---@param options? lcd.DigitsOptions
---@return integer width
function widgets.digits(target, x, y, text, options)
  local style, lines, picture = not common.has_cells(target) and BIG_FONT or nil, nil, nil
  options, text = check_digits(options), unicode.normalise(text)
  text = text:find('\n', 1, true) and text:gsub('\n', ' ') or text
  local tall, hidden = IS_TALL[options.height or 2], options.colon == false
  if not style then
    lines = in_big_cells(target, hidden and text:gsub(':', ' ') or text, tall and TALL or BIG)
    text = lines[1]
  elseif tall or hidden then
    picture = in_big_dots(text, options, options.width or math.huge)
  end
  local width, height = target:measure(text, style)
  width, height =
    picture and picture.width or width, picture and picture.height or lines and #lines or height
  local across = options.width or options.align and target.width or width
  x, y, across = common.clear(target, x, y, across, height)
  if picture then
    local spare = (options.width and across or target.width - x) - width
    target:blit(picture, x + spare * layout.HALVES[options.align or 'left'] // 2, y)
    return width
  end
  for row = 2, lines and #lines or 0 do
    place(target, x, y + row - 1, lines[row], (target:measure(lines[row])), options)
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
