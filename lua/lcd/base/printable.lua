-- Internal: makes a table of results print its fields, for someone at an interpreter.
local errors = require('lcd.base.errors')

local class = {
  __tostring = function(fields)
    local parts = {}
    for _, key in ipairs(errors.sorted_keys(fields)) do
      local value = fields[key]
      parts[#parts + 1] = type(value) ~= 'table' and key .. ' = ' .. errors.show(value) or nil
    end
    return '{ ' .. table.concat(parts, ', ') .. ' }'
  end,
}

---@generic T: table
---@param fields T
---@return T
return function(fields)
  return setmetatable(fields, class)
end
