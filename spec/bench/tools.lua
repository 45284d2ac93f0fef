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

math.randomseed(1)
return tools
