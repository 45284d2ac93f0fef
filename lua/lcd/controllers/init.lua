-- Internal: the controllers. Each has a folder here, whose init.lua has its facts. Its other parts
-- are loaded by name, when they are first needed:
--
--   bus      its instructions, as methods of the raw bus
--   words    its cycles in words, for a trace
--   pace     how it is timed
--   probe    the doctor's experiments, where it can be read
--   looking  the doctor's patterns and questions, where it cannot

---@class lcd.Controller
---@field kind 'graphic'|'character'
---@field aliases string[] Other makers' names for the same chip.
---@field mark? string The label that tells it from a look-alike.
---@field sizes string[] Those that are listed.
---@field chips fun(width: integer, height: integer): integer? Nil if it has no such size.
---@field size_rule string
---@field bits (4|8)[] The widths of its bus. The first is the one to suggest.
---@field has_selects? boolean Otherwise each chip has an E of its own.
---@field has_reset? boolean
---@field serial_names? table<string, string> If it can be on SPI: the pins that are then renamed.
---@field mode? fun(module: lcd.Module): integer The bits that its C driver wakes it with.
---@field places? fun(module: lcd.Module): string? Of a character module's cells, if each has one.
---@field blank? integer An instruction that clears the RAM that is out of sight.
---@field defaults lcd.ModuleDescription
---@field pinout? fun(module: lcd.Module): string[]? Where most makers agree on one.
---@field own_pins? fun(module: lcd.Module, on_spi: boolean): table<string, string> Where they go, in words.
---@field warnings? fun(module: lcd.Module): string[]
---@field negative_contrast? boolean V0 is below ground.
---@field usual_contrast? string Where it is not.
---@field nominal_khz number
---@field safe_khz number Assumed where the busy flag cannot be read.
---@field slowest_khz number Assumed where it can, until it has been timed.
---@field least? lcd.Timing What the safe times must come to at least.
---@field own_busy integer By the chip's own datasheet.
---@field timing lcd.Timing The slowest known; `busy` and `clear` are for the nominal clock.

local controllers = {}

controllers.names = { 'ks0108', 'st7920', 'hd44780' }

---@param name string
---@return lcd.Controller?
function controllers.named(name)
  for _, known in ipairs(controllers.names) do
    if known == name then
      return (require('lcd.controllers.' .. name))
    end
  end
end

---Our name for what is printed on a chip, such as S6B0108 or ST7066U.
---@param name string
---@return string?
function controllers.called(name)
  local bare = name:lower():match('^(%w+%d)%a?$')
  for _, known in ipairs(controllers.names) do
    for _, alias in ipairs { known, table.unpack(controllers.named(known).aliases) } do
      if alias == bare then
        return known
      end
    end
  end
end

---@param module lcd.Module
---@return lcd.Controller
function controllers.of(module)
  return (require('lcd.controllers.' .. module.controller))
end

---@param module lcd.Module
---@param part 'bus'|'words'|'pace'|'probe'|'looking'
---@return table
function controllers.part(module, part)
  return (require(('lcd.controllers.%s.%s'):format(module.controller, part)))
end

return controllers
