-- Internal: which of a capture's channels is which signal, and their levels as time goes by.
local Rows = require('lcd.cli.replay.rows')
local errors = require('lcd.base.errors')
local output = require('lcd.cli.output')
local wires = require('lcd.modules.wires')

---@class lcd.Channel One bit of a variable.
---@field variable lcd.CapturedVariable
---@field place integer From the right of its value, which is 1.
---@field index? integer Its number within a bus.

local channels = {}

-- In lower case, with no punctuation and no 'lcd' before them.
local SPELLINGS = {
  rs = 'rs di a0 dc cd regsel registerselect',
  rw = 'rw rnw rwn rwb readwrite',
  e = 'e en ena enable e1 en1 enable1',
  e2 = 'e2 en2 enable2',
  cs1 = 'cs1 csa csl cs ncs1 cs1n cs1b',
  cs2 = 'cs2 csb csr ncs2 cs2n cs2b',
  cs3 = 'cs3 csc ncs3 cs3n cs3b',
  rst = 'rst res reset nrst nres nreset rstn resetn rstb resb',
}
local SIGNAL_SPELT = {}
for signal, spellings in pairs(SPELLINGS) do
  for spelling in spellings:gmatch('%S+') do
    SIGNAL_SPELT[spelling] = signal
  end
end
-- An analyser calls its spare channels D0 and so on, so any other name for the data is preferred.
local DATA_NAMES = { 'db', 'data', 'dat', 'databus', 'bus', 'd' }
local HIGH = { ['1'] = true, h = true, H = true }
local LOW = { ['0'] = true, l = true, L = true }
local WIDEST_BUS, MOST_LISTED = 32, 24

---@param name string
---@return string
local function plain(name)
  return (name:lower():gsub('^.*%.', ''):gsub('%W', ''):gsub('^g?lcd', ''))
end

---@param channel lcd.Channel
---@return string
local function title(channel)
  return channel.variable.name .. (channel.index and '[' .. channel.index .. ']' or '')
end

---@param capture lcd.Capture
---@return lcd.Channel[]
local function all_of(capture)
  local all = {}
  for _, variable in ipairs(capture.variables) do
    local width = variable.width
    local low = variable.low or width > 1 and 0 or nil
    for bit = 0, math.min(width, WIDEST_BUS) - 1 do
      local place = variable.ascending and width - bit or bit + 1
      all[#all + 1] = { variable = variable, place = place, index = low and low + bit }
    end
  end
  return all
end

---The capture's channels, in words.
---@param capture lcd.Capture
---@return string
function channels.list(capture)
  local names = {}
  for index, variable in ipairs(capture.variables) do
    names[math.min(index, MOST_LISTED)] = index > MOST_LISTED and 'more' or variable.name
  end
  return names[1] and errors.list(names, 'and') or 'none'
end

---@param all lcd.Channel[]
---@param name string With or without its scopes, and for a bus its index.
---@return lcd.Channel[]
local function called(all, name)
  local found, ending = {}, '.' .. name:lower()
  for _, channel in ipairs(all) do
    local path = '.' .. channel.variable.path:lower()
    local indexed = ('%s[%s]'):format(path, channel.index)
    if path:sub(-#ending) == ending or indexed:sub(-#ending) == ending then
      found[#found + 1] = (not found[1] or found[1].variable == channel.variable) and channel or nil
    end
  end
  return found
end

---@param capture lcd.Capture
---@param all lcd.Channel[]
---@param list string Such as 'rs=D0,e=D1'.
---@return table<string, lcd.Channel>
local function as_listed(capture, all, list)
  local found = {}
  for entry in list:gmatch('[^,]+') do
    local key, name = entry:match('^([^=]*)=(.*)')
    name = Rows.trimmed(name or '')
    key = plain(key or ''):gsub('^d(%d)$', 'db%1')
    local signal, matches = SIGNAL_SPELT[key] or key, called(all, name)
    if not (wires.number[signal] or signal == 'db') then
      output.misuse('--signals takes such as rs=D0,db4=D1, not %s', errors.show(entry))
    elseif not matches[1] then
      output.misuse(
        'no channel is called %s: there are %s',
        errors.show(name),
        channels.list(capture)
      )
    elseif signal == 'db' and (#matches == 4 or #matches == 8) then
      for bit, channel in ipairs(matches) do
        found['db' .. bit + 7 - #matches] = channel
      end
    elseif signal == 'db' or matches[2] then
      output.misuse('%s does not fit: %s is %d wide', errors.show(entry), name, #matches)
    else
      found[signal] = matches[1]
    end
  end
  return found
end

---@param spelt table<string, lcd.Channel>
---@param found table<string, lcd.Channel>
local function find_data(spelt, found)
  for _, name in ipairs(DATA_NAMES) do
    local lines = {}
    for bit = 0, 7 do
      lines[bit] = spelt[name .. bit]
    end
    -- Four lines alone are the upper four, whatever their numbers.
    local nibble = lines[0] and lines[3] and not (lines[4] or lines[7] or found.db4)
    for bit, channel in pairs(lines) do
      local signal = 'db' .. (nibble and bit < 4 and bit + 4 or bit)
      found[signal] = found[signal] or channel
    end
    if next(lines) then
      return
    end
  end
end

---Each signal's channel: as the user lists them, and the rest by name.
---@param capture lcd.Capture
---@param list? string
---@return table<string, lcd.Channel>
function channels.find(capture, list)
  local all = all_of(capture)
  local found, taken, spelt = as_listed(capture, all, list or ''), {}, {}
  for _, signal in ipairs(wires.of(found)) do
    if taken[found[signal]] then
      output.misuse(
        '%s cannot be both %s and %s',
        title(found[signal]),
        taken[found[signal]],
        signal
      )
    end
    taken[found[signal]] = signal
  end
  for _, channel in ipairs(all) do
    local spelling = plain(title(channel))
    spelt[spelling] = spelt[spelling] or not taken[channel] and channel or nil
  end
  if spelt.cs0 then
    spelt.cs1, spelt.cs2, spelt.cs3 = spelt.cs0, spelt.cs1, spelt.cs2
  end
  for signal, spellings in pairs(SPELLINGS) do
    for spelling in spellings:gmatch('%S+') do
      found[signal] = found[signal] or spelt[spelling]
    end
  end
  find_data(spelt, found)
  return found
end

---Reads the capture, and calls `visit` at each time when a signal changes, with a bit for each
---signal. One that is x or z is left out of `known`.
---@param capture lcd.Capture
---@param found table<string, lcd.Channel>
---@param visit fun(ticks: integer, levels: integer, known: integer)
function channels.follow(capture, found, visit)
  local places = {}
  for signal, channel in pairs(found) do
    local id = channel.variable.id
    places[id] = places[id] or {}
    places[id][1 << wires.number[signal]] = channel.place
  end
  local levels, known, told_levels, told_known, none = 0, 0, 0, 0, {}
  capture:each(function(id, digits)
    for bit, place in pairs(places[id] or none) do
      -- A short value is filled on the left with 0, or with its own x or z.
      local digit = place <= #digits and digits:sub(-place, -place)
        or digits:match('^[^1hH]')
        or '0'
      levels = HIGH[digit] and levels | bit or levels & ~bit
      known = (HIGH[digit] or LOW[digit]) and known | bit or known & ~bit
    end
  end, function(ticks)
    if levels ~= told_levels or known ~= told_known then
      told_levels, told_known = levels, known
      visit(ticks, levels, known)
    end
  end, places)
end

return channels
