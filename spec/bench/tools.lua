-- What the benchmarks share. They do not use the specs' helpers, so that they need no busted.
local lcd = require('lcd')

local tools = {}

function tools.noise(count)
  return (('.'):rep(count):gsub('.', function()
    return string.char(math.random(0, 255))
  end))
end

function tools.noisy(width, height)
  return lcd.canvas(width, height, tools.noise(width * ((height + 7) // 8)))
end

function tools.output_of(command)
  local pipe <close> = assert(io.popen(command .. ' 2>/dev/null'))
  return pipe:read('a')
end

-- The least CPU time of one call, in seconds, over some batches.
function tools.best(batches, calls, action)
  local best = math.huge
  for _ = 1, batches do
    local start = os.clock()
    for _ = 1, calls do
      action()
    end
    best = math.min(best, (os.clock() - start) / calls)
  end
  return best
end

function tools.heading(title)
  print(('%-38s%9s%9s%8s'):format(title, 'ns', 'Pillow', 'ratio'))
end

local TURNS, BATCH_SECONDS = 40, 0.0005

-- Reads a count and a statement from each line, and answers with the CPU time of one run.
local TIMER = [[
import functools, sys, time, timeit
timer = functools.cache(lambda job: timeit.Timer(job, timer=time.process_time, globals=globals()))
for line in sys.stdin:
    calls, job = line.split(' ', 1)
    print(timer(job).timeit(int(calls)) / int(calls), flush=True)
]]

local function calls_for(seconds)
  return math.ceil(BATCH_SECONDS / math.max(seconds, 1e-7))
end

local Pillow = {}
Pillow.__index = Pillow

-- Starts a Python that has run `setup`, if Pillow is installed.
function tools.pillow(setup)
  if tools.output_of("/usr/bin/python3 -c 'import PIL; print(1)'") == '' then
    print('Install python3-pil to compare with Pillow.')
    return setmetatable({}, Pillow)
  end
  local script = os.tmpname()
  assert(io.open(script, 'w')):write(setup, TIMER):close()
  assert(os.execute(('mkfifo %s.out'):format(script)))
  local jobs = assert(io.popen(('/usr/bin/python3 %s >%s.out'):format(script, script), 'w'))
  local times = assert(io.open(script .. '.out'))
  os.remove(script .. '.out')
  return setmetatable({ script = script, jobs = jobs, times = times }, Pillow)
end

function Pillow:time(calls, statement)
  self.jobs:write(calls, ' ', statement, '\n'):flush()
  return self.times:read('n') or error('Python failed at ' .. statement)
end

-- Prints a row: the best time of a Lua function, and of a Python statement if there is one.
function Pillow:race(name, action, statement)
  statement = self.jobs and statement
  local ours, theirs = math.huge, math.huge
  for _ = 1, TURNS do
    ours = math.min(ours, tools.best(1, math.max(calls_for(ours), 3), action))
    theirs = statement and math.min(theirs, self:time(math.max(calls_for(theirs), 3), statement))
  end
  local beside = statement and ('%9.0f%8.1f'):format(theirs * 1e9, theirs / ours) or ''
  print(('%-38s%9.0f%s'):format(name, ours * 1e9, beside))
end

function Pillow:__close()
  if self.jobs then
    self.jobs:close()
    self.times:close()
    os.remove(self.script)
  end
end

math.randomseed(1)
return tools
