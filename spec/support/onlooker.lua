-- Someone who answers the doctor from what a simulated glass shows. They know the words of each
-- question, and nothing of the fault or of what was sent.
local glass = require('lcd.sim.glass')
local wires = require('lcd.modules.wires')

local onlooker = {}

local PAGE, PART = 8, 64

-- Each chip's 64 columns, as bytes, page after page.
local function parts_of(sim)
  local parts = {}
  for chip = 1, sim.module.chips do
    parts[chip] = sim:chip(chip).glass
  end
  return parts
end

local function is_all(part, byte)
  return part == string.char(byte):rep(#part)
end

local function count(list, test, ...)
  local found = 0
  for _, item in ipairs(list) do
    found = found + (test(item, ...) and 1 or 0)
  end
  return found
end

local function is_noise(bytes)
  local seen, kinds = {}, 0
  for _, byte in ipairs { bytes:byte(1, 16) } do
    kinds, seen[byte] = kinds + (seen[byte] and 0 or 1), true
  end
  return kinds > 10
end

local function pages_of(part)
  local pages = {}
  for page = 1, PAGE do
    pages[page] = part:sub((page - 1) * PART + 1, page * PART)
  end
  return pages
end

-- The first of eight rows that is wholly dark, or wholly missing, in a picture that is not noise.
local function striped_row(parts)
  local always, ever = 0xFF, 0
  for _, part in ipairs(parts) do
    if count(pages_of(part), is_noise) > 0 then
      return nil
    end
    for _, byte in ipairs { part:byte(1, -1) } do
      always, ever = always & byte, ever | byte
    end
  end
  for row = 1, PAGE do
    if (always | ~ever) & 0xFF == 1 << row - 1 then
      return row
    end
  end
end

local function is_lost(part)
  return is_all(part, 0) or count(pages_of(part), is_noise) == PAGE
end

-- The pages that hold the digit, without the border.
local function digit_in(part)
  return (part:sub(PART + 1, 5 * PART):gsub('.(' .. ('.'):rep(PART - 2) .. ').', '%1'))
end

-- The digits that can be read, from the left.
local function digits_in(parts, right)
  local known, digits = {}, {}
  for digit, part in ipairs(right) do
    known[digit_in(part)] = digit
  end
  for chip, part in ipairs(parts) do
    digits[chip] = known[digit_in(part)] or '?'
  end
  return table.concat(digits)
end

local function first_dots(parts, right)
  local digits = digits_in(parts, right)
  if table.concat(parts) == table.concat(right) then
    return 'That pattern'
  elseif count(parts, is_all, 0) == #parts then
    return 'Nothing'
  elseif count(parts, is_all, 0xFF) == #parts then
    return 'Every dot dark'
  elseif count(parts, is_lost) < #parts and (is_lost(parts[1]) or is_lost(parts[#parts])) then
    return is_lost(parts[1]) and 'The left part' or 'The right part'
  elseif digits:find('(%d).*%1') then
    return 'The same digit'
  elseif digits:find('^%d+$') and digits ~= ('123'):sub(1, #parts) then
    return 'The digits in'
  end
  return striped_row(parts) and 'Every eighth' or 'Noise'
end

local function darkened(parts)
  local dark = count(parts, is_all, 0xFF)
  if dark == #parts then
    return 'Every dot dark'
  elseif dark == #parts - 1 then
    local left, right = is_all(parts[1], 0xFF), is_all(parts[#parts], 0xFF)
    return 'Dark, except for the '
      .. (not left and 'whole left' or right and 'middle' or 'whole right')
  elseif count(parts, is_all, 0) == #parts then
    return 'Nothing'
  elseif striped_row(parts) then
    return 'Dark, with thin'
  end
  local pages = pages_of(parts[1])
  local noisy = count(pages, is_noise)
  return noisy > 0 and noisy < PAGE and 'Broad bands' or 'Something else'
end

local function light_marks(sim)
  local dots, marks = sim:dots(), 0
  local bytes = dots:bytes()
  for x = 1, dots.width do
    local light = false
    for at = x, #bytes, dots.width do
      light = light or bytes:byte(at) ~= 0xFF
    end
    marks = marks + (light and 1 or 0)
  end
  return marks
end

local function first_row(sim)
  return (sim:glass():match('[^\n]*'):gsub('[\xC2-\xF4][\x80-\xBF]*', '?'))
end

local function first_letters(sim, right)
  local text = sim:glass()
  if text == right then
    return 'That pattern'
  elseif text:find('%S') then
    return 'Other characters'
  end
  return sim:chip(1).two_lines and 'Nothing' or 'Solid blocks in the first'
end

local function pin_reading(sim, menu, level)
  for _, name in ipairs(wires.names) do
    local label = wires.label(name) .. ' ('
    for _, words in ipairs(menu) do
      if words:sub(1, #label) == label and sim._model:pins() >> wires.number[name] & 1 == level then
        return label
      end
    end
  end
  return 'None'
end

-- By words of the question. Each gives the answer, or the start of a line of the menu.
local ANSWERS = {
  ['^What do you see'] = function(sim, seen)
    return sim.module.kind == 'graphic' and first_dots(parts_of(sim), seen.right)
      or first_letters(sim, seen.right)
  end,
  ['Do the dots darken'] = function()
    return 'y'
  end,
  ['first such row'] = function(sim)
    return striped_row(parts_of(sim))
  end,
  ['darken every dot'] = function(sim)
    return darkened(parts_of(sim))
  end,
  ['every dot still dark'] = function(sim)
    return darkened(parts_of(sim)) == 'Every dot dark' and 'y' or 'n'
  end,
  ['How many short light'] = light_marks,
  ['Type the first row'] = first_row,
  ['in the bottom row'] = function(sim)
    return sim:glass():match('[^\n]*$'):find('%S') and 'y' or 'n'
  end,
  ['fill the whole glass'] = function(sim)
    return sim:chip(1).two_lines and sim:chip(sim.module.chips).two_lines and 'y' or 'n'
  end,
  ['have a multimeter'] = function(_, seen)
    return seen.has_meter and 'y' or 'n'
  end,
  ['reads over 1 V'] = function(sim, seen)
    return pin_reading(sim, seen.menu, 1)
  end,
  ['reads under 2 V'] = function(sim, seen)
    return pin_reading(sim, seen.menu, 0)
  end,
}

-- What the glass shows, in the form that `consult` takes for the right pattern.
function onlooker.memorise(sim)
  return sim.module.kind == 'graphic' and parts_of(sim) or sim:glass()
end

-- The same glass, had its text been blank at power-on, as a real module's is, and not noise.
function onlooker.cleared(sim)
  local noise = { sim:chip(1).ddram, sim:chip(sim.module.chips).ddram }
  local function chip(_, index)
    local state = sim:chip(index)
    state.ddram = state.ddram:gsub('()(.)', function(at, byte)
      local from = at - (at - 1) % 2 -- by pairs, as one letter may equal the noise by chance
      return noise[index]:sub(from, from + 1) == state.ddram:sub(from, from + 1) and ' ' or byte
    end)
    return state
  end
  return { module = sim.module, _model = sim._model, chip = chip, glass = glass.text }
end

-- A consultation, which keeps its `answers`.
function onlooker.consult(sim, right, has_meter)
  local seen = { right = right, has_meter = has_meter, menu = {}, answers = {} }
  function seen.say(format, ...)
    local number, words = format:format(...):match('^  (%d+)  (.*)')
    seen.menu = number and seen.menu or {}
    seen.menu[tonumber(number) or 0] = words
  end
  function seen.ask(question, accept)
    for words, look in pairs(ANSWERS) do
      if question:find(words) then
        local answer = tostring(look(sim, seen))
        seen.answers[#seen.answers + 1] = answer
        for number, choice in ipairs(seen.menu) do
          answer = choice:sub(1, #answer) == answer and tostring(number) or answer
        end
        seen.menu = {}
        local value = accept(answer)
        assert(value ~= nil, ('%q does not take %q'):format(question, answer))
        return value
      end
    end
    error('nobody can answer ' .. question)
  end
  return seen
end

return onlooker
