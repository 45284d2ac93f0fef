-- Internal: the commands about the client itself, its keys and the light.
local keys = require('lcd.server.keys')
local light = require('lcd.server.light')
local words = require('lcd.server.protocol.words')

---@type table<string, lcd.server.Command>
local commands = {}

-- Clients choose what to send by this version, so it is that of the server that we answer as.
local GREETING = 'connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d'
local KEY_MODES = { ['-shared'] = false, ['-exclusively'] = true }
local LONGEST_SLEEP = 60

commands.hello = { before_hello = true }
function commands.hello.run(hub, client, extra)
  if extra then
    client:refuse('extra parameters ignored')
  end
  local grid = hub.surface
  client:say(GREETING, grid.columns, grid.rows, grid.cell_width, grid.cell_height)
  hub:welcome(client)
  return false
end

commands.bye = { before_hello = true }
function commands.bye.run(_, client)
  client.link:close()
  return false
end

commands.noop = {}
function commands.noop.run(_, client)
  client:say('noop complete')
  return false
end

commands.info = {}
function commands.info.run(hub, client, extra)
  if extra then
    client:refuse('Extra arguments ignored...')
  end
  client:say('lcd serve on %s', hub.surface.panel.module.name)
  return false
end

commands.test_func = { before_hello = true }
function commands.test_func.run(_, client, ...)
  for index, word in ipairs { 'test_func', ... } do
    client:say('test_func_func:  %d -> %s', index - 1, word)
  end
  return false
end

commands.client_set = { least = 2, most = 2, usage = '-name <name>' }
function commands.client_set.run(hub, client, option, name)
  if words.undashed(option) == 'name' then
    client.name = name
    return hub.menus:edited()
  end
  client:refuse('invalid parameter (%s)', words.undashed(option))
  return ('invalid parameter (%s)'):format(words.undashed(name))
end

commands.client_add_key = { least = 1, usage = '[-exclusively|-shared] {<key>}+' }
function commands.client_add_key.run(hub, client, ...)
  local names = { ... }
  local mode = names[1]:find('^%-') and table.remove(names, 1) or '-shared'
  if KEY_MODES[mode] == nil then
    client:refuse('Invalid option: %s', mode)
  end
  for _, name in ipairs(names) do
    if not keys.claim(hub.clients, client, name, KEY_MODES[mode] or false) then
      client:refuse('Could not reserve key "%s"', name)
    end
  end
end

commands.client_del_key = { least = 1, usage = '{<key>}+' }
function commands.client_del_key.run(_, client, ...)
  for _, name in ipairs { ... } do
    keys.release(client, name)
  end
end

commands.backlight = { least = 1, most = 1, usage = '{on|off|toggle|blink|flash}' }
function commands.backlight.run(hub, client, mode)
  client.light = light.change(client.light, mode) or client.light
  hub.changed()
end

commands.output = { least = 1, most = 1, usage = '{on|off|<num>}' }
function commands.output.run(_, _, state)
  if not (state == 'on' or state == 'off' or words.integer(state)) then
    return 'invalid parameter...'
  end
end

commands.sleep = { least = 1, most = 1, usage = '<secs>' }
function commands.sleep.run(_, client, word)
  local seconds = words.integer(word)
  if not seconds then
    return 'invalid parameter...'
  end
  client:say('sleeping %d seconds', math.max(math.min(seconds, LONGEST_SLEEP), 1))
  return 'ignored (not fully implemented)'
end

return commands
