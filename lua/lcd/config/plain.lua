-- Internal: recognises a config that has only constants, each given once. Most are so, and then the
-- reader, which mends slips and warns of them, need not be loaded.
local core = require('lcd.core')

---The text with 0 for each string, and no comments. Nil if one of those is of an unusual kind.
---@param text string
---@return string?
local function without_words(text)
  local parts, at = {}, 1
  while true do
    local code, mark, after = text:match('^([^\'"-]*)(.?)()', at)
    parts[#parts + 1] = code .. (mark == '-' and ' ' or mark ~= '' and '0' or '')
    if mark == '' then
      return table.concat(parts)
    elseif mark == '-' then
      at = not text:find('^%-%[', after) and text:match('^%-[^\n]*()', after)
    else
      at = text:match('^[^\\\n' .. mark .. ']*' .. mark .. '()', after)
    end
    if not at then
      return nil
    end
  end
end

---@param value any
---@return integer
local function count_keys(value)
  local count = 0
  for key, item in pairs(type(value) == 'table' and value or {}) do
    count = count + (type(key) == 'string' and 1 or 0) + count_keys(item)
  end
  return count
end

---@param text string
---@return table? config Nil unless it is plain.
return function(text)
  local outline, keys = (without_words(text) or '?'):gsub('%f[%w_]%l[%l%d_]*%s*=', '=')
  for _, constant in ipairs { 'true', 'false', '0x%x+', '%d+%f[%D]%.?%d*' } do
    outline = outline:gsub('%f[%w]' .. constant .. '%f[%W]', '0')
  end
  outline = outline:gsub('%s', '')
  local mixed = outline:find('[^=0{},]') or outline:find('=0,[0{]') or outline:find('},0')
  local loaded = not mixed and core.evaluate(text)
  if not loaded then
    return nil
  end
  -- Only now are the braces known to be balanced, without which %b takes quadratic time.
  local assignments = outline:gsub('%b{}', '0'):gsub('=0', '')
  return assignments == '' and count_keys(loaded) == keys and loaded or nil
end
