-- Internal: keeps a simulator's view and its film up to date.
local core = require('lcd.core')

---@class lcd.Light
---@field level number
---@field tint? number[] Of an RGB backlight: red, green and blue, with the strongest at 1.

---@class lcd.Screen
---@field sim lcd.Sim
---@field view? lcd.View
---@field film? lcd.Film
---@field paused? boolean
---@field caption? string What stands under the glass.
local Screen = {}
Screen.__index = Screen

---@param sim lcd.Sim
---@return lcd.Screen
function Screen.new(sim)
  return setmetatable({ sim = sim }, Screen)
end

---@return lcd.Light
function Screen:light()
  local sim = self.sim
  local red, green, blue = sim:colour()
  local level, lit = math.max(red, green, blue), sim._lit
  local coloured = level > 0 and (lit.red or lit.green or lit.blue or sim._i2c and sim._i2c.lamp)
  return { level = level, tint = coloured and { red / level, green / level, blue / level } or nil }
end

---@param dots lcd.Canvas
---@return string
function Screen:state(dots)
  return dots:bytes() .. ('ddd'):pack(self.sim:colour()) .. (self.caption or '')
end

---@param view? string As in a config.
function Screen:begin(view)
  view = view or core.terminal(1) and 'terminal' or 'none'
  if view:lower():find('%.gif$') then
    self.film = require('lcd.sim.film').start(self.sim, view)
  elseif view ~= 'none' then
    self.view = require('lcd.sim.view').open(self.sim, view)
  end
end

---Shows the glass, if it has changed.
function Screen:refresh()
  if self.paused or not (self.view or self.film) then
    return
  end
  local dots = self.sim:dots()
  local state = self:state(dots)
  for _, watcher in pairs { self.view, self.film } do
    if watcher.state ~= state then
      watcher.state = state
      watcher:show(dots, self:light(), self.caption)
    end
  end
end

---Tells the user something on standard error, under the picture.
---@param text string
function Screen:say(text)
  io.stderr:write(core.printable(text, true), '\n')
  if self.view and self.view.inline then
    self.view.height = nil
  end
end

---Ends any film, and starts one if given a path.
---@param path? string
function Screen:record(path)
  local film = self.film
  self.film = nil
  if film then
    film:close()
  end
  self.film = path ~= nil and require('lcd.sim.film').start(self.sim, path) or nil
  self:refresh()
end

function Screen:finish()
  self.view, self.paused = nil, false
  self:record()
end

return Screen
