-- Internal: what the doctor shows on a KS0108 that cannot be read, and makes of the answers.
local KS = require('lcd.controllers.ks0108.codes')
local patterns = require('lcd.canvas.patterns')

local DISPLAY_ON, SET_COLUMN, SET_PAGE = KS.DISPLAY | 1, KS.SET_COLUMN, KS.SET_PAGE
local COLUMNS, PAGES = 64, 8
local INSTRUCTION, DATA = 0, 1
local DARK, LIGHT = '\xFF', '\0'

-- Columns to mark and then rub out by address. Each fault that lets the pattern show and every dot
-- be set leaves its own two counts of marks. Only a swap of DB6 leaves all seven.
local MARKS = { { 16, 25, 31, 47, 50, 54, 58 }, { 10, 31, 34, 40, 43, 58, 61 } }

-- By the first striped row. A low line that is stuck high also moves the start line.
local STRIPES = {
  { 'db0' },
  { 'db1' },
  { 'db2' },
  { 'db3' },
  { 'db4' },
  { 'db5' },
  { 'db2', 'db6' },
  { 'db0', 'db1', 'db7' },
}

---@param panel lcd.GraphicPanel
---@return string
local function draw(panel)
  for chip = 1, panel.module.chips do
    local left = (chip - 1) * COLUMNS
    panel:text(left + 22, 8, chip, { scale = 4 })
    panel:fill(left + 8, 48, 48, 8, patterns.checker)
  end
  panel:rect(0, 0, panel.width, panel.height)
  return 'the glass should show a border, and large digits counting from 1 on the left'
end

---Turns every dot on, however the data lines are crossed.
---@param visit lcd.Visit
local function darken(visit)
  local bus, pages = visit.bus, {}
  for page = 0, PAGES - 1 do
    for sent in visit:disguises(SET_PAGE | page):gmatch('.') do
      pages[sent:byte()] = true
    end
  end
  for chip = 1, visit.module.chips do
    for sent = 0, 0xFF do
      if pages[sent] then
        bus:write(INSTRUCTION, sent, chip)
        bus:write(DATA, DARK:rep(COLUMNS), chip)
      end
    end
    bus:write(INSTRUCTION, visit:disguises(DISPLAY_ON) .. string.char(KS.START_LINE), chip)
    bus:wait() -- a chip whose select is stuck also hears what is meant for the next
  end
end

---@param bus lcd.Bus
---@param columns integer[]
local function mark_and_rub_out(bus, columns)
  local row = { DARK:rep(COLUMNS):byte(1, -1) }
  for _, column in ipairs(columns) do
    row[column + 1] = LIGHT:byte()
  end
  bus:write(INSTRUCTION, SET_COLUMN, 1)
  bus:write(DATA, string.char(table.unpack(row)), 1)
  for _, column in ipairs(columns) do
    bus:write(INSTRUCTION, SET_COLUMN | column, 1)
    bus:write(DATA, DARK, 1)
  end
end

---@param fault lcd.DataFault
---@param columns integer[]
---@return integer
local function marks_left(fault, columns)
  local start, rubbed, count = fault.garble(SET_COLUMN) % COLUMNS, {}, 0
  local at = start
  for _, column in ipairs(columns) do
    local arrives = fault.garble(SET_COLUMN | column)
    at = arrives // COLUMNS == SET_COLUMN // COLUMNS and arrives % COLUMNS or at
    rubbed[at], at = true, (at + 1) % COLUMNS
  end
  for _, column in ipairs(columns) do
    count = count + (rubbed[(start + column) % COLUMNS] and 0 or 1)
  end
  return count
end

---Whether a fault lets the pattern turn the display on, and lets every dot be set.
---@param fault lcd.DataFault
---@return boolean
local function can_darken(fault)
  local turned_on = fault.garble(DISPLAY_ON) == DISPLAY_ON
  for page = 0, PAGES - 1 do
    turned_on = turned_on or fault.garble(SET_PAGE | page) == DISPLAY_ON
  end
  return turned_on and fault.garble(0xFF) == 0xFF and fault.garble(0) % PAGES == 0
end

---@param list string[]
---@param ... string To go first.
---@return string[]
local function joined(list, ...)
  return table.move(list, 1, #list, select('#', ...) + 1, { ... })
end

---Neither the columns nor the display's switch survive a swap of either of the top two lines.
---@type lcd.Reasoning
local function top_lines_crossed()
  local text = '%s is swapped with another data line, or they are all in reverse order'
  return { signals = { 'db6', 'db7' }, text = text }
end

---Every dot can be set, so the addresses are at fault.
---@type lcd.Reasoning
local function count_marks(visit)
  local counts = {}
  for round, columns in ipairs(MARKS) do
    mark_and_rub_out(visit.bus, columns)
    counts[round] = visit:number('How many short light lines are there now?', 0, #columns)
    if not counts[round] then
      return nil
    elseif counts[round] == #columns then
      return top_lines_crossed(visit)
    end
  end
  if counts[1] + counts[2] == 0 then
    return { signals = visit:addressing() }
  end
  for _, fault in ipairs(visit.data_faults) do
    local left = { marks_left(fault, MARKS[1]), marks_left(fault, MARKS[2]) }
    if left[1] == counts[1] and left[2] == counts[2] and can_darken(fault) then
      return fault
    end
  end
end

---Any of these keeps the one instruction that turns the display on from arriving.
---@type lcd.Reasoning
local function never_on(visit)
  local text = 'the glass has power but is never turned on: check %s'
  return { signals = joined(visit.data, 'e', 'rs', 'rw', 'rst'), text = text, measurable = true }
end

---Asks what became of an attempt to darken every dot.
---@param visit lcd.Visit
---@param all_dark lcd.Reasoning
---@param lost? integer The chip that showed none of the pattern.
---@return lcd.Finding?
local function try_darkening(visit, all_dark, lost)
  local chips = visit.module.chips
  local function selects(chip)
    return visit:addressing(chip == lost and chip or nil)
  end
  local sights = {
    { 'Every dot dark', reason = all_dark },
    { 'Nothing', reason = never_on },
    { 'Dark, with thin light lines across it', signals = { 'db6' } },
    {
      'Broad bands across it, only some of them dark',
      signals = { 'db0', 'db1', 'db2', 'db7', 'rs', 'e' },
    },
    { 'Dark, except for the whole left part', signals = selects(1) },
    { 'Dark, except for the whole right part', signals = selects(chips) },
  }
  if chips == 3 then
    sights[#sights + 1] = { 'Dark, except for the middle', signals = visit:addressing(2) }
  end
  sights[#sights + 1] = { 'Something else', signals = joined(visit:addressing(), 'e', 'rs') }
  darken(visit)
  local sight = visit:choose('The doctor has tried to darken every dot. What do you see?', sights)
  return sight
    and (sight.reason and sight.reason(visit) or sight.signals and { signals = sight.signals })
end

---The display came on for each chip in turn, and not for the pattern, which addresses all at once.
---With the other polarity that selects none. Crossed lines spoil the plain instruction either way.
---@type lcd.Reasoning
local function crossed_or_inverted(visit)
  local active = visit.selects.active
  if not active then
    return top_lines_crossed(visit)
  end
  for chip = 1, visit.module.chips do
    visit.bus:write(INSTRUCTION, visit:disguises(KS.DISPLAY) .. string.char(DISPLAY_ON), chip)
    visit.bus:wait()
  end
  local dark = visit:confirm('Is every dot still dark?')
  local other = active == 'high' and 'low' or 'high'
  local text = ("%%s have the other polarity: check `module`, or set selects = '%s'"):format(other)
  return dark and { signals = visit:addressing(), conjunction = 'and', text = text }
    or dark == false and top_lines_crossed(visit)
    or nil
end

---@type lcd.Reasoning
local function blank(visit)
  return try_darkening(visit, crossed_or_inverted) or never_on(visit)
end

---@type lcd.Reasoning
local function noise(visit)
  local text = 'a line is loose or out of order: check %s'
  return try_darkening(visit, count_marks) or { signals = joined(visit.data, 'rs'), text = text }
end

---@param side 'left'|'right'
---@return lcd.Reasoning
local function part_lost(side)
  return function(visit)
    local chip = side == 'left' and 1 or visit.module.chips
    return try_darkening(visit, count_marks, chip) or { signals = visit:addressing(chip) }
  end
end

---@param text string
---@return lcd.Reasoning
local function at_selects(text)
  return function(visit)
    return { signals = visit:addressing(), text = text }
  end
end

---@type lcd.Reasoning
local function stripes(visit)
  local row = visit:number('Counting from 1 at the top, which is the first such row?', 1, #STRIPES)
  return row and { signals = STRIPES[row] }
end

---@type lcd.Looking
return {
  draw = draw,
  too_dark = 'Every dot dark',
  blank = blank,
  sights = {
    { 'The left part is blank or noise', part_lost('left') },
    { 'The right part is blank or noise', part_lost('right') },
    { 'The same digit twice', at_selects('%s is stuck, and selects its chip all the time') },
    {
      'The digits in the wrong order',
      at_selects(
        '%s is on the other pin or has the other polarity: set swap_halves = true, or check `selects`'
      ),
    },
    { 'Every eighth row dark or missing', stripes },
    { 'Noise, or a jumbled picture', noise },
  },
}
