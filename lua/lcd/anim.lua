-- The public face of the loop, its screens and its easings.
local loops = require('lcd.loop')
local schema = require('lcd.base.schema')

---@class lcd.anim
---@field easing table<string, fun(progress: number): number>
local anim = {}
require('lcd.base.late')(anim, { easing = 'lcd.loop.easing' }, true)

---@class lcd.LoopOptions
---@field fps? number
---@field clock? lcd.Clock
---@field input? lcd.Input
---@field on_failure? fun(problem: lcd.Error) Hears of each failure of the panel, which then does not end `run`.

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

local is_panel = require('lcd.panel.inner').is_panel
local check_panel = schema.where('a panel', is_panel)
local check_options = schema.options {
  fps = schema.number(0.01, 1000),
  clock = having('a table with the functions now and wait', 'now', 'wait'),
  input = having('an input', 'poll', 'timeout', 'descriptors'),
  on_failure = schema.callback,
}

---Makes a frame loop, which flushes the panel after each step that did something. Given a list of
---panels it flushes them all, and the first has the keys, the fades and the screens.
---@param panel? lcd.Panel|lcd.Panel[]
---@param options? lcd.LoopOptions
---@return lcd.Loop
function anim.loop(panel, options)
  options = check_options(options)
  if type(panel) == 'table' and getmetatable(panel) == nil and panel[1] then
    return loops.new(schema.argument('panels', schema.list(check_panel), panel), options)
  end
  return loops.new(
    { panel ~= nil and schema.argument('panel', check_panel, panel) or nil },
    options
  )
end

---@class lcd.Loop
local Loop = loops.methods

---Shows pages on the loop's panel, and gives them its keys. The page that shows is drawn again after
---each step in which a key, a timer or a source ran.
---@param pages lcd.Page[]
---@param options? lcd.ScreensOptions
---@return lcd.Screens
function Loop:screens(pages, options)
  return require('lcd.screens').new(self, pages, options)
end

return anim
