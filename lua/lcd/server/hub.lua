-- Internal: all that the clients share, and what it puts on the panel. It knows no socket, and
-- sends nothing to the glass.
local Menus = require('lcd.server.menus')
local Motion = require('lcd.server.drawing.motion')
local Rota = require('lcd.server.rota')
local drawing = require('lcd.server.drawing')
local keys = require('lcd.server.keys')
local light = require('lcd.server.light')
local lists = require('lcd.server.lists')

---@class lcd.server.HubOptions
---@field now fun(): number Seconds.
---@field changed fun() Hears that a frame is needed.
---@field size? lcd.server.Size
---@field buttons? table<string, any> By name, if the panel's keys are known.

---@class lcd.server.Hub
---@field surface lcd.server.Surface
---@field clients lcd.server.Client[] Those that have said hello.
---@field rota lcd.server.Rota
---@field menus lcd.server.Menus
---@field changed fun()
---@field private _now fun(): number
---@field private _size? lcd.server.Size
---@field private _has_escape boolean
---@field private _quiet_from number In ticks.
---@field private _note? string
---@field private _note_until number
local Hub = {}
Hub.__index = Hub

local TICKS = Motion.TICKS_A_SECOND
-- The quiet screen waits, so that it does not flash between the visits of a client.
local QUIET_DELAY, NOTE_TICKS = 12, 4
local SKIPS = { Left = -1, Up = -1, Right = 1, Down = 1 }

---@param panel lcd.Panel
---@param options lcd.server.HubOptions
---@return lcd.server.Hub
function Hub.new(panel, options)
  local self = {
    surface = drawing.surface(panel, options.size),
    clients = {},
    rota = Rota.new(),
    _size = options.size,
  }
  local buttons = options.buttons
  self.changed, self._now, self._quiet_from, self._note_until = options.changed, options.now, 0, 0
  self._has_escape = buttons ~= nil and buttons.back ~= nil
  self.menus = Menus.new(self, buttons ~= nil and not (buttons.back or buttons.left))
  return setmetatable(self, Hub)
end

---Draws on another panel of the same module from now on.
---@param panel lcd.Panel
function Hub:move_to(panel)
  self.surface = drawing.surface(panel, self._size)
end

---@return number
function Hub:ticks()
  return self._now() * TICKS
end

---@param client lcd.server.Client
function Hub:welcome(client)
  if not client.greeted then
    client.greeted = true
    table.insert(self.clients, client)
    self.changed()
  end
end

---Forgets a client and all that it made.
---@param client lcd.server.Client
function Hub:dismiss(client)
  if not client.greeted then
    return
  end
  self.rota:remove_all(client)
  if client.menu then
    self.menus:remove(client.menu)
  end
  lists.remove(self.clients, client)
  self._quiet_from = self:ticks() + QUIET_DELAY
  self.changed()
end

---Notes a change to a screen's widgets.
---@param screen lcd.server.Screen
function Hub:edited(screen)
  if screen == self.rota.shown then
    self.changed()
  end
end

---What a key does when no client wants it.
---@param self lcd.server.Hub
---@param name string
local function obey(self, name)
  local opens = name == 'Escape' or name == 'Enter' and not self._has_escape
  if opens and self.menus:open() then
    return
  elseif SKIPS[name] then
    self.rota:skip(SKIPS[name])
  elseif name == 'Enter' then
    self.rota.held = not self.rota.held
    self._note = self.rota.held and '| Hold' or '| Rotate'
    self._note_until = self:ticks() + NOTE_TICKS
  end
end

---@param key string As `panel:input()` gives it.
function Hub:key(key)
  local name = keys.name(key)
  local client = keys.recipient(self.clients, not self.menus.page and self.rota.shown or nil, name)
  if client then
    return client:say('key %s', name)
  elseif self.menus.page then
    self.menus:key(key)
  else
    obey(self, name)
  end
  self.changed()
end

---@param self lcd.server.Hub
---@param now number
---@param motion lcd.server.Motion
---@return number due
local function draw(self, now, motion)
  local surface = self.surface
  surface:clear()
  if self.menus.page then
    return now + (self.menus:draw(surface, now / TICKS) or math.huge) * TICKS
  elseif self.rota.shown then
    drawing.screen(surface, self.rota.shown, motion)
  elseif not self.clients[1] and now < self._quiet_from then
    return self._quiet_from
  elseif not self.clients[1] then
    drawing.quiet(surface)
  elseif self.menus:has_any() then
    drawing.menu_hint(surface, self._has_escape and 'Back' or 'Enter')
  end
  if now < self._note_until then
    drawing.note(surface, self._note)
    return self._note_until
  end
  return math.huge
end

---Chooses what to show, and draws it in the panel's buffer.
---@param blind? boolean There is no panel to draw on, and the screens only take their turns.
---@return number due The time, in seconds, at which it would next change by itself.
---@return boolean? lit Nil unless a client asks for the light on or off.
function Hub:frame(blind)
  local now = self:ticks()
  local motion, turn = Motion.new(now), self.rota:update(now, self.menus.page ~= nil)
  self.surface.blind = blind
  if blind then
    return turn / TICKS
  end
  local due, shown = math.min(draw(self, now, motion), turn), self.rota.shown
  local asked = shown and (shown.client.light or shown.light)
  local lit = asked and light.is_on(asked, motion)
  return math.min(due, motion.due) / TICKS, lit
end

return Hub
