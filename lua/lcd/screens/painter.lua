-- Internal: draws a frame of the screens, and works out when the next is due.
local pages = require('lcd.screens.pages')

---@class lcd.Painter
---@field private _panel lcd.AnyPanel
---@field private _sheet? lcd.Sheet The last that was drawn.
---@field private _since number When that came into view.
---@field private _due? number When it asked to be drawn again.
local Painter = {}
Painter.__index = Painter

local LONGEST = 1e9
-- A page that is drawn no later than this is given the time that it asked for.
local ON_TIME = 0.5

---@param panel lcd.AnyPanel
---@return lcd.Painter
function Painter.new(panel)
  return setmetatable({ _panel = panel }, Painter)
end

---@private
---@param sheet lcd.Sheet
---@param now number
---@param frame number The least seconds between two draws.
function Painter:_draw_sheet(sheet, now, frame)
  if sheet ~= self._sheet then
    self._sheet, self._since = sheet, now
    self._due = nil
  end
  local due = math.min(self._due or now, now)
  self._panel:clear()
  local wait = sheet.draw(self._panel, (now - due < ON_TIME and due or now) - self._since)
  self._due = nil
  if type(wait) == 'number' and wait <= LONGEST then
    wait = math.max(wait, frame)
    self._due = due + ((now - due) // wait + 1) * wait
  end
end

---@param sheet lcd.Sheet
---@param message? lcd.Message On dots it lies over the sheet, unless it could be taken for its question.
---@param now number
---@param frame number The least seconds between two draws.
---@return number? due
function Painter:paint(sheet, message, now, frame)
  local panel = self._panel
  local dots = panel.kind == 'graphic'
  if dots then
    panel:clip()
  end
  if message and (not dots or pages.is_asking(sheet)) then
    self._sheet, self._due = nil, nil
    panel:clear()
  else
    self:_draw_sheet(sheet, now, frame)
  end
  if message and dots then
    panel:clip()
  end
  local due = message and message:draw(panel, now)
  return due and math.min(due, self._due or due) or self._due
end

return Painter
