-- Internal: where each cell of a character module lies in its controllers.
local cells = {}

local SECOND_LINE, LINE_CELLS, CHIP_CELLS = 0x40, 40, 80

---@param module lcd.Module
---@return boolean
local function is_split(module)
  return module.height == 1 and module.width == 16 and not module.linear and not module.rows
end

---@param module lcd.Module
---@return boolean
function cells.two_lines(module)
  return module.height > 1 or is_split(module)
end

---@param module lcd.Module
---@param x integer
---@param y integer
---@return integer chip, integer address
function cells.locate(module, x, y)
  local chip = module.chips == 2 and y // 2 + 1 or 1
  if module.rows then
    return chip, module.rows[y + 1] + x
  elseif is_split(module) then
    return chip, x // 8 * SECOND_LINE + x % 8
  end
  return chip, y % 2 * SECOND_LINE + (module.chips == 1 and y // 2 * module.width or 0) + x
end

---Each cell's place, in reading order, as the C driver numbers them. Nil if two cells share one, or
---a cell has none.
---@param module lcd.Module
---@return string?
function cells.places(module)
  local places, taken = {}, {}
  for index = 0, module.width * module.height - 1 do
    local chip, address = cells.locate(module, index % module.width, index // module.width)
    local place = (chip - 1) * CHIP_CELLS
      + address // SECOND_LINE * LINE_CELLS
      + address % SECOND_LINE
    local last = cells.two_lines(module) and SECOND_LINE + LINE_CELLS or LINE_CELLS
    if address >= last or address % SECOND_LINE >= LINE_CELLS or taken[place] then
      return nil
    end
    places[index + 1], taken[place] = place, true
  end
  return string.char(table.unpack(places))
end

return cells
