-- Internal: entry of text. A wheel at the cursor holds the characters, and then the commands that
-- an encoder has no keys for.
local unicode = require('lcd.unicode')

---@class lcd.Entry
---@field text string[] A character each.
---@field cursor integer From 1 to one past the end.
---@field private _alphabet string[]
---@field private _longest number
---@field private _wheel string A character, or the name of a command.
---@field private _typed? boolean The last key typed, so Enter accepts the text.
local Entry = {}
Entry.__index = Entry

local ASCII = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'
  .. ' .,-_@/:;!?\'"#$%&*+=()<>[]{}\\^`|~'
local COMMANDS = { 'cancel', 'delete', 'ok' }
local IS_COMMAND = { cancel = true, delete = true, ok = true }

---@param text string
---@return string[]
local function split(text)
  local characters = {}
  for _, code_point in utf8.codes(utf8.len(text) and text or unicode.normalise(text)) do
    characters[#characters + 1] = utf8.char(code_point)
  end
  return characters
end

---@param item lcd.MenuItem
---@return lcd.Entry
function Entry.new(item)
  local self = { text = split(item.value), _alphabet = {}, _longest = item.max or math.huge }
  local seen = {}
  for _, character in ipairs(split(item.characters == true and ASCII or item.characters)) do
    self._alphabet[#self._alphabet + 1] = not seen[character] and character or nil
    seen[character] = true
  end
  self.cursor, self._wheel = #self.text + 1, 'ok'
  return setmetatable(self, Entry)
end

---@param direction integer
function Entry:turn(direction)
  local wheel, at = { table.unpack(COMMANDS) }, #COMMANDS
  if self.cursor <= math.max(self._longest, #self.text) then
    table.move(self._alphabet, 1, #self._alphabet, #wheel + 1, wheel)
  end
  for index, choice in ipairs(wheel) do
    at = choice == self._wheel and index or at
  end
  self._wheel = wheel[(at - 1 + direction) % #wheel + 1]
  self._typed = false
end

---Keeps the character on the wheel, and moves the cursor.
---@param direction integer
function Entry:move(direction)
  if not IS_COMMAND[self._wheel] then
    self.text[self.cursor] = self._wheel
  end
  self.cursor = math.max(math.min(self.cursor + direction, #self.text + 1), 1)
  self._wheel = self.text[self.cursor] or 'ok'
end

---Puts a character before the cursor, or with 'backspace' takes the one there away. A letter is
---taken in its other case if the alphabet has only that.
---@param key string
function Entry:type(key)
  local character = nil
  for _, allowed in ipairs(self._alphabet) do
    if allowed == key or not character and allowed:lower() == key:lower() then
      character = allowed
    end
  end
  if key == 'backspace' and self.cursor > 1 then
    self.cursor = self.cursor - 1
    table.remove(self.text, self.cursor)
  elseif character and #self.text < self._longest then
    table.insert(self.text, self.cursor, character)
    self.cursor = self.cursor + 1
  end
  self._wheel = self.text[self.cursor] or 'ok'
  self._typed = true
end

---Takes what is on the wheel.
---@return 'ok'|'cancel'? command One that ends the entry.
function Entry:press()
  if self._typed then
    return 'ok'
  elseif self._wheel == 'delete' then
    table.remove(self.text, math.min(self.cursor, #self.text))
    self.cursor = math.min(self.cursor, #self.text + 1)
  elseif IS_COMMAND[self._wheel] then
    return self._wheel
  else
    self:move(1)
  end
end

---@param words lcd.MenuWords
---@return string
function Entry:offer(words)
  return IS_COMMAND[self._wheel] and words[self._wheel] or self._wheel
end

return Entry
