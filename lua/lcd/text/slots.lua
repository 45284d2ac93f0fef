-- Internal: turns characters into ROM codes, and shares the eight custom glyphs among the rest.
local patterns = require('lcd.text.patterns')
local roms = require('lcd.text.rom')
local unicode = require('lcd.unicode')

---What to do about a character that the ROM lacks.
---@class lcd.Remedy
---@field code integer The ROM code to use when there is no pattern, or no slot for it.
---@field pattern? string
---@field rank? integer Lower ranks get slots first.

---@class lcd.Slots
---@field rom table<integer, integer>
---@field own table<integer, lcd.Remedy> The user's glyphs.
---@field remedies table<integer, lcd.Remedy> For every other character seen lately.
---@field remedy_count integer
---@field held table<integer, string> The pattern in each slot, from 0.
---@field shown table<integer, integer> The last frame that each slot was in.
---@field frame integer
---@field codes integer[]
local Slots = {}
Slots.__index = Slots

local LAST_SLOT, MOST_REMEDIES = 7, 1024
local USERS, LETTER, LOOK_ALIKE = 1, 2, 3
local MARK = ('?'):byte()

---@param rom_name string
---@return lcd.Slots
function Slots.new(rom_name)
  return setmetatable({
    rom = roms.load(rom_name).codes,
    own = {},
    remedies = {},
    remedy_count = 0,
    held = {},
    shown = { [0] = 0, 0, 0, 0, 0, 0, 0, 0 },
    frame = 0,
    codes = {},
  }, Slots)
end

---Follows stand-ins to the first character that the ROM has, noting the first pattern on the way.
---@param code_point integer?
---@return integer? plain, string? pattern
function Slots:nearest(code_point)
  local pattern
  while code_point and not self.rom[code_point] do
    pattern = pattern or patterns.of_character(code_point)
    code_point = require('lcd.unicode.stand_ins')(code_point)
  end
  return code_point, pattern
end

---@param code_point integer
---@param picture lcd.Canvas
---@param stand_in integer
function Slots:define(code_point, picture, stand_in)
  local code = self.rom[self:nearest(stand_in)] or MARK
  self.own[code_point] = { code = code, pattern = patterns.of_picture(picture), rank = USERS }
end

---@param code_point integer
---@return lcd.Remedy
function Slots:remedy(code_point)
  local remedy = self.own[code_point] or self.remedies[code_point]
  if remedy then
    return remedy
  elseif self.remedy_count == MOST_REMEDIES then
    self.remedies, self.remedy_count = {}, 0
  end
  local plain, pattern = self:nearest(code_point)
  local alike = plain and pattern == patterns.of_character(plain)
  remedy = {
    code = self.rom[plain] or MARK,
    pattern = pattern or not plain and patterns.of_character(unicode.REPLACEMENT) or nil,
    rank = alike and LOOK_ALIKE or LETTER,
  }
  self.remedies[code_point], self.remedy_count = remedy, self.remedy_count + 1
  return remedy
end

---The slot that holds a pattern, which is then kept for this frame.
---@param pattern? string
---@return integer?
function Slots:keep(pattern)
  for slot = 0, pattern and LAST_SLOT or -1 do
    if self.held[slot] == pattern then
      self.shown[slot] = self.frame
      return slot
    end
  end
end

---Puts a pattern in the slot that has gone unseen the longest, if this frame leaves any free.
---@param pattern string
---@param driver lcd.CoreDriver
---@return integer?
function Slots:take(pattern, driver)
  local oldest = 0
  for slot = 1, LAST_SLOT do
    oldest = self.shown[slot] < self.shown[oldest] and slot or oldest
  end
  if self.shown[oldest] < self.frame then
    driver:load_glyph(oldest, pattern)
    self.held[oldest], self.shown[oldest] = pattern, self.frame
    return oldest
  end
end

---Takes up the slots as another program left them, so that no glyph on the glass has to move.
---@param held table<integer, string>
---@param driver lcd.CoreDriver
function Slots:resume(held, driver)
  for slot, pattern in pairs(held) do
    driver:load_glyph(slot, pattern)
    self.held[slot] = pattern
  end
end

---@param cells integer[]
---@param driver lcd.CoreDriver Is given each new glyph.
---@return integer[] codes Overwritten by the next call.
function Slots:encode(cells, driver)
  local codes, waiting = self.codes, false
  self.frame = self.frame + 1
  -- Glyphs that already have a slot keep it, before any is given away.
  for index, code_point in ipairs(cells) do
    local remedy = not self.rom[code_point] and self:remedy(code_point)
    codes[index] = self.rom[code_point]
      or self:keep(remedy.pattern)
      or not remedy.pattern and remedy.code
    waiting = waiting or not codes[index]
  end
  for rank = USERS, waiting and LOOK_ALIKE or 0 do
    for index, code_point in ipairs(cells) do
      local remedy = not codes[index] and self:remedy(code_point)
      if remedy and remedy.rank == rank then
        codes[index] = self:keep(remedy.pattern) or self:take(remedy.pattern, driver) or remedy.code
      end
    end
  end
  return codes
end

return Slots
