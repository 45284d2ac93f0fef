-- Internal: the way through the clients' menus: which page is open, and where each key leads.
local Editor = require('lcd.server.menus.editors')
local List = require('lcd.server.menus.list')
local items = require('lcd.server.menus.items')
local values = require('lcd.server.menus.values')

---@class lcd.server.Page
---@field key fun(self, key: string): ('chosen'|'done'|'back')?, lcd.server.Item?
---@field draw fun(self, surface: lcd.server.Surface, time: number): number? Seconds until it moves.

---@class lcd.server.Menus
---@field page? lcd.server.Page Nil while the menus are closed.
---@field main? lcd.server.Item What a client has put in place of the list of clients.
---@field private _hub lcd.server.Hub
---@field private _with_back boolean
---@field private _open? lcd.server.Item Nil for the list of clients.
---@field private _stale? boolean Whether a list may have changed.
---@field private _wanted? lcd.server.Item The one that it is to select.
local Menus = {}
Menus.__index = Menus

local STEPPED = { checkbox = true, ring = true }

---@param hub lcd.server.Hub
---@param with_back boolean Whether lists need a row that goes back, for want of a key.
---@return lcd.server.Menus
function Menus.new(hub, with_back)
  return setmetatable({ _hub = hub, _with_back = with_back }, Menus)
end

---@param self lcd.server.Menus
---@return lcd.server.Item[]
local function roots(self)
  local list = {}
  for _, client in ipairs(self._hub.clients) do
    list[#list + 1] = client.menu
  end
  return list
end

---@param self lcd.server.Menus
---@param page? lcd.server.Page
---@param item? lcd.server.Item
local function turn_to(self, page, item)
  if item ~= self._open then
    if self._open then
      items.tell(self._open, 'leave')
    end
    if item then
      items.tell(item, 'enter')
    end
  end
  self.page, self._open, self._stale = page, item, getmetatable(page) == List
  self._hub.changed()
end

---Opens an item. One that has no page is selected in its menu.
---@param item? lcd.server.Item Nil for the list of clients.
---@param selected? lcd.server.Item
function Menus:go(item, selected)
  local editor = item and Editor.new(item)
  if item and not editor and not item.children then
    item, selected = item.parent, item
  end
  self._wanted = selected
  turn_to(self, editor or List.new(self._with_back), item)
end

---@return boolean
function Menus:has_any()
  return roots(self)[1] ~= nil
end

---Opens the main menu, if any client has a menu.
---@return boolean opened
function Menus:open()
  local all = roots(self)
  if all[1] then
    self:go(self.main or not all[2] and all[1] or nil)
  end
  return all[1] ~= nil
end

---Goes from a page to the one that leads to it.
---@param self lcd.server.Menus
---@param item? lcd.server.Item
local function climb(self, item)
  if item and item ~= self.main and (item.parent or not self.main and roots(self)[2]) then
    self:go(item.parent, item)
  else
    turn_to(self, nil, nil)
  end
end

---@param self lcd.server.Menus
---@param item? lcd.server.Item
---@param option 'prev'|'next'
---@return boolean led Whether the item has that option, and it names something that is there.
local function follow(self, item, option)
  local id = item and item.options[option] or ''
  local target = id ~= '' and items.find(item.client, id)
  if id == '_quit_' then
    turn_to(self, nil, nil)
  elseif id == '_close_' then
    climb(self, self._open)
  elseif target then
    self:go(target)
  else
    return id == '_none_'
  end
  return true
end

---@param self lcd.server.Menus
---@param item lcd.server.Item
local function choose(self, item)
  if item.kind == 'action' then
    items.tell(item, 'select')
  elseif STEPPED[item.kind] then
    item.options.value, self._stale = values.following(item), true
    items.tell(item, 'update', item.options.value)
  else
    return self:go(item)
  end
  follow(self, item, 'next')
end

---@param self lcd.server.Menus
local function freshen(self)
  if self._stale then
    self.page:fill(self._open, self._open and self._open.children or roots(self), self._wanted)
    self._stale, self._wanted = false, nil
  end
end

---@param key string As `panel:input()` gives it.
function Menus:key(key)
  freshen(self)
  local open = self._open
  local outcome, item = self.page:key(key)
  if outcome == 'chosen' then
    choose(self, item)
  elseif outcome == 'done' and not follow(self, open, 'next') then
    climb(self, open)
  elseif outcome == 'back' then
    local pageless = item and (item.kind == 'action' or STEPPED[item.kind])
    if not (pageless and follow(self, item, 'prev') or follow(self, open, 'prev')) then
      climb(self, open)
    end
  end
end

---@param surface lcd.server.Surface
---@param time number In seconds.
---@return number? seconds Until it should be drawn again.
function Menus:draw(surface, time)
  freshen(self)
  return self.page:draw(surface, time)
end

---Notes that a client has added or changed an item, or with none, its name.
---@param item? lcd.server.Item
function Menus:edited(item)
  if getmetatable(self.page) == List then
    self._stale = true
    self._hub.changed()
  elseif item and item == self._open then
    self:go(item)
  elseif not self.page and not self._hub.rota.shown then
    self._hub.changed() -- the glass says whether there is a menu
  end
end

---Deletes an item, and the client's root with its last. A page that goes gives way to one that stays.
---@param item lcd.server.Item
function Menus:remove(item)
  local root = item.client.menu
  item = item.parent == root and not root.children[2] and root or item
  if items.is_within(self._open, item) then
    climb(self, items.is_within(self.main, item) and self.main or item)
  end
  self.main = not items.is_within(self.main, item) and self.main or nil
  items.remove(item)
  if self.page and not roots(self)[1] then
    turn_to(self, nil, nil)
  end
  self:edited()
end

return Menus
