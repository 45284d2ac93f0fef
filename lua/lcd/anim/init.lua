-- Animation: a frame loop with timers and tweens.
local Loop = require('lcd.anim.loop')
local schema = require('lcd.base.schema')

---@class lcd.anim
local anim = { easing = require('lcd.anim.easing') }

-- Liquid crystal takes 150 ms or more to respond, so more frames than this only cost CPU.
local USUAL_FPS = 20

---@param wanted string
---@param ... string
---@return lcd.Check
local function having(wanted, ...)
  local methods = { ... }
  return schema.where(wanted, function(value)
    for _, method in ipairs(methods) do
      if type(value) ~= 'table' or type(value[method]) ~= 'function' then
        return false
      end
    end
    return true
  end)
end

local check_panel = having('a panel', 'flush', '_until_heal')
local check_options = schema.options {
  fps = schema.number(0.01, 1000),
  clock = having('a table with the functions now and wait', 'now', 'wait'),
  input = having('an input', 'poll', 'timeout', 'descriptors'),
}

---Makes a frame loop, which flushes the panel after each step that did something.
---@param panel? lcd.Panel
---@param options? { fps?: number, clock?: lcd.Clock, input?: lcd.Input }
---@return lcd.Loop
function anim.loop(panel, options)
  options = check_options(options)
  panel = panel ~= nil and schema.argument('panel', check_panel, panel) or nil
  return Loop._new(
    panel,
    options.fps or USUAL_FPS,
    options.clock or require('lcd.base.clock'),
    options.input
  )
end

return anim
