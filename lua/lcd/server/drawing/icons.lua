-- Internal: the protocol's icons, by name.

---@class lcd.server.Icon
---@field name string
---@field art string Of 5x7 dots.
---@field stand_in string For when no glyph slot is free.
---@field character? string The same thing as text, which a ROM may have.

-- Each is drawn under its name. Under it are its stand-in, and its character if there is one.
local SHEET = [[
BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT ELLIPSIS
#####        .....      .....        ..#..    ..#..      .....      .....       .....
#####        .#.#.      .#.#.        .###.    ..#..      ..#..      ..#..       .....
#####        #.#.#      #####        #.#.#    ..#..      .#...      ...#.       .....
#####        #...#      #####        ..#..    ..#..      #####      #####       .....
#####        .#.#.      .###.        ..#..    #.#.#      .#...      ...#.       .....
#####        ..#..      ..#..        ..#..    .###.      ..#..      ..#..       .....
#####        .....      .....        ..#..    ..#..      .....      .....       #.#.#
#█           -          #            ^↑       v↓         <←         >→          _

CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT SELECTOR_AT_RIGHT
.....        ....#       .....         .....            .....
.....        ...#.       .....         .#...            ...#.
#####        ####.       #####         .##..            ..##.
#...#        #.#.#       ##.##         .###.            .###.
#...#        ###.#       #.#.#         .##..            ..##.
#...#        #...#       ##.##         .#...            ...#.
#####        #####       #####         .....            .....
N            Y           o             >                <

STOP  PAUSE PLAY  PLAYR FF    FR    NEXT  PREV  REC
..... ..... #.... ....# ..... ..... ..... ..... .....
##### ##.## ##... ...## #.#.. ..#.# #...# #...# .###.
##### ##.## ###.. ..### .#.#. .#.#. ##..# #..## #####
##### ##.## ####. .#### ..#.# #.#.. ###.# #.### #####
##### ##.## ###.. ..### .#.#. .#.#. ##..# #..## #####
##### ##.## ##... ...## #.#.. ..#.# #...# #...# .###.
..... ..... #.... ....# ..... ..... ..... ..... .....
#     "     >     <     >     <     >     <     *
]]
local HEIGHT = 7

---@type table<string, lcd.server.Icon>
local icons = {}

for block in (SHEET .. '\n'):gmatch('(.-\n)\n') do
  local columns = {}
  for line in block:gmatch('[^\n]+') do
    local index = 0
    for word in line:gmatch('[^ ]+') do
      index = index + 1
      columns[index] = columns[index] or {}
      table.insert(columns[index], word)
    end
  end
  for _, column in ipairs(columns) do
    local name, letters = column[1], column[HEIGHT + 2]
    icons[name] = {
      name = name,
      art = table.concat(column, '\n', 2, HEIGHT + 1),
      stand_in = letters:sub(1, 1),
      character = letters:match('^.(.+)'),
    }
  end
end

return icons
