-- Internal: a config's text while it is read: the position, the edits, and what to tell its writer.
local scanner = require('lcd.config.scanner')

---@class lcd.ConfigRemark
---@field at integer A position in the text.
---@field message string

---@class lcd.Draft
---@field text string
---@field is_lua boolean The text runs as it stands, so it keeps the meaning that Lua gives it.
---@field at integer The first position that has not been read.
---@field warnings lcd.ConfigRemark[]
---@field private _next lcd.Token
---@field private _next_at? integer
---@field private _edits { from: integer, to: integer, text: string, order: integer }[]
local Draft = {}
Draft.__index = Draft

---@param text string
---@param is_lua boolean
---@return lcd.Draft
function Draft.new(text, is_lua)
  return setmetatable({ text = text, is_lua = is_lua, at = 1, warnings = {}, _edits = {} }, Draft)
end

---The next token, or the one after a given token.
---@param after? lcd.Token
---@return lcd.Token
function Draft:peek(after)
  if after then
    return scanner.token(self.text, after.to + 1)
  elseif self._next_at ~= self.at then
    self._next, self._next_at = scanner.token(self.text, self.at), self.at
  end
  return self._next
end

---Reads the next token; given its text, only if that is next.
---@param text? string
---@return lcd.Token?
function Draft:take(text)
  local token = self:peek()
  if text == nil or token.text == text then
    self.at = token.to + 1
    return token
  end
end

---Replaces part of a line, even where that changes the meaning of good Lua.
---@param from integer
---@param to integer
---@param text string
function Draft:overrule(from, to, text)
  self._edits[#self._edits + 1] = { from = from, to = to, text = text, order = #self._edits }
end

---Replaces part of a line that Lua cannot read.
---@param span { from: integer, to: integer }
---@param text string
function Draft:mend(span, text)
  if not self.is_lua then
    self:overrule(span.from, span.to, text)
  end
end

---@param at integer
---@param text string
function Draft:insert(at, text)
  self:mend({ from = at, to = at - 1 }, text)
end

---Makes a comment of the line from a token on.
---@param token lcd.Token
function Draft:drop_line(token)
  self.at = scanner.line_end(self.text, token.from) + 1
  self:overrule(token.from, self.at - 1, '')
end

---Raises an lcd.ConfigRemark.
---@param at integer
---@param format string
---@param ... any
function Draft.refuse(at, format, ...)
  error { at = at, message = format:format(...) }
end

---@param at integer
---@param format string
---@param ... any
function Draft:warn(at, format, ...)
  self.warnings[#self.warnings + 1] = { at = at, message = format:format(...) }
end

---Warns of something that Lua has a meaning for, and otherwise refuses to guess.
---@param at integer
---@param format string
---@param ... any
function Draft:doubt(at, format, ...)
  if not self.is_lua then
    self.refuse(at, format, ...)
  end
  self:warn(at, format, ...)
end

---The text with its edits. Every line stays where it was.
---@return string
function Draft:mended()
  table.sort(self._edits, function(a, b)
    return a.from < b.from or a.from == b.from and a.order < b.order
  end)
  local parts, at = {}, 1
  for index, edit in ipairs(self._edits) do
    parts[index] = self.text:sub(at, edit.from - 1) .. edit.text
    at = math.max(at, edit.to + 1)
  end
  return table.concat(parts) .. self.text:sub(at)
end

return Draft
