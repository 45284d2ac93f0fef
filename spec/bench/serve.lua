-- `lcd serve` as a process, with a client on loopback. The module is simulated and takes no real
-- time, so the simulator's time for the same change is added to the delay.
local lcd = require('lcd')
local served = require('spec.support.served')
local tools = require('spec.bench.tools')

local found, socket = pcall(require, 'socket')
if not found then
  return print('lcd serve is not measured: install lua-socket')
end

local ROUNDS, COMMANDS, STILL_SECONDS = 31, 10000, 3
local folder = tools.output_of('mktemp -d'):match('[^\n]+')
local config, glass = folder .. '/lcd.conf', folder .. '/glass.txt'

local function read(path)
  local file <close> = assert(io.open(path))
  return file:read('a')
end

-- A server, and a function that shows a number on it and waits for the reply.
local function start(module, view)
  assert(io.open(config, 'w')):write(('module = %q view = %q'):format(module, view)):close()
  local server = served.start(config)
  local link = assert(socket.connect('127.0.0.1', server.port))
  link:setoption('tcp-nodelay', true)
  link:send('hello\nscreen_add s\nwidget_add s w string\n')
  repeat
  until assert(link:receive()) == 'listen s'
  return server,
    function(number)
      link:send(('widget_set s w 1 1 "Number %d"\n'):format(number))
      assert(link:receive() == 'success')
    end
end

local function wire_seconds(module)
  local panel <close> = lcd.open { module = module, view = 'none' }
  panel:text(0, 0, 'Number 19')
  panel:flush()
  panel:clear()
  panel:text(0, 0, 'Number 20')
  local before = panel.sim:now()
  panel:flush()
  return panel.sim:now() - before
end

local function median_delay(module)
  local _ <close>, show = start(module, glass)
  local delays = {}
  for round = 1, ROUNDS do
    socket.sleep(0.05)
    local before, sent = read(glass), socket.gettime()
    show(round)
    repeat
      socket.sleep(1e-4)
      local shown = read(glass)
    until #shown == #before and shown ~= before
    delays[round] = socket.gettime() - sent
  end
  table.sort(delays)
  return delays[(ROUNDS + 1) // 2] + wire_seconds(module)
end

local function under_load(module)
  local server <close>, show = start(module, 'none')
  local function status(name)
    return tonumber(read('/proc/' .. server.pid .. '/status'):match('\n' .. name .. ':%s*(%d+)'))
  end
  local rate = 0
  for _ = 1, 3 do
    local began = socket.gettime()
    for number = 1, COMMANDS do
      show(number)
    end
    rate = math.max(rate, COMMANDS / (socket.gettime() - began))
  end
  socket.sleep(0.2)
  local before = status('voluntary_ctxt_switches')
  socket.sleep(STILL_SECONDS)
  return rate, (status('voluntary_ctxt_switches') - before) / STILL_SECONDS, status('VmRSS') / 1024
end

local HEADINGS = { 'lcd serve', 'to glass, ms', 'commands/s', 'wake-ups/s', 'resident, MB' }
print(('%-18s%14s%14s%14s%14s'):format(table.unpack(HEADINGS)))
for _, module in ipairs { 'hd44780-20x4', 'YM12864J', 'st7920-128x64' } do
  local row = '%-18s%14.1f%14.0f%14.1f%14.1f'
  print(row:format(module, median_delay(module) * 1000, under_load(module)))
end
os.execute('rm -r ' .. folder)
