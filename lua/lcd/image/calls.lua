-- Internal: the calls with which a sketch draws its arrays. They tell how the bytes hold the dots.

---@class lcd.DrawCall
---@field layout 'horizontal'|'vertical'|'xbm'
---@field words table<string, 'whole'|'indexed'> The names among its arguments.
---@field arguments string
---@field open? boolean It names no array.

local calls = {}

local MOST_CALLS, LONGEST_CALL = 2000, 500
-- stylua: ignore
local LAYOUTS = {
  bitmap = 'horizontal', bitmapp = 'horizontal', slowxybitmap = 'horizontal', fastimage = 'vertical',
  xbitmap = 'xbm', xbm = 'xbm', xbmp = 'xbm',
}
-- These objects have a drawBitmap that takes columns.
local IN_COLUMNS = { arduboy = true, glcd = true, myglcd = true }
local BEFORE_A_CALL = { ['else'] = true, ['return'] = true, ['do'] = true }

---@param code string With no comments or quotations.
---@param at integer Where a name has 'raw' after its D.
---@return lcd.DrawCall?
local function call_at(code, at)
  local name, arguments = code:sub(at - 1, at + LONGEST_CALL):match('^[dD]raw(%a+)%s*(%b())')
  local layout = name and LAYOUTS[name:lower()]
  local before = layout and code:sub(math.max(at - 64, 1), at - 2):gsub('[%w_:]*$', '') or ''
  local word = before:match('([%w_]+)[ \t]+$')
  if not layout or word and not BEFORE_A_CALL[word] and not before:find('#define[^\n]*$') then
    return nil -- after a type, it is being defined
  end
  local object = before:match('([%a_]+)%d*%s*[.-]>?%s*$') or ''
  local in_columns = name == 'Bitmap' and IN_COLUMNS[object:lower()]
  local call = { layout = in_columns and 'vertical' or layout, words = {}, arguments = arguments }
  for argument, bracket in arguments:gmatch('([%a_][%w_]*)%s*(%[?)') do
    call.words[argument] = call.words[argument] or bracket == '' and 'whole' or 'indexed'
  end
  return call
end

---@param code string With no comments or quotations.
---@return lcd.DrawCall[]
function calls.find(code)
  local found, at = {}, code:find('raw', 2, true)
  while at and #found < MOST_CALLS do
    found[#found + 1], at = call_at(code, at), code:find('raw', at + 1, true)
  end
  return found
end

---What the calls say of an array. Those that name it count, or else those that name no array, since
---a pointer may bring it to them.
---@param found lcd.DrawCall[]
---@param name string As it is declared.
---@param arrays table<string, boolean> For the name of each, whether it is a list of frames. An item of
---any other is a number or a pointer.
---@return string? layout 'mixed' if they disagree.
---@return boolean? named
---@return lcd.SourceSize? size If it stands beside the name in figures.
function calls.about(found, name, arrays)
  local layouts, size = {}, nil
  for _, call in ipairs(found) do
    local named = call.words[name] == 'whole' or call.words[name] ~= nil and arrays[name] == true
    if call.open == nil then
      call.open = true
      for word, use in pairs(call.words) do
        call.open = call.open and not (arrays[word] or arrays[word] ~= nil and use == 'whole')
      end
    end
    if named or call.open then
      local how = named and 'named' or 'open'
      layouts[how] = (layouts[how] or call.layout) == call.layout and call.layout or 'mixed'
    end
    local width, height = (named and call.arguments or ''):match(
      '%f[%w_]' .. name .. '%s*,%s*(%d+)%s*,%s*(%d+)%s*,'
    )
    if not width and named and call.layout == 'xbm' then -- as in drawXBM(x, y, 16, 16, name)
      width, height = call.arguments:match(',[^,]*,%s*(%d+)%s*,%s*(%d+)%s*,%s*' .. name .. '%s*%)')
    end
    size = size or width and { width = tonumber(width), height = tonumber(height) }
  end
  return layouts.named or layouts.open, layouts.named ~= nil, size
end

return calls
