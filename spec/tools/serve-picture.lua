-- Draws docs/pictures/serve.png: the CPU graph of Debian's lcdproc client on a 128x64. This script
-- makes the load that it shows, so the picture differs a little from run to run.
local served = require('spec.support.served')
local support = require('spec.support.server')

local folder = assert(arg[1], 'usage: serve-picture.lua FOLDER')
local clients = assert(served.debian_clients(), 'run spec/tools/unpack-lcdproc first')

local config = os.tmpname()
local others = ('CPU Load Memory TimeDate About '):gsub('(%S+) ', '[%1]\nActive=false\n')
assert(io.open(config, 'w')):write(others):close()

local rig <close> = support.listening('YM12864J')
local command = '%slcdproc -f -c %s -s 127.0.0.1 -p %d G'
local _ <close> = served.spawn(command:format(clients, config, rig.port))
for step = 1, 200 do
  local busy = 0.02 * (1 + math.sin(step / 7)) + os.clock()
  repeat
  until os.clock() > busy
  rig:run(0.02 * (1 - math.sin(step / 7)) + 0.001)
end
os.remove(config)
rig.sim:save(folder .. '/serve.png')
