-- Internal: the fonts that FreeType reads.
local Font = require('lcd.font.font')
local bdf = require('lcd.font.bdf')
local canvases = require('lcd.canvas')
local encodings = require('lcd.font.encodings')
local errors = require('lcd.base.errors')
local optional = require('lcd.base.optional')

local LARGEST_SIDE, USUAL_SIZE = 1024, 12
local TALL_LETTERS = 'HTdl0'

---@param what string
local function too_large(what)
  errors.fail('too_large', '%s over the limit of %d dots', what, LARGEST_SIDE)
end

---@param bytes string
---@param size? integer
---@return lcd.CoreFace, lcd.FaceFacts
local function open(bytes, size)
  local survey = bdf.survey(bytes)
  if survey and survey.side > LARGEST_SIDE then
    too_large(('it has a glyph %.0f dots across or high, which is'):format(survey.side))
  end
  local face, facts = optional.load('freetype').open(survey and survey.text or bytes, size or 0)
  if survey then
    facts.charset = facts.charset == '' and survey.charset or facts.charset
    if facts.ascent <= 0 or not survey.stated then
      facts.ascent = math.max(survey.ascent, facts.ascent)
      facts.descent = math.max(survey.descent, facts.descent)
    end
  end
  return face, facts
end

---How far above the baseline the plain letters reach, if that is more than a font says. Accents and
---signs may stick out of a line.
---@param face lcd.CoreFace
---@param ascent integer
---@return integer
local function reach_of_letters(face, ascent)
  for _, code in utf8.codes(TALL_LETTERS) do
    local glyph = face:glyph(code)
    local above = glyph and glyph.dots and math.min(glyph.rise - ascent, glyph.height) or 0
    for row = above - 1, 0, -1 do
      local dots = canvases.new(glyph.width, glyph.height, glyph.dots):copy(0, row, glyph.width, 1)
      ascent = dots:bytes():find('[^%z]') and glyph.rise - row or ascent
    end
  end
  return ascent
end

---@param path string
---@param bytes string
---@param options lcd.FontOptions
---@return lcd.Font
return function(path, bytes, options)
  local face, facts = open(bytes, options.size)
  -- Colour pictures come in one size, far too large.
  local scale = facts.colour_size > 0 and (options.size or USUAL_SIZE) / facts.colour_size or 1
  local ascent = math.floor(facts.ascent * scale + 0.5)
  ascent = facts.colour_size > 0 and ascent or reach_of_letters(face, ascent)
  local height = ascent + math.ceil(facts.descent * scale)
  if height > LARGEST_SIDE then
    too_large('the height of its lines is')
  elseif height < 1 then
    errors.fail('format', 'its lines have no height')
  end
  local number_of =
    encodings.numbering(options.encoding or encodings.declared(facts), face.next_code, face)
  return Font._new(path:match('[^/]*$'), ascent, height, function(code_point)
    local code = number_of(code_point)
    if not code then
      return nil
    end
    local glyph, is_too_large = face:glyph(code)
    if glyph and (glyph.colours or facts.colour_size > 0) then
      local inked = glyph.colours and glyph.colours:find('[^%z]')
      glyph = require('lcd.font.colour')(glyph, scale, LARGEST_SIDE)
      is_too_large = not glyph
      if glyph and inked and not (glyph.dots or ''):find('[^%z]') then
        return nil -- too faint or too small to see
      end
    end
    if is_too_large then
      too_large(('%s: the glyph for U+%04X is'):format(path, code_point))
    end
    return glyph
      and {
        picture = canvases.new(glyph.width, glyph.height, glyph.dots),
        left = glyph.left,
        top = ascent - glyph.rise,
        advance = glyph.advance,
      }
  end)
end
