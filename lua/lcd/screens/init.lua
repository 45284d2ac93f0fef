-- Pages that take turns on a loop's panel, and the menus, notices and questions that cover them.
local Painter = require('lcd.screens.painter')
local Sight = require('lcd.screens.sight')
local errors = require('lcd.base.errors')
local pages = require('lcd.screens.pages')
local schema = require('lcd.base.schema')

---@class lcd.ScreensOptions
---@field dwell? number The seconds for which each page shows in its turn.
---@field idle? number After this many seconds with no key, what was pushed goes.
---@field dim? number The level of the light from then until the next key.

---@class lcd.Screens
---@field idle boolean Whether it has been left alone for the `idle` seconds.
---@field dim? number The level of the light while it is idle. Change it at any time.
---@field package _loop lcd.Loop
---@field package _scheduler lcd.Scheduler
---@field package _panel lcd.AnyPanel
---@field package _sight lcd.Sight
---@field package _judge lcd.Judge From the first key.
---@field package _light? lcd.IdleLight
---@field package _options lcd.ScreensOptions
---@field package _pages lcd.Sheet[]
---@field package _turn integer
---@field package _pushed lcd.Sheet[]
---@field package _notice? lcd.Message
---@field package _alerts? lcd.Alerts
---@field package _painter lcd.Painter
---@field package _deadlines? lcd.Deadlines
---@field package _idle_since number
---@field package _last_turn? number
---@field package _timers table<string, lcd.Task>
local Screens = { __name = 'lcd.Screens' }

local LONGEST, SLACK = 1e9, 1e-6
local KNOB = { clockwise = true, anticlockwise = true }
-- A knob that has rested for this long makes a fresh turn.
local KNOB_REST = 1
local TURNS = { left = -1, anticlockwise = -1, right = 1, clockwise = 1 }

local check_seconds, check_period = schema.number(0, LONGEST), schema.number(1e-3, LONGEST)
local check_level = schema.number(0, 1)
local check_options = schema.record { dwell = check_period, idle = check_period, dim = check_level }

---@package
---@param name any
---@return any
function Screens:__index(name)
  if name == 'dim' then
    return self._options.dim
  end
  return Screens[name]
end

---@package
---@param name any
---@param value any
function Screens:__newindex(name, value)
  if name ~= 'dim' then
    rawset(self, name, value)
  elseif value ~= self._options.dim then
    self._options.dim = value ~= nil and schema.argument('dim', check_level, value) or nil
    self:_dim()
  end
end

---Replaces a timer, or with no seconds only cancels it. A timer that has begun runs to its end.
---@package
---@param name any
---@param seconds? number
---@param action? fun(self: lcd.Screens)
function Screens:_set_timer(name, seconds, action)
  local timers = self._timers
  if timers[name] then
    timers[name]:cancel()
  end
  timers[name] = seconds
    and self._loop:after(math.min(math.max(seconds, 0), LONGEST), function()
      timers[name] = nil
      if action then
        action(self)
      end
    end)
end

---@package
function Screens:_redraw()
  self._scheduler.flushers[1]:hurry()
end

---@package
---@return lcd.Sheet sheet The one that has the keys.
function Screens:_top()
  return self._pushed[#self._pushed] or self._pages[self._turn]
end

---@package
---@return lcd.Message? message Of the alert that shows.
function Screens:_alert()
  return self._alerts and self._alerts:first()
end

---@package
---@return lcd.Sheet[] sheets The pages, and then what is pushed.
function Screens:_sheets()
  local sheets = table.move(self._pages, 1, #self._pages, 1, {})
  return table.move(self._pushed, 1, #self._pushed, #sheets + 1, sheets)
end

---Catches up with what has the keys, which a script may have changed through a menu.
---@package
---@param cause lcd.Cause
---@return boolean changed
function Screens:_look(cause)
  local change = self._sight:focus(self:_top())
  if change and cause ~= 'key' then
    self._sight:changed(change, cause == 'script')
  end
  if self._deadlines then
    self._deadlines:update()
  end
  return change ~= nil
end

---@package
function Screens:_paint()
  self:_look('task')
  self._sight:painting()
  local message, now = self:_alert() or self._notice, self._loop:time()
  local due = self._painter:paint(self:_top(), message, now, 1 / self._loop.fps)
  self:_set_timer('draw', due and due - self._loop:time())
end

---Gives the page that shows a whole turn. Turns wait while it is covered, or a key is at work.
---@package
function Screens:_dwell()
  local turning = self._pages[2] and not (self._pushed[1] or self._notice or self:_alert())
  self:_set_timer('dwell', turning and self._options.dwell or nil, function()
    self:_take_turn(self._scheduler.keys:is_busy() and 0 or 1)
  end)
end

---Moves on by some pages, or with 0 only notes that what covers them has changed.
---@package
---@param pages_on integer
function Screens:_take_turn(pages_on)
  local before, scheduler = self:_top(), self._scheduler
  self._turn = (self._turn - 1 + pages_on) % #self._pages + 1
  self:_dwell()
  self:_redraw()
  if scheduler.keys:is_prompted() then
    self:_look('key')
  else
    self:_look((scheduler.active or pages.is_asking(self:_top())) and 'task' or 'script')
  end
  if self:_top() ~= before then
    self:_reveal()
  end
end

---Notes that the top sheet has come back into view. No key has just opened a question that is on it.
---@package
function Screens:_reveal()
  if pages.is_asking(self:_top()) then
    self._sight:changed('moved')
  end
end

---Takes a sheet off those that are pushed, without telling it.
---@package
---@param sheet? lcd.Sheet
---@return boolean was_pushed
function Screens:_lift(sheet)
  for index, pushed in ipairs(self._pushed) do
    if pushed == sheet then
      local was_top = index == #self._pushed
      table.remove(self._pushed, index)
      self:_set_timer(sheet)
      self:_take_turn(0)
      if was_top then
        self:_reveal()
      end
      return true
    end
  end
  return false
end

---@package
---@param sheet? lcd.Sheet
function Screens:_remove(sheet)
  if self:_lift(sheet) and sheet and sheet.gone then
    sheet.gone()
  end
end

---Tells a sheet that it was left alone. The user's function has a task to itself, so that neither
---its sleep nor its failure keeps another from running.
---@package
---@param sheet lcd.Sheet
function Screens:_abandon(sheet)
  if sheet.gone then
    self._scheduler:soon(sheet.gone)
  end
end

---Ends a sheet's edit or question. A sheet that is only a question goes with it.
---@package
---@param sheet lcd.Sheet
function Screens:_expire(sheet)
  if sheet.asks then
    self:_lift(sheet)
  end
  self:_abandon(sheet)
end

---Gives the light the level that goes with being idle or awake.
---@package
function Screens:_dim()
  local limit = self.idle and self._options.dim or nil
  if limit or self._light or self._alerts then
    self._light = self._light or require('lcd.screens.light').new(self._scheduler, self._panel)
    self._light:limit(limit, self:_alert() ~= nil)
  end
end

---@package
function Screens:_doze()
  self.idle = true
  self._idle_since = self._scheduler.clock.now()
  self:_dim()
  local sheets = self:_sheets()
  for index = #sheets, 1, -1 do
    self:_lift(sheets[index])
    self:_abandon(sheets[index])
  end
end

---@package
function Screens:_wake()
  if self.idle then
    self.idle = false
    self:_dim()
    self:_redraw()
  end
  self:_set_timer('idle', not self:_alert() and self._options.idle or nil, self._doze)
end

---@package
function Screens:_end_notice()
  if self._notice then
    self._notice = nil
    self:_set_timer('notice')
    self:_take_turn(0)
  end
end

---@package
function Screens:_uncover()
  local notice = assert(self._notice)
  self:_end_notice()
  self._sight:uncover(notice)
end

---The key that wakes the screen does nothing else, and nor does one under an alert.
---@package
---@param event lcd.KeyEvent
---@return boolean
function Screens:_admit(event)
  local was_idle = self.idle and event.time >= self._idle_since - SLACK
  self._judge = self._judge
    or require('lcd.screens.judge').new(self._sight, self._scheduler.flushers[1])
  local turning = false
  if KNOB[event.key] then
    turning = self._last_turn ~= nil and event.time < self._last_turn + KNOB_REST
    self._last_turn = event.time
  end
  self:_wake()
  self:_dwell()
  if self._deadlines then
    self._deadlines:prolong()
  end
  if self:_alert() then
    if not (turning or self._sight:missed(event, 'alerted')) and self:_alert() then
      self._alerts:dismiss()
    end
    return false
  end
  if self._notice then
    self._judge:cover(event, self._notice)
  end
  return not was_idle
end

---@package
---@param press lcd.KeyEvent
---@param steps integer
---@param repeated boolean
function Screens:_key(press, steps, repeated)
  if self:_look('script') then
    self:_redraw()
  end
  local sheet, pushed = self:_top(), self._pushed[1] ~= nil
  local verdict = self._judge:verdict(press, repeated, self._notice)
  if verdict and self._notice and self._notice.drawn then
    self:_uncover()
  elseif verdict then
    self:_end_notice()
  end
  if verdict ~= 'obey' or sheet ~= self:_top() then
    return
  end
  self:_redraw()
  local outcome = sheet.key(press.key, steps, pushed)
  if outcome == 'leave' then
    self:_remove(sheet)
  elseif not pushed then
    local turns = not (outcome or repeated or self._pushed[1])
    self:_take_turn(turns and TURNS[press.key] or 0)
  end
end

---@package
---@param sheet lcd.Sheet
function Screens:_cover(sheet)
  self:_end_notice()
  table.insert(self._pushed, sheet)
  self:_take_turn(0)
end

---Covers what is shown with a page, which takes the keys, until `pop` or for some seconds. Backing
---out of a menu pops it.
---@param page lcd.Page
---@param seconds? number
function Screens:push(page, seconds)
  errors.expect(self, Screens)
  local sheet = schema.argument('page', pages.check, page)
  if seconds then
    self:_set_timer(sheet, schema.argument('seconds', check_seconds, seconds), function()
      self:_remove(sheet)
    end)
  end
  self:_cover(sheet)
end

---Takes away what was last pushed, if anything.
function Screens:pop()
  errors.expect(self, Screens)
  self:_remove(self._pushed[#self._pushed])
end

---Shows a text over the pages, in place of any earlier one, until a key or for some seconds. One that
---is too long comes a glassful at a time. By default each glassful has 2 seconds.
---@param text string|number|osdate
---@param seconds? number
function Screens:notice(text, seconds)
  errors.expect(self, Screens)
  seconds = seconds and schema.argument('seconds', check_seconds, seconds)
  schema.argument('text', schema.text, text)
  local notice = require('lcd.screens.message').new(self._panel, text, self._loop:time(), seconds)
  notice.prompted = self._scheduler.keys:is_prompted()
  self._notice = notice
  self:_set_timer('notice', seconds or notice.seconds * #notice.parts, self._uncover)
  self:_take_turn(0)
  self:_wake()
end

---Shows a text over everything, with the light on, until a fresh press. That press does nothing but
---call the function. Alerts wait their turn, and the same text waits only once. Cancelling the task
---withdraws the alert.
---@param text string|number|osdate
---@param seen? fun()
---@return lcd.Task
function Screens:alert(text, seen)
  errors.expect(self, Screens)
  schema.argument('text', schema.text, text)
  seen = seen ~= nil and schema.argument('function', schema.callback, seen) or nil
  self._alerts = self._alerts
    or require('lcd.screens.alerts').new(self._scheduler, function()
      self._sight:changed('alerted')
      self:_take_turn(0)
      self:_wake()
      self:_dim()
    end)
  return self._alerts:add(self._panel, tostring(text), seen)
end

---Goes to a page, beneath whatever is pushed. The first is 1.
---@param number integer
function Screens:show(number)
  errors.expect(self, Screens)
  number = schema.argument('number', schema.integer(1, #self._pages), number)
  self:_take_turn(number - self._turn)
end

---Wakes the screen, and starts its idle time afresh.
function Screens:wake()
  errors.expect(self, Screens)
  self:_wake()
end

---Asks a question, with No selected. One that is popped or left alone is answered with no.
---@param question string
---@param answered fun(yes: boolean)
function Screens:ask(question, answered)
  errors.expect(self, Screens)
  schema.argument('question', schema.string, question)
  schema.argument('answered', schema.callback, answered)
  self:_cover(require('lcd.screens.menus').question(question, answered))
  self:_wake()
end

---Internal: loop:screens is the public way to make them.
---@param loop lcd.Loop
---@param list lcd.Page[]
---@param options? lcd.ScreensOptions
---@return lcd.Screens
function Screens._new(loop, list, options)
  local self =
    setmetatable({ idle = false, _loop = loop, _turn = 1, _pushed = {}, _timers = {} }, Screens)
  self._idle_since = -math.huge
  self._pages = schema.argument('pages', schema.list(pages.check), list)
  self._options = schema.argument('options', check_options, options or {})
  if not self._pages[1] then
    errors.misuse('pages must have at least one page')
  end
  self._scheduler, self._panel = require('lcd.loop').join(loop, {
    wants_all = function()
      return self:_alert() ~= nil
    end,
    look = function(cause)
      if self:_look(cause) then
        self:_redraw()
      end
    end,
    paint = function()
      self:_paint()
    end,
    shown = function()
      self._sight:shown()
    end,
    admit = function(press)
      return self:_admit(press)
    end,
  }, function(press, steps, repeated)
    self:_key(press, steps, repeated)
  end)
  self._sight = Sight.new(self._scheduler)
  self._painter = Painter.new(self._panel)
  if self._options.idle then
    self._deadlines = require('lcd.screens.deadlines').new(loop, self._options.idle, function()
      return self:_sheets()
    end, function(sheet)
      self:_expire(sheet)
    end)
  end
  self:_take_turn(0)
  self:_wake()
  return self
end

return { new = Screens._new, methods = Screens }
