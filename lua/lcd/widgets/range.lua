-- Internal: a chart's range in round numbers, and the labels that spell it.
local errors = require('lcd.base.errors')

local range = {}

local MOST_DECIMALS, LARGEST_PLAIN = 6, 1e6
local SLACK = 1e-9 -- a quotient of floats may fall just beside a whole number

---The smallest difference that a format shows, if that can be told.
---@param format? string|function
---@return number
local function finest_of(format)
  if type(format) ~= 'string' then
    return 0
  end
  local conversions = format:gsub('%%%%', '')
  local decimals = conversions:match('%%[-+ #%d]*%.(%d)f')
  if decimals then
    return 10 ^ -tonumber(decimals)
  end
  return conversions:find('%%[-+ #%d.]*[dixX]') and 1 or 0
end

---Moves each end that the options do not give outwards, to a round number.
---@param least number
---@param most number
---@param options lcd.ChartOptions
---@return number least, number most
function range.rounded(least, most, options)
  if most <= least then
    most = options.max or least + 1
    least = options.min or least >= 0 and most > 0 and math.max(most - 2, 0) or most - 2
  end
  local span = most - least
  local unit = 10 ^ math.floor(math.log(span, 10) + SLACK)
  if span < 2.5 * unit then
    unit = unit / 5
  end
  unit = math.max(unit, finest_of(options.format))
  local low, high = (least / unit + SLACK) // 1 * unit, -((SLACK - most / unit) // 1) * unit
  if not (low < high and high - low < math.huge) then -- it is upside down, or beyond what floats hold
    return least, most
  end
  return options.min or low, options.max or high
end

---The format with the fewest decimals that shows both ends.
---@param least number
---@param most number
---@return string
local function plain_format(least, most)
  local error_allowed = math.abs(most - least) / 1000
  for decimals = 0, MOST_DECIMALS do
    local format, exact = '%.' .. decimals .. 'f', true
    for _, value in ipairs { least, most } do
      exact = exact
        and math.abs(value) < LARGEST_PLAIN
        and math.abs(tonumber(format:format(value)) - value) <= error_allowed
    end
    if exact then
      return format
    end
  end
  return '%g'
end

---@param value number
---@param format string|fun(value: number): string|number
---@return string|number
local function spelt(value, format)
  value = tonumber(('%.14g'):format(value)) --[[@as number]] -- whole if it can be, and never -0
  local text
  if type(format) == 'string' then
    local ok, result = pcall(string.format, format, value)
    if not ok then -- a given end, such as 21.5, may be finer than '%d'
      ok, result = pcall(string.format, format, math.floor(value + 0.5))
    end
    text = ok and result
  else
    text = format(value)
  end
  if type(text) ~= 'string' and type(text) ~= 'number' then
    errors.misuse("the chart's format cannot show %s", errors.show(value))
  end
  return text --[[@as string|number]]
end

---@param least number
---@param most number
---@param format? string|fun(value: number): string|number
---@return string|number bottom, string|number top
function range.labels(least, most, format)
  format = format or plain_format(least, most)
  return spelt(least, format), spelt(most, format)
end

return range
