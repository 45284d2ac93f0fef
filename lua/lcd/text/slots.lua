-- Internal: turns characters into ROM codes, and shares the eight custom glyphs among the rest.
local patterns = require('lcd.text.patterns')
local roms = require('lcd.text.rom')
local unicode = require('lcd.unicode')

---A pattern's bid for a slot, which the characters that look the same share.
---@class lcd.Claim
---@field pattern string
---@field frame integer The last that it was wanted in. The rest is about that frame.
---@field need integer The highest of its characters'.
---@field uses integer
---@field slot? integer

---What to do about a character that the ROM lacks.
---@class lcd.Remedy
---@field code integer The ROM code to use when there is no claim, or it fails.
---@field claim? lcd.Claim
---@field need? integer For a slot: the more that the code loses, the higher.
---@field raised? boolean The code is a superscript's plain form, which would alter a number before it.

---@class lcd.Slots
---@field rom table<integer, integer>
---@field count integer How many slots the module has.
---@field in_rom fun(code_point: integer): integer?
---@field drawable fun(code_point: integer): any In the ROM, or in the built-in font.
---@field own table<integer, lcd.Remedy> The user's glyphs.
---@field remedies table<integer, lcd.Remedy> For every other character seen lately.
---@field remedy_count integer
---@field held table<integer, string> The pattern in each slot, from 0.
---@field slot_of table<string, integer>
---@field shown table<integer, integer> The last frame that each slot was in.
---@field frame integer
---@field codes integer[]
---@field claims table<string, lcd.Claim>
---@field waiting integer[] The cells of a frame that want a slot.
---@field bids lcd.Claim[] The claim of each of those cells.
---@field wanted lcd.Claim[] The same, without repeats.
---@field scores integer[]
local Slots = {}
Slots.__index = Slots

local USUAL_SLOTS, MOST_REMEDIES = 8, 1024
local LOWEST_BLOCK, FULL_BLOCK = utf8.codepoint('▁█', 1, -1)
local MARK, ZERO, NINE = ('?09'):byte(1, 3)

-- The needs that no stand-in decides: of the mark for an unknown character, and of a user's glyph.
local LEAST_NEED, MOST_NEED = 0, 100
-- A score is fields of this many bits: the need, whether it has a slot, its uses, and how early it is.
local FIELD_BITS, FIELD = 12, 0xFFF

---@param rom_name string
---@param count? integer
---@return lcd.Slots
function Slots.new(rom_name, count)
  local rom = roms.load(rom_name).codes
  return setmetatable({
    rom = rom,
    count = count or USUAL_SLOTS,
    in_rom = function(code_point)
      return rom[code_point]
    end,
    drawable = function(code_point)
      return rom[code_point] or patterns.of_character(code_point)
    end,
    own = {},
    remedies = {},
    remedy_count = 0,
    held = {},
    slot_of = {},
    shown = { [0] = 0, 0, 0, 0, 0, 0, 0, 0 },
    frame = 0,
    codes = {},
    claims = setmetatable({}, { __mode = 'v' }),
    waiting = {},
    bids = {},
    wanted = {},
    scores = {},
  }, Slots)
end

---The characters to write for one that cannot be shown in a single cell, such as `IV` for `Ⅳ`.
---@param code_point integer
---@return string?
function Slots:spell(code_point)
  local stand_in = not self.drawable(code_point)
    and require('lcd.unicode.stand_ins').find(code_point, self.drawable)
  return stand_in and utf8.len(stand_in) > 1 and stand_in or nil
end

---@param self lcd.Slots
---@param pattern string
---@return lcd.Claim
local function claim_for(self, pattern)
  local claim = self.claims[pattern] or { pattern = pattern, frame = 0, need = 0, uses = 0 }
  self.claims[pattern] = claim
  return claim
end

---@param self lcd.Slots
---@param code_point integer One that the ROM's table lacks.
---@return lcd.Remedy
local function devise(self, code_point)
  local raw, stand_ins = code_point - roms.RAW, require('lcd.unicode.stand_ins')
  if raw >= roms.FIRST_CODE and raw <= roms.LAST_CODE then
    return { code = raw }
  end
  local plain, loss = stand_ins.find(code_point, self.in_rom, true)
  local raised = not plain and (stand_ins.find(code_point, self.in_rom) or ''):match('^%^(.)$')
  plain, loss = plain or raised, raised and stand_ins.LOSES.LEGIBILITY or loss
  local code = plain and self.rom[utf8.codepoint(plain)] or MARK
  if loss == stand_ins.LOSES.NOTHING then
    return { code = code }
  end
  local pattern, need = patterns.of_character(code_point), 2 * loss
  if not pattern then
    -- A glyph that is itself a stand-in yields to one that is right.
    local near = stand_ins.find(code_point, self.drawable, true)
    near, need =
      near and utf8.codepoint(near) or unicode.REPLACEMENT, near and need - 1 or LEAST_NEED
    pattern = not self.rom[near] and patterns.of_character(near) or nil
  end
  if not pattern or plain and pattern == patterns.of_character(utf8.codepoint(plain)) then
    return { code = code, raised = raised }
  end
  return { code = code, claim = claim_for(self, pattern), need = need, raised = raised }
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
  remedy = devise(self, code_point)
  self.remedies[code_point], self.remedy_count = remedy, self.remedy_count + 1
  return remedy
end

---@param code_point integer
---@param picture lcd.Canvas
---@param stand_in integer
function Slots:define(code_point, picture, stand_in)
  local code = self.rom[stand_in] or self:remedy(stand_in).code
  local claim = claim_for(self, patterns.of_picture(picture))
  self.own[code_point] = { code = code, claim = claim, need = MOST_NEED }
end

---@param slot integer
---@param pattern string
---@param driver lcd.CoreDriver
function Slots:hold(slot, pattern, driver)
  driver:load_glyph(slot, pattern)
  if self.slot_of[self.held[slot]] == slot then
    self.slot_of[self.held[slot]] = nil
  end
  self.held[slot], self.slot_of[pattern] = pattern, slot
end

---Puts a pattern in the slot that has gone unseen the longest.
---@param pattern string
---@param driver lcd.CoreDriver
---@return integer slot
function Slots:take(pattern, driver)
  local oldest = 0
  for slot = 1, self.count - 1 do
    oldest = self.shown[slot] < self.shown[oldest] and slot or oldest
  end
  self:hold(oldest, pattern, driver)
  self.shown[oldest] = self.frame
  return oldest
end

---Takes up the slots as another program left them, so that no glyph on the glass has to move.
---@param held table<integer, string>
---@param driver lcd.CoreDriver
function Slots:resume(held, driver)
  for slot, pattern in pairs(held) do
    if slot < self.count then
      self:hold(slot, pattern, driver)
    end
  end
end

---Gives the slots to the best of the first `count` claims in `wanted`.
---@param self lcd.Slots
---@param count integer
---@param driver lcd.CoreDriver
local function share(self, count, driver)
  local wanted, scores = self.wanted, self.scores
  for index = 1, count do
    local claim = wanted[index]
    claim.slot = self.slot_of[claim.pattern]
    local standing = claim.need << FIELD_BITS | (claim.slot and 1 or 0)
    scores[index] = (standing << FIELD_BITS | claim.uses) << FIELD_BITS | FIELD - index
  end
  local losers = count - self.count
  if losers > 0 then
    for index = #scores, count + 1, -1 do
      scores[index] = nil
    end
    table.sort(scores)
    for index = 1, losers do
      local loser = FIELD - (scores[index] & FIELD)
      wanted[loser].slot, wanted[loser] = nil, false
    end
  end
  -- Glyphs that already have a slot keep it, before any is given away.
  for index = 1, count do
    if wanted[index] and wanted[index].slot then
      self.shown[wanted[index].slot] = self.frame
    end
  end
  for index = 1, count do
    if wanted[index] and not wanted[index].slot then
      wanted[index].slot = self:take(wanted[index].pattern, driver)
    end
  end
end

---@param self lcd.Slots
---@param code_point? integer
---@return boolean?
local function is_numeral(self, code_point)
  if code_point and not self.rom[code_point] then
    return self:remedy(code_point).raised
  end
  return code_point and code_point >= ZERO and code_point <= NINE
end

---For a block that has no slot, the code of the nearest in height that can be shown.
---@param self lcd.Slots
---@param code_point integer
---@return integer?
local function nearest_block(self, code_point)
  if code_point < LOWEST_BLOCK or code_point > FULL_BLOCK then
    return nil
  end
  local best, least = nil, math.huge
  for block = LOWEST_BLOCK, FULL_BLOCK do
    local remedy, distance =
      not self.rom[block] and self:remedy(block), math.abs(block - code_point)
    local claim, at_end = remedy and remedy.claim, block == LOWEST_BLOCK or block == FULL_BLOCK
    local code = claim and claim.frame == self.frame and claim.slot
      or at_end and remedy and remedy.code
      or self.rom[block]
    if code and distance < least then
      best, least = code, distance
    end
  end
  return best
end

---@param cells integer[]
---@param driver lcd.CoreDriver Is given each new glyph.
---@return integer[] codes Overwritten by the next call.
function Slots:encode(cells, driver)
  local rom, codes, waiting, bids = self.rom, self.codes, self.waiting, self.bids
  local frame, cell_count, claim_count = self.frame + 1, 0, 0
  self.frame = frame
  for index = 1, #cells do
    local code = rom[cells[index]]
    if not code then
      local remedy = self:remedy(cells[index])
      local claim = remedy.claim
      code = remedy.raised and is_numeral(self, cells[index - 1]) and MARK or remedy.code
      if claim then
        if claim.frame < frame then
          claim_count, claim.frame, claim.need, claim.uses = claim_count + 1, frame, LEAST_NEED, 0
          self.wanted[claim_count] = claim
        end
        claim.need = remedy.need > claim.need and remedy.need or claim.need
        cell_count, claim.uses = cell_count + 1, claim.uses + 1
        waiting[cell_count], bids[cell_count] = index, claim
      end
    end
    codes[index] = code
  end
  share(self, claim_count, driver)
  for at = 1, cell_count do
    local index = waiting[at]
    codes[index] = bids[at].slot or nearest_block(self, cells[index]) or codes[index]
  end
  return codes
end

return Slots
