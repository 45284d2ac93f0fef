-- Internal: `print` and `write`, as a terminal does them.
local core = require('lcd.core')
local decoder = require('lcd.base.decoder')
local unicode = require('lcd.unicode')

---@class lcd.Console
---@field panel lcd.GraphicPanel|lcd.CharacterPanel|lcd.Paper
---@field cuts? boolean What passes the right edge is dropped, and does not wrap.
---@field x integer
---@field y integer
---@field feed_pending boolean A line feed waits for the next character.
---@field typed string What lies just before the cursor, for a backspace to step over.
---@field unfinished string The first bytes of a character that a write cut in two.
local Console = {}
Console.__index = Console

local OPAQUE = { opaque = true }
local TAB_CELLS, SPACE = 8, (' '):byte()

---@param panel lcd.GraphicPanel|lcd.CharacterPanel|lcd.Paper
---@return lcd.Console
function Console.new(panel)
  return setmetatable(
    { panel = panel, x = 0, y = 0, feed_pending = false, typed = '', unfinished = '' },
    Console
  )
end

---@param x integer
---@param y integer
function Console:move(x, y)
  self.x = math.min(math.max(x, 0), self.panel.width - 1)
  self.y = math.min(math.max(y, 0), self.panel.height - 1)
  self.feed_pending, self.typed = false, ''
end

---@param metrics lcd.Metrics
---@return integer y, integer distance That the text scrolls by to make room.
function Console:line_below(metrics)
  local y = self.y + metrics.height
  local overflow = math.max(y + metrics.height - self.panel.height, 0)
  -- Whole lines, so that the rows stay where they are.
  local distance = overflow > 0 and math.min(-(-overflow // metrics.height) * metrics.height, y)
    or 0
  return y - distance, distance
end

---@param metrics lcd.Metrics
function Console:next_line(metrics)
  local y, distance = self:line_below(metrics)
  self.x, self.y, self.feed_pending, self.typed = 0, y, false, ''
  if distance > 0 then
    self.panel:scroll(0, -distance)
  end
end

---Where the next character will be, after any wrapping and scrolling.
---@param metrics lcd.Metrics
---@return integer x, integer y
function Console:position(metrics)
  if self.feed_pending or self.x > 0 and self.x + metrics:advance(SPACE) > self.panel.width then
    return 0, (self:line_below(metrics))
  end
  return self.x, self.y
end

---Right-to-left letters move those typed before them, so their row is typed again.
---@param left integer
---@param piece string
---@param metrics lcd.Metrics
function Console:put(left, piece, metrics)
  if piece ~= '' and core.traits(self.typed .. piece) & core.TRAITS.RIGHT_TO_LEFT ~= 0 then
    for _, code_point in utf8.codes(self.typed) do
      left = left - metrics:advance(code_point)
    end
    piece = self.typed .. piece
  end
  self.panel:text(left, self.y, piece, self.panel.kind == 'graphic' and OPAQUE or nil)
end

---@param run string Normalised, with no line feed.
---@param metrics lcd.Metrics
function Console:type(run, metrics)
  local from, left = 1, self.x
  for at, code_point in utf8.codes(run) do
    local advance = metrics:advance(code_point)
    local overflows = self.x > 0 and self.x + advance > self.panel.width
    if overflows and self.cuts then
      run = run:sub(1, at - 1)
      break
    elseif self.feed_pending or overflows then
      self:put(left, run:sub(from, at - 1), metrics)
      self:next_line(metrics)
      from, left = at, 0
    end
    self.x = self.x + advance
  end
  self:put(left, run:sub(from), metrics)
  self.typed = self.x > 0 and self.typed .. run:sub(from) or ''
end

---Moves back over one character, and no further than the start of the row.
---@param metrics lcd.Metrics
function Console:step_back(metrics)
  local last = utf8.offset(self.typed, -1)
  local advance = metrics:advance(last and utf8.codepoint(self.typed, last) or SPACE)
  self.x, self.typed = math.max(self.x - advance, 0), self.typed:sub(1, (last or 1) - 1)
end

---@param control string
---@param metrics lcd.Metrics
function Console:obey(control, metrics)
  if control == '\r' then
    self.x, self.typed = 0, ''
  elseif control == '\b' then
    self:step_back(metrics)
  elseif control == '\f' then
    self.panel:scroll(0, self.panel.height)
    self:move(0, 0)
  else
    if self.feed_pending then
      self:next_line(metrics)
    end
    local stop = math.max(TAB_CELLS * metrics:advance(SPACE), 1)
    self.x = control == '\t' and math.min((self.x // stop + 1) * stop, self.panel.width) or 0
    self.feed_pending, self.typed = control == '\n', ''
    self:put(self.x, '', metrics) -- paper counts a tab as part of its line
  end
end

---@param text string
---@param metrics lcd.Metrics Of the panel's present font.
function Console:write(text, metrics)
  text, self.unfinished = decoder.split_unfinished(self.unfinished .. text)
  for run, control in text:gmatch('([^\n\r\t\f\b]*)(.?)') do
    self:type(unicode.normalise(run), metrics)
    if control ~= '' then
      self:obey(control, metrics)
    end
  end
end

return Console
