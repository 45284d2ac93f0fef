-- Internal: an LCDproc server. It joins a network, the hub that the clients share, and a panel.
-- This folder drives the panel only as docs/ describes.
local Client = require('lcd.server.client')
local Device = require('lcd.server.device')
local Hub = require('lcd.server.hub')
local Pacer = require('lcd.loop.pacer')
local Text = require('lcd.server.text')
local protocol = require('lcd.server.protocol')

---@class lcd.server.Options
---@field config lcd.Config The panel's.
---@field size? lcd.server.Size
---@field open fun(): lcd.Panel Opens the panel again.
---@field log fun(format: string, ...)

---@class lcd.server.Server
---@field hub lcd.server.Hub
---@field handlers lcd.server.Handlers For a network.
---@field private _device lcd.server.Device
local Server = {}
Server.__index = Server

local NOTES_A_MINUTE = 20

---A log that no client can flood.
---@param loop lcd.Loop
---@param log fun(format: string, ...)
---@return fun(format: string, ...)
local function rationed(loop, log)
  local minute, count = nil, 0
  return function(...)
    local now = loop:time() // 60
    minute, count = now, now == minute and count + 1 or 1
    if count <= NOTES_A_MINUTE then
      log(...)
    end
  end
end

---@param hub lcd.server.Hub
---@param log fun(format: string, ...)
---@return lcd.server.Handlers
local function handlers_for(hub, log)
  local clients, handlers = {}, {}
  function handlers.opened(link)
    clients[link] = Client.new(link)
  end
  function handlers.received(link, bytes)
    protocol.receive(hub, clients[link], bytes)
  end
  function handlers.is_known(link)
    return clients[link].greeted
  end
  function handlers.closed(link, reason)
    local name = clients[link].name
    if reason then
      name = name and ('%q'):format(Text.clean(name:sub(1, 40))) or 'a client'
      log('dropped %s at %s: %s', name, link.peer, reason)
    end
    hub:dismiss(clients[link])
    clients[link] = nil
  end
  return handlers
end

---@param panel lcd.Panel Which the server closes.
---@param loop lcd.Loop One with no panel, as the server flushes for itself.
---@param options lcd.server.Options
---@return lcd.server.Server
function Server.new(panel, loop, options)
  local config, hub, device = options.config, nil, nil
  local pacer = Pacer.new(loop, function()
    device:recover()
    local due, lit = hub:frame(device:is_lost())
    return math.min(due, device:show(lit))
  end)
  local function changed()
    pacer:changed()
  end
  hub = Hub.new(panel, {
    changed = changed,
    size = options.size,
    buttons = config.buttons or config.encoder and {},
    now = function()
      return loop:time()
    end,
  })
  device = Device.new(panel, loop, {
    open = options.open,
    heal = config.heal,
    log = rationed(loop, options.log),
    on_lost = changed,
    on_key = function(key)
      hub:key(key)
    end,
    on_opened = function(opened)
      hub:move_to(opened)
    end,
  })
  changed()
  local handlers = handlers_for(hub, rationed(loop, options.log))
  return setmetatable({ hub = hub, handlers = handlers, _device = device }, Server)
end

function Server:__close()
  local _ <close> = self._device
end

return Server
