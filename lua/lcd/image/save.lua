-- A canvas as a PBM or PNG file.
local art = require('lcd.canvas.art')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local optional = require('lcd.base.optional')

---@class lcd.CanvasFiles
local Files = {}

local WHITE_AND_BLACK = '\xFF\xFF\xFF\0\0\0'

---@param canvas lcd.Canvas
---@return string
local function as_pbm(canvas)
  local rows, padding = art.rows(canvas, '0', '1'), ('0'):rep(-canvas.width % 8)
  for index, row in ipairs(rows) do
    rows[index] = (row .. padding):gsub('........', function(bits)
      return string.char(tonumber(bits, 2))
    end)
  end
  return ('P4\n%d %d\n'):format(canvas.width, canvas.height) .. table.concat(rows)
end

---@param canvas lcd.Canvas
---@return string
local function as_png(canvas)
  local pixels = table.concat(art.rows(canvas, '\0', '\1'))
  return optional.load('png').encode(canvas.width, canvas.height, pixels, WHITE_AND_BLACK)
end

---Saves the dots as a .pbm or .png file, with set dots black.
---@param path string
function Files:save(path)
  local format = files.extension(path)
  local encode = format == 'pbm' and as_pbm or format == 'png' and as_png
  if not encode then
    errors.misuse('%s must end in .pbm or .png', errors.show(path))
  end
  files.write(path, encode(self))
end

return Files
