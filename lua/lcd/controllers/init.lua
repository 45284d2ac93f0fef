-- Internal: the controllers. Each has a folder here, whose init.lua has its facts. A relative has
-- only its facts. The other parts are loaded by name, when they are first needed:
--
--   bus      its instructions, as methods of the raw bus
--   words    its cycles in words, for a trace
--   pace     how it is timed, unless it is never busy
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
---@field gives_ram? boolean A read gives the picture back, and not only a status.

---@class lcd.SpiLink
---@field framing 'start-byte'|'dc-line' What tells data from an instruction.
---@field has_select? boolean It ignores the bus while its device's own select is high.
---@field top_khz number
---@field signals table<string, boolean> Its other pins: true if it needs one, false if it can do without.
---@field names? table<string, string> The pins of its parallel bus that are renamed.
---@field pins? string[][] If it has no such bus: each pin's label, and the usual name of its role.

---@class lcd.Controller
---@field kind 'graphic'|'character'
---@field family? string The controller that it is a relative of, and whose parts it uses.
---@field links lcd.Links
---@field roms? table<string, any> The only ones that it can have.
---@field glows? boolean It has no backlight and no contrast.
---@field dims? boolean The level of the backlight is its own brightness.
---@field never_busy? boolean So bytes go in bursts, and there is no pace to measure.
---@field needs_reset? boolean It may hear nothing until RST has been pulsed.
---@field contrast? fun(module: lcd.Module): number The usual level, if a program can set it.
---@field contrast_steps? integer The strongest that it then takes.
---@field wake? { pulses: integer[], power: integer } How a relative is brought into step and lit.
---@field start_time? integer Nanoseconds from power until it answers, if that is over 40 ms.
---@field own_words? fun(byte: integer, state: table): string? A relative's own instructions, for a trace.
---@field if_blank? string What to check, where there is no contrast pot.
---@field if_lookalike? string|false What to rule out before a wire is blamed on sight.
---@field sizes string[] Those that are listed.
---@field chips fun(width: integer, height: integer): integer? Nil if it has no such size.
---@field size_rule string
---@field has_selects? boolean Otherwise each chip has an E of its own.
---@field has_reset? boolean
---@field mode? fun(module: lcd.Module): integer The bits that its C driver wakes it with.
---@field places? fun(module: lcd.Module): string? Of a character module's cells, if each has one.
---@field first_column? fun(module: lcd.Module): integer Of its RAM, that the glass shows.
---@field why_not? fun(module: lcd.Module): string? What is wrong with a description of a size that it has.
---@field blank? fun(module: lcd.Module, bits: 4|8): string Instructions that start it afresh, unless its picture is kept.
---@field defaults lcd.ModuleDescription
---@field pinout? fun(module: lcd.Module): string[]? Where most makers agree on one.
---@field own_pins? fun(module: lcd.Module, on_spi: boolean): table<string, string> Where they go, in words.
---@field warnings? fun(module: lcd.Module): string[]
---@field negative_contrast? boolean V0 is below ground.
---@field usual_contrast? string Where it is not.
---@field nominal_khz number
---@field range_khz integer[] The slowest and the fastest clock that its datasheet allows.
---@field safe_khz number Assumed where the busy flag cannot be read.
---@field slowest_khz? number Assumed where it can, until it has been timed.
---@field least? lcd.Timing What the safe times must come to at least.
---@field own_busy integer By the chip's own datasheet.
---@field timing lcd.Timing The slowest known; `busy` and `clear` are for the nominal clock.

local controllers = {}

---What people call a controller. It stands here so that finding one loads no other.
---@class lcd.ControllerNames
---@field name string
---@field aliases? string[] Other makers' names for the same chip.
---@field part_numbers? string[] Patterns of makers' numbers, which capture the width and height.
---@field mark? string The label of pin 15, which tells it from a look-alike.
---@field sold_as? string The word for its whole family, which `lcd init` takes.

---@type lcd.ControllerNames[]
controllers.index = {
  { name = 'ks0108', aliases = { 'hd61202', 's6b0108', 'nt7108', 'sbn0064' }, mark = 'CS1 or CSA' },
  { name = 'st7920', mark = 'PSB' },
  { name = 'hd44780', aliases = { 'splc780', 'ks0066', 'st7066' } },
  {
    name = 'ws0010',
    aliases = { 'rs0010' },
    part_numbers = { '^WEH00(%d%d)(%d%d)', '^REC00(%d%d)(%d%d)' },
  },
  { name = 'st7032', part_numbers = { '^AQM(%d%d)(%d%d)' } },
  { name = 'ssd1306', aliases = { 'ssd1315' }, sold_as = 'oled' },
  { name = 'ssd1309' },
  { name = 'sh1106' },
}

---@type string[]
controllers.names = {}
for position, entry in ipairs(controllers.index) do
  controllers.names[position] = entry.name
end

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
  for _, entry in ipairs(controllers.index) do
    for _, alias in ipairs { entry.name, table.unpack(entry.aliases or {}) } do
      if alias == bare then
        return entry.name
      end
    end
  end
end

---The usual module of a family that is sold under one word, such as `oled`.
---@param word string
---@return string?
function controllers.sold_as(word)
  for _, entry in ipairs(controllers.index) do
    if entry.sold_as == word:lower() then
      return entry.name .. '-' .. controllers.named(entry.name).sizes[1]
    end
  end
end

---The word for the family that has this address on its own I2C, if one has.
---@param address integer
---@return string?
function controllers.sold_at(address)
  for _, entry in ipairs(controllers.index) do
    local link = entry.sold_as and controllers.named(entry.name).links.i2c
    for _, usual in ipairs(link and link.addresses or {}) do
      if usual == address then
        return entry.sold_as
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
