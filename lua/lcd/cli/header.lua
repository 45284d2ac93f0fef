-- Internal: a Raspberry Pi's 40-pin header, drawn in text.
local boards = require('lcd.modules.boards')
local core = require('lcd.core')
local errors = require('lcd.base.errors')

local header = {}

local ROWS = 20
local LABEL_WIDTH = 24
local TITLE = "On a Raspberry Pi, # marks the header's pins to use. Read the warnings first."
local FINDING_PIN_1 = {
  'Look at the board from above, with the header on the right and the SD card at',
  'the top. Pin 1 is then the top left pin. Its solder pad underneath is square.',
}

---@param pin integer
---@return string
local function name_of(pin)
  for gpio, its_pin in pairs(boards.header) do
    if its_pin == pin then
      return 'GPIO' .. gpio
    end
  end
  return boards.power[pin] or 'ground'
end

---What goes to a pin, as one line that is cut to fit beside the header.
---@param names? string[]
---@return string?
local function label_of(names)
  if not names then
    return nil
  end
  local label = core.printable(table.concat(names, ', '), false)
  if utf8.len(label) > LABEL_WIDTH then
    return label:sub(1, utf8.offset(label, LABEL_WIDTH - 2) - 1) .. '...'
  end
  return label
end

---@param pin integer
---@param label? string
---@return string
local function left_half(pin, label)
  local wire = label and label .. ' -- ' or ''
  local margin = (' '):rep(LABEL_WIDTH + #' -- ' - utf8.len(wire))
  return ('%s%s%6s %2d %s'):format(margin, wire, name_of(pin), pin, label and '#' or '.')
end

---@param pin integer
---@param label? string
---@return string
local function right_half(pin, label)
  if label then
    return ('# %-2d %-6s -- %s'):format(pin, name_of(pin), label)
  end
  return ('. %-2d %s'):format(pin, name_of(pin))
end

---@param leads lcd.Lead[]
---@return table<integer, string[]> uses What goes to each pin that is used.
function header.uses(leads)
  local uses = {}
  for _, lead in ipairs(leads) do
    local pin = lead.place.pin
    if pin then
      uses[pin] = uses[pin] or {}
      table.insert(uses[pin], lead.label or lead.name)
    end
  end
  return uses
end

---A warning, if any GPIO line has more than one use.
---@param uses table<integer, string[]>
---@return string?
function header.clash(uses)
  local clashes = {}
  for gpio = 0, #boards.header do
    local names = uses[boards.header[gpio]] or {}
    if #names > 1 then
      clashes[#clashes + 1] = ('GPIO%d is given to %s.'):format(gpio, errors.list(names, 'and'))
    end
  end
  if #clashes > 0 then
    return table.concat(clashes, ' ') .. ' Each needs a line of its own, so change the config.'
  end
end

---@param uses table<integer, string[]>
---@return string[]
function header.lines(uses)
  local lines = { TITLE, '' }
  for row = 1, ROWS do
    local odd, even = 2 * row - 1, 2 * row
    local left = left_half(odd, label_of(uses[odd]))
    local right = right_half(even, label_of(uses[even]))
    lines[#lines + 1] = left .. ' ' .. right
  end
  lines[#lines + 1] = ''
  return table.move(FINDING_PIN_1, 1, #FINDING_PIN_1, #lines + 1, lines)
end

return header
