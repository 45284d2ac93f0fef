-- Internal: which screen is shown: priorities, turns and timeouts. Time is in ticks.
local Screen = require('lcd.server.screen')

---@class lcd.server.Rota
---@field shown? lcd.server.Screen
---@field held? boolean Whether the turns have been stopped.
---@field private _screens lcd.server.Screen[] In the order of adding.
---@field private _places table<integer, integer> For each priority, where in that list its turn is.
---@field private _turn_start number
---@field private _now number
local Rota = {}
Rota.__index = Rota

local PRIORITIES = Screen.PRIORITIES
local TAKES_TURNS = { [PRIORITIES.info] = true, [PRIORITIES.foreground] = true }
local SLACK = 1e-3 -- a timer may fire this early

---@return lcd.server.Rota
function Rota.new()
  return setmetatable({ _screens = {}, _places = {}, _turn_start = 0, _now = 0 }, Rota)
end

---@param self lcd.server.Rota
---@param screen? lcd.server.Screen
local function show(self, screen)
  if screen == self.shown then
    return
  elseif self.shown then
    self.shown.client:say('ignore %s', self.shown.id)
  end
  self.shown, self._turn_start = screen, self._now
  if screen then
    screen.client:say('listen %s', screen.id)
  end
end

---@param screen lcd.server.Screen
---@return string? refusal
function Rota:add(screen)
  local refusal = screen.client:admit('screens', screen, #screen.id)
  if not refusal then
    screen.client.screens[screen.id] = screen
    table.insert(self._screens, screen)
  end
  return refusal
end

---Takes screens out of the turns, in one pass.
---@param self lcd.server.Rota
---@param client lcd.server.Client
---@param screen? lcd.server.Screen By default, all of that client's.
local function drop(self, client, screen)
  local kept, places = {}, self._places
  local moved = {} -- where each place now is
  for index, other in ipairs(self._screens) do
    moved[index] = #kept + 1
    if other.client ~= client or other ~= (screen or other) then
      kept[#kept + 1] = other
    elseif other == self.shown then
      show(self, nil)
    end
  end
  for priority, place in pairs(places) do
    places[priority] = moved[place] or #kept + 1
  end
  self._screens = kept
end

---For a client that has gone.
---@param client lcd.server.Client
function Rota:remove_all(client)
  if next(client.screens) then
    drop(self, client)
  end
end

---@param screen lcd.server.Screen
function Rota:remove(screen)
  drop(self, screen.client, screen)
  screen:empty(screen)
  screen.client:release('screens', screen)
  screen.client.screens[screen.id] = nil
end

---Gives a screen ticks of being shown from now on, and not from the last update.
---@param screen lcd.server.Screen
---@param ticks integer
---@param now number
function Rota:set_timeout(screen, ticks, now)
  screen.timeout = ticks + (screen == self.shown and now - self._now or 0)
end

---The nearest screen of a priority, from the place of its turn.
---@param self lcd.server.Rota
---@param priority integer
---@param skip integer 1 or -1 for the next or the one before; 0 takes the one that is there.
---@return lcd.server.Screen
local function seek(self, priority, skip)
  local screens, place = self._screens, self._places[priority] or 1
  for step = 0, #screens - 1 do
    local index = (place - 1 + skip + (skip < 0 and -step or step)) % #screens + 1
    if screens[index].priority == priority then
      self._places[priority] = index
      return screens[index]
    end
  end
end

---@param self lcd.server.Rota
---@return integer priority The highest that is present.
---@return integer count Of the screens that have it.
local function highest(self)
  local top, count = PRIORITIES.hidden, 0
  for _, screen in ipairs(self._screens) do
    if screen.priority > top then
      top, count = screen.priority, 0
    end
    count = count + (screen.priority == top and 1 or 0)
  end
  return top, count
end

---Moves on, or back, among the equals of the screen that is shown.
---@param direction integer 1 or -1.
function Rota:skip(direction)
  if self.shown and self.shown.priority == highest(self) then
    seek(self, self.shown.priority, direction)
  end
end

---Chooses the screen, and tells the clients.
---@param now number
---@param covered boolean Whether a menu has the glass.
---@return number due When the choice could next change by itself.
function Rota:update(now, covered)
  local shown = self.shown
  if shown and shown.timeout then
    shown.timeout = shown.timeout - (now - self._now)
    if shown.timeout <= SLACK then
      self:remove(shown)
    end
  end
  self._now = now
  local top, count = highest(self)
  if covered or top == PRIORITIES.hidden then
    show(self, nil)
    return math.huge
  end
  local turning = TAKES_TURNS[top] and count > 1 and not self.held
  shown = seek(self, top, 0)
  if turning and shown == self.shown and now >= self._turn_start + shown.duration - SLACK then
    shown = seek(self, top, 1)
  end
  show(self, shown)
  return math.min(
    turning and self._turn_start + shown.duration or math.huge,
    now + (shown.timeout or math.huge)
  )
end

return Rota
