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

-- What each `height` gives, on either kind of panel.
local ROWS = { [2] = 2, [4] = 4, [16] = 2, [24] = 2, [32] = 4, [48] = 4 }
local DOTS = { [2] = 24, [4] = 48, [16] = 16, [24] = 24, [32] = 32, [48] = 48 }
local HEIGHTS_IN_ROWS, HEIGHTS_IN_DOTS, ROW_OF_DOTS = { 4, 2 }, { 48, 32, 24, 16 }, 8
local WIDEST_PICTURE = 2048

local check_digits = schema.options {
  width = schema.finite,
  align = layout.fields({}).align,
  height = schema.where("2 or 4 rows, 16, 24, 32 or 48 dots, or 'fit'", function(height)
    return ROWS[height] or height == 'fit'
  end),
  colon = schema.boolean,
}

local BIG_FONT = { font = 'digits' }

---@class lcd.DigitsOptions
---@field width? number
---@field align? 'left'|'center'|'centre'|'right'
---@field height? 2|4|16|24|32|48|'fit' In rows or dots, on either kind of panel. 'fit' takes the largest that suits, and centres it.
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

---Digits as a picture. At 32 dots they are those of 16, doubled. At 48 they are those of 24, twice as
---high and half as wide again, so that a time fits in 128 dots.
---@param text string
---@param height integer
---@param hidden boolean Colons are left out.
---@param room number
---@return lcd.Canvas
local function in_big_dots(text, height, hidden, room)
  local new = require('lcd.canvas').new
  local face = (height == 16 or height == 32) and { font = require('lcd.font.short_digits') }
    or BIG_FONT
  local widening = height == 48 and 1.5 or height == 32 and 2 or 1
  local style =
    { font = face.font, width = math.min(room / widening, WIDEST_PICTURE), wrap = false }
  local picture = new(new(0, 0):measure(text, style))
  picture:text(0, 0, text, style)
  for at in (hidden and text or ''):gmatch('():') do
    local left = picture:measure(text:sub(1, at - 1), face)
    if left >= picture.width then
      break
    end
    picture:fill(left, 0, picture:measure(':', face), picture.height, 'clear')
  end
  if height == 32 then
    return picture:scaled(2)
  elseif height < 48 then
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

---@param target lcd.Target
---@param x number
---@param y number
---@param text string
---@param options lcd.DigitsOptions
---@return integer width
local function draw_digits(target, x, y, text, options)
  local style, lines, picture = target.kind ~= 'character' and BIG_FONT or nil, nil, nil
  local size, hidden = options.height or 2, options.colon == false
  if not style then
    lines =
      in_big_cells(target, hidden and text:gsub(':', ' ') or text, ROWS[size] == 4 and TALL or BIG)
    text = lines[1]
  elseif DOTS[size] ~= 24 or hidden then
    picture = in_big_dots(text, DOTS[size], hidden, options.width or math.huge)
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

---The greatest height that leaves a row above and below the digits, or else that there is room for.
---@param target lcd.Target
---@param y integer They start no higher.
---@param heights integer[] From the greatest down.
---@param row integer
---@return integer height That of a row, if there is room for none.
local function tallest(target, y, heights, row)
  for _, margin in ipairs { row, 0 } do
    for _, height in ipairs(heights) do
      if math.max(y, margin) + height + margin <= target.height then
        return height
      end
    end
  end
  return row
end

---@param target lcd.Target
---@param text string
---@param height integer
---@return integer
local function width_at(target, text, height)
  if target.kind ~= 'character' then
    return in_big_dots(text, height, false, math.huge).width
  end
  local panel = target --[[@as lcd.CharacterPanel]]
  return (target:measure(in_big_cells(panel, text, BIG)[1]))
end

---Draws the largest digits that suit the target, or plain text if none does. It blanks the room that the
---tallest would take, so that a longer text leaves nothing of a shorter one.
---@param target lcd.Target
---@param x integer
---@param y integer
---@param text string
---@param options lcd.DigitsOptions
---@return integer width
local function draw_fitted(target, x, y, text, options)
  local cells = target.kind == 'character'
  local heights, row = cells and HEIGHTS_IN_ROWS or HEIGHTS_IN_DOTS, cells and 1 or ROW_OF_DOTS
  local band, width = tallest(target, y, heights, row), options.width or target.width - x
  local top, align = math.max((target.height - band) // 2, y), options.align or 'center'
  common.clear(target, x, top, width, band)
  for _, height in ipairs(heights) do
    if height <= band and width_at(target, text, height) <= width then
      local chosen = { width = width, align = align, height = height, colon = options.colon }
      return draw_digits(target, x, top + (band - height) // 2, text, chosen)
    end
  end
  text = options.colon == false and text:gsub(':', ' ') or text
  local plain = { font = not cells and '5x7' or nil, width = width, align = align, wrap = false }
  return (target:text(x, top + (band - row) // 2, text, plain))
end

---Draws large digits: two rows of cells or 24 dots high, unless `height` says otherwise. With a `width`,
---it blanks all of that.
---@param target lcd.Target
---@param x number
---@param y number
---@param text string|number|osdate
---@param options? lcd.DigitsOptions
---@return integer width
function widgets.digits(target, x, y, text, options)
  common.has_cells(target)
  options, text = check_digits(options), unicode.normalise(text)
  text = text:find('\n', 1, true) and text:gsub('\n', ' ') or text
  if options.height == 'fit' then
    return draw_fitted(target, core.coordinate(x, 'x'), core.coordinate(y, 'y'), text, options)
  end
  return draw_digits(target, x, y, text, options)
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
