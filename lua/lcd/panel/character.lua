-- A character panel: a grid of Unicode characters, which become ROM codes and glyphs at a flush.
local Panel = require('lcd.panel')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.CharacterPanel: lcd.Panel
---@field private _cells integer[] Code points, in reading order.
---@field private _slots? lcd.Slots
---@field private _glyphs? table<integer, lcd.OwnGlyph> By code point.
---@field private _edited boolean
---@field private _cursor_cell integer
---@field private _cursor_style integer
local Character = {}

---@alias lcd.OwnGlyph { name: string, picture: lcd.Canvas, stand_in: integer }

local SPACE = (' '):byte()
local CELL_WIDTH, CELL_HEIGHT = 5, 8
local KANA_LEAD = '\xE3' -- the first byte of every character that takes two cells
local INKS = { set = '█', clear = ' ' }
local CURSORS = { line = 2, block = 1, both = 3 }

local check_cursor = schema.choice(errors.sorted_keys(CURSORS))
local coordinate = core.coordinate

---@type lcd.Metrics
local CELLS = {
  height = 1,
  _advance = function(_, code_point)
    return unicode.unvoiced(code_point) and 2 or 1
  end,
}

---@param self lcd.CharacterPanel
---@return lcd.Slots
local function slots_of(self)
  self._slots = self._slots or require('lcd.text.slots').new(self.module.rom)
  return self._slots
end

---@param self lcd.CharacterPanel
---@param x integer
---@param y integer
---@param code_point integer
local function put(self, x, y, code_point)
  if x >= 0 and x < self.width and y >= 0 and y < self.height then
    self._cells[y * self.width + x + 1], self._edited = code_point, true
  end
end

---@param self lcd.CharacterPanel
---@param x integer
---@param y integer
---@param line string Normalised, with no line feed.
---@return integer width
local function put_line(self, x, y, line)
  local start = x
  for at, code_point in utf8.codes(line) do
    if x == self.width and not line:find(KANA_LEAD, at, true) then
      return x - start + utf8.len(line, at) -- the rest is only counted
    end
    local base, mark = unicode.unvoiced(code_point)
    put(self, x, y, base or code_point)
    if mark then
      x = x + 1
      put(self, x, y, mark)
    end
    x = x + 1
  end
  return x - start
end

---Writes UTF-8 text. With a `width` or `height` in the options, lays it out in that box.
---@param x number
---@param y number
---@param text string|number
---@param options? lcd.LayoutOptions
---@return integer width
---@return integer height
function Character:text(x, y, text, options)
  Panel._check(self)
  x, y, text = coordinate(x, 'x'), coordinate(y, 'y'), unicode.normalise(text)
  if options == nil and not text:find('\n', 1, true) then
    return put_line(self, x, y, text), 1
  end
  local layout = require('lcd.text.layout')
  return layout.place(self, x, y, text, CELLS, layout.check(options), put_line)
end

---The cells that `text` would take, with the same options.
---@param text string|number
---@param options? lcd.LayoutOptions
---@return integer width
---@return integer height
function Character:measure(text, options)
  Panel._check(self)
  local layout = require('lcd.text.layout')
  return layout.place(self, 0, 0, unicode.normalise(text), CELLS, layout.check(options))
end

---Fills a box of cells with one character, or as on a canvas with 'set' (the default) or 'clear'.
---@param x number
---@param y number
---@param width number
---@param height number
---@param character? string
function Character:fill(x, y, width, height, character)
  Panel._check(self)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  character = unicode.normalise(INKS[character or 'set'] or character)
  if utf8.len(character) ~= 1 then
    errors.misuse('cells are filled with one character, not %s', errors.show(character))
  end
  local right = math.min(x + coordinate(width, 'width'), self.width) - 1
  for row = math.max(y, 0), math.min(y + coordinate(height, 'height'), self.height) - 1 do
    for column = math.max(x, 0), right do
      put(self, column, row, utf8.codepoint(character))
    end
  end
end

---Blanks the buffer, and sends `print` back to the top.
function Character:clear()
  Panel._check(self)
  self:fill(0, 0, self.width, self.height, 'clear')
  self._console = nil
end

---The character in a cell of the buffer, or nil outside it.
---@param x number
---@param y number
---@return string?
function Character:get(x, y)
  Panel._check(self)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  local inside = x >= 0 and x < self.width and y >= 0 and y < self.height
  return inside and utf8.char(self._cells[y * self.width + x + 1]) or nil
end

---Moves the text. What is uncovered is blank.
---@param dx number
---@param dy number
function Character:scroll(dx, dy)
  Panel._check(self)
  dx, dy = coordinate(dx, 'dx'), coordinate(dy, 'dy')
  local width, grid = self.width, self._cells
  -- Work against the movement, so that each cell is read before it changes.
  local backwards = dy > 0 or (dy == 0 and dx > 0)
  for step = 1, #grid do
    local index = backwards and #grid - step or step - 1
    local x, y = index % width - dx, index // width - dy
    local inside = x >= 0 and x < width and y >= 0 and y < self.height
    grid[index + 1] = inside and grid[y * width + x + 1] or SPACE
  end
  self._edited = true
end

---Shows the cursor at a cell from the next flush, or with no arguments hides it.
---@param x? number
---@param y? number
---@param style? 'line'|'block'|'both' The block blinks.
function Character:cursor(x, y, style)
  Panel._check(self)
  local shown = x ~= nil and self:get(x, y)
  style = shown and CURSORS[schema.argument('style', check_cursor, style or 'line')]
  self._cursor_cell = shown and coordinate(y, 'y') * self.width + coordinate(x, 'x') + 1 or 1
  self._cursor_style = style or 0
end

---@param self lcd.CharacterPanel
---@param glyph lcd.OwnGlyph
---@return integer code_point
local function define(self, glyph)
  local code_point = require('lcd.text.named').assign(self, glyph.name)
  slots_of(self):define(code_point, glyph.picture, glyph.stand_in)
  self._glyphs, self._edited = self._glyphs or {}, true
  self._glyphs[code_point] = glyph
  return code_point
end

---Defines a glyph of up to 5x8 dots, or with a name alone recalls it. Use the result in any text.
---@param name string
---@param art? string|string[]|lcd.Canvas Rows of `#` and `.`.
---@param stand_in? string The character to show when all eight slots are taken.
---@return string character
function Character:glyph(name, art, stand_in)
  Panel._check(self)
  local named = require('lcd.text.named')
  if art == nil then
    return named.recall(self, name)
  end
  local picture = named.picture(art)
  if picture.width > CELL_WIDTH or picture.height > CELL_HEIGHT then
    errors.misuse('a glyph has at most 5x8 dots, not %dx%d', picture.width, picture.height)
  end
  local substitute = utf8.codepoint(unicode.normalise(stand_in or '') .. '?')
  return utf8.char(define(self, { name = name, picture = picture, stand_in = substitute }))
end

---Internal.
---@return lcd.Metrics
function Character._metrics()
  return CELLS
end

---Internal: as a terminal would, replaces what is under a run of text.
---@param x integer
---@param y integer
---@param run string
function Character:_type(x, y, run)
  put_line(self, x, y, run)
end

---Internal.
function Character:_load()
  if self._edited then
    self._driver:load_cells(slots_of(self):encode(self._cells, self._driver))
    self._edited = false
  end
  self._driver:load_cursor(self._cursor_cell, self._cursor_style)
end

---Internal.
---@return string
function Character:_pack()
  local held = self._slots and self._slots.held or {}
  return require('lcd.panel.packed_cells').pack(self._cells, self._glyphs or {}, held)
end

---Internal.
---@param packed string
function Character:_unpack(packed)
  local grid, glyphs, held = require('lcd.panel.packed_cells').unpack(packed, #self._cells)
  local renamed = {}
  for code_point, glyph in pairs(glyphs) do
    renamed[code_point] = define(self, glyph)
  end
  for index, code_point in ipairs(grid) do
    self._cells[index] = renamed[code_point] or code_point
  end
  slots_of(self):resume(held, self._driver)
  self._edited = true
end

local class = Panel._class(Character)

---@param settings lcd.Settings
---@return lcd.CharacterPanel
local function open(settings)
  local module = settings.module
  local self = {
    width = module.width,
    height = module.height,
    _cells = {},
    _edited = false,
    _cursor_cell = 1,
    _cursor_style = 0,
  }
  for index = 1, module.width * module.height do
    self._cells[index] = SPACE
  end
  return Panel._open(self, class, settings)
end

return { open = open }
