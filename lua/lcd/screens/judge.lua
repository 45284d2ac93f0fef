-- Internal: whether a key may act. It does nothing to what came unasked after its press, and little
-- to what a notice hid.

---@class lcd.Judge
---@field private _sight lcd.Sight
---@field private _flusher lcd.Flusher
---@field private _aims table<lcd.KeyEvent, lcd.Focus> What had the keys when each press was obeyed.
---@field private _notices table<lcd.KeyEvent, lcd.Message> What was in the way of each press.
local Judge = {}
Judge.__index = Judge

local WEAK = { __mode = 'k' }
-- What a key may do to a menu that a notice hid, and what it may go on doing while it is held.
local UNSEEN = { move = true, number = true, back = true }
-- Under a notice that a key gave, its owner may also go on with a choice, and end the edit.
local EXPECTED = { choice = true, keep = true }
local REPEATED = { move = true, number = true, choice = true, wheel = true }

---@param sight lcd.Sight
---@param flusher lcd.Flusher
---@return lcd.Judge
function Judge.new(sight, flusher)
  local self = { _sight = sight, _flusher = flusher }
  self._aims = setmetatable({}, WEAK)
  self._notices = setmetatable({}, WEAK)
  return setmetatable(self, Judge)
end

---Notes a press that is made while a notice shows. It may be obeyed only after the notice has gone.
---@param press lcd.KeyEvent
---@param notice lcd.Message
function Judge:cover(press, notice)
  self._notices[press] = notice
end

---@param a lcd.Focus
---@param b lcd.Focus
---@return boolean
local function is_same_scope(a, b)
  return a.sheet ~= nil and a.sheet.page == b.sheet.page and a.scope == b.scope
end

---Judges a key for what has the keys now.
---@param press lcd.KeyEvent
---@param repeated boolean
---@param notice? lcd.Message That shows now.
---@return 'obey'|'uncover'|nil verdict To uncover is to end the notice, and do nothing else.
function Judge:verdict(press, repeated, notice)
  local sight, focus, aim = self._sight, self._sight.current, self._aims[press] or {}
  local menu = focus.sheet.menu
  local effect = menu and require('lcd.widgets.menu.keys').effect(menu, press.key)
  if effect == 'yes' and not self._flusher:catch_up() then
    return nil
  elseif sight:missed(press, 'moved') or sight:missed(press, 'alerted') then
    return nil
  elseif effect ~= 'move' and sight:missed(press, 'selected') then
    return nil
  elseif not repeated then
    local gone, hidden = sight:notice_over(press)
    notice = notice or self._notices[press] or is_same_scope(hidden, focus) and gone or nil
    self._aims[press] = focus
  elseif not is_same_scope(aim, focus) then
    return nil
  elseif menu and not (REPEATED[effect] and (effect == 'move' or aim.spot == focus.spot)) then
    return nil
  end
  local allowed = not (notice and menu) or UNSEEN[effect] or notice.prompted and EXPECTED[effect]
  return allowed and 'obey' or 'uncover'
end

return Judge
