-- Internal: what the widgets share.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local named = require('lcd.text.named')

---@alias lcd.Target lcd.Canvas|lcd.CharacterPanel

local common = {}

local floor, type = math.floor, type

-- A widget's work grows with its box, so the box has a limit.
local LARGEST_SIDE = 16384

---@param target any
---@return boolean
function common.has_cells(target)
  if type(target) ~= 'table' or not target.fill then
    errors.misuse('a widget is drawn on a panel or canvas, not %s', errors.show(target))
  end
  return target.kind == 'character'
end

---@param target any
---@param widget string
function common.demand_dots(target, widget)
  if common.has_cells(target) then
    errors.misuse('%s needs a graphic panel or a canvas', widget)
  end
end

---Checks a box, and blanks it.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param height number
---@return integer x, integer y, integer width, integer height
function common.clear(target, x, y, width, height)
  x, y, width, height = core.box(x, y, width, height)
  if width > LARGEST_SIDE or height > LARGEST_SIDE then
    errors.misuse('a widget is at most %d wide and high', LARGEST_SIDE)
  end
  common.has_cells(target)
  target:fill(x, y, width, height, 'clear')
  return x, y, width > 0 and width or 0, height > 0 and height or 0
end

---A value, or a missing reading: nil, false, NaN or an infinity.
---@alias lcd.Reading number|false|nil

---Where a value lies between two others, from 0 to 1.
---@param value any
---@param least? number
---@param most? number
---@return number? fraction Nil for a missing reading.
function common.fraction(value, least, most)
  if not value or type(value) == 'number' and value - value ~= 0 then
    return nil
  end
  core.coordinate(value, 'value')
  least, most = least or 0, most or 1
  local fraction = (value + 0.0 - least) / (most + 0.0 - least)
  return fraction > 1 and 1 or fraction > 0 and fraction or 0
end

---@param number number
---@return integer
function common.round(number)
  return floor(number + 0.5)
end

---The last values of a list that fit, and their range.
---@param values lcd.Reading[]
---@param room integer
---@param options { min?: number, max?: number }
---@return integer first, integer last, number least, number most
function common.window(values, room, options)
  local first, last, least, most = core.window(values, room)
  return first, last, options.min or least, options.max or most
end

---A glyph of a widget's, defined the first time.
---@param target lcd.CharacterPanel
---@param name string
---@param art string
---@param stand_in string
---@return string
function common.glyph(target, name, art, stand_in)
  return named.find(target, name) or target:glyph(name, art, stand_in)
end

return common
