-- A graphic panel: a canvas that can be flushed.
local canvases = require('lcd.canvas')
local Panel = require('lcd.panel')
local core = require('lcd.core')
local turns = require('lcd.canvas.turns')

local Canvas = canvases.methods

---@class lcd.GraphicPanel: lcd.Panel, lcd.Canvas
---@field private _turn integer
local Graphic = setmetatable({}, { __index = Canvas })

---Blanks the buffer, inside the clip, and sends `print` back to the top.
function Graphic:clear()
  Canvas.clear(self)
  self._console = nil
end

---Internal.
function Graphic:_load()
  self._driver:load_dots(self, self._turn)
end

local PACKED = '<s1s4'

---Internal. With the start lines, the next program's picture lands where this one lies.
---@return string
function Graphic:_pack()
  return PACKED:pack(self._driver:start_lines(), self:bytes())
end

---Internal.
---@param packed string
function Graphic:_unpack(packed)
  local start_lines, bytes = PACKED:unpack(packed)
  Canvas.blit(self, canvases.new(self.width, self.height, bytes), 0, 0)
  self._driver:start_lines(start_lines)
end

local class = Panel._class(Graphic)

---@param settings lcd.Settings
---@return lcd.GraphicPanel
local function open(settings)
  local turn = turns.by_degrees[settings.rotate or 0]
  local self = canvases.new(turns.size(turn, settings.module.width, settings.module.height))
  self._turn = turn
  return Panel._open(self, class, settings, core.driver)
end

return { open = open }
