-- Internal: checks the options of text. That would take longer than drawing it, so values that have
-- passed are remembered.
local core = require('lcd.core')
local schema = require('lcd.base.schema')

local MOST_REMEMBERED, WEAK_KEYS, NONE = 512, { __mode = 'k' }, {}

local all_known = core.all_known

---As schema.options, for checks that always say the same of a value.
---@param fields table<string, lcd.Check>
---@return fun(options?: table): table
return function(fields)
  local check, passed, count = schema.options(fields), {}, 0
  return function(options)
    if options == nil or all_known(options, passed) then
      return options or NONE
    end
    for key, value in pairs(check(options)) do
      if count == MOST_REMEMBERED then
        passed, count = {}, 0
      end
      passed[key] = passed[key] or setmetatable({}, WEAK_KEYS)
      passed[key][value], count = true, count + (passed[key][value] and 0 or 1)
    end
    return options
  end
end
