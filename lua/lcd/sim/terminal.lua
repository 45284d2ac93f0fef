-- Internal: a simulated module drawn in a terminal, in half blocks, or in braille where it is small.
local core = require('lcd.core')
local glass = require('lcd.sim.glass')

---@class lcd.TerminalView: lcd.View
---@field columns? integer The terminal's size at the last picture.
---@field rows? integer
---@field lost? boolean The terminal has shrunk at some time.

local terminal = {}

local HALF_BLOCKS = { [0] = ' ', '▀', '▄', '█' }
local BRAILLE, BRAILLE_DOTS = 0x2800, { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 }
local RESET, HOME, ERASE_BELOW = '\27[0m', '\27[H', '\27[J'
-- In two parts, since some terminals would copy a whole screen to the scrollback.
local WIPE = '\27[2H' .. ERASE_BELOW .. HOME .. '\27[K'
local GROUND, CLEAR, SET = 1, 2, 3
local SPARE_ROWS = 4

---@param layer 38|48 The text or its ground.
---@param colour integer
---@return string
local function paint(layer, colour)
  local red, green, blue = colour >> 16, colour >> 8 & 0xFF, colour & 0xFF
  if (os.getenv('COLORTERM') or ''):find('^[t2]') then
    return ('\27[%d;2;%d;%d;%dm'):format(layer, red, green, blue)
  end
  local function level(value) -- xterm's cube has 0, 95, 135, 175, 215 and 255
    return value < 48 and 0 or value < 115 and 1 or (value - 35) // 40
  end
  return ('\27[%d;5;%dm'):format(layer, 16 + 36 * level(red) + 6 * level(green) + level(blue))
end

---@param dots lcd.Canvas
---@param x integer
---@param y integer
---@return string
local function half_block(dots, x, y)
  return HALF_BLOCKS[(dots:get(x, y) and 1 or 0) | (dots:get(x, y + 1) and 2 or 0)]
end

---Set dots are the characters themselves, so the picture survives being copied without its colours.
---@param module lcd.Module
---@param dots lcd.Canvas
---@param colours integer[]
---@return string[]
local function in_half_blocks(module, dots, colours)
  local lines, ground, clear = {}, paint(48, colours[GROUND]), paint(48, colours[CLEAR])
  for y = -1, dots.height, 2 do
    local parts, painted = { paint(38, colours[SET]) }, nil
    for x = -1, dots.width do
      local row = dots:get(x, y) and y + 1 or y -- the half that the ground shows through
      local on_glass = x >= 0 and x < dots.width and row >= 0 and row < dots.height
      local behind = on_glass and glass.has_dot(module, x, row) and clear or ground
      parts[#parts + 1] = (behind ~= painted and behind or '') .. half_block(dots, x, y)
      painted = behind
    end
    lines[#lines + 1] = table.concat(parts) .. RESET
  end
  return lines
end

---@param dots lcd.Canvas
---@param colours integer[]
---@param columns integer
---@return string[]
local function in_braille(dots, colours, columns)
  local lines = {}
  for y = 0, dots.height - 1, 4 do
    local parts = { paint(38, colours[SET]), paint(48, colours[GROUND]), ' ' }
    for x = 0, math.min(dots.width, 2 * (columns - 2)) - 1, 2 do
      local bits = 0
      for index, bit in ipairs(BRAILLE_DOTS) do
        bits = bits | (dots:get(x + (index - 1) % 2, y + (index - 1) // 2) and bit or 0)
      end
      parts[#parts + 1] = bits == 0 and ' ' or utf8.char(BRAILLE + bits)
    end
    lines[#lines + 1] = table.concat(parts) .. ' ' .. RESET
  end
  return lines
end

---@param dots lcd.Canvas
---@return string[]
local function in_plain_blocks(dots)
  local lines = { '┌' .. ('─'):rep(dots.width) .. '┐' }
  for y = 0, dots.height - 1, 2 do
    local parts = {}
    for x = 0, dots.width - 1 do
      parts[x + 1] = half_block(dots, x, y)
    end
    lines[#lines + 1] = '│' .. table.concat(parts) .. '│'
  end
  lines[#lines + 1] = '└' .. ('─'):rep(dots.width) .. '┘'
  return lines
end

---@param module lcd.Module
---@param dots lcd.Canvas
---@param light lcd.Light
---@return string[]
local function render(module, dots, light)
  local columns, rows = core.terminal(1)
  if not columns then
    return in_plain_blocks(dots)
  end
  local colours = { glass.colours(module, light) }
  if dots.width + 2 <= columns and dots.height // 2 + SPARE_ROWS <= rows then
    return in_half_blocks(module, dots, colours)
  end
  return {
    table.unpack(in_braille(dots, colours, columns), 1, math.min(-(-dots.height // 4), rows - 1)),
  }
end

---Adds a caption under a picture, on one line.
---@param lines string[]
---@param caption? string
local function add_caption(lines, caption)
  local columns = core.terminal(1)
  if caption and columns then
    lines[#lines + 1] = caption:sub(1, (utf8.offset(caption, columns) or 0) - 1) .. '\27[K'
  elseif caption then
    lines[#lines + 1] = caption
  end
end

---Whether the terminal has another size than when a view last asked.
---@param view lcd.TerminalView
---@return boolean
local function was_resized(view)
  local columns, rows = core.terminal(1)
  local resized = view.columns ~= nil and (columns ~= view.columns or rows ~= view.rows)
  view.columns, view.rows = columns, rows
  return resized
end

---Sends what is on the screen up into the scrollback, and goes to the top.
---@param view lcd.TerminalView
---@return string
local function new_screen(view)
  return ('\n'):rep(view.rows or 0) .. HOME
end

---What must come before an inline picture. A terminal that has shrunk may have folded the last
---one or pushed it off the top, to come back when it grows, so its place is lost.
---@param view lcd.TerminalView
---@return string
local function make_room(view)
  local columns, rows = view.columns, view.rows
  local resized = was_resized(view) and view.columns ~= nil
  view.lost = view.lost or resized and (view.columns < columns or view.rows < rows)
  if resized and view.lost then
    return view.height and WIPE or new_screen(view)
  end
  local back = view.height and view.columns and ('\r\27[%dA'):format(view.height) or ''
  return back .. (resized and ERASE_BELOW or '')
end

---A view that prints the glass where the cursor is. On a terminal, each picture replaces the last
---until `height` is set to nil.
---@param module lcd.Module
---@return lcd.View
function terminal.inline(module)
  return {
    inline = true,
    show = function(view, dots, light, caption)
      local room, lines = make_room(view), render(module, dots, light)
      add_caption(lines, caption)
      io.stdout:write(room, table.concat(lines, '\n'), '\n'):flush()
      view.height = #lines
    end,
  }
end

---Prints a simulator's glass once, where the cursor is.
---@param sim lcd.Sim
function terminal.print(sim)
  local dots, light, columns, _, guessed = sim:dots(), { level = 1 }, core.terminal(1)
  -- It is never drawn over, so it may be taller than the terminal.
  local lines = columns
      and (guessed or dots.width + 2 <= columns)
      and in_half_blocks(sim.module, dots, { glass.colours(sim.module, light) })
    or render(sim.module, dots, light)
  io.stdout:write(table.concat(lines, '\n'), '\n'):flush()
end

---A view at the top of the terminal, which a program's own output cannot displace for long.
---@param module lcd.Module
---@return lcd.View
function terminal.pinned(module)
  if not core.terminal(1) then
    return terminal.inline(module)
  end
  return {
    show = function(view, dots, light, caption)
      local lines = render(module, dots, light)
      add_caption(lines, caption)
      local room = was_resized(view) and WIPE or (view.height or 0) < #lines and new_screen(view)
      local picture = '\0277' .. HOME .. table.concat(lines, '\27[K\r\n') .. '\27[K\0278'
      io.stdout:write(room and ('%s\27[%dH'):format(room, #lines + 1) or '', picture):flush()
      view.height = #lines
    end,
  }
end

return terminal
