-- Internal: what the owner of a key could see when they pressed it. A key does nothing to what came
-- unasked after its press, and little to what a notice hid.

---Something else has the keys, another row is selected, a notice has gone, or an alert has come or gone.
---@alias lcd.ChangeKind 'moved'|'selected'|'uncovered'|'alerted'

---Something that changed with no key.
---@class lcd.Change
---@field serial integer Of the last press before it.
---@field focus lcd.Aim What had the keys then.
---@field painted? boolean
---@field time number When it reached the glass, on the loop's clock. It is infinite until then.

---What had the keys when a press was first obeyed.
---@class lcd.Aim
---@field notice? lcd.Message That was in the way.
---@field sheet? lcd.Sheet
---@field scope? table
---@field spot? integer

---@class lcd.Sight
---@field private _scheduler lcd.Scheduler
---@field private _focus lcd.Aim
---@field private _changes table<lcd.ChangeKind, lcd.Change> The last of each kind.
---@field private _gone? lcd.Message The last notice that went from the glass.
---@field private _aims table<lcd.KeyEvent, lcd.Aim>
local Sight = {}
Sight.__index = Sight

local NEVER = math.huge
-- What a key may do to a menu that a notice hid, and what it may go on doing while it is held.
local UNSEEN = { move = true, number = true, back = true }
-- Under a notice that a key gave, its owner may also go on with a choice, and end the edit.
local EXPECTED = { choice = true, keep = true }
local REPEATED = { move = true, number = true, choice = true, wheel = true }

---@param scheduler lcd.Scheduler
---@return lcd.Sight
function Sight.new(scheduler)
  local aims = setmetatable({}, { __mode = 'k' })
  return setmetatable({ _scheduler = scheduler, _focus = {}, _changes = {}, _aims = aims }, Sight)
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
  self._changes[kind] = { serial = serial, time = NEVER, focus = self._focus }
end

---Notes what has the keys now.
---@param sheet lcd.Sheet
---@return 'moved'|'selected'|nil change
function Sight:focus(sheet)
  local last, scope, spot = self._focus, nil, nil
  if sheet.menu then
    scope, spot = require('lcd.widgets.menu.place').focus(sheet.menu)
  end
  local moved = sheet ~= last.sheet or scope ~= last.scope
  if not moved and spot == last.spot then
    return nil
  end
  self._focus = { sheet = sheet, scope = scope, spot = spot }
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

---Notes a press that is made while a notice shows. It may be obeyed only after the notice has gone.
---@param press lcd.KeyEvent
---@param notice lcd.Message
function Sight:cover(press, notice)
  self._aims[press] = self._aims[press] or { notice = notice }
end

---Notes that a notice has gone. The keys that are waiting were pressed under it.
---@param notice lcd.Message
function Sight:uncover(notice)
  self._gone = notice
  self:changed('uncovered')
end

---@param a lcd.Aim
---@param b lcd.Aim
---@return boolean
local function is_same_scope(a, b)
  return a.sheet ~= nil and a.sheet.page == b.sheet.page and a.scope == b.scope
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

---Judges a key for the sheet that was last given to `focus`.
---@param press lcd.KeyEvent
---@param repeated boolean
---@param notice? lcd.Message That shows now.
---@return 'obey'|'uncover'|nil verdict To uncover is to end the notice, and do nothing else.
function Sight:judge(press, repeated, notice)
  local focus, aim = self._focus, self._aims[press] or {}
  local menu = focus.sheet.menu
  local effect = menu and require('lcd.widgets.menu.keys').effect(menu, press.key)
  if effect == 'yes' and not self._scheduler.flushers[1]:catch_up() then
    return nil
  elseif self:missed(press, 'moved') or self:missed(press, 'alerted') then
    return nil
  elseif effect ~= 'move' and self:missed(press, 'selected') then
    return nil
  elseif not repeated then
    local hidden = self:missed(press, 'uncovered')
      and is_same_scope(self._changes.uncovered.focus, focus)
    notice = notice or aim.notice or hidden and self._gone or nil
    self._aims[press] = focus
  elseif not is_same_scope(aim, focus) then
    return nil
  elseif menu and not (REPEATED[effect] and (effect == 'move' or aim.spot == focus.spot)) then
    return nil
  end
  local allowed = not (notice and menu) or UNSEEN[effect] or notice.prompted and EXPECTED[effect]
  return allowed and 'obey' or 'uncover'
end

return Sight
