-- Pages that take turns on a loop's panel, and the menus, notices and questions that cover them.
local errors = require('lcd.base.errors')
local pages = require('lcd.screens.pages')
local schema = require('lcd.base.schema')

---@class lcd.ScreensOptions
---@field dwell? number The seconds for which each page shows in its turn.
---@field idle? number After this many seconds with no key, what was pushed goes.
---@field dim? number The level of the light from then until the next key.

---@class lcd.Screens
---@field idle boolean Whether it has been left alone for the `idle` seconds.
---@field private _loop lcd.Loop
---@field private _stage lcd.Stagehand
---@field private _options lcd.ScreensOptions
---@field private _pages lcd.Sheet[]
---@field private _turn integer
---@field private _pushed lcd.Sheet[]
---@field private _notice? lcd.Sheet
---@field private _shown? lcd.Sheet
---@field private _since number
---@field private _level? number Of the light, before it was dimmed.
---@field private _timers table<string, lcd.Task>
local Screens = { __name = 'lcd.Screens' }
Screens.__index = Screens

local NOTICE_SECONDS, LONGEST, SLACK = 2, 1e9, 1e-6
local TURNS = { left = -1, anticlockwise = -1, right = 1, clockwise = 1 }

local check_seconds, check_period = schema.number(0, LONGEST), schema.number(1e-3, LONGEST)
local check_options =
  schema.record { dwell = check_period, idle = check_period, dim = schema.number(0, 1) }

local function nothing() end

---Replaces a timer, or with no seconds only cancels it.
---@private
---@param name string
---@param seconds? number
---@param action? fun(self: lcd.Screens)
function Screens:_set_timer(name, seconds, action)
  if self._timers[name] then
    self._timers[name]:cancel()
  end
  self._timers[name] = seconds
    and self._loop:after(seconds, function()
      (action or nothing)(self)
    end)
end

---@private
function Screens:_paint()
  local sheet, now =
    self._notice or self._pushed[#self._pushed] or self._pages[self._turn], self._loop:time()
  if sheet ~= self._shown then
    self._shown, self._since = sheet, now
  end
  local panel = self._stage.panel
  if panel.kind == 'graphic' then
    panel:clip()
  end
  panel:clear()
  local wait = sheet.draw(panel, now - self._since)
  wait = type(wait) == 'number' and wait <= LONGEST and math.max(wait, 1 / self._loop.fps) or nil
  self:_set_timer('draw', wait)
end

---Moves on by some pages, and gives that one a whole turn. Turns wait while a page is covered.
---@private
---@param pages_on? integer
function Screens:_take_turn(pages_on)
  self._turn = (self._turn - 1 + (pages_on or 1)) % #self._pages + 1
  local turning = self._pages[2] and not (self._pushed[1] or self._notice)
  self:_set_timer('dwell', turning and self._options.dwell or nil, self._take_turn)
  self._stage.redraw()
end

---@private
---@param sheet? lcd.Sheet
function Screens:_remove(sheet)
  for index, pushed in ipairs(self._pushed) do
    if pushed == sheet then
      table.remove(self._pushed, index)
      if pushed.timer then
        pushed.timer:cancel()
      end
      self:_take_turn(0)
      return (pushed.gone or nothing)()
    end
  end
end

---@private
function Screens:_end_notice()
  if self._notice then
    self._notice = nil
    self:_set_timer('notice')
    self:_take_turn(0)
  end
end

---@private
function Screens:_doze()
  self.idle = true
  local level = self._stage.panel:backlight()
  if self._options.dim and self._options.dim < level then
    self._level = level
    self._loop:fade(self._options.dim, 0)
  end
  local pushed = table.move(self._pushed, 1, #self._pushed, 1, {})
  for index = #pushed, 1, -1 do
    self:_remove(pushed[index])
  end
  (self._pages[self._turn].gone or nothing)()
end

---@private
---@return boolean was_idle
function Screens:_wake()
  local was_idle, level = self.idle, self._level
  self.idle, self._level = false, nil
  self:_set_timer('idle', self._options.idle, self._doze)
  local now = level and self._stage.panel:backlight()
  if level and (now == level or math.abs(now - self._options.dim) < SLACK) then -- else the script has set it
    self._loop:fade(level, 0)
  end
  return was_idle
end

---@private
---@param key string
---@param steps integer
---@param repeated? boolean
function Screens:_key(key, steps, repeated)
  local pushed = self._pushed[#self._pushed]
  local unseen = self._notice and pushed and pushed.asks
  self:_end_notice()
  if unseen then
    return
  end
  local outcome = (pushed or self._pages[self._turn]).key(key, steps, repeated, pushed ~= nil)
  if pushed and outcome == 'leave' then
    self:_remove(pushed)
  elseif not pushed then
    self:_take_turn(not (outcome or repeated or self._pushed[1]) and TURNS[key] or 0)
  end
end

---@private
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
  sheet.timer = seconds
    and self._loop:after(schema.argument('seconds', check_seconds, seconds), function()
      self:_remove(sheet)
    end)
  self:_cover(sheet)
end

---Takes away what was last pushed, if anything.
function Screens:pop()
  errors.expect(self, Screens)
  self:_remove(self._pushed[#self._pushed])
end

---Shows a text over everything, for 2 seconds by default or until a key, in place of any earlier one.
---@param text string|number|osdate
---@param seconds? number
function Screens:notice(text, seconds)
  errors.expect(self, Screens)
  seconds = schema.argument('seconds', check_seconds, seconds or NOTICE_SECONDS)
  self._notice = pages.notice(schema.argument('text', schema.text, text))
  self:_set_timer('notice', seconds, self._end_notice)
  self:_take_turn(0)
  self:_wake()
end

---Asks a question, with No selected. One that is popped or left alone is answered with no.
---@param question string
---@param answered fun(yes: boolean)
function Screens:ask(question, answered)
  errors.expect(self, Screens)
  schema.argument('question', schema.string, question)
  self:_cover(pages.question(question, schema.argument('answered', schema.callback, answered)))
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
  self._pages = schema.argument('pages', schema.list(pages.check), list)
  self._options = schema.argument('options', check_options, options or {})
  if not self._pages[1] then
    errors.misuse('pages must have at least one page')
  end
  ---@param method function
  local function bound(method)
    return function(...)
      return method(self, ...)
    end
  end
  local paint, key, wake = bound(self._paint), bound(self._key), bound(self._wake)
  self._stage = require('lcd.loop').take_over(loop, paint, key, wake)
  self:_take_turn(0)
  wake()
  return self
end

return { new = Screens._new, methods = Screens }
