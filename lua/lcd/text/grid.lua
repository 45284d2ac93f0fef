-- Internal: a character panel's buffer: a character to each cell, in the order that they are seen.
local Metrics = require('lcd.font.metrics')
local core = require('lcd.core')
local roms = require('lcd.text.rom')
local unicode = require('lcd.unicode')

---@class lcd.Grid
---@field width integer
---@field height integer
---@field cells integer[] Code points, row after row.
---@field edited boolean Since the driver was last given it.
---@field metrics lcd.Metrics
---@field spellings table<string, string> The characters met so far that take several cells.
---@field rom string
---@field slot_count? integer
---@field slots? lcd.Slots
local Grid = {}
Grid.__index = Grid

local SPACE, TILDE = (' ~'):byte(1, 2)
local CACHE_BYTES = 32 * 1024

local max = math.max

---@param self lcd.Grid
---@return lcd.Slots
local function slots_of(self)
  self.slots = self.slots or require('lcd.text.slots').new(self.rom, self.slot_count)
  return self.slots
end

---@param width integer
---@param height integer
---@param rom string
---@param slot_count? integer Where the module has fewer than eight glyph slots.
---@return lcd.Grid
function Grid.new(width, height, rom, slot_count)
  local self =
    { width = width, height = height, rom = rom, slot_count = slot_count, edited = false }
  self.cells, self.spellings = { (' '):rep(width * height):byte(1, -1) }, {}
  self.metrics = Metrics.new(1, false, function(glyphs, code_point)
    local spelt = code_point > TILDE and code_point < roms.RAW and slots_of(self):spell(code_point)
    local cells = spelt and utf8.len(spelt) or 1
    self.spellings[utf8.char(code_point)] = spelt or nil
    if glyphs:add(code_point, nil, 0, 0, cells) > CACHE_BYTES then
      glyphs:close()
      glyphs:add(code_point, nil, 0, 0, cells)
    end
  end)
  return setmetatable(self, Grid)
end

---@param x integer
---@param y integer
---@param line string Normalised, from left to right, with no line feed.
---@return integer width
function Grid:put(x, y, line)
  local width = self.metrics.glyphs:measure(line)
  if y >= 0 and y < self.height then
    if next(self.spellings) and width > utf8.len(line) then
      line = line:gsub(utf8.charpattern, self.spellings)
    end
    local first = y * self.width + 1
    core.spread(self.cells, line, first + x, first, first + self.width - 1)
    self.edited = true
  end
  return width
end

---@param x integer
---@param y integer
---@param text any
---@param options? lcd.LayoutOptions
---@return integer width, integer height
function Grid:text(x, y, text, options)
  local layout = require('lcd.text.layout')
  text, options = unicode.normalise(text), layout.check(options)
  return layout.place(self, x, y, text, self.metrics, options, Grid.put)
end

---@param text any
---@param options? lcd.LayoutOptions
---@return integer width, integer height
function Grid:measure(text, options)
  local layout = require('lcd.text.layout')
  return layout.place(self, 0, 0, unicode.normalise(text), self.metrics, layout.check(options))
end

---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param code_point integer
function Grid:fill(x, y, width, height, code_point)
  local cells, right, bottom, across = self.cells, x + width, y + height, self.width
  x, right = x > 0 and x or 0, right < across and right or across
  y, bottom = y > 0 and y or 0, bottom < self.height and bottom or self.height
  for row = y, bottom - 1 do
    for index = row * across + x + 1, row * across + right do
      cells[index] = code_point
    end
  end
  self.edited = true
end

function Grid:clear()
  self:fill(0, 0, self.width, self.height, SPACE)
end

---@param dx integer
---@param dy integer
function Grid:scroll(dx, dy)
  local cells, width, height = self.cells, self.width, self.height
  if math.abs(dx) >= width or math.abs(dy) >= height then
    return self:clear()
  end
  -- Cells that go over a row's end come into the part of the next row that is to be blank.
  local distance = dy * width + dx
  table.move(cells, 1 + max(-distance, 0), #cells - max(distance, 0), 1 + max(distance, 0))
  self:fill(dx > 0 and 0 or width + dx, 0, math.abs(dx), height, SPACE)
  self:fill(0, dy > 0 and 0 or height + dy, width, math.abs(dy), SPACE)
end

---Gives a character a picture of its own.
---@param code_point integer
---@param picture lcd.Canvas
---@param stand_in integer
function Grid:define(code_point, picture, stand_in)
  slots_of(self):define(code_point, picture, stand_in)
  self.edited = true
end

---Hands the driver the ROM codes and the glyphs, if they may have changed.
---@param driver lcd.CoreDriver
function Grid:load(driver)
  if self.edited then
    driver:load_cells(slots_of(self):encode(self.cells, driver))
    self.edited = false
  end
end

---@return table<integer, string> held The pattern in each slot, from 0.
function Grid:held()
  return self.slots and self.slots.held or {}
end

---Takes up the slots as another program left them, once the cells are as it left them too.
---@param held table<integer, string>
---@param driver lcd.CoreDriver
function Grid:resume(held, driver)
  slots_of(self):resume(held, driver)
  self.edited = true
end

return Grid
