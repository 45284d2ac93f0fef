-- Internal: the file that each loaded config came from, so that a mistake can name its line.

---@class lcd.ConfigSource
---@field path string
---@field text string
---@field root? lcd.ConfigKey Nil until the reader has read it.

---@class lcd.Origins
---@field found_none? boolean The last search for a config file found none.
---@field announced? boolean The program says so itself whenever it simulates.
local origins = {}

---@type table<table, lcd.ConfigSource>
origins.sources = setmetatable({}, { __mode = 'k' })

---A copy with some keys changed, or removed by false, whose mistakes still name the file.
---@param original table
---@param changes table
---@return table
function origins.amended(original, changes)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  for key, value in pairs(changes) do
    copy[key] = value or nil
  end
  origins.sources[copy] = origins.sources[original]
  return copy
end

return origins
