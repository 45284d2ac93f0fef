-- Internal: the arrays in C source, and the widths and heights that it names.
local calls = require('lcd.image.calls')
local core = require('lcd.core')

---@class lcd.SourceArray
---@field name string In lower case, with no underscores.
---@field layout? string As the user or the calls say. 'mixed' if the calls disagree.
---@field drawn? boolean A call names it.
---@field wide boolean It is of shorts, as an X10 bitmap is.
---@field bytes string
---@field frame_size? integer The bytes in its first inner braces.
---@field stray? string The first thing in it that is no byte.
---@field closed boolean
---@field note? lcd.SourceSize From the comment that image2cpp writes, or from a call.
---@field sizes_before integer

---@class lcd.SourceSize
---@field name? string What its two constants' names share, spelt as an array's is.
---@field width number
---@field height number

local source = {}

local LONGEST_DECLARATION, MOST = 200, 2000
local SIDES = { w = 'width', h = 'height' }
local OPERATORS = '[-+*/%%<>&|^?]'

---Where the comment or quotation that starts at `at` ends. One that is never closed may end nowhere.
---@param text string
---@param at integer
---@return integer?
local function end_of(text, at)
  if text:find('^/%*', at) then
    return select(2, text:find('*/', at + 2, true)) or #text
  elseif text:find('^//', at) then
    return text:match('^[^\r\n]*()', at) - 1
  end
  local quote = text:match('^["\']', at)
  repeat
    at = quote and text:find('[\\\r\n' .. quote .. ']', at + 1)
    local escape = at and text:find('^\\', at)
    at = escape and at + 1 or at
  until not escape
  return at
end

---Drops comments and quotations. A size in image2cpp's comment stays, as `@128x64@`.
---@param text string
---@return string
local function code_of(text)
  local parts, at, next_of = {}, 1, { ['/'] = 0, ['"'] = 0, ["'"] = 0 }
  while true do
    local start = math.huge
    for mark, place in pairs(next_of) do -- plain searches are many times faster than a pattern
      next_of[mark] = place >= at and place or text:find(mark, at, true) or math.huge
      start = math.min(start, next_of[mark])
    end
    if start > #text then
      return table.concat(parts) .. text:sub(at)
    end
    local stop, mark = end_of(text, start), text:sub(start, start)
    local note = stop and text:sub(start, stop):match('^/.*, (%d+x%d+)px')
    local left = note and ' @' .. note .. '@ ' or ' '
    if not stop and mark == '/' then
      left = mark
    elseif not stop then
      next_of[mark] = math.huge -- no later quotation of this kind can end either
    end
    parts[#parts + 1] = text:sub(at, start - 1) .. left
    at = (stop or start) + 1
  end
end

---The number that a name is defined as. A sum or a comparison defines nothing.
---@param code string In lower case.
---@param at integer Just after the name.
---@param is_macro boolean
---@return number?
local function defined_at(code, at, is_macro)
  local start = is_macro and code:match('^[ \t(]+()', at)
    or code:match('^%s*=[%s(]*()', at)
    or code:match('^%s*%(%s*()', at)
  local figures, after = code:match('^(%d[%xx]*)[ul]*[ \t)]*()', start or at)
  if not figures then
    return nil
  end
  local following = code:match('^%s*(.?)', after)
  local ends_line = code:find('^[\r\n]', after) and (is_macro or not following:find(OPERATORS))
  return (ends_line or following:find('^[;,}]?$')) and tonumber(figures) or nil
end

---@param code string
---@param sizes lcd.SourceSize[]
---@param halves table<string, table> By name, those with only one side so far.
local function add_sizes(code, sizes, halves)
  code = code:lower()
  local macros = {}
  for at in code:gmatch('#[ \t]*define[ \t]+()') do
    macros[at] = true
  end
  for from, word, at in code:gmatch('()([%w_]+)()') do
    local side = word:match('width') or word:match('height') or SIDES[word:match('_(.)$')]
    local is_call = side and code:find('^[.>]', from - 1) and code:find('^%s*%(', at)
    local value = side
      and not is_call
      and #word <= LONGEST_DECLARATION
      and defined_at(code, at, macros[from])
    if value and #sizes < MOST then
      local name = (word:find(side) and word:gsub(side, '') or word:sub(1, -2)):gsub('_', '')
      local size = halves[name] or { name = name }
      size[side], halves[name] = value, size
      if size.width and size.height then
        sizes[#sizes + 1], halves[name] = size, nil
      end
    end
  end
end

---@param before string The code since the last array.
---@return string name, string declaration
local function declared_in(before)
  local declaration = before:sub(-LONGEST_DECLARATION):match('^.*[;}](.*)')
    or before:sub(-LONGEST_DECLARATION)
  return declaration:match('%f[%w_]([%w_]+)%s*%[') or '', declaration
end

---@param before string
---@param body string
---@param reversed boolean Each byte's bits change ends.
---@return lcd.SourceArray
local function array_of(before, body, reversed)
  local name, declaration = declared_in(before)
  local width, height = body:match('^[%s{]*@(%d+)x(%d+)@')
  if not width then
    width, height = before:match('^.*@(%d+)x(%d+)@')
  end
  local wide = declaration:find('%f[%w_]short%f[^%w_]') ~= nil
  body = body:find('@', 1, true) and body:gsub('@%w+@', '') or body
  local bytes, stop = core.pixels.literals(body, wide and 2 or 1, reversed)
  local frame = body:match('^{%s*(%b{})')
  return {
    name = name:lower():gsub('_', ''),
    bytes = bytes,
    frame_size = frame and #core.pixels.literals(frame, wide and 2 or 1, reversed),
    stray = body:match('^[^%s,{}]+', stop),
    wide = wide,
    note = width and { width = tonumber(width), height = tonumber(height) },
  }
end

---@param code string
---@param opening integer
---@return integer?
local function closing_brace(code, opening)
  local closing = code:find('}', opening, true)
  if closing and closing > (code:find('{', opening + 1, true) or #code) then
    return (select(2, code:find('^%b{}', opening)))
  end
  return closing
end

---Text with no declaration is one array, if it starts with a brace or a number.
---@param text string
---@param layout? string Overrules the calls.
---@return lcd.SourceArray[], lcd.SourceSize[]
function source.parse(text, layout)
  local code, places, names, at = code_of(text), {}, {}, 1
  local function add(start, stop)
    local before = code:sub(at, start - 1)
    local name, declaration = declared_in(before)
    places[#places + 1] = { name = name, before = before, start = start, stop = stop }
    names[name], at = declaration:find('%]%s*%[') ~= nil, (stop or #code) + 1
  end
  while #places < MOST do
    local start = code:match('=%s*(){', at)
    if not start then
      break
    end
    add(start, closing_brace(code, start))
  end
  if not places[1] then
    local brace = code:match('^[^{]*(){%s*[%dB]')
    if brace then
      add(brace, closing_brace(code, brace))
    elseif code:gsub('@%w+@', ''):find('^%s*0[xXbB]%x') then
      add(1, #code)
    end
  end
  local arrays, sizes, halves, found = {}, {}, {}, calls.find(code)
  for index, place in ipairs(places) do
    local called, drawn, size = calls.about(found, place.name, names)
    local own = layout or called
    local array = array_of(place.before, code:sub(place.start, place.stop), (own or 'xbm') == 'xbm')
    add_sizes(place.before, sizes, halves)
    array.layout, array.drawn, array.note = own, drawn, array.note or size
    array.closed, array.sizes_before, arrays[index] = place.stop ~= nil, #sizes, array
  end
  add_sizes(code:sub(at), sizes, halves)
  return arrays, sizes
end

return source
