-- Inks that fill with a pattern. Any 8x8 canvas can be one.
local art = require('lcd.canvas.art')
local errors = require('lcd.base.errors')

local TILES = {
  light = '#... .... ..#. ....',
  grey = '#. .#',
  dark = '.### #### ##.# ####',
  horizontal = '# .',
  vertical = '#.',
  diagonal = '...# ..#. .#.. #...',
  grid = '#### #... #... #...',
  checker = '##.. ##.. ..## ..##',
}

---@class lcd.patterns
---@field light lcd.Canvas
---@field grey lcd.Canvas
---@field dark lcd.Canvas
---@field horizontal lcd.Canvas
---@field vertical lcd.Canvas
---@field diagonal lcd.Canvas
---@field grid lcd.Canvas
---@field checker lcd.Canvas

---@type table<string, lcd.Canvas>
local patterns = {}
for name, rows in pairs(TILES) do
  local tile = art.parse(rows)
  patterns[name] = tile:copy(0, 0, 8, 8)
  for x = 0, 7, tile.width do
    for y = 0, 7, tile.height do
      patterns[name]:blit(tile, x, y)
    end
  end
end

-- A misspelt name would be nil, which is the default ink.
return setmetatable(patterns, {
  __index = function(_, name)
    local nearest =
      require('lcd.base.spelling').nearest(tostring(name), errors.sorted_keys(patterns))
    errors.misuse('there is no pattern %s: did you mean %s?', errors.show(name), nearest)
  end,
})
