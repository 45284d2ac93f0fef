-- Internal: replaces a row of text, or a part of one, on either kind of panel.
local Label = require('lcd.text.label')
local clipped = require('lcd.canvas.clipped')
local core = require('lcd.core')
local schema = require('lcd.base.schema')

---@class lcd.RowOptions: lcd.TextOptions
---@field right? string|number|osdate A text for the right edge, which the other gives way to.

local check_row = schema.integer(-0x8000, 0x7FFF)
local check_table = schema.where('a table', function(value)
  return type(value) == 'table'
end)

---The margin at each end of an inverse row. It narrows before any text is cut.
---@param spare integer
---@return integer
local function margin_for(spare)
  return spare >= 4 and 2 or 1
end

---@param panel lcd.AnyPanel
---@param x integer Where the part starts. It is `options.width` wide, or reaches to the edge.
---@param row integer
---@param text string|number|osdate
---@param options? lcd.RowOptions
return function(panel, x, row, text, options)
  ---@type table
  local style = {}
  for name, value in pairs(schema.argument('options', check_table, options or {})) do
    style[name] = value
  end
  local right = style.right and schema.argument('right', schema.text, style.right)
  style.right = nil
  panel:measure('', style) -- checks the others
  if panel.kind == 'character' then
    style.inverse, style.ink, style.padding = nil, nil, nil
  end
  local filled = style.inverse or style.ink == 'clear'
  if filled and style.padding ~= 0 then
    style.font = require('lcd.font.inset')(style.font or panel.font)
  end
  local face = { font = style.font, scale = style.scale, bold = style.bold }
  local left, last = Label.new(panel, text, face), Label.new(panel, right or '', face)
  local height = select(2, panel:measure(' ', face))
  local y = math.tointeger(schema.argument('row', check_row, row)) * height
  local width = core.coordinate(style.width or panel.width - x, 'width')
  local gap = last.width > 0 and panel:measure(' ', face) or 0
  local padding = style.padding or filled and margin_for(width - left.width - gap - last.width) or 0
  local room = width - 2 * padding
  last = last:within(panel, room, style.ellipsis)
  style.width = room - (last.width > 0 and last.width + gap or 0)
  style.ink = style.ink or style.inverse and 'clear' or nil
  style.wrap, style.height, style.valign, style.padding, style.inverse = false, nil, nil, nil, nil
  local function draw()
    panel:fill(x, y, width, height, filled and 'set' or 'clear')
    style.opaque = nil
    panel:text(x + padding, y, left.text, style)
    last:draw(panel, x + padding + room - last.width, y, style.ink)
  end
  if panel.kind == 'character' then
    return draw()
  end
  clipped(panel --[[@as lcd.Canvas]], x, y, width, height, draw) -- some glyphs stick out of their line
end
