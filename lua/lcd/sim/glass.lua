-- Internal: what a simulated module's glass shows, from the state of its controllers.
local canvases = require('lcd.canvas')
local patterns = require('lcd.text.patterns')
local roms = require('lcd.text.rom')
local unicode = require('lcd.unicode')

local glass = {}

glass.CELL_WIDTH, glass.CELL_HEIGHT = 6, 9

local SECOND_LINE, CUSTOM_CODES, SLOT_ROWS = 0x40, 16, 8
local TINT_DARK, TINT_BRIGHT = 0x40, 0xF0
local DIMMEST = 0.35 -- of an OLED's dots, against their brightest
local BLANK, FULL_ROW = ('\0'):rep(SLOT_ROWS), '\x1F'

---The controller and the segment that a cell's dots are wired to: a line, and a place along it.
---@param module lcd.Module
---@param x integer
---@param y integer
---@return integer chip, integer line, integer place
local function segment_of(module, x, y)
  local chip = module.chips == 2 and y >= 2 and 2 or 1
  if module.rows then
    return chip, module.rows[y + 1] // SECOND_LINE, module.rows[y + 1] % SECOND_LINE + x
  elseif module.height == 1 and module.width == 16 and not module.linear then
    return chip, x < 8 and 0 or 1, x % 8
  end
  return chip, y % 2, (y >= 2 and chip == 1) and module.width + x or x
end

---Calls `visit` for each cell that is driven.
---@param sim lcd.Sim
---@param visit fun(x: integer, y: integer, code: integer, chip: table, has_cursor: boolean)
local function each_cell(sim, visit)
  local module = sim.module
  local chips = { sim:chip(1), module.chips == 2 and sim:chip(2) or nil }
  for y = 0, module.height - 1 do
    for x = 0, module.width - 1 do
      local index, line, place = segment_of(module, x, y)
      local chip = chips[index]
      if chip.on and not chip.undriven and (chip.two_lines or line == 0) then
        local length = chip.two_lines and chip.line_cells or 2 * chip.line_cells
        local address = line * SECOND_LINE + (place + chip.shift) % length
        visit(
          x,
          y,
          chip.ddram:byte(address + 1),
          chip,
          chip.address == address and not chip.in_cgram
        )
      end
    end
  end
end

---@param code integer
---@param chip table
---@return string
local function custom_pattern(code, chip)
  local first = code % 8 * SLOT_ROWS + 1
  return (
    chip.cgram:sub(first, first + SLOT_ROWS - 1):gsub('.', function(row)
      return string.char(row:byte() & 0x1F)
    end)
  )
end

---@param sim lcd.Sim
---@return lcd.Canvas
local function character_dots(sim)
  local module, rom = sim.module, roms.load(sim.module.rom).characters
  local dots =
    canvases.new(module.width * glass.CELL_WIDTH - 1, module.height * glass.CELL_HEIGHT - 1)
  each_cell(sim, function(x, y, code, chip, has_cursor)
    local character = rom[code] or unicode.REPLACEMENT
    local pattern = code < CUSTOM_CODES and custom_pattern(code, chip)
      or patterns.of_character(character)
    if has_cursor and (chip.blink or chip.cursor) then
      pattern = chip.blink and FULL_ROW:rep(SLOT_ROWS) or pattern:sub(1, -2) .. FULL_ROW
    end
    for row = 0, pattern == BLANK and -1 or SLOT_ROWS - 1 do
      for column = 0, 4 do
        if pattern:byte(row + 1) << column & 0x10 ~= 0 then
          dots:pixel(x * glass.CELL_WIDTH + column, y * glass.CELL_HEIGHT + row)
        end
      end
    end
  end)
  return dots
end

---@param sim lcd.Sim
---@return lcd.Canvas
function glass.dots(sim)
  if sim.module.kind == 'character' then
    return character_dots(sim)
  end
  local dots = canvases.new(sim.module.width, sim.module.height)
  local share = dots.width // sim.module.chips
  for chip = 1, sim.module.chips do
    dots:blit(canvases.new(share, dots.height, sim:chip(chip).glass), (chip - 1) * share, 0)
  end
  return dots
end

---@type table<string, integer>?
local by_pattern

---The first character of the built-in font that looks like this, or a shaded block.
---@param pattern string
---@return integer
local function recognise(pattern)
  if not by_pattern then
    by_pattern = {}
    for _, code_point in ipairs(require('lcd.font.builtin').standard:code_points()) do
      local known = patterns.of_character(code_point)
      by_pattern[known] = by_pattern[known] or code_point
    end
  end
  return by_pattern[pattern] or utf8.codepoint('▒')
end

---@param sim lcd.Sim
---@return string
function glass.text(sim)
  local rom, rows = roms.load(sim.module.rom).characters, {}
  for y = 1, sim.module.height do
    rows[y] = { utf8.codepoint((' '):rep(sim.module.width), 1, -1) }
  end
  each_cell(sim, function(x, y, code, chip)
    rows[y + 1][x + 1] = code < CUSTOM_CODES and recognise(custom_pattern(code, chip))
      or rom[code]
      or unicode.REPLACEMENT
  end)
  for y, row in ipairs(rows) do
    rows[y] = utf8.char(table.unpack(row))
  end
  return table.concat(rows, '\n')
end

---False for the gaps between a character module's cells.
---@param module lcd.Module
---@param x integer
---@param y integer
---@return boolean
function glass.has_dot(module, x, y)
  return module.kind == 'graphic'
    or (x + 1) % glass.CELL_WIDTH ~= 0 and (y + 1) % glass.CELL_HEIGHT ~= 0
end

---@param from integer
---@param to integer
---@param amount number
---@return integer
function glass.blend(from, to, amount)
  local colour = 0
  for shift = 0, 16, 8 do
    local a, b = from >> shift & 0xFF, to >> shift & 0xFF
    colour = colour | math.floor(a + (b - a) * amount + 0.5) << shift
  end
  return colour
end

---@param module lcd.Module
---@param light lcd.Light
---@return integer ground, integer clear, integer set As 0xRRGGBB.
function glass.colours(module, light)
  local known = require('lcd.modules.colours')
  local colours, usual = known[module.colours] or module.colours, known['yellow-green']
  local lit, ink = colours.lit or usual.lit, colours.ink or usual.ink
  local unlit = colours.unlit or glass.blend(lit, 0, 0.35)
  for index, share in ipairs(light.tint or {}) do
    lit = (index > 1 and lit << 8 or 0) | math.floor(TINT_DARK + share * (TINT_BRIGHT - TINT_DARK))
  end
  local ground = glass.blend(unlit, lit, light.level)
  if require('lcd.controllers').of(module).dims then
    ink = glass.blend(ground, ink, DIMMEST + (1 - DIMMEST) * light.level)
  end
  return ground, glass.blend(ground, ink, 0.07), ink
end

return glass
