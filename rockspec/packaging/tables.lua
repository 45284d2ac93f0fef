-- The command's own tables, for the man page and the completion. The C core is not loaded, since in a
-- cross build it is for another machine.
package.path = 'lua/?.lua;lua/?/init.lua'
package.loaded['lcd.core'] = {}

---@param set? table<string, any>
---@return string[]
local function sorted_keys(set)
  return require('lcd.base.errors').sorted_keys(set or {})
end

local backpacks = sorted_keys(require('lcd.modules.backpacks'))
for _, name in ipairs(sorted_keys(require('lcd.modules.natives'))) do
  table.insert(backpacks, name)
end

local families = {}
for _, entry in ipairs(require('lcd.controllers').index) do
  families[#families + 1] = entry.sold_as
end

return {
  families = families,
  commands = require('lcd.cli.commands'),
  modules = require('lcd.modules.catalogue').names(),
  backpacks = backpacks,
  sorted_keys = sorted_keys,
}
