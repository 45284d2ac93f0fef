-- What the library adds to a process, from the kernel's count of its resident memory.
local tools = require('spec.bench.tools')

local PROGRAM = [[lua5.4 -e "
local function resident()
  collectgarbage()
  return tonumber(io.open('/proc/self/smaps_rollup'):read('a'):match('Rss:%%s*(%%d+)'))
end
local before = resident()
local panel = require('lcd').open{ module = '%s', view = 'none' }
local opened = resident()
local function day()
  for second = 1, 86400 do
    panel:clear()
    panel:text(0, 0, second .. utf8.char(0x100 + second %% 20000))
    panel:flush()
  end
  return resident()
end
print(opened - before, day() - before, day() - before)"]]

print(('%-38s%9s%9s%9s'):format('Memory added, KB', 'open', 'a day', 'two days'))
for _, module in ipairs { 'YM12864J', 'FECC1602E' } do
  print(
    ('%-38s%9s%9s%9s'):format(
      module,
      tools.output_of(PROGRAM:format(module)):match('(%d+)%s+(%d+)%s+(%d+)')
    )
  )
end
