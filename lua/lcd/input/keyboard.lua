-- Internal: the terminal's keys, which stand in for buttons.
local core = require('lcd.core')

---@class lcd.Keyboard: lcd.KeySource
---@field descriptors integer[] To sleep on. `settle` keeps it up to date.
---@field private _raw lcd.CoreKeyboard
---@field private _timer integer
---@field private _letters table<string, string> The key that each character stands for.
---@field private _holding? boolean The next key is to be held.
---@field private _types? boolean
---@field private _held? string
local Keyboard = {}
Keyboard.__index = Keyboard

local STDIN, DELETE = 0, '\127'
local ARROWS = { A = 'up', B = 'down', C = 'right', D = 'left' }
local PLAIN_KEYS = { ['\n'] = 'enter', ['\r'] = 'enter', ['\27'] = 'back', ['\127'] = 'back' }

local HOLD, ENCODER = ' ', { ['['] = 'anticlockwise', [']'] = 'clockwise' }
local USUAL = { up = true, down = true, left = true, right = true, enter = true, back = true }
local SPARE_LETTERS = 'abcdefghijklmnopqrstuvwxyz0123456789'

---Each button that has no key of the keyboard gets the first letter of its name that is free.
---@param buttons string[]
---@return table<string, string>
local function letters_for(buttons)
  local letters = {}
  for _, name in ipairs(buttons) do
    for letter in (USUAL[name] and '' or name:lower() .. SPARE_LETTERS):gmatch('%w') do
      if not letters[letter] then
        letters[letter] = name
        break
      end
    end
  end
  return letters
end

---@type table<lcd.Keyboard, true>
local opened = setmetatable({}, { __mode = 'k' })

---Takes the terminal's single keys.
---@param buttons string[] The names of those that it stands in for.
---@param types? boolean It stands in for an input device too, so other characters are keys.
---@return lcd.Keyboard? Nil unless this is a terminal's foreground job.
function Keyboard.open(buttons, types)
  local raw, timer = core.keyboard()
  if not raw then
    return nil
  end
  local self =
    setmetatable({ descriptors = { STDIN, timer }, _raw = raw, _timer = timer }, Keyboard)
  opened[self], self._letters = true, letters_for(buttons)
  self._types = types
  return self
end

---Takes the terminal in place of a config's keys, and on the simulator says which key is which.
---@param bus lcd.Bus
---@return lcd.Keyboard?
function Keyboard.for_bus(bus)
  local settings, names = require('lcd.bus.inner').settings(bus), {}
  for _, group in ipairs { settings.buttons or {}, settings.backpack and settings.backpack.buttons } do
    for name in pairs(group) do
      names[name] = true
    end
  end
  local buttons = require('lcd.base.errors').sorted_keys(names)
  local keyboard = Keyboard.open(buttons, settings.input_devices ~= nil)
  if keyboard and bus.sim then
    require('lcd.sim.inner').screen(bus.sim):say(keyboard:legend())
  end
  return keyboard
end

---@return string words Which key is which.
function Keyboard:legend()
  local own = {}
  for index, letter in ipairs(require('lcd.base.errors').sorted_keys(self._letters)) do
    own[index] = ('%s for %s'):format(letter, self._letters[letter])
  end
  return 'Keys: the arrows, Enter, Esc for back, [ and ] for the encoder.\n'
    .. (own[1] and 'Type ' .. table.concat(own, ', ') .. '.\n' or '')
    .. 'To hold a key, type Space before it. The next key only lets it go.'
end

---@private
---@param typed string
---@param key? string
---@param now number
---@param emit lcd.Emit
function Keyboard:_obey(typed, key, now, emit)
  local held, holding = self._held, self._holding
  self._held, self._holding = nil, not held and not holding and typed == HOLD
  if held then
    emit(held, now, false)
  elseif key then
    self._held = holding and key or nil
    emit(key, now, holding or nil)
  end
end

---Gives the terminal back for reading lines. Each keyboard takes it again when it is next read.
function Keyboard.release_all()
  for keyboard in pairs(opened) do
    keyboard._raw:release()
  end
end

---A terminal keeps no times, so its keys stand where they are read.
---@param now number
---@param emit lcd.Emit
function Keyboard:settle(now, emit)
  local typed, at, descriptors = self._raw:read(), 1, self.descriptors
  -- In the background, what is typed is another job's.
  descriptors[1] = typed and STDIN or typed == false and self._timer or nil
  descriptors[2] = typed and self._timer or nil
  while typed and at <= #typed do
    local final, after = typed:match('^\27[[O][%d;]*(.)()', at)
    local first = typed:sub(at, at)
    local plain = not final and (PLAIN_KEYS[first] or ENCODER[first] or self._letters[first])
    if self._types and first == DELETE then
      plain = 'backspace'
    elseif self._types and not (final or plain) then
      plain = first:match('[!-~]')
    end
    self:_obey(first, ARROWS[final] or plain or nil, now, emit)
    at = after or at + 1
  end
end

function Keyboard:close()
  self._raw:close()
end

return Keyboard
