-- Internal: finds the GPIO chips and lines that a config names.
local boards = require('lcd.modules.boards')
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local schema = require('lcd.base.schema')
local wires = require('lcd.modules.wires')

---@class lcd.FoundLine
---@field path string Of its chip.
---@field chip string Its chip's name.
---@field offset integer
---@field title string Such as 'GPIO24' or 'line 24 of gpiochip0'.
---@field holder? string
---@field lands_late? boolean

---@class lcd.LineFinder
---@field settings lcd.Settings
---@field described table<string, lcd.ChipInfo> By path.
---@field chips? lcd.ChipInfo[]
---@field refusal? lcd.Error Why a chip could not be opened.
---@field home? lcd.ChipInfo The chip that the config names.
---@field taken table<string, string>
local Finder = {}
Finder.__index = Finder

---Asks the kernel about a chip and all its lines, once.
---@param path string
---@return lcd.ChipInfo
function Finder:describe(path)
  local chip = self.described[path] or core.chip(path)
  chip.path, chip.board, self.described[path] = path, boards.with_chip(chip.label), chip
  return chip
end

---Every chip that can be opened, once each, even if a symbolic link lists it twice.
---@return lcd.ChipInfo[]
function Finder:all_chips()
  if not self.chips then
    local seen = {}
    self.chips = {}
    for _, path in ipairs(core.glob('/dev/gpiochip*')) do
      local ok, chip = pcall(self.describe, self, path)
      if not ok then
        self.refusal = self.refusal or errors.code(chip) ~= 'no_device' and chip
      elseif not seen[chip.name] then
        self.chips[#self.chips + 1], seen[chip.name] = chip, true
      end
    end
  end
  return self.chips
end

---@param path (string|integer)[]
---@param code string
---@param problem string
function Finder:give_up(path, code, problem)
  local titles = {}
  for index, chip in ipairs(self:all_chips()) do
    titles[index] = ('%s (%s)'):format(chip.name, chip.label)
  end
  if self.refusal then
    error(self.refusal, 0)
  end
  local there = #titles > 0 and 'this board has ' .. errors.list(titles, 'and')
    or 'this machine has no GPIO chip'
  self.settings:complain(path, code, '%s; %s', problem, there)
end

---@param name string|integer
---@param path (string|integer)[]
---@return lcd.ChipInfo
function Finder:chip(name, path)
  name = math.type(name) and 'gpiochip' .. name or name
  local device = name:find('/') and name
    or name:lower():find('^gpiochip%d+$') and '/dev/' .. name:lower()
  if device then
    local ok, chip = pcall(self.describe, self, device)
    if ok or errors.code(chip) ~= 'no_device' then
      return ok and chip or error(chip, 0)
    end
  end
  for _, chip in ipairs(self:all_chips()) do
    if chip.label:lower() == name:lower() or chip.path == name:lower() then
      return chip
    end
  end
  self:give_up(path, 'no_device', 'there is no GPIO chip ' .. errors.show(name))
end

---@return lcd.ChipInfo?
function Finder:home_chip()
  self.home = self.home or self.settings.chip and self:chip(self.settings.chip, { 'chip' })
  return self.home
end

---@param chips lcd.ChipInfo[]
---@param name string
---@return { chip: lcd.ChipInfo, offset: integer }[]
local function lines_named(chips, name)
  local found, number = {}, boards.gpio_number(name)
  for _, chip in ipairs(chips) do
    if chip.board.numbered and number and number < #chip then
      return { { chip = chip, offset = number } }
    end
    for index, line in ipairs(chip) do
      if line.name:lower() == name:lower() then
        found[#found + 1] = { chip = chip, offset = index - 1 }
      end
    end
  end
  return found
end

---For an offset that may have been counted along a Raspberry Pi's header.
---@param offset integer
---@return string
local function header_hint(offset)
  local name = 'BOARD' .. offset
  return boards.gpio_number(name) and (". For header pin %d, write '%s'"):format(offset, name) or ''
end

---@param line lcd.Line
---@param path (string|integer)[]
---@return lcd.ChipInfo, integer offset
function Finder:locate(line, path)
  local key = schema.spell(path)
  if math.type(line) then
    if not self:home_chip() then
      local problem = "is an offset, so it needs `chip`; or give the line's name, such as 'GPIO%d'"
      self.settings:reject(path, problem:format(line) .. header_hint(line))
    end
    return self.home, line
  end
  local chip, offset = line:match('^(.+):(%d%d?%d?%d?%d?)$')
  if chip then
    return self:chip(chip, path), tonumber(offset)
  end
  local found = lines_named({ self:home_chip() }, line)
  found = #found > 0 and found or lines_named(self:all_chips(), line)
  if #found == 0 and boards.gpio_number(line) and not line:upper():find('^GPIO') then
    self:give_up(path, 'no_line', ("%s: %s is a Raspberry Pi's name for a line"):format(key, line))
  elseif #found == 0 then
    local advice = require('lcd.bus.advice').for_machine():line_names(self:all_chips())
    local problem = ('%s: no line is named %s'):format(key, errors.show(line))
    self:give_up(path, 'no_line', advice and ('%s (%s)'):format(problem, advice) or problem)
  elseif #found > 1 then
    local problem = "%s: several lines are named %s, so set `chip` or write 'CHIP:OFFSET'"
    self:give_up(path, 'no_line', problem:format(key, errors.show(line)))
  end
  return found[1].chip, found[1].offset
end

---Finds a line, and checks that the config gives it no other role.
---@param line lcd.Line
---@param path (string|integer)[]
---@param role string What it is for.
---@return lcd.FoundLine
function Finder:assign(line, path, role)
  local found, place =
    { title = errors.show(line) }, boards.gpio_number(line) or tostring(line):lower()
  if not self.settings.simulated then
    local chip, offset = self:locate(line, path)
    local info = chip[offset + 1]
    place = ('line %d of %s'):format(offset, chip.name)
    if not info then
      local problem = 'there is no %s (%s): it has 0 to %d%s'
      local hint = chip.board.numbered and header_hint(offset) or ''
      self.settings:complain(path, 'no_line', problem, place, role, #chip - 1, hint)
    end
    found = {
      path = chip.path,
      chip = chip.name,
      offset = offset,
      title = chip.board.numbered and 'GPIO' .. offset or info.name ~= '' and info.name or place,
      holder = info.consumer,
      lands_late = chip.board.lands_late,
    }
  end
  place = tostring(place)
  if self.taken[place] then
    local problem = 'is %s, which is already %s: each signal needs a line of its own'
    self.settings:reject(path, problem:format(found.title, self.taken[place]))
  end
  self.taken[place] = role
  return found
end

---As `assign`, and checks that no other program has the line.
---@param line lcd.Line
---@param path (string|integer)[]
---@param role string
---@return lcd.FoundLine
function Finder:claim(line, path, role)
  local found = self:assign(line, path, role)
  if found.holder then
    local holder = found.holder ~= '' and '"' .. found.holder .. '"' or 'the kernel'
    local problem = '%s (%s) is in use by %s: free it or choose another line'
    self.settings:complain(path, 'in_use', problem, found.title, role, holder)
  end
  return found
end

---The lines of the module's pins.
---@param take fun(self: lcd.LineFinder, line: lcd.Line, path: table, role: string): lcd.FoundLine
---@return table<string, lcd.FoundLine>
function Finder:pins(take)
  local settings, found = self.settings, {}
  for _, signal in ipairs(wires.of(settings.pins and settings.wiring or {})) do
    found[signal] = take(self, settings.wiring[signal], settings:path_of(signal), signal)
  end
  return found
end

---@alias lcd.TakeLine fun(self: lcd.LineFinder, line: lcd.Line, path: table, role: string): lcd.FoundLine

---@param self lcd.LineFinder
---@param group 'buttons'|'encoder'|'outputs'
---@param take lcd.TakeLine
---@return table<string, lcd.FoundLine>
local function lines_of(self, group, take)
  local lines, found = self.settings[group] or {}, {}
  for _, name in ipairs(errors.sorted_keys(lines)) do
    local line = type(lines[name]) == 'table' and lines[name].line or lines[name]
    if group ~= 'encoder' or name ~= 'steps' then
      found[name] = take(self, line, { group, name }, group .. '.' .. name)
    end
  end
  return found
end

---The lines of the buttons and the encoder, none of which may have another role.
---@return { buttons: table<string, lcd.FoundLine>, encoder: table<string, lcd.FoundLine> }
function Finder:keys()
  self:pins(self.assign)
  lines_of(self, 'outputs', self.assign)
  local buttons = lines_of(self, 'buttons', self.claim)
  return { buttons = buttons, encoder = lines_of(self, 'encoder', self.claim) }
end

---The lines of the outputs, none of which may have another role.
---@return table<string, lcd.FoundLine>
function Finder:outputs()
  self:pins(self.assign)
  lines_of(self, 'buttons', self.assign)
  lines_of(self, 'encoder', self.assign)
  return lines_of(self, 'outputs', self.claim)
end

---@param settings lcd.Settings
---@return lcd.LineFinder
function Finder.new(settings)
  return setmetatable({ settings = settings, described = {}, taken = {} }, Finder)
end

return Finder
