-- Internal: the controllers. Each has a folder here, whose init.lua has its facts. A relative has
-- only its facts. The other parts are loaded by name, when they are first needed:
--
--   bus      its instructions, as methods of the raw bus
--   words    its cycles in words, for a trace
--   pace     how it is timed
--   probe    the doctor's experiments, where it can be read
--   looking  the doctor's patterns and questions, where it cannot

---The ways in which a controller can be reached. A backpack is an expander in front of `parallel`.
---@class lcd.Links
---@field parallel? { bits: (4|8)[] } The widths of its bus. The first is the one to suggest.
---@field i2c? lcd.I2cLink
---@field spi? lcd.SpiLink

---@class lcd.I2cLink
---@field addresses integer[] Where it is looked for.
---@field may_read boolean Otherwise even a search sends it only an empty message.

---@class lcd.SpiLink
---@field framing 'start-byte' Each byte goes as a start byte and two halves.
---@field top_khz number
---@field signals table<string, boolean> Its other pins: true if it needs one, false if it can do without.
---@field names table<string, string> The pins of its parallel bus that are renamed.

---@class lcd.Controller
---@field kind 'graphic'|'character'
---@field aliases string[] Other makers' names for the same chip.
---@field family? string The controller that it is a relative of, and whose parts it uses.
---@field part_numbers? string[] Patterns of makers' numbers, which capture the width and height.
---@field links lcd.Links
---@field roms? table<string, any> The only ones that it can have.
---@field glows? boolean It has no backlight and no contrast.
---@field contrast? fun(module: lcd.Module): number The usual level, if a program can set it.
---@field contrast_steps? integer The strongest that it then takes.
---@field wake? { pulses: integer[], power: integer } How a relative is brought into step and lit.
---@field start_time? integer Nanoseconds from power until it answers, if that is over 40 ms.
---@field own_words? fun(byte: integer, state: table): string? A relative's own instructions, for a trace.
---@field if_blank? string What to check, where there is no contrast pot.
---@field if_lookalike? string|false What to rule out before a wire is blamed on sight.
---@field mark? string The label that tells it from a look-alike.
---@field sizes string[] Those that are listed.
---@field chips fun(width: integer, height: integer): integer? Nil if it has no such size.
---@field size_rule string
---@field has_selects? boolean Otherwise each chip has an E of its own.
---@field has_reset? boolean
---@field mode? fun(module: lcd.Module): integer The bits that its C driver wakes it with.
---@field places? fun(module: lcd.Module): string? Of a character module's cells, if each has one.
---@field blank? fun(module: lcd.Module, bits: 4|8): string Instructions that clear the RAM that is out of sight.
---@field defaults lcd.ModuleDescription
---@field pinout? fun(module: lcd.Module): string[]? Where most makers agree on one.
---@field own_pins? fun(module: lcd.Module, on_spi: boolean): table<string, string> Where they go, in words.
---@field warnings? fun(module: lcd.Module): string[]
---@field negative_contrast? boolean V0 is below ground.
---@field usual_contrast? string Where it is not.
---@field nominal_khz number
---@field range_khz integer[] The slowest and the fastest clock that its datasheet allows.
---@field safe_khz number Assumed where the busy flag cannot be read.
---@field slowest_khz number Assumed where it can, until it has been timed.
---@field least? lcd.Timing What the safe times must come to at least.
---@field own_busy integer By the chip's own datasheet.
---@field timing lcd.Timing The slowest known; `busy` and `clear` are for the nominal clock.

local controllers = {}

controllers.names = { 'ks0108', 'st7920', 'hd44780', 'ws0010', 'st7032' }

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

---A level from 0 to 1 in the controller's own steps, or 0 if a program cannot set its contrast.
---@param module lcd.Module
---@param level? number By default, the usual one.
---@return integer
function controllers.contrast_step(module, level)
  local facts = controllers.of(module)
  if not facts.contrast then
    return 0
  end
  return math.floor((level or facts.contrast(module)) * facts.contrast_steps + 0.5)
end

---@param module lcd.Module
---@param part 'bus'|'words'|'pace'|'probe'|'looking'
---@return table
function controllers.part(module, part)
  local home = controllers.of(module).family or module.controller
  return (require(('lcd.controllers.%s.%s'):format(home, part)))
end

return controllers
