-- Internal: drops a terminal's escape sequences, and its controls that do not move the cursor.
local escapes = {}

local ESCAPE = '\27'
local IGNORED = '[\0-\7\11\14-\31\127]'

-- By ECMA-48, after an escape: what a sequence starts with, holds and ends with. A line feed ends
-- a string too, so that one without an end cannot swallow all that follows.
local SEQUENCES = {
  { start = '^%[', body = '^[ -?]*()', final = '^[@-~]' },
  { start = '^[]PX^_]', body = '^[^\a\27\n]*()', final = '^\a' },
  { start = '^[ -/]', body = '^[ -/]*()', final = '^[0-~]' },
}

---@param text string
---@param at integer Just after an escape.
---@return integer? after Nil if the text ends first.
local function skip(text, at)
  for _, sequence in ipairs(SEQUENCES) do
    if text:find(sequence.start, at) then
      local stop = text:match(sequence.body, at + 1)
      return text:find(sequence.final, stop) and stop + 1 or stop <= #text and stop or nil
    end
  end
  return text:find('^[0-~]', at) and at + 1 or at <= #text and at or nil
end

---Makes a filter for a stream, in which a sequence may be cut anywhere.
---@return fun(text: string): string
function escapes.filter()
  local held = ''
  return function(text)
    text, held = held .. text, ''
    local parts, at = {}, 1
    repeat
      local escape = text:find(ESCAPE, at, true)
      parts[#parts + 1] = text:sub(at, (escape or 0) - 1)
      at = escape and skip(text, escape + 1)
      if escape and not at then
        held = text:sub(escape, escape + 1) -- its kind is all that matters
      end
    until not at
    text = table.concat(parts)
    if text:match('^[ -~\n]*()') > #text then
      return text
    end
    return (text:gsub(IGNORED, ''):gsub('\xC2[\x80-\x9F]', ''))
  end
end

return escapes
