-- A line of text that scrolls if it is too long.
local common = require('lcd.widgets.common')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.MarqueeOptions: lcd.TextOptions
---@field speed? number Cells or dots a second.
---@field pause? number Seconds of rest before each lap.

---@class lcd.widgets
local widgets = {}

local GAP, CELLS_A_SECOND, DOTS_A_SECOND = '   ', 3, 24
local OWN = { speed = schema.number(0.01, 1e4), pause = schema.number(0, 1e4) }

---Draws a line of text that, if it is too long, rests for `pause` seconds and then scrolls round.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param text string
---@param time number In seconds, as a frame loop gives it.
---@param options? lcd.MarqueeOptions
---@return number? seconds Until it next moves; nil if it fits.
function widgets.marquee(target, x, y, width, text, time, options)
  local cells, style = common.has_cells(target), {}
  options, time = options or {}, schema.argument('time', schema.finite, time)
  for key, value in pairs(schema.argument('options', schema.table, options)) do
    if OWN[key] then
      schema.argument(key, OWN[key], value)
    elseif key ~= 'font' or not cells then
      style[key] = value
    end
  end
  text = unicode.normalise(text):gsub('\n', ' ')
  style.width, style.wrap, style.ellipsis = 1 << 20, false, nil
  local length, height = target:measure(text, style)
  local lap = target:measure(text .. GAP, style)
  x, y, width, height = common.clear(target, x, y, width, style.height or height)
  local speed, pause =
    options.speed or cells and CELLS_A_SECOND or DOTS_A_SECOND, options.pause or 1
  local moved = (time % (pause + lap / speed) - pause) * speed + 1e-6
  local steps = math.max(math.floor(moved), 0)
  local wait, offset =
    length > width and (steps + 1 - moved + 1e-6) / speed or nil, steps % math.max(lap, 1)
  if not wait or offset == 0 and options.ellipsis then
    style.width, style.height, style.ellipsis = width, height, options.ellipsis
    target:text(x, y, text, style)
    return wait
  end
  local twice = text .. GAP .. text
  style.align = nil
  if cells then
    local spelt = twice:gsub(utf8.charpattern, function(character)
      local base, mark = unicode.unvoiced(utf8.codepoint(character))
      return base and utf8.char(base, mark)
    end)
    style.width = width
    target:text(x, y, spelt:sub(utf8.offset(spelt, offset + 1)), style)
  else
    common.clipped(target, x, y, width, height, function()
      target:text(x - offset, y, twice, style)
    end)
  end
  return wait
end

return widgets
