-- The modules that are known.
local catalogue = require('lcd.modules.catalogue')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')

---@class lcd.modules
local modules = { names = catalogue.names }

---Describes a module, given any unambiguous start of its name, a shop's name such as 1602 or
---20x4, or a Fordata part number.
---@param name string
---@return lcd.Module
function modules.find(name)
  local module, problem = catalogue.resolve(schema.argument('name', schema.string, name))
  return module or errors.misuse('module %s', problem)
end

return modules
