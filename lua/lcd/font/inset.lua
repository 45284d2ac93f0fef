-- Internal: a font whose letters keep off the top and bottom of their line, for an inverse row.
local Font = require('lcd.font.font')
local reshape = require('lcd.font.reshape')
local schema = require('lcd.base.schema')
local styles = require('lcd.font.styles')

local LOWEST_LINE = 7 -- five rows of letters, and one on each side

---@type table<lcd.Font, lcd.Font>
local made = setmetatable({}, { __mode = 'k' })

---@param name lcd.Font|string
---@return lcd.Font
return function(name)
  local font = schema.argument('font', styles.check, name)
  if font.height < LOWEST_LINE then
    return font
  end
  made[font] = made[font]
    or Font._new(font.name, font.ascent, font.height, function(code_point)
      local glyph = font._source(code_point)
      return glyph and reshape.inset(glyph, font.height)
    end)
  return made[font]
end
