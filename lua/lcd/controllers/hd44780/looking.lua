-- Internal: what the doctor shows on an HD44780 that cannot be read, and makes of the answers.
local HD = require('lcd.controllers.hd44780.codes')

local INSTRUCTION, DATA = 0, 1
local HOME, FOUR_BIT = HD.HOME, HD.FUNCTION_SET
-- These set every bit that they can, so that fewer swaps change them.
local DISPLAY_ON = HD.DISPLAY_CONTROL | HD.DISPLAY_ON | HD.CURSOR | HD.BLINK
local EIGHT_BIT, LAST_ADDRESS = HD.FUNCTION_SET | HD.EIGHT_BIT | 0x0F, HD.SET_DDRAM | 0x7F
-- Pulses that hold the nibbles of a function set, 2 and 8, at both an even and an odd place.
local SET_TWO, PAD = HD.FUNCTION_SET | HD.TWO_LINES, HD.SET_DDRAM | HD.TWO_LINES
local TWO_LINES_IN_ANY_MODE = { SET_TWO, PAD, PAD, SET_TWO, PAD }
local CELLS, WAKE_PULSES = 80, 3

-- Between them, the first few characters set and clear each of the seven bits of ASCII.
local LETTERS = ('U*Hi0o'):rep(7)
-- Each fault of the data lines turns this word into a different set of letters.
local WORD = 'Z57Db'
-- With DB4 low a 4-bit bus cannot be brought into step, and may pair the word's nibbles wrongly.
local WORD_OUT_OF_STEP = '$BFd'
local LEAST_LEGIBLE = 4

---@param module lcd.Module
---@param y integer
---@return string
local function test_row(module, y)
  return (y + 1 .. LETTERS):sub(1, module.width)
end

---@param panel lcd.CharacterPanel
---@return string
local function draw(panel)
  -- From the bottom up, so that no row lands in its place without an address.
  for y = panel.height - 1, 0, -1 do
    panel:text(0, y, test_row(panel.module, y))
    panel:flush()
  end
  return 'each row should show its number and then letters: ' .. test_row(panel.module, 0)
end

---Whether every ROM shows a code as ASCII does, and it is not the user's mark for a strange sign.
---@param code integer
---@return boolean
local function is_legible(code)
  return string.char(code):find('[!-z]') ~= nil and not string.char(code):find('[?\\]')
end

---@param text string
---@param garble? fun(byte: integer): integer
---@return string letters The legible ones, each once and in order.
local function letters_in(text, garble)
  local seen, letters = {}, {}
  for character in text:gmatch('.') do
    local code = garble and garble(character:byte()) or character:byte()
    letters[#letters + 1], seen[code] = is_legible(code) and not seen[code] and code or nil, true
  end
  table.sort(letters)
  return string.char(table.unpack(letters))
end

---Reaches 8-bit mode from any state, however the data lines are crossed.
---@param visit lcd.Visit
local function wake(visit)
  local own = visit.facts.wake
  for _, pulse in ipairs(own and own.pulses or {}) do
    visit.bus:pulse(INSTRUCTION, pulse)
  end
  if own then
    return
  end
  if #visit.data == 8 then
    local thrice = ('%0'):rep(WAKE_PULSES)
    return visit.bus:write(INSTRUCTION, (visit:disguises(EIGHT_BIT):gsub('.', thrice)))
  end
  for sent in visit:disguises(EIGHT_BIT):gmatch('.') do
    for _ = 1, WAKE_PULSES do
      visit.bus:pulse(INSTRUCTION, sent:byte())
    end
  end
end

---Turns the display on in the mode that is wired, however the data lines are crossed.
---@param visit lcd.Visit
local function turn_on(visit)
  local bus = visit.bus
  wake(visit)
  if #visit.data == 8 then
    for sent in visit:disguises(DISPLAY_ON):gmatch('.') do
      bus:write(INSTRUCTION, sent)
      wake(visit) -- a wrong disguise may have started 4-bit mode
    end
    return
  end
  bus:pulse(INSTRUCTION, DISPLAY_ON) -- the open DB0 to DB3 give its low half
  -- One disguise starts 4-bit mode, and each that follows only completes an address.
  for sent in visit:disguises(FOUR_BIT):gmatch('.') do
    bus:pulse(INSTRUCTION, LAST_ADDRESS)
    bus:pulse(INSTRUCTION, sent:byte())
  end
end

---Fills the glass with the word. Home reaches the text while DB7 is low, and the last address does
---so after any swap.
---@param visit lcd.Visit
local function flood(visit)
  for _, start in ipairs { HOME, LAST_ADDRESS } do
    turn_on(visit)
    if visit.facts.wake then
      visit.bus:write(INSTRUCTION, visit:disguises(visit.facts.wake.power))
    end
    visit.bus:write(INSTRUCTION, start)
    visit.bus:write(DATA, WORD:rep(2 * CELLS // #WORD))
    if start == HOME and #visit.data == 4 then
      visit.bus:write(INSTRUCTION, DISPLAY_ON) -- in case DB0 to DB3 are grounded
    end
  end
end

---@param visit lcd.Visit
---@param ... string?
---@return string[]
local function strobes_and(visit, ...)
  return visit.module.chips == 2 and { 'e', 'e2', ... } or { 'e', ... }
end

---A controller that is off still shows whether it has been given two lines.
---@param visit lcd.Visit
---@return boolean?
local function takes_two_lines(visit)
  for _, sent in ipairs(TWO_LINES_IN_ANY_MODE) do
    visit.bus:pulse(INSTRUCTION, sent)
  end
  return visit:confirm('Turn the contrast until solid blocks show. Do they fill the whole glass?')
end

---@param visit lcd.Visit
---@param obeys? boolean
---@return lcd.Finding
local function never_on(visit, obeys)
  local first = #visit.data == 8 and not visit.facts.wake and 3 or 1
  local signals = strobes_and(visit, 'rs', 'rw', table.unpack(visit.data, first))
  if obeys then
    signals = strobes_and(visit, 'rs', 'db4', 'db5', table.unpack(visit.data, 3, #visit.data - 4))
  elseif obeys == false then
    signals = strobes_and(visit, 'rs', 'rw', 'db6', 'db7')
  end
  local text = 'the module has power but no text arrives: check %s'
  if obeys ~= nil and #visit.data == 4 then
    local others = obeys and 'DB6' or 'DB4 and DB5'
    text = ('%s. If DB0 to DB3 are grounded, check %s too'):format(text, others)
  end
  return { signals = signals, text = text, measurable = true }
end

---@type lcd.Reasoning
local function no_letters(visit)
  if visit.module.chips == 2 and visit:confirm('Are there letters in the bottom row?') then
    return { signals = { 'e', 'e2', #visit.data == 8 and 'db4' or nil } }
  elseif visit.module.height == 1 or visit.facts.glows then
    return never_on(visit)
  end
  return never_on(visit, takes_two_lines(visit))
end

---@type lcd.Reasoning
local function garbled(visit)
  local signals = { 'e', 'rs', table.unpack(visit.data) }
  return { signals = signals, text = 'a line is loose or out of order: check %s' }
end

---@type lcd.Reasoning
local function read_word(visit)
  flood(visit)
  visit.say('The doctor has sent new letters. If there are none, just press Enter.')
  local seen = visit:text('Type the first row exactly, with ? for a sign that no key has:')
  if not seen or not seen:find('%S') then
    return seen and no_letters(visit)
  end
  local letters = letters_in(seen)
  if letters == letters_in(WORD) then
    return { signals = { 'db7', visit.module.chips == 2 and 'e2' or nil } }
  elseif letters == WORD_OUT_OF_STEP then
    return { signals = { 'db4' } }
  elseif letters == '' then
    return { signals = strobes_and(visit, 'rs', 'db7') }
  end
  for _, fault in ipairs(visit.data_faults) do
    if letters == letters_in(WORD, fault.garble) then
      return fault
    end
  end
  return { signals = strobes_and(visit, 'rs', 'rw', #visit.data == 4 and 'db5' or 'db4') }
end

---@param visit lcd.Visit
---@param seen string
---@return lcd.DataFault? fault The only one that would show the first row so.
local function explain_row(visit, seen)
  local sent, fitting = test_row(visit.module, 0), {}
  seen = seen:gsub('[\xC2-\xF4][\x80-\xBF]*', '?'):sub(1, #sent)
  for _, fault in ipairs(visit.data_faults) do
    local legible, fits = 0, seen ~= sent:sub(1, #seen)
    for index = 1, #seen do
      local code, expected = seen:byte(index), fault.garble(sent:byte(index))
      legible = legible + (is_legible(code) and 1 or 0)
      fits = fits and (code == expected or not is_legible(code) and not is_legible(expected))
    end
    fitting[#fitting + 1] = fits and legible >= LEAST_LEGIBLE and fault or nil
  end
  return #fitting == 1 and fitting[1] or nil
end

---@type lcd.Reasoning
local function wrong_letters(visit)
  local seen = visit:text('Type the first row as you see it, with ? for any strange sign:')
  return seen and (explain_row(visit, seen) or read_word(visit)) or garbled(visit)
end

---@type lcd.Reasoning
local function blank(visit)
  return read_word(visit) or never_on(visit)
end

---@type lcd.Looking
return {
  draw = draw,
  too_dark = 'Solid blocks in every row',
  blank = blank,
  sights = {
    { 'Solid blocks in the first row, or the first and third', blank },
    { 'Other characters', wrong_letters },
  },
}
