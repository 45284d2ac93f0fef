-- Internal: what a console types on when lines are to be kept whole, and laid out later.
local Console = require('lcd.text.console')

---@class lcd.Paper
---@field width integer
---@field height integer
---@field private _lines string[][] The characters of each.
---@field private _console lcd.Console
local Paper = { kind = 'character' }
Paper.__index = Paper

local LONGEST_LINE = 1024
local EACH_ONE_CELL = {
  height = 1,
  advance = function()
    return 1
  end,
}

---@param most integer How many of the newest lines it keeps.
---@return lcd.Paper
function Paper.new(most)
  local self = setmetatable({ width = LONGEST_LINE, height = most, _lines = {} }, Paper)
  self._console = Console.new(self)
  self._console.cuts = true
  return self
end

---For the console.
---@param x integer
---@param y integer
---@param text string
function Paper:text(x, y, text)
  local line = self._lines[y + 1] or {}
  self._lines[y + 1] = line
  for column = #line + 1, x do
    line[column] = ' '
  end
  for character in text:gmatch(utf8.charpattern) do
    x = x + 1
    line[x] = character
  end
end

---For the console.
---@param _ integer
---@param dy integer
function Paper:scroll(_, dy)
  self._lines = dy < 0 and table.move(self._lines, 1 - dy, self.height, 1, {}) or {}
end

---@param text string
function Paper:write(text)
  self._console:write(text, EACH_ONE_CELL --[[@as lcd.Metrics]])
end

---@return string lines As CR, backspace and tab have edited them.
function Paper:read()
  local lines = {}
  for y = 1, self._console.y + 1 do
    lines[y] = table.concat(self._lines[y] or {})
  end
  return table.concat(lines, '\n')
end

return Paper
