-- Internal: the controllers. Each has a folder here, whose init.lua has its facts. A relative has
-- only its facts. The other parts are loaded by name, when they are first needed:
--
--   bus      its instructions, as methods of the raw bus
--   words    its cycles in words, for a trace
--   pace     how it is timed
--   probe    the doctor's experiments, where it can be read
--   looking  the doctor's patterns and questions, where it cannot

---@class lcd.Controller
---@field kind 'graphic'|'character'
---@field aliases string[] Other makers' names for the same chip.
---@field family? string The controller that it is a relative of, and whose parts it uses.
---@field part_numbers? string[] Patterns of makers' numbers, which capture the width and height.
---@field backpack? lcd.Backpack If it is driven only by its own I2C.
---@field roms? table<string, any> The only ones that it can have.
---@field glows? boolean It has no backlight and no contrast.
---@field contrast? fun(module: lcd.Module): number The usual level, if a program can set it.
---@field wake? { pulses: integer[], power: integer } How a relative is brought into step and lit.
---@field own_words? fun(byte: integer, state: table): string? A relative's own instructions, for a trace.
---@field if_blank? string What to check, where there is no contrast pot.
---@field mark? string The label that tells it from a look-alike.
---@field sizes string[] Those that are listed.
---@field chips fun(width: integer, height: integer): integer? Nil if it has no such size.
---@field size_rule string
---@field bits (4|8)[] The widths of its bus. The first is the one to suggest.
---@field has_selects? boolean Otherwise each chip has an E of its own.
---@field has_reset? boolean
---@field serial_names? table<string, string> If it can be on SPI: the pins that are then renamed.
---@field mode? fun(module: lcd.Module, contrast?: number): integer The bits that its C driver wakes it with.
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

---@param module lcd.Module
---@param part 'bus'|'words'|'pace'|'probe'|'looking'
---@return table
function controllers.part(module, part)
  local home = controllers.of(module).family or module.controller
  return (require(('lcd.controllers.%s.%s'):format(home, part)))
end

return controllers
