-- Internal: a user's own kind of input, as a source of taps.

-- How many keys are taken at a time, since such an input may never run dry.
local MOST_TAPS = 64

---@param input lcd.Input
---@param queue lcd.KeyQueue
---@return lcd.KeySource
return function(input, queue)
  local source = {}
  function source.settle()
    for _ = 1, MOST_TAPS do
      local key = input:poll()
      if not key then
        break
      end
      queue:press(key, queue.clock.now(), 0, true)
    end
    source.descriptors = input:descriptors()
    return input:timeout()
  end
  return source
end
