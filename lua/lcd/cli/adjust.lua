-- Internal: lcd clear and lcd backlight, which change one thing and keep the rest.
local amended = require('lcd.config.origins').amended
local lcd = require('lcd')
local output = require('lcd.cli.output')
local setup = require('lcd.cli.setup')

local commands = {}

local LEVELS = { on = 1, off = 0 }

---@param invocation lcd.Invocation
function commands.clear(invocation)
  local panel <close> =
    setup.open(setup.open_to_draw, setup.keeping((setup.config(invocation.options))))
  panel:clear()
  panel:flush()
  setup.still(panel.sim)
end

---@param invocation lcd.Invocation
function commands.backlight(invocation)
  local word = invocation.words[1]:lower()
  local percent = tonumber(word:match('^(.*)%%$') or '')
  local level = LEVELS[word] or percent and percent / 100 or tonumber(word)
  if not (level and level >= 0 and level <= 1) then
    output.misuse(
      "the level must be on, off, a number from 0 to 1, or a percentage such as 40%%, not '%s'",
      word
    )
  end
  local config = setup.keeping((setup.config(invocation.options)))
  -- With no state to go by, a panel that is to be dark must not light first.
  config.backlight = amended(config.backlight or {}, { level = level })
  local panel <close> = setup.open(lcd.open, config)
  panel:backlight(level)
  setup.still(panel.sim)
end

return commands
