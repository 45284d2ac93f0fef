-- Internal: pictures as text that a person can see and edit.
local canvases = require('lcd.canvas')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

local art = {}

local check_art = schema.table_or(schema.list(schema.string), schema.string)

---Raises what is wrong with a picture.
---@param text string
local function explain(text)
  local stray = text:match('[^-#. \t-\r][\x80-\xBF]*')
  if stray then
    errors.misuse('a picture is drawn with #, . and -, not %s', errors.show(stray))
  end
  if text:find('^%s*%S[^\n]*\n%s*%S') and text:find('%S[ \t]+%S') then
    errors.misuse('a row of a picture has no spaces: a clear dot is a full stop')
  end
  local rows = {}
  for row in text:gmatch('[-#.]+') do
    if #row ~= #(rows[1] or row) then
      errors.misuse('row %d of the picture has %d dots, not %d', #rows + 1, #row, #rows[1])
    end
    rows[#rows + 1] = row
  end
end

---@param text string|string[] Rows, one to a line, or all on one line with spaces between.
---@return lcd.Canvas
function art.parse(text)
  if type(text) ~= 'string' then
    text = table.concat(schema.argument('picture', check_art, text), '\n')
  end
  return core.from_art(text) or explain(text)
end

---For each row of a page, what each byte shows there.
---@param clear string
---@param set string
---@return table<integer, table<string, string>>
local function spellings(clear, set)
  local by_row = {}
  for row = 0, 7 do
    by_row[row] = {}
    for byte = 0, 255 do
      by_row[row][string.char(byte)] = byte >> row & 1 == 1 and set or clear
    end
  end
  return by_row
end

local cache = setmetatable({}, { __mode = 'v' })

---Each row of a canvas, with a string for each dot.
---@param canvas lcd.Canvas
---@param clear string
---@param set string
---@return string[]
function art.rows(canvas, clear, set)
  local bytes, width, rows = canvases.methods.bytes(canvas), canvas.width, {}
  local by_row = cache[clear .. set] or spellings(clear, set)
  cache[clear .. set] = by_row
  for y = 0, canvas.height - 1 do
    rows[y + 1] = bytes:sub(y // 8 * width + 1, (y // 8 + 1) * width):gsub('.', by_row[y % 8])
  end
  return rows
end

return art
