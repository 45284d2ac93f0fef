-- Internal: a simulated module as a picture: its dots and gaps, in a bezel, on a circuit board.
local art = require('lcd.canvas.art')
local glass = require('lcd.sim.glass')

local photo = {}

local GROUND, CLEAR, SET, SHADOW, RIM, BEZEL, SHINE, BOARD, GOLD, HOLE = ('\0\1\2\3\4\5\6\7\8\9'):match(
  ('(.)'):rep(10)
)
local BEZEL_WIDTH, BOARD_WIDTH, BOARD_ABOVE = 14, 14, 26
local PIN_PITCH, PAD_RADIUS, HOLE_RADIUS = 22, 6.5, 3

---@param module lcd.Module
---@param light lcd.Light
---@return string triples Red, green and blue.
function photo.palette(module, light)
  local ground, clear, set = glass.colours(module, light)
  local shadow, rim = glass.blend(ground, set, 0.55), glass.blend(ground, 0, 0.3)
  local colours =
    { ground, clear, set, shadow, rim, 0x17181A, 0x3A3D42, 0x14623C, 0xD8B55A, 0x10261B }
  return ('>I3'):rep(#colours):pack(table.unpack(colours))
end

---The rows of pixels of the dots themselves.
---@param module lcd.Module
---@param dots lcd.Canvas
---@return string[]
local function draw_dots(module, dots)
  local dot, graphic = module.dot, module.kind == 'graphic'
  local scale = (graphic and 5 or 6) / (dot.width + dot.gap)
  local function pixels(millimetres)
    return math.min(math.max(math.floor(millimetres * scale + 0.5), 1), 12)
  end
  local gap = pixels(dot.gap)
  local across, down = pixels(dot.width + dot.gap) - gap, pixels(dot.height + dot.gap) - gap
  local pitch = across + gap
  local body = {
    ['#'] = SET:rep(across) .. SHADOW:rep(gap),
    ['.'] = CLEAR:rep(across) .. GROUND:rep(gap),
    [' '] = GROUND:rep(pitch),
  }
  local below = { ['#'] = SHADOW:rep(pitch), ['.'] = body[' '], [' '] = body[' '] }
  local rows = {}
  for y, row in ipairs(art.rows(dots, '.', '#')) do
    if not graphic then
      row = glass.has_dot(module, 0, y - 1) and row:gsub('(.....).', '%1 ') or (' '):rep(#row)
    end
    local upper, lower = row:gsub('.', body), row:gsub('.', below)
    for line = 1, down + gap do
      rows[#rows + 1] = line <= down and upper or lower
    end
  end
  return rows
end

---@param rows string[]
---@param colour string
---@param sides integer
---@param above? integer
---@return string[]
local function surround(rows, colour, sides, above)
  local edge, full, framed = colour:rep(sides), colour:rep(#rows[1] + 2 * sides), {}
  for y = 1 - (above or sides), #rows + sides do
    framed[#framed + 1] = rows[y] and edge .. rows[y] .. edge or full
  end
  return framed
end

---@param rows string[]
---@param pins integer
local function draw_pads(rows, pins)
  local width = #rows[1]
  local pitch = math.min(PIN_PITCH, (width - 4 * BOARD_WIDTH) // pins)
  local shrink = math.min(pitch / 16, 1)
  for y = 1, BOARD_ABOVE do
    local pad = {}
    for x = 1, pitch do
      local distance = math.sqrt((x - pitch / 2 - 0.5) ^ 2 + (y - BOARD_ABOVE / 2 - 0.5) ^ 2)
        / shrink
      pad[x] = distance <= HOLE_RADIUS and HOLE or distance <= PAD_RADIUS and GOLD or BOARD
    end
    rows[y] = (BOARD:rep(2 * BOARD_WIDTH) .. table.concat(pad):rep(pins) .. BOARD:rep(width)):sub(
      1,
      width
    )
  end
end

---@param module lcd.Module
---@return integer
local function usual_pins(module)
  if module.kind == 'character' then
    return 14
  end
  return require('lcd.controllers').of(module).links.parallel and 20 or 4
end

---@param module lcd.Module
---@param dots lcd.Canvas
---@return string[] rows A byte a pixel, each an index into the palette.
function photo.rows(module, dots)
  local rows = surround(surround(draw_dots(module, dots), GROUND, 14), RIM, 2)
  rows = surround(surround(rows, BEZEL, BEZEL_WIDTH), SHINE, 2)
  rows = surround(rows, BOARD, BOARD_WIDTH, BOARD_ABOVE)
  draw_pads(rows, math.max(#(module.pinout or {}), usual_pins(module)))
  return rows
end

return photo
