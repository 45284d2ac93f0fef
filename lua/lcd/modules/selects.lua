-- Internal: the levels of CS1 to CS3 that select each KS0108, with CS1 as bit 0.
local selects = {}

---@class lcd.Selects
---@field lines integer How many select lines there are.
---@field levels table<integer, integer> For each set of chips that one cycle can address.
---@field line_of? integer[] Each chip's own line, where it has one.
---@field active? 'high'|'low' Where each chip has its own line, and the polarity is known.
---@field likely? table<integer, integer> All the levels, where `levels` has only the certain ones.

selects.names = { 'high', 'low', 'opposite', 'binary', 'binary-swapped', 'single' }

local CODED = {
  binary = { { 0, 0 }, { 1, 0 }, { 0, 1 } },
  ['binary-swapped'] = { { 0, 0 }, { 0, 1 }, { 1, 0 } },
  single = { { 0 }, { 1 } },
}

---@param active 'high'|'low'
---@param places integer[]
---@return lcd.Selects
local function one_line_each(active, places)
  local all, levels = (1 << #places) - 1, {}
  for set = 0, all do
    local lines = 0
    for chip, line in ipairs(places) do
      lines = lines | (set >> chip - 1 & 1) << line - 1
    end
    levels[set] = active == 'low' and lines ~ all or lines
  end
  return { lines = #places, levels = levels, line_of = places, active = active }
end

---@param coding string|integer[][]
---@param chips integer
---@param swapped? boolean
---@return lcd.Selects?, string? problem
function selects.resolve(coding, chips, swapped)
  local places = {}
  for chip = 1, chips do
    places[chip] = swapped and chips + 1 - chip or chip
  end
  if coding == 'high' or coding == 'low' then
    return one_line_each(coding, places)
  elseif coding == 'opposite' and chips == 2 then
    local low = one_line_each('low', places).levels
    return { lines = 2, levels = { low[1], low[2] }, line_of = places, likely = low }
  elseif coding == 'opposite' then
    return nil, ("is 'opposite', which is for two chips, and this module has %d"):format(chips)
  end
  local rows, levels, taken = CODED[coding] or coding, {}, {}
  if #rows < chips or (#rows > chips and not CODED[coding]) then
    return nil, ('must cover the %d chips of this module'):format(chips)
  end
  for chip, place in ipairs(places) do
    local lines = 0
    for line, level in ipairs(rows[place]) do
      lines = lines | level << line - 1
    end
    if taken[lines] or #rows[place] ~= #rows[1] or #rows[1] > 3 then
      return nil, 'must give each chip different levels, for the same one to three lines'
    end
    levels[1 << chip - 1], taken[lines] = lines, true
  end
  return { lines = #rows[1], levels = levels }
end

return selects
