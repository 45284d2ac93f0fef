-- Internal: lcd print.
local core = require('lcd.core')
local lcd = require('lcd')
local setup = require('lcd.cli.setup')

local commands = {}

---@param invocation lcd.Invocation
function commands.print(invocation)
  local panel <close> = setup.open(lcd.open, (setup.config(invocation.options)))
  panel:clear()
  if invocation.words[1] then
    panel:print(table.concat(invocation.words, ' '))
  else
    for line in io.stdin:lines() do
      if core.terminal(0) then
        setup.keep_picture(panel.sim)
      end
      panel:print(line)
    end
  end
  setup.still(panel.sim)
end

return commands
