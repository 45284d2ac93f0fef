-- Internal: X bitmaps, which are C source.
local grey = require('lcd.image.grey')
local limits = require('lcd.image.limits')

---@param text string
---@return string
local function without_comments(text)
  local parts, at = {}, 1
  while at do
    local start = text:find('/[*/]', at)
    parts[#parts + 1] = text:sub(at, start and start - 1)
    at = start and select(2, text:find(text:find('^/%*', start) and '*/' or '\n', start + 2, true))
    at = at and at + 1
  end
  return table.concat(parts, ' ')
end

---@param text string
---@return lcd.Grey
return function(text)
  text = without_comments(text)
  local width, height = text:match('width%s+(%d+)'), text:match('height%s+(%d+)')
  local start = text:find('{', 1, true)
  if not (width and height and start) then
    grey.damaged('XBM')
  end
  width, height = tonumber(width), tonumber(height)
  limits.check(width, height)
  -- X10 bitmaps hold 16 bits to a number.
  local bits = text:sub(1, start):find('%f[%w_]short%f[^%w_]') and 16 or 8
  local unpacker = grey.unpacker(1, { [0] = grey.WHITE, grey.BLACK }, true)
  local numbers = text:gmatch('%w+', start)
  return grey.of_rows(width, height, function()
    local row = {}
    for index = 1, (width + bits - 1) // bits do
      local value = math.tointeger(tonumber(numbers() or '')) or grey.damaged('XBM')
      row[index] = ('<I2'):pack(value & 0xFFFF):sub(1, bits // 8)
    end
    return (table.concat(row):gsub('.', unpacker))
  end)
end
