-- Internal: shows where in the user's task an error came from. Passing it on from the loop would
-- otherwise leave only the loop's own frames.
local errors = require('lcd.base.errors')

local tracebacks = {}

local HOME = debug.getinfo(1, 'S').source:match('^(.*/)loop/') or '=lcd'
local MOST_FRAMES = 200

---The user's frames of a coroutine.
---@param thread thread
---@return string
function tracebacks.of(thread)
  local lines = {}
  for level = 0, MOST_FRAMES do
    local frame = debug.getinfo(thread, level, 'Sln')
    if not frame then
      break
    elseif frame.currentline > 0 and frame.source:sub(1, #HOME) ~= HOME then
      local name = frame.name and ("'%s'"):format(frame.name)
        or ('<%s:%d>'):format(frame.short_src, frame.linedefined)
      lines[#lines + 1] = ('\n\t%s:%d: in function %s'):format(
        frame.short_src,
        frame.currentline,
        name
      )
    end
  end
  return table.concat(lines)
end

---@return boolean
local function user_will_catch()
  for level = 1, MOST_FRAMES do
    local frame, caller = debug.getinfo(level, 'f'), debug.getinfo(level + 1, 'S')
    if not caller then
      break
    elseif frame.func == pcall and caller.source:sub(1, #HOME) ~= HOME then
      return true
    end
  end
  return false
end

---A message with a traceback after it. One that the user's pcall is to get stays as it was raised.
---@param problem any
---@param trace string
---@return any
function tracebacks.added(problem, trace)
  local bare = type(problem) ~= 'string' or trace == '' or errors.is_interrupt(problem)
  return not (bare or user_will_catch()) and problem .. '\nin a task of the loop:' .. trace
    or problem
end

return tracebacks
