-- Internal: the commands that add, change and delete screens.
local Screen = require('lcd.server.screen')
local light = require('lcd.server.light')
local words = require('lcd.server.protocol.words')

---@type table<string, lcd.server.Command>
local commands = {}

local LAST_FOREGROUND, LAST_INFO = 64, 191
local CURSORS = { on = 'block', block = 'block', under = 'line', off = false }
local HEARTBEATS = { on = true, off = false, open = false }

---Each option's setter returns a refusal, or nothing.
---@type table<string, fun(screen: lcd.server.Screen, word: string, hub: lcd.server.Hub): string?>
local OPTIONS = {
  name = function() end, -- only LCDd's own menus show it
}

function OPTIONS.priority(screen, word)
  local number = words.leading(word)
  local class = number > LAST_INFO and 'background'
    or number > LAST_FOREGROUND and 'info'
    or number > 0 and 'foreground'
    or word
  if not Screen.PRIORITIES[class] then
    return 'invalid argument at -priority'
  end
  screen.priority = Screen.PRIORITIES[class]
end

for option, field in pairs { wid = 'width', hgt = 'height', duration = 'duration' } do
  OPTIONS[option] = function(screen, word)
    screen[field] = words.leading(word) > 0 and words.leading(word) or screen[field]
  end
end

function OPTIONS.timeout(screen, word, hub)
  if words.leading(word) > 0 then
    hub.rota:set_timeout(screen, words.leading(word), hub:ticks())
  end
end

for option, modes in pairs { heartbeat = HEARTBEATS, cursor = CURSORS } do
  OPTIONS[option] = function(screen, word)
    if modes[word] ~= nil then
      screen[option] = modes[word] or nil
    end
  end
end

function OPTIONS.backlight(screen, word)
  local asked = light.change(screen.light, word)
  if asked or word == 'open' then
    screen.light = asked
  else
    screen.client:refuse('unknown backlight mode')
  end
end

for option, side in pairs { cursor_x = 'width', cursor_y = 'height' } do
  OPTIONS[option] = function(screen, word)
    local place = words.leading(word)
    if place < 1 or place > screen[side] then
      return 'Cursor position outside screen'
    end
    screen[option] = place
  end
end

commands.screen_add = { least = 1, most = 1, usage = '<screenid>' }
function commands.screen_add.run(hub, client, id)
  if client.screens[id] then
    return 'Screen already exists'
  end
  hub.changed()
  return hub.rota:add(Screen.new(client, id, hub.surface))
end

commands.screen_del = { least = 1, most = 1, usage = '<screenid>' }
function commands.screen_del.run(hub, client, id)
  if not client.screens[id] then
    return 'Unknown screen id'
  end
  hub.changed()
  hub.rota:remove(client.screens[id])
end

commands.screen_set = {
  least = 1,
  usage = '<id> [-name <name>] [-wid <width>] [-hgt <height>] [-priority <prio>]'
    .. ' [-duration <int>] [-timeout <int>] [-heartbeat <type>] [-backlight <type>]'
    .. ' [-cursor <type>] [-cursor_x <xpos>] [-cursor_y <ypos>]',
}
function commands.screen_set.run(hub, client, id, ...)
  local screen, rest = client.screens[id], { ... }
  if not rest[1] then
    return 'What do you want to set?'
  elseif not screen then
    return 'Unknown screen id'
  end
  hub.changed()
  while rest[1] do
    local option = words.undashed(table.remove(rest, 1))
    local refusal = not OPTIONS[option] and 'invalid parameter'
      or not rest[1] and ('-%s requires a parameter'):format(option)
      or OPTIONS[option](screen, table.remove(rest, 1), hub)
    client:say(refusal and 'huh? ' .. refusal or 'success')
  end
  return false
end

return commands
