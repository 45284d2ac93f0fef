-- Runs an example on a simulated module and a virtual clock, for the specs and for `make pictures`.
local clock = require('lcd.base.clock')
local lcd = require('lcd')

local STOP = {}

local function replace(object, key, value)
  local original = object[key]
  object[key] = value
  return setmetatable({}, {
    __close = function()
      object[key] = original
    end,
  })
end

-- `how` has the config, and optionally: seconds to run for, keys to press at once, `later` keys as
-- { at, key, seconds }, arguments, and globals to override. A command is not run, but says the
-- `lines`. Returns the simulator as the example left it.
return function(name, how)
  local now, sim, open = 0, nil, lcd.open
  local _ <close> = replace(clock, 'now', function()
    return now
  end)
  local _ <close> = replace(clock, 'wait', function(seconds)
    now = math.min(now + seconds, how.seconds or 1)
    if now == (how.seconds or 1) then
      error(STOP)
    end
  end)
  local _ <close> = replace(lcd, 'open', function()
    how.config.view = how.config.view or 'none'
    local panel = open(how.config)
    sim = panel.sim
    for _, key in ipairs(how.keys or {}) do
      panel:input():press(key)
    end
    return panel
  end)
  local new_loop = lcd.anim.loop
  local _ <close> = replace(lcd.anim, 'loop', function(panel, options)
    local loop = new_loop(panel, options)
    for _, press in ipairs(how.later or {}) do
      loop:after(press[1], function()
        panel:input():press(press[2], press[3])
      end)
    end
    function loop.command(_, _, action)
      for _, line in ipairs(how.lines or {}) do
        action(line)
      end
    end
    return loop
  end)
  local globals = setmetatable(how.globals or {}, { __index = _G })
  local example = assert(loadfile('examples/' .. name .. '.lua', 't', globals))
  local ok, problem = pcall(example, table.unpack(how.arguments or {}))
  if not ok and problem ~= STOP then
    error(problem, 0)
  end
  return sim
end
