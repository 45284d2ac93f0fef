-- Internal: where a config's buttons, encoder and outputs go.
local Places = require('lcd.cli.places')
local errors = require('lcd.base.errors')

---@class lcd.Lead One wire, from a module or a control to the board.
---@field name string
---@field place lcd.Place
---@field label? string What the picture of the header calls it, if not by its name.
---@field number? integer|string The module's pin.

---@class lcd.LeadGroup
---@field title string
---@field leads lcd.Lead[]

local controls = {}

-- These leave the module its own supply pins.
local GROUND_PIN, HIGH_PIN = 39, 17

---@param places lcd.Places
---@return lcd.Lead[]
local function keys(places)
  local settings, leads = places.settings, {}
  for index, name in ipairs(errors.sorted_keys(settings.buttons or {})) do
    leads[index] = { name = 'button ' .. name, place = places:line(settings.buttons[name]) }
  end
  if settings.encoder then
    leads[#leads + 1] = { name = 'encoder A', place = places:line(settings.encoder.a) }
    leads[#leads + 1] = { name = 'encoder B', place = places:line(settings.encoder.b) }
  end
  if #leads == 0 then
    return leads
  end
  local common = places:at('ground', GROUND_PIN)
  if settings.pull == 'down' then
    common = places:at('3.3 V', HIGH_PIN)
  elseif settings.pull == 'none' then
    common = { words = 'ground or 3.3 V, to suit your own resistors' }
  end
  leads[#leads + 1] =
    { name = 'the other side of each', label = "the keys' other side", place = common }
  return leads
end

---@param places lcd.Places
---@return lcd.Lead[]
local function outputs(places)
  local all, leads = places.settings.outputs or {}, {}
  for index, name in ipairs(errors.sorted_keys(all)) do
    local output = type(all[name]) == 'table' and all[name] or { line = all[name] }
    local place = places:line(output.line)
    local level = output.active_low and 'low' or 'high'
    place.words = ('%s, which is %s for on'):format(place.words, level)
    leads[index] = { name = name, label = 'output ' .. name, place = place }
  end
  return leads
end

---A group's list of leads is empty if the config has none of its kind.
---@param settings lcd.Settings
---@return lcd.LeadGroup[]
function controls.of(settings)
  local places = Places.of(settings)
  return {
    { title = 'Keys', leads = keys(places) },
    { title = 'Outputs, each through a transistor or a relay board', leads = outputs(places) },
  }
end

return controls
