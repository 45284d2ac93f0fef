-- Internal: what FreeType needs of a BDF font, and tools such as u8g2's leave out.
local errors = require('lcd.base.errors')

---@class lcd.BdfSurvey
---@field text string The font, mended.
---@field charset? string From its full X11 name.
---@field ascent integer The reach of its glyphs.
---@field descent integer
---@field stated boolean It gives an ascent of its own, and not only a bounding box.
---@field side number The longest of any glyph.

local bdf = {}

local BOX = '^BBX[ \t]+(%d+)[ \t]+(%d+)[ \t]+%-?%d+[ \t]+(%-?%d+)'
local TAIL_SIZE = 200

---Each place where a keyword starts a line.
---@param text string
---@param keyword string
---@return fun(): integer?
local function lines_with(text, keyword)
  local at = 1
  return function()
    repeat
      at = text:find(keyword, at + 1, true)
    until not at or text:find('^[\r\n]', at - 1)
    return at
  end
end

---@param text string
---@param first integer Where the first glyph starts.
---@param count integer
---@return string
local function mended(text, first, count)
  local header = text:sub(1, first - 1)
  local stated = tonumber(header:match('[\r\n]CHARS[ \t]+(%d+)') or '')
  if not lines_with(text, 'ENDFONT')() then
    if not text:sub(-TAIL_SIZE):find('ENDCHAR%s*$') or stated and stated > count then
      errors.fail('format', 'the BDF font is cut short')
    end
    text = text .. '\nENDFONT\n'
  elseif not text:find('^[\r\n]', -1) then
    text = text .. '\n'
  end
  if stated == count then
    return text
  end
  return header:gsub('([\r\n])CHARS[^\r\n]*', '%1')
    .. ('CHARS %d\n'):format(count)
    .. text:sub(first)
end

---@param text string
---@return lcd.BdfSurvey? survey Nil unless it is a BDF font with some glyphs.
function bdf.survey(text)
  local start = text:match('^\xEF?\xBB?\xBF?%s*()')
  if not (text:find('^STARTFONT', start) or text:find('^COMMENT', start)) then
    return nil
  end
  text = start > 1 and text:sub(start) or text
  local survey, count, first = { ascent = 0, descent = 0, side = 0 }, 0, nil
  for at in lines_with(text, 'STARTCHAR') do
    count, first = count + 1, first or at
  end
  for at in lines_with(text, 'BBX') do
    local width, height, bottom = text:match(BOX, at)
    if width then
      survey.side = math.max(survey.side, tonumber(width), tonumber(height))
      survey.ascent = math.max(survey.ascent, height + bottom)
      survey.descent = math.max(survey.descent, -bottom)
    end
  end
  local name = text:match('^FONT (%-[^\r\n]*)', lines_with(text, 'FONT ')() or 1) or ''
  survey.charset = name:sub(-TAIL_SIZE):match('%-([^-]+%-[^-%s]+)%s*$')
  survey.stated = lines_with(text:sub(1, first), 'FONT_ASCENT')() ~= nil
  survey.text = first and mended(text, first, count)
  return first and survey
end

return bdf
