-- Internal: the signals between a board and a module, in the order of the C core.
local wires = {}

-- stylua: ignore
---@type string[]
wires.names = {
  'db0', 'db1', 'db2', 'db3', 'db4', 'db5', 'db6', 'db7',
  'rs', 'rw', 'cs1', 'cs2', 'cs3', 'e', 'e2', 'rst', 'backlight', 'red', 'green', 'blue', 'cs',
  'dc',
}

---@type table<string, integer>
wires.number = {}
for index, name in ipairs(wires.names) do
  wires.number[name] = index - 1
end

wires.colours = { 'red', 'green', 'blue' }

---@type table<string, true>
wires.is_light = { backlight = true, red = true, green = true, blue = true }

---The most that a board's lines can take.
wires.SAFE_VOLTS = 3.3

---As a datasheet prints it.
---@param name string
---@return string
function wires.label(name)
  return name == 'rw' and 'R/W' or wires.is_light[name] and name or name:upper()
end

---The signals that a table has entries for, in order.
---@param by_signal table<string, any>
---@return string[]
function wires.of(by_signal)
  local present = {}
  for _, name in ipairs(wires.names) do
    present[#present + 1] = by_signal[name] and name or nil
  end
  return present
end

---Each signal's line, from a config's `pins` or a backpack's map, whose `db` ends with DB7.
---@param pins table
---@return table<string, lcd.Line>
function wires.spread(pins)
  local wiring = {}
  for _, name in ipairs(wires.names) do
    wiring[name] = pins[name]
  end
  for index, line in ipairs(pins.db or {}) do
    wiring['db' .. index + 7 - #pins.db] = line
  end
  return wiring
end

return wires
