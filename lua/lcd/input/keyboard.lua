-- Internal: the terminal's keys, which stand in for buttons.
local core = require('lcd.core')

---@class lcd.Keyboard
---@field descriptors integer[] To sleep on. `read` keeps it up to date.
---@field private _raw lcd.CoreKeyboard
---@field private _timer integer
local Keyboard = {}
Keyboard.__index = Keyboard

local STDIN = 0
local ARROWS = { A = 'up', B = 'down', C = 'right', D = 'left' }
local PLAIN_KEYS = { ['\n'] = 'enter', ['\r'] = 'enter', ['\27'] = 'back', ['\127'] = 'back' }

---@type table<lcd.Keyboard, true>
local opened = setmetatable({}, { __mode = 'k' })

---Takes the terminal's single keys.
---@return lcd.Keyboard? Nil unless this is a terminal's foreground job.
function Keyboard.open()
  local raw, timer = core.keyboard()
  if not raw then
    return nil
  end
  local self =
    setmetatable({ descriptors = { STDIN, timer }, _raw = raw, _timer = timer }, Keyboard)
  opened[self] = true
  return self
end

---Gives the terminal back for reading lines. Each keyboard takes it again when it is next read.
function Keyboard.release_all()
  for keyboard in pairs(opened) do
    keyboard._raw:release()
  end
end

---Never waits.
---@param emit fun(key: string)
function Keyboard:read(emit)
  local typed, at, descriptors = self._raw:read(), 1, self.descriptors
  -- In the background, what is typed is another job's.
  descriptors[1] = typed and STDIN or typed == false and self._timer or nil
  descriptors[2] = typed and self._timer or nil
  while typed and at <= #typed do
    local final, after = typed:match('^\27[[O][%d;]*(.)()', at)
    local key = ARROWS[final] or not final and PLAIN_KEYS[typed:sub(at, at)]
    if key then
      emit(key)
    end
    at = after or at + 1
  end
end

function Keyboard:close()
  self._raw:close()
end

return Keyboard
