-- Internal: finds a module by name, or completes a description of one.
local controllers = require('lcd.controllers')
local errors = require('lcd.base.errors')
local parts = require('lcd.modules.parts')
local printable = require('lcd.base.printable')

---@class lcd.ModuleDescription
---@field name? string
---@field like? string A module to take everything else from.
---@field controller? string
---@field width? integer
---@field height? integer
---@field volts? number
---@field selects? string|integer[][]|false False where a part number does not tell.
---@field rom? string
---@field linear? boolean
---@field glyph_slots? integer Where it has fewer than eight.
---@field rows? integer[] The DDRAM address of each row.
---@field first_column? integer The column of an OLED's RAM that is at the left of its glass.
---@field row_pins? 'sequential'|'alternate' How an OLED's rows are wired: command DA with 02, or 12.
---@field timing? lcd.Timing
---@field pinout? string[]|false False where a part number rules out the usual one.
---@field colours? string|lcd.Colours
---@field dot? { width: number, height: number, gap: number } In millimetres.
---@field warnings? string[]

---@class lcd.Module: lcd.ModuleDescription
---@field kind 'graphic'|'character'
---@field chips integer

local catalogue = {}

---@param text string
---@param start string In lower case.
---@return boolean
local function starts_with(text, start)
  return text:sub(1, #start):lower() == start
end

---It loads only the controllers that could be meant.
---@param start string In lower case.
---@return string[] names In full.
local function names_starting(start)
  local names = {}
  local function offer(name)
    names[#names + 1] = starts_with(name, start) and name or nil
  end
  for _, part in ipairs(parts) do
    offer(part.name)
  end
  for _, controller in ipairs(controllers.names) do
    if starts_with(controller, start) or starts_with(start, controller) then
      for _, size in ipairs(controllers.named(controller).sizes) do
        offer(controller .. '-' .. size)
      end
    end
  end
  return names
end

---The full names of the known modules.
---@return string[]
function catalogue.names()
  return names_starting('')
end

---@param name string
---@return lcd.ModuleDescription?
local function described_as(name)
  for _, part in ipairs(parts) do
    if part.name == name then
      return part
    end
  end
  local controller, width, height = name:lower():match('^(%w+)%-(%d%d?%d?)x(%d%d?)$')
  return controllers.named(controller)
    and {
      name = name:lower(),
      controller = controller,
      width = tonumber(width),
      height = tonumber(height),
      warnings = { "Pinouts differ between makers: check yours against the module's datasheet." },
    }
end

---The full name of what a shop calls 1602, LCD2004A or 20x4.
---@param name string
---@return string?
local function sold_as(name)
  local code = name:lower():gsub('×', 'x'):gsub('hd44780', ''):gsub('lcd', ''):gsub('i[2i]c', '')
  code = code:gsub('[%s_-]', '')
  local columns, rows = code:match('^(%d%d?)[x*]0?(%d)$')
  if not columns then
    columns, rows = code:match('^(%d%d)0(%d)%a?$')
  end
  for _, part in ipairs(parts) do
    -- 1602E is more likely the 3 V part than a 5 V relative.
    if code:find('%a$') and part.name:lower():find(code, 1, true) then
      return nil
    end
  end
  return columns and ('hd44780-%dx%s'):format(tonumber(columns), rows)
end

---The full name of a maker's number, such as WEH001602A.
---@param name string
---@return string?
local function numbered(name)
  for _, controller in ipairs(controllers.index) do
    for _, pattern in ipairs(controller.part_numbers or {}) do
      local width, height = name:upper():match(pattern)
      if width then
        return ('%s-%dx%d'):format(controller.name, tonumber(width), tonumber(height))
      end
    end
  end
end

---@param name string
---@return lcd.ModuleDescription?, string? problem
local function look_up(name)
  local exact = described_as(name) -- as `lcd init` writes it, which needs no other controller loaded
  if exact and (exact.like or controllers.of(exact).chips(exact.width, exact.height)) then
    return exact
  end
  name = name:gsub('^%w+', controllers.called, 1)
  local matches = names_starting(name:lower())
  if #matches > 1 then
    return nil, ('%s could be %s'):format(errors.show(name), errors.list(matches, 'or'))
  end
  local choices, only
  if not matches[1] and name:find('%d%d%d') then
    choices, only = require('lcd.modules.lookalikes').sold_as(name)
  end
  if choices then
    return nil, require('lcd.modules.lookalikes').advice(name, choices)
  end
  local found = described_as(matches[1] or only or sold_as(name) or numbered(name) or name)
    or require('lcd.modules.fordata').decode(name)
  if found then
    return found
  elseif controllers.sold_as(name) then
    local problem = '%s is several modules: run `lcd init %s`, or name yours, such as %s'
    return nil, problem:format(errors.show(name), name:lower(), controllers.sold_as(name))
  end
  local suggestion = require('lcd.base.spelling').suggestion(name, catalogue.names())
  return nil,
    ('%s is not known: %s`lcd modules` lists the names'):format(
      errors.show(name),
      suggestion and suggestion .. ' ' or ''
    )
end

---@param base table
---@param changes? table
---@return table
local function merged(base, changes)
  local result = {}
  for _, source in ipairs { base, changes } do
    for key, value in pairs(source) do
      result[key] = type(value) == 'table' and merged(value) or value
    end
  end
  return result
end

---@param controller string
---@return table
local function defaults_for(controller)
  local facts = controllers.named(controller)
  return merged({
    name = 'custom ' .. controller,
    controller = controller,
    volts = 5,
    timing = facts.timing,
    colours = 'yellow-green',
    warnings = {},
  }, facts.defaults)
end

---A description must already be well formed.
---@param description string|lcd.ModuleDescription
---@return lcd.Module?, string? problem
function catalogue.resolve(description)
  local base, problem
  if type(description) == 'string' then
    description, problem = look_up(description)
  end
  if description and description.like then
    base, problem = catalogue.resolve(description.like)
  elseif description and description.controller and description.width and description.height then
    base = defaults_for(description.controller)
  end
  if not base then
    return nil, problem or 'needs `like`, or else `controller`, `width` and `height`'
  elseif description.like and (description.controller or base.controller) ~= base.controller then
    return nil, 'cannot be like a module with another controller'
  end
  local module = merged(base, description)
  module.timing, module.dot = merged(base.timing, description.timing), merged(base.dot, module.dot)
  module.name = require('lcd.core').printable(module.name)
  local facts = controllers.of(module)
  module.kind, module.chips = facts.kind, facts.chips(module.width, module.height)
  if not module.chips then
    local size = ('%s is %dx%d'):format(module.name, module.width, module.height)
    return nil, ('%s, and %s modules %s'):format(size, module.controller:upper(), facts.size_rule)
  elseif
    module.pinout == nil
    and facts.pinout
    and not (description.like and facts.pinout(base))
  then
    module.pinout = facts.pinout(module)
  end
  module.pinout = module.pinout or nil
  problem = facts.why_not and facts.why_not(module)
  if problem then
    return nil, module.name .. ' ' .. problem
  end
  return printable(module)
end

return catalogue
