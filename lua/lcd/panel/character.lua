-- A character panel: a grid of Unicode characters, which become ROM codes and glyphs at a flush.
local Grid = require('lcd.text.grid')
local Panel = require('lcd.panel')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local roms = require('lcd.text.rom')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.CharacterPanel: lcd.Panel
---@field private _buffer lcd.Grid
---@field private _cells integer[] The buffer's code points, in reading order.
---@field private _glyphs? table<integer, lcd.OwnGlyph> By code point.
---@field private _cursor_cell? integer Nil while it follows what is written.
---@field private _cursor_style integer
local Character = {}

---@alias lcd.OwnGlyph { name: string, picture: lcd.Canvas, stand_in: integer }

local CELL_WIDTH, CELL_HEIGHT = 5, 8
-- What cells are filled with. ASCII characters join these as they are used.
local INKS = { set = utf8.codepoint('█'), clear = utf8.codepoint(' ') }
local CURSORS = { line = 2, block = 1, both = 3 }

local check_cursor = schema.choice(errors.sorted_keys(CURSORS))
local check_code = schema.integer(roms.FIRST_CODE, roms.LAST_CODE)
local coordinate, traits = core.coordinate, core.traits

---@type table<lcd.CharacterPanel, true>
local opened = setmetatable({}, { __mode = 'k' })

---Raises unless `self` is an open character panel.
---@param self any
local function check(self)
  if not opened[self] or self._closed then
    Panel._check(self)
    errors.wrong_object('character panel', self)
  end
end

---Writes UTF-8 text. With a `width` or `height` in the options, lays it out in that box.
---@param x number
---@param y number
---@param text string|number|osdate
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Character:text(x, y, text, options)
  check(self)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  if options == nil and traits(text) == 0 then
    return self._buffer:put(x, y, text), 1
  end
  return self._buffer:text(x, y, text, options)
end

---The cells that `text` would take, with the same options.
---@param text string|number|osdate
---@param options? lcd.TextOptions
---@return integer width
---@return integer height
function Character:measure(text, options)
  check(self)
  local width = options == nil and self._buffer.metrics.glyphs:measure_plain(text)
  if width then
    return width, 1
  end
  return self._buffer:measure(text, options)
end

---@param character any
---@return integer
local function only_code_point(character)
  character = unicode.normalise(character)
  if utf8.len(character) ~= 1 then
    errors.misuse('cells are filled with one character, not %s', errors.show(character))
  end
  INKS[character] = #character == 1 and character:byte() or nil
  return utf8.codepoint(character)
end

---Fills a box of cells with one character, or as on a canvas with 'set' (the default) or 'clear'.
---@param x number
---@param y number
---@param width number
---@param height number
---@param character? string
function Character:fill(x, y, width, height, character)
  check(self)
  local code_point = INKS[character or 'set'] or only_code_point(character)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  self._buffer:fill(x, y, coordinate(width, 'width'), coordinate(height, 'height'), code_point)
end

---Blanks the buffer, and sends `print` back to the top.
function Character:clear()
  check(self)
  self._buffer:clear()
  self._console = nil
end

---The character in a cell of the buffer, or nil outside it.
---@param x number
---@param y number
---@return string?
function Character:get(x, y)
  check(self)
  x, y = coordinate(x, 'x'), coordinate(y, 'y')
  local inside = x >= 0 and x < self.width and y >= 0 and y < self.height
  return inside and utf8.char(self._cells[y * self.width + x + 1]) or nil
end

---Moves the text. What is uncovered is blank.
---@param dx number
---@param dy number
function Character:scroll(dx, dy)
  check(self)
  self._buffer:scroll(coordinate(dx, 'dx'), coordinate(dy, 'dy'))
end

---Shows the cursor at a cell from the next flush, or with no arguments hides it. With 'follow',
---it stays where the next `write` starts.
---@param x? number
---@param y? number
---@param style? 'line'|'block'|'both' The block blinks.
---@overload fun(self: lcd.CharacterPanel, follow: 'follow', style?: 'line'|'block'|'both')
function Character:cursor(x, y, style)
  check(self)
  if x == 'follow' then
    self._cursor_style = CURSORS[schema.argument('style', check_cursor, y or 'line')]
    self._cursor_cell = nil
    return
  end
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
  self._buffer:define(code_point, glyph.picture, glyph.stand_in)
  self._glyphs = self._glyphs or {}
  self._glyphs[code_point] = glyph
  return code_point
end

---Defines a glyph of up to 5x8 dots, or with a name alone recalls it. Use the result in any text.
---@param name string
---@param art? lcd.GlyphArt
---@param stand_in? string The character to show when all eight slots are taken.
---@return string character
function Character:glyph(name, art, stand_in)
  check(self)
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

---A code of the module's character ROM, as a character to use in any text on this panel.
---@param code integer From 16 to 255. The codes below are the slots that `glyph` fills.
---@return string character
function Character:rom(code)
  check(self)
  return utf8.char(roms.RAW + schema.argument('code', check_code, code))
end

---Internal.
---@return lcd.Metrics
function Character:_metrics()
  return self._buffer.metrics
end

---Internal.
function Character:_load()
  self._buffer:load(self._driver)
  local cell = self._cursor_cell
  if not cell then
    local x, y = self:locate()
    cell = y * self.width + x + 1
  end
  self._driver:load_cursor(cell, self._cursor_style)
end

---Internal.
---@return string
function Character:_pack()
  local held = self._buffer:held()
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
  self._buffer:resume(held, self._driver)
end

local class = Panel._class(Character)

---@param settings lcd.Settings
---@return lcd.CharacterPanel
local function open(settings)
  local module = settings.module
  local buffer = Grid.new(module.width, module.height, module.rom, module.glyph_slots)
  local self = {
    width = module.width,
    height = module.height,
    columns = module.width,
    rows = module.height,
    _buffer = buffer,
    _cells = buffer.cells,
    _cursor_cell = 1,
    _cursor_style = 0,
  }
  opened[self] = true
  return Panel._open(self, class, settings)
end

return { open = open }
