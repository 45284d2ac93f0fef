-- Internal: the text of a notice or an alert, a glassful at a time. On dots it is a framed box.
local layout = require('lcd.text.layout')
local panels = require('lcd.panel.inner')
local unicode = require('lcd.unicode')

---@class lcd.Message
---@field parts string[] Each fills the glass no more than once.
---@field seconds number For which each part shows.
---@field since number When the first part came.
---@field alarming? boolean It is an alert, which starts again after its last part.
---@field prompted? boolean A key gave it.
---@field drawn? boolean
---@field private _margin integer From the text to the outside of its frame.
local Message = {}
Message.__index = Message

local USUAL_SECONDS, SLACK = 2, 1e-6
-- A frame has a clear line outside it, and two inside.
local MARGIN = 4

---@param panel lcd.AnyPanel
---@param text string|number|osdate
---@param now number
---@param seconds? number For all of it.
---@return lcd.Message
function Message.new(panel, text, now, seconds)
  local metrics = panels.metrics(panel)
  local framed = panel.kind == 'graphic' and panel.height >= metrics.height + 2 * MARGIN
  local margin = framed and MARGIN or 0
  local width, height = panel.width - 2 * margin, panel.height - 2 * margin
  local parts = layout.pages(unicode.normalise(text), metrics, width, height)
  local self = { parts = parts, since = now, _margin = margin }
  self.seconds = seconds and seconds / #parts or USUAL_SECONDS
  return setmetatable(self, Message)
end

---@private
---@param panel lcd.AnyPanel
---@param text string
function Message:_draw_part(panel, text)
  local margin = self._margin
  local box = { width = panel.width - 2 * margin, height = panel.height - 2 * margin }
  box.align, box.valign, box.ellipsis = 'center', 'middle', true
  if margin == 0 then
    panel:clear()
  else
    local width, height = panel:measure(text, box)
    width = math.min(width + 4 * margin, panel.width)
    height = math.min(height + 3 * margin, panel.height)
    local x, y = (panel.width - width) // 2, (panel.height - height) // 2
    panel:fill(x, y, width, height, 'clear')
    if self.alarming then
      panel:fill_round_rect(x + 1, y + 1, width - 2, height - 2, 2)
      box.ink = 'clear'
    else
      panel:round_rect(x + 1, y + 1, width - 2, height - 2, 2)
    end
  end
  panel:text(margin, margin, text, box)
end

---@param panel lcd.AnyPanel
---@param now number
---@return number? due When the next part is to be drawn.
function Message:draw(panel, now)
  local parts = self.parts
  self.drawn = true
  local passed = self.seconds > 0 and math.floor((now - self.since + SLACK) / self.seconds) or 0
  if self.alarming then
    self:_draw_part(panel, parts[passed % #parts + 1])
  else
    self:_draw_part(panel, parts[math.min(passed + 1, #parts)])
  end
  if passed + 1 < #parts or self.alarming and parts[2] then
    return self.since + (passed + 1) * self.seconds
  end
  return nil
end

return Message
