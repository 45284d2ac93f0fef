-- What a frame loop costs for each thing that it hears.
local lcd = require('lcd')
local socket = require('socket')
local tools = require('spec.bench.tools')

local MESSAGES, LINES = 2000, 100000

local function echo(idle)
  local loop, others, left = lcd.anim.loop(), {}, 0
  local function open()
    local udp = socket.udp()
    assert(udp:setsockname('127.0.0.1', 0))
    return udp
  end
  for index = 1, idle do
    others[index] = open()
    loop:on_readable(others[index], error)
  end
  local udp = open()
  local address, port = udp:getsockname()
  udp:setpeername(address, port)
  loop:on_readable(udp, function()
    left = left - #udp:receive()
    return left > 0 and udp:send('x') or loop:stop()
  end)
  local seconds = tools.best(3, 1, function()
    left = MESSAGES
    udp:send('x')
    loop:run()
  end)
  for _, other in ipairs { udp, table.unpack(others) } do
    other:close()
  end
  return MESSAGES / seconds
end

local function lines()
  local file <close> = io.tmpfile()
  file:write((('x'):rep(39) .. '\n'):rep(LINES))
  return LINES
    / tools.best(3, 1, function()
      local loop = lcd.anim.loop()
      file:seek('set')
      loop:on_line(file, function() end)
      loop:run()
    end)
end

local function timers(count)
  return count
    / tools.best(3, 1, function()
      local now = 0
      local clock = {
        now = function()
          return now
        end,
        wait = function(seconds)
          now = now + seconds
        end,
      }
      local loop = lcd.anim.loop(nil, { clock = clock })
      for index = 1, count do
        loop:after(index * 7919 % count, function() end)
      end
      loop:run()
    end)
end

print('| A loop hears | For each second of CPU |\n|---|---|')
for _, idle in ipairs { 0, 50, 500 } do
  print(('| Datagrams, one at a time, beside %d quiet sockets | %.0f |'):format(idle, echo(idle)))
end
print(('| Lines of 40 bytes | %.0f |'):format(lines()))
for _, count in ipairs { 1000, 10000 } do
  print(('| Timers, of %d at different times | %.0f |'):format(count, timers(count)))
end
