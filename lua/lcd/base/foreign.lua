-- Internal: the kinds of text file that people take for a picture or a font, and that lcd does not read.
local errors = require('lcd.base.errors')

local foreign = {}

local HEAD_SIZE = 4096
local FONT_CREATOR = { 'GLCD ?Font ?Creator', 'GLCD FontName', 'created with FontCreator' }
local USE_THE_FONT = 'it is a font header of %s, which lcd does not read: give lcd.font.load the '
  .. 'TrueType or BDF font that it was made from'

---@param text string
---@return boolean
local function declares_glyphs(text)
  local at = text:find('GFXglyph', 1, true)
  while at do
    local after = text:match('^[%s%w_]*()', at)
    if text:find('^%[[%s%d]*%][%s%w_]*=', after) then
      return true
    end
    at = text:find('GFXglyph', after, true)
  end
  return false
end

---Raises if a text is of such a kind, and says what to do.
---@param text string
function foreign.refuse(text)
  local head = text:sub(1, HEAD_SIZE)
  if
    head:find('^\xEF?\xBB?\xBF?%s*<')
    and text:find('svg', 1, true)
    and text:find('<%w*:?svg[%s>/]')
  then
    errors.fail('format', 'it is an SVG drawing: convert it with rsvg-convert -o picture.png FILE')
  elseif declares_glyphs(text) then
    errors.fail('format', USE_THE_FONT, 'Adafruit GFX')
  end
  for _, mark in ipairs(FONT_CREATOR) do
    if head:find(mark) then
      errors.fail('format', USE_THE_FONT, 'GLCD Font Creator')
    end
  end
end

return foreign
