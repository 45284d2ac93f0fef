-- Internal: what has the keys, what changed with no key, and when each change reached the glass.

---Something else has the keys, another row is selected, a notice has gone, or an alert has come or gone.
---@alias lcd.ChangeKind 'moved'|'selected'|'uncovered'|'alerted'

---Something that changed with no key.
---@class lcd.Change
---@field serial integer Of the last press before it.
---@field focus lcd.Focus What had the keys then.
---@field painted? boolean
---@field time number When it reached the glass, on the loop's clock. It is infinite until then.

---What has the keys.
---@class lcd.Focus
---@field sheet? lcd.Sheet
---@field scope? table Its menu's dialog or open list.
---@field spot? integer It changes with the selected item.

---@class lcd.Sight
---@field private _scheduler lcd.Scheduler
---@field current lcd.Focus
---@field private _changes table<lcd.ChangeKind, lcd.Change> The last of each kind.
---@field private _gone? lcd.Message The last notice that went from the glass.
local Sight = {}
Sight.__index = Sight

local NEVER = math.huge

---@param scheduler lcd.Scheduler
---@return lcd.Sight
function Sight.new(scheduler)
  return setmetatable({ _scheduler = scheduler, current = {}, _changes = {} }, Sight)
end

---Notes a change that no key made.
---@param kind lcd.ChangeKind
---@param late? boolean It was made some time ago, so a script's presses may well have followed it.
function Sight:changed(kind, late)
  local last = self._changes[kind]
  local serial = last and last.serial or 0
  if not late then
    serial = self._scheduler.keys:serial()
  end
  self._changes[kind] = { serial = serial, time = NEVER, focus = self.current }
end

---Notes what has the keys now.
---@param sheet lcd.Sheet
---@return 'moved'|'selected'|nil change
function Sight:focus(sheet)
  local last, scope, spot = self.current, nil, nil
  if sheet.menu then
    scope, spot = require('lcd.widgets.menu.place').focus(sheet.menu)
  end
  local moved = sheet ~= last.sheet or scope ~= last.scope
  if not moved and spot == last.spot then
    return nil
  end
  self.current = { sheet = sheet, scope = scope, spot = spot }
  return last.sheet and (moved and 'moved' or 'selected')
end

---Notes that the changes so far are being drawn.
function Sight:painting()
  for _, change in pairs(self._changes) do
    change.painted = true
  end
end

---Notes that what was drawn has reached the glass.
function Sight:shown()
  for _, change in pairs(self._changes) do
    if change.painted and change.time == NEVER then
      change.time = self._scheduler.clock.now()
    end
  end
end

---Notes that a notice has gone. The keys that are waiting were pressed under it.
---@param notice lcd.Message
function Sight:uncover(notice)
  self._gone = notice
  self:changed('uncovered')
end

---Whether a press came before its owner could see a change.
---@param press lcd.KeyEvent
---@param kind lcd.ChangeKind
---@return boolean
function Sight:missed(press, kind)
  local change = self._changes[kind]
  if change and change.time == NEVER then
    self._scheduler.flushers[1]:catch_up()
    change = self._changes[kind]
  end
  if not change then
    return false
  end
  local early = not press.scripted and press.time < change.time
  return early or press.serial <= change.serial or change.time == NEVER
end

---@param press lcd.KeyEvent
---@return lcd.Message? notice One that has gone, and under which the press was made.
---@return lcd.Focus hidden What that notice hid.
function Sight:notice_over(press)
  if self:missed(press, 'uncovered') then
    return self._gone, self._changes.uncovered.focus
  end
  return nil, self.current
end

return Sight
