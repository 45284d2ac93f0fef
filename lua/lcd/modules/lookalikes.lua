-- Internal: graphic modules that shops sell under one name, whatever their controller.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')

---@alias lcd.Lookalike { name: string, mark: string }

local lookalikes = {}

---The modules that 12864, LCD12864B or 128x64 could be.
---@param name string
---@return lcd.Lookalike[]? choices Nil unless there are several.
---@return string? first
function lookalikes.sold_as(name)
  local code = name:lower():gsub('×', 'x'):gsub('g?lcd', ''):gsub('[%s_-]', '')
  local width, height = code:match('^(%d%d%d)[x*]?(%d%d)%a*$')
  local size, choices = width and width .. 'x' .. height, {}
  for _, controller in ipairs(size and controllers.index or {}) do
    for _, known in ipairs(controller.mark and controllers.named(controller.name).sizes or {}) do
      choices[#choices + 1] = known == size
          and { name = controller.name .. '-' .. size, mark = controller.mark }
        or nil
    end
  end
  return choices[2] and choices or nil, choices[1] and choices[1].name
end

---@param name string
---@param choices lcd.Lookalike[]
---@return string
function lookalikes.advice(name, choices)
  local cases = {}
  for index, choice in ipairs(choices) do
    cases[index] = ('%s means %s'):format(choice.mark, choice.name)
  end
  local text = '%s is sold with different controllers. Look at the label of pin 15: %s'
  return text:format(errors.show(name), errors.list(cases, 'and'))
end

---@param choices lcd.Lookalike[]
---@param answer string A label, or the start of a module's name.
---@return string? name
function lookalikes.labelled(choices, answer)
  local word = answer:lower():match('%w%w+')
  for _, choice in ipairs(word and choices or {}) do
    if choice.mark:lower():find('%f[%w]' .. word) or choice.name:find('^' .. word) then
      return choice.name
    end
  end
end

return lookalikes
