-- A line of text that scrolls if it is too long.
local Label = require('lcd.text.label')
local clipped = require('lcd.canvas.clipped')
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local layout = require('lcd.text.layout')
local schema = require('lcd.base.schema')
local unicode = require('lcd.unicode')

---@class lcd.MarqueeOptions: lcd.TextOptions
---@field speed? number Cells or dots a second.
---@field pause? number Seconds of rest before each lap.

---@class lcd.widgets
local widgets = {}

local GAP, CELLS_A_SECOND, DOTS_A_SECOND = '   ', 3, 24
local AS_IT_STANDS = '\u{202D}' -- Unicode's left-to-right override
local SLACK = 1e-6 -- a time that is a sum of floats may fall just short of a step
local GROUNDS = { set = 'clear', clear = 'set' }

local coordinate, finite = core.coordinate, schema.finite

local check_options = schema.options(layout.fields {
  speed = schema.number(0.01, 1e4),
  pause = schema.number(0, 1e4),
})

-- The text, a gap and the text again make a ribbon, and the box is a window on that.

---@param target lcd.CharacterPanel
---@param label lcd.Label
---@param x integer
---@param y integer
---@param width integer
---@param start integer
local function scroll_cells(target, label, x, y, width, start)
  local cells, two_way = label.text, false
  if core.traits(cells) ~= 0 or label.width ~= utf8.len(cells) then
    local grid = require('lcd.text.grid').new(label.width, 1, target.module.rom)
    grid:text(0, 0, cells)
    for index, code_point in ipairs(grid.cells) do
      grid.cells[index] = utf8.char(code_point)
    end
    cells = table.concat(grid.cells)
    two_way = core.traits(cells) ~= 0 -- so `text` must not put them in order a second time
  end
  local ribbon = cells .. GAP .. cells
  local from = utf8.offset(ribbon, start + 1)
  local window = ribbon:sub(from, utf8.offset(ribbon, width + 1, from) - 1)
  target:text(x, y, two_way and AS_IT_STANDS .. window or window)
end

---@param options lcd.MarqueeOptions
---@param speed number
---@param lap integer
---@param time number
---@return integer offset, number wait
local function place_at(options, speed, lap, time)
  local pause = options.pause or 1
  local moved = (time % (pause + lap / speed) - pause) * speed
  local steps = moved > 0 and math.floor(moved + SLACK) or 0
  return steps % lap, (steps + 1 - moved) / speed
end

---@param target lcd.Target
---@param label lcd.Label Wider than the box.
---@param x integer
---@param y integer
---@param width integer
---@param time number
---@param options lcd.MarqueeOptions
---@param ink? string
---@return number wait
local function scroll(target, label, x, y, width, time, options, ink)
  local cells, lap = target.kind == 'character', label.width + target:measure(GAP, label.style)
  local speed = options.speed or cells and CELLS_A_SECOND or DOTS_A_SECOND
  local offset, wait = place_at(options, speed, lap, time)
  local leftwards = unicode.runs_leftwards(label.text)
  local start = leftwards and lap + label.width - width - offset or offset
  if offset == 0 and options.ellipsis then
    local cut = label:within(target, width, options.ellipsis)
    cut:draw(target, x + (leftwards and width - cut.width or 0), y, ink)
  elseif cells then
    scroll_cells(target, label, x, y, width, start)
  else
    clipped(target, x, y, width, label.height, function()
      label:draw(target, x - start, y, ink)
      if lap - start < width + label.height then
        label:draw(target, x - start + lap, y, ink)
      end
    end)
  end
  return wait
end

---Draws a line of text that, if it is too long, rests for `pause` seconds and then scrolls round.
---@param target lcd.Target
---@param x number
---@param y number
---@param width number
---@param text string|number|osdate
---@param time number In seconds, as a frame loop gives it.
---@param options? lcd.MarqueeOptions
---@return number? seconds Until it next moves; nil if it fits.
function widgets.marquee(target, x, y, width, text, time, options)
  local cells = common.has_cells(target)
  x, y, width = core.box(x, y, width, 0)
  time, options = finite(time) or schema.argument('time', finite, time), check_options(options)
  local inverse, ink, padding = options.inverse, options.ink, options.padding
  local opaque = options.opaque
  if cells then
    inverse, ink, padding, opaque = nil, nil, nil, nil
  end
  local face = { font = options.font, scale = options.scale, bold = options.bold }
  local label = Label.new(target, text, face)
  local margin = padding and 2 * math.tointeger(padding) or 0
  local height = options.height and coordinate(options.height, 'height') or label.height + margin
  local ground = inverse and (padding and 'set' or 'clear') or GROUNDS[ink or 'set']
  if ground then
    target:fill(x, y, width, height, ground)
  end
  x, y, width, height = x + margin // 2, y + margin // 2, width - margin, height - margin
  local fits = label.width <= math.max(width, 0)
  x = x + (fits and (width - label.width) * layout.HALVES[options.align or 'left'] // 2 or 0)
  y = y + (height - label.height) * layout.HALVES[options.valign or 'top'] // 2
  if inverse or opaque then
    target:fill(x, y, fits and label.width or width, label.height, inverse and 'set' or 'clear')
  end
  ink = ink or inverse and 'clear' or nil
  if fits then
    label:draw(target, x, y, ink)
    return nil
  end
  return scroll(target, label, x, y, math.max(width, 0), time, options, ink)
end

return widgets
