-- Internal: the values of menu items: how they are spelt, stepped and checked.
local Text = require('lcd.server.text')

local values = {}

local LONGEST_LABEL, LONGEST_CHARACTER = 200, 4
local AFTER = { off = 'on', on = 'gray', gray = 'off' }
local V4_PARTS, V6_PARTS = 4, 8

---@param bytes string
---@param most? integer Characters.
---@return string
function values.label(bytes, most)
  most = most or LONGEST_LABEL
  local text = Text.clean(bytes:sub(1, most * LONGEST_CHARACTER))
  return text:sub(1, (utf8.offset(text, most + 1) or 0) - 1)
end

---@param options table Of a ring.
---@return string[]
local function choices(options)
  local list = {}
  for choice in (options.strings .. '\t'):gmatch('([^\t]*)\t') do
    list[#list + 1] = choice
  end
  return list
end

---@param options table Of a slider or a numeric.
---@return integer
function values.number(options)
  return math.min(math.max(options.value, options.minvalue), options.maxvalue)
end

---The value that a checkbox or a ring takes next.
---@param item lcd.server.Item
---@return string|integer
function values.following(item)
  local options = item.options
  if item.kind == 'ring' then
    return (options.value + 1) % #choices(options)
  end
  return options.value == 'on' and not options.allow_gray and 'off' or AFTER[options.value]
end

---@param options table Of an alpha.
---@return string? mask
function values.mask(options)
  return options.password_char ~= '' and values.label(options.password_char, 1) or nil
end

---What stands at the right of an item's row.
---@param item lcd.server.Item
---@return string?
function values.spell(item)
  local options = item.options
  if item.kind == 'ring' then
    local list = choices(options)
    return values.label(list[options.value % #list + 1])
  elseif options.minvalue then
    return tostring(values.number(options))
  end
  local text = options.value and values.label(options.value, options.maxlength)
  local mask = item.kind == 'alpha' and values.mask(options)
  return mask and mask:rep(utf8.len(text)) or text
end

---@param text string
---@return boolean
function values.is_ipv4(text)
  local parts = { text:match('^(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)$') }
  for _, part in ipairs(parts) do
    if tonumber(part) > 255 then
      return false
    end
  end
  return #parts == V4_PARTS
end

---@param text string
---@return boolean
function values.is_ipv6(text)
  local before, after = text:match('^(.-)::(.*)$')
  local count = 0
  for _, half in ipairs { before or text, after } do
    local rest, parts = (half .. ':'):gsub('%f[%x]%x%x?%x?%x?:', '')
    if half ~= '' and rest ~= '' then
      return false
    end
    count = count + parts
  end
  return count == V6_PARTS and not before or count < V6_PARTS and before ~= nil
end

return values
