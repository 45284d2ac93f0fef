-- Internal: draws a client's screen, or the server's own, on a panel of either kind.
local Area = require('lcd.server.drawing.area')
local ICONS = require('lcd.server.drawing.icons')
local paint = require('lcd.server.drawing.widgets')

---A panel as a grid of cells, from 0. What it is given lies inside the grid.
---@class lcd.server.Surface
---@field panel lcd.Panel
---@field blind? boolean The panel is lost, and may be closed.
---@field columns integer
---@field rows integer
---@field cell_width integer In the dots that a bar's length counts.
---@field cell_height integer
---@field clear fun(self)
---@field cells fun(self, character: string): integer How many it takes.
---@field text fun(self, x: integer, y: integer, text: string) Opaque.
---@field fill fun(self, x: integer, y: integer, count: integer, ink: 'set'|'clear')
---@field hbar fun(self, x: integer, y: integer, dots: integer)
---@field vbar fun(self, x: integer, y: integer, dots: integer)
---@field icon fun(self, x: integer, y: integer, icon: lcd.server.Icon)
---@field digit fun(self, x: integer, y: integer, rows: integer, character: string)
---@field cursor fun(self, x: integer, y: integer, style: 'line'|'block', motion: lcd.server.Motion)

local drawing = {}

local SURFACES = { character = 'lcd.server.drawing.cells', graphic = 'lcd.server.drawing.dots' }
local HEARTBEAT, HOLLOW = 8, { [0] = true, [2] = true }
local CENTRED = { align = 'center', valign = 'middle', wrap = true }

---@alias lcd.server.Size { columns: integer, rows: integer }

---@param panel lcd.Panel
---@param size? lcd.server.Size The most of the glass that clients are to have.
---@return lcd.server.Surface
function drawing.surface(panel, size)
  local surface = require(SURFACES[panel.kind]).new(panel)
  size = size or surface
  surface.columns, surface.rows =
    math.min(surface.columns, size.columns), math.min(surface.rows, size.rows)
  return surface
end

---@param surface lcd.server.Surface
---@param screen lcd.server.Screen
---@param motion lcd.server.Motion
function drawing.screen(surface, screen, motion)
  local speed = math.max(screen.duration // screen.height, 1)
  local area = Area.whole(surface, motion:cycle(screen.height - surface.rows + 1, speed))
  paint(area, screen.children, motion)
  if screen.heartbeat then
    local hollow = HOLLOW[motion:every(1) % HEARTBEAT]
    surface:icon(surface.columns - 1, 0, hollow and ICONS.HEART_OPEN or ICONS.HEART_FILLED)
  end
  if screen.cursor and area:span(screen.cursor_x, screen.cursor_y, 1) then
    surface:cursor(screen.cursor_x + area.dx, screen.cursor_y + area.dy, screen.cursor, motion)
  end
end

---What is shown while there is no client. Nothing in it moves.
---@param surface lcd.server.Surface
function drawing.quiet(surface)
  surface.panel:text(0, 0, 'lcd serve\nno clients', CENTRED)
end

---What is shown while the clients have menus, and no screen.
---@param surface lcd.server.Surface
---@param key string
function drawing.menu_hint(surface, key)
  local roomy = surface.columns >= 12 and surface.rows > 1
  surface.panel:text(0, 0, (roomy and 'Press %s\nfor the menu' or 'Menu: %s'):format(key), CENTRED)
end

---Writes a few letters over the top right corner.
---@param surface lcd.server.Surface
---@param note string
function drawing.note(surface, note)
  surface:text(math.max(surface.columns - #note, 0), 0, note)
end

return drawing
