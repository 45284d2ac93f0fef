-- A line of text that scrolls if it is too long.
local Label = require('lcd.widgets.label')
local canvases = require('lcd.canvas')
local common = require('lcd.widgets.common')
local core = require('lcd.core')
local layout = require('lcd.text.layout')
local remember = require('lcd.widgets.remember')
local schema = require('lcd.base.schema')

---@class lcd.MarqueeOptions: lcd.TextOptions
---@field speed? number Cells or dots a second.
---@field pause? number Seconds of rest before each lap.

---Internal: what does not change from frame to frame. The text, a gap and the text again make a
---ribbon, and the box is a window on that.
---@class lcd.MarqueePlan: lcd.Remembered
---@field [1] lcd.Label The whole text.
---@field [2]? lcd.Label What shows at rest, unless that is the ribbon's start.
---@field width integer
---@field height integer
---@field left integer Where the second label lies in the box.
---@field top integer
---@field ground? 'set'|'clear' Of the box.
---@field backing? 'set'|'clear' Of the text.
---@field ink? 'set'|'clear'|'invert'
---@field lap? integer From the text to the text again; nil if it fits.
---@field speed number
---@field pause number
---@field leftwards boolean
---@field ribbon? string In cells.
---@field start? integer Where in the ribbon the stretch or the window lies.
---@field stretch? lcd.Canvas Some of the ribbon, in dots.
---@field window? lcd.Canvas|string

---@class lcd.widgets
local widgets = {}

local GAP, CELLS_A_SECOND, DOTS_A_SECOND = '   ', 3, 24
local DOTS_AHEAD = 256
local SLACK = 1e-6 -- a time that is a sum of floats may fall just short of a step
local GROUNDS = { set = 'clear', clear = 'set' }

local coordinate, finite = core.coordinate, schema.finite

---@type lcd.Check
local function left_to_text(value)
  return value
end

local check_options = schema.options(layout.fields {
  speed = schema.number(0.01, 1e4),
  pause = schema.number(0, 1e4),
  font = function(value)
    return require('lcd.font.styles').check(value) -- late, as a character panel needs no fonts
  end,
  scale = left_to_text,
  bold = left_to_text,
  inverse = left_to_text,
  opaque = left_to_text,
  ink = left_to_text,
})

---@param plan lcd.MarqueePlan
---@param target lcd.Target
---@param options lcd.MarqueeOptions
local function plan_scrolling(plan, target, options)
  local whole = plan[1]
  plan.lap, plan.leftwards = whole.width + target:measure(GAP, whole.style), whole:leftwards()
  plan.speed = options.speed or whole.cells and CELLS_A_SECOND or DOTS_A_SECOND
  plan.pause = options.pause or 1
  if options.ellipsis then
    plan[2] = whole:within(target, plan.width, options.ellipsis)
    plan.left = plan.leftwards and plan.width - plan[2].width or 0
  end
  if whole.cells then
    plan.ribbon = whole.cells .. GAP .. whole.cells
    plan.bytes = #plan.ribbon
  elseif not whole.named then
    local bytes = Label.picture_bytes(plan.width + DOTS_AHEAD, whole.height)
    plan.bytes = bytes and 2 * bytes
  end
end

local plan_for = remember(function(target, text, width, options)
  options = check_options(options)
  local face = { scale = options.scale, bold = options.bold }
  face.font = not common.has_cells(target) and options.font or nil
  target:measure('', { ink = options.ink, inverse = options.inverse, opaque = options.opaque })
  local whole = Label.new(target, text, face)
  local height = options.height and coordinate(options.height, 'height') or whole.height
  local plan = {
    whole,
    width = math.max(width, 0),
    height = height,
    top = (height - whole.height) * layout.HALVES[options.valign or 'top'] // 2,
    ground = options.inverse and 'clear' or GROUNDS[options.ink or 'set'],
    backing = options.inverse and 'set' or options.opaque and 'clear' or nil,
    ink = options.ink or options.inverse and 'clear' or nil,
  }
  if whole.width > plan.width then
    plan_scrolling(plan, target, options)
  else
    plan[2], plan.left = whole, (width - whole.width) * layout.HALVES[options.align or 'left'] // 2
  end
  return plan
end)

---@param plan lcd.MarqueePlan
---@param target lcd.CharacterPanel
---@param x integer
---@param y integer
---@param start integer
local function scroll_cells(plan, target, x, y, start)
  if plan.start ~= start then
    local from = utf8.offset(plan.ribbon, start + 1)
    plan.window = plan.ribbon:sub(from, utf8.offset(plan.ribbon, plan.width + 1, from) - 1)
    plan.start = start
  end
  plan[1]:put(target, x, y, plan.window)
end

---@param plan lcd.MarqueePlan
---@param canvas lcd.Canvas
---@param x integer
---@param y integer
---@param ink? string
local function paint_ribbon(plan, canvas, x, y, ink)
  plan[1]:paint(canvas, x, y, ink)
  if x + plan.lap < canvas.width + plan[1].height then
    plan[1]:paint(canvas, x + plan.lap, y, ink)
  end
end

---@param plan lcd.MarqueePlan
---@param target lcd.Canvas
---@param x integer
---@param y integer
---@param start integer
local function scroll_dots(plan, target, x, y, start)
  local height = plan[1].height
  if not plan.bytes then
    return common.clipped(target, x, y, plan.width, height, function()
      paint_ribbon(plan, target, x - start, y, plan.ink)
    end)
  elseif not plan.stretch then
    plan.stretch = canvases.new(plan.width + DOTS_AHEAD, height)
    plan.window, plan.stretch.font = canvases.new(plan.width, height), target.font
  end
  local into = start % DOTS_AHEAD
  if plan.start ~= start - into then
    plan.stretch:clear()
    paint_ribbon(plan, plan.stretch, into - start, 0)
    plan.start = start - into
  end
  plan.window:blit(plan.stretch, -into, 0)
  target:blit(plan.window, x, y, Label.MODES[plan.ink or 'set'])
end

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
  common.has_cells(target)
  x, y, width = core.box(x, y, width, 0)
  time = finite(time) or schema.argument('time', finite, time)
  local plan = plan_for(target, text, width, options)
  local whole, lap, offset, wait = plan[1], plan.lap, 0, nil
  if plan.ground then
    target:fill(x, y, width, plan.height, plan.ground)
  end
  y = y + plan.top
  if lap then
    local moved = (time % (plan.pause + lap / plan.speed) - plan.pause) * plan.speed
    local steps = moved > 0 and math.floor(moved + SLACK) or 0
    offset, wait = steps % lap, (steps + 1 - moved) / plan.speed
  end
  if plan.backing then
    local left, across = lap and 0 or plan.left, lap and width or whole.width
    target:fill(x + left, y, across, whole.height, plan.backing)
  end
  if offset == 0 and plan[2] then
    plan[2]:draw(target, x + plan.left, y, plan.ink)
  else
    local start = plan.leftwards and lap + whole.width - plan.width - offset or offset
    local scroll = plan.ribbon and scroll_cells or scroll_dots
    scroll(plan, target, x, y, start)
  end
  return wait
end

return widgets
