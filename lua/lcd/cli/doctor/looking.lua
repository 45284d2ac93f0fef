-- Internal: a test pattern, and reasoning from what the user sees of it.
local patterns = require('lcd.canvas.patterns')
local verdicts = require('lcd.cli.doctor.verdicts')

local looking = {}

local blame = verdicts.blame
local CHIP_COLUMNS = 64
-- Between them, the first few characters set and clear each of the seven bits of ASCII.
local LETTERS = ('U*Hi0o'):rep(7)

---@param panel lcd.CharacterPanel
---@param y integer
---@return string
local function test_row(panel, y)
  return (y + 1 .. LETTERS):sub(1, panel.width)
end

---@param panel lcd.GraphicPanel|lcd.CharacterPanel
---@param say fun(format: string, ...: any)
function looking.show_pattern(panel, say)
  if panel.kind == 'character' then
    for y = 0, panel.height - 1 do
      panel:text(0, y, test_row(panel, y))
    end
    say('look  each row should show its number and then letters: %s', test_row(panel, 0))
  else
    for chip = 1, panel.module.chips do
      local left = (chip - 1) * CHIP_COLUMNS
      panel:text(left + 22, 8, chip, { scale = 4 })
      panel:fill(left + 8, 48, 48, 8, patterns.checker)
    end
    panel:rect(0, 0, panel.width, panel.height)
    say('look  the glass should show a border, and large digits counting from 1 on the left')
  end
  panel:flush()
end

---@alias lcd.Reasoning fun(panel: lcd.Panel, ask: function): lcd.Verdict?

---@param format string
---@param ... string Signals.
---@return lcd.Reasoning
local function pointing_at(format, ...)
  local signals = { ... }
  return function(panel)
    return blame(panel.bus, signals, 'or', format)
  end
end

---@param format string
---@param chip? fun(module: lcd.Module): integer
---@return lcd.Reasoning
local function at_selects(format, chip)
  return function(panel)
    return blame(
      panel.bus,
      verdicts.addressing(panel.bus, chip and chip(panel.module)),
      'or',
      format
    )
  end
end

---@param answer string
---@return boolean?
local function yes_or_no(answer)
  return ({ y = true, n = false })[answer:lower():match('%a') or '']
end

---@param most integer
---@return fun(answer: string): integer?
local function up_to(most)
  return function(answer)
    local number = math.tointeger(tonumber(answer))
    return number and number >= 1 and number <= most and number or nil
  end
end

---@type lcd.Reasoning
local function all_right()
  return { text = 'by your account the pattern is right; nothing was read back' }
end

---@type lcd.Reasoning
local function too_dark(panel)
  return { signals = {}, text = 'the contrast is too strong: ' .. verdicts.contrast(panel.module) }
end

---@type lcd.Reasoning
local function blank(panel, ask)
  local darkens =
    ask('Turn the contrast from end to end. Do the dots darken at any point? (y/n)', yes_or_no)
  if darkens then
    local signals = { 'e', 'rw', panel.kind == 'graphic' and 'rst' or 'rs' }
    return blame(panel.bus, signals, 'or', 'the glass has power but no picture arrives: check %s')
  end
  local text = 'the glass has no drive: check VDD and ground, then '
    .. verdicts.contrast(panel.module)
  return darkens == false and { signals = {}, text = text } or nil
end

---@type lcd.Reasoning
local function stripes(panel, ask)
  local row = ask('Counting from 1 at the top, which is the first such row? (1-8)', up_to(8))
  return row and blame(panel.bus, { 'db' .. row - 1 }, 'or', '%s is open or stuck')
end

---@type lcd.Reasoning
local function garbled(panel)
  local signals = { 'rs', 'db' .. 8 - panel.bus:_width(), 'db7' }
  local text =
    'a line is loose or out of order: check %s and the data lines between, with bus:walk() in `lcd`'
  return blame(panel.bus, signals, 'or', text)
end

---@type lcd.Reasoning
local function wrong_letters(panel, ask)
  local seen = ask('Type the first row as you see it, with ? for any strange sign:', tostring)
  local expected, bits = test_row(panel, 0), 0
  for index = 1, seen and math.min(#seen, #expected) or 0 do
    local code = seen:byte(index)
    bits = bits
      | (code < 127 and seen:sub(index, index) ~= '?' and code ~ expected:byte(index) or 0)
  end
  local suspects = verdicts.data_signals(panel.bus, bits)
  if #suspects == 1 or #suspects == 2 then
    return blame(panel.bus, suspects, 'or', '%s is open, stuck or swapped')
  end
  return garbled(panel)
end

local function first()
  return 1
end

---@param module lcd.Module
---@return integer
local function last(module)
  return module.chips
end

local SIGHTS = {
  graphic = {
    { 'That pattern', all_right },
    { 'Nothing', blank },
    { 'Every dot dark', too_dark },
    { 'The left part is blank or noise', at_selects('%s is open or stuck', first) },
    { 'The right part is blank or noise', at_selects('%s is open or stuck', last) },
    { 'The same digit twice', at_selects('%s is stuck, and selects its chip all the time') },
    {
      'The digits in the wrong order',
      at_selects(
        '%s is on the other pin or has the other polarity: set swap_halves = true, or check `selects`'
      ),
    },
    { 'Every eighth row dark or missing', stripes },
    { 'Noise, or a jumbled picture', garbled },
  },
  character = {
    { 'That pattern', all_right },
    { 'Nothing', blank },
    { 'Solid blocks in every row', too_dark },
    {
      'Solid blocks in the first row, or the first and third',
      pointing_at('the module has power but is never initialised: check %s', 'e', 'rw', 'rs'),
    },
    { 'Other characters', wrong_letters },
  },
}

---@param panel lcd.Panel
---@param consultation lcd.Consultation
---@return lcd.Verdict
function looking.interview(panel, consultation)
  local sights, ask = SIGHTS[panel.kind], consultation.ask
  if ask then
    consultation.say('')
    for number, sight in ipairs(sights) do
      consultation.say('  %d  %s', number, sight[1])
    end
  end
  local choice = ask and ask(('What do you see? (1-%d)'):format(#sights), up_to(#sights))
  return choice and sights[choice][2](panel, ask)
    or {
      text = 'the wiring was not tested, as the module cannot be read. Look at the pattern, or run `lcd doctor` on a terminal to be asked about it',
    }
end

return looking
