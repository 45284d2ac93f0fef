-- A graphic panel: a canvas that can be flushed.
local canvases = require('lcd.canvas')
local Panel = require('lcd.panel')
local turns = require('lcd.canvas.turns')

local Canvas = canvases.methods
local CELL_WIDTH, CELL_HEIGHT = 6, 8 -- of the 5x7 font

---@class lcd.GraphicPanel: lcd.Panel, lcd.Canvas
---@field private _turn integer
---@field private _invert? boolean
local Graphic = setmetatable({}, { __index = Canvas })

---Blanks the buffer, inside the clip, and sends `print` back to the top.
function Graphic:clear()
  Canvas.clear(self)
  self._console = nil
end

---Internal.
---@return lcd.Metrics
function Graphic:_metrics()
  return require('lcd.text.drawing').metrics_of(self)
end

---Internal.
function Graphic:_load()
  self._driver:load_dots(self, self._turn, self._invert)
end

---Internal.
---@return string
function Graphic:_pack()
  return self:bytes()
end

---Internal.
---@param packed string
function Graphic:_unpack(packed)
  Canvas.blit(self, canvases.new(self.width, self.height, packed), 0, 0)
end

local class = Panel._class(Graphic)

---@param settings lcd.Settings
---@return lcd.GraphicPanel
local function open(settings)
  local turn = turns.by_degrees[settings.rotate or 0]
  local self = canvases.new(turns.size(turn, settings.module.width, settings.module.height))
  self.columns, self.rows = self.width // CELL_WIDTH, self.height // CELL_HEIGHT
  self._turn, self._invert = turn, settings.invert
  return Panel._open(self, class, settings)
end

return { open = open }
