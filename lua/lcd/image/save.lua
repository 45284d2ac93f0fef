-- A canvas as a PBM or PNG file.
local core = require('lcd.core')
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')
local optional = require('lcd.base.optional')

---@class lcd.CanvasFiles
local Files = {}

local WHITE_AND_BLACK = '\xFF\xFF\xFF\0\0\0'

---@type table<string, fun(rows: string, width: integer, height: integer): string>
local ENCODERS = {
  pbm = function(rows, width, height)
    return ('P4\n%d %d\n'):format(width, height) .. rows
  end,
  png = function(rows, width, height)
    return optional.load('png').encode(width, height, rows, WHITE_AND_BLACK, true)
  end,
}

---Saves the dots as a .pbm or .png file, with set dots black.
---@param path string
function Files:save(path)
  local encode = ENCODERS[files.extension(path)]
  if not encode then
    errors.misuse('%s must end in .pbm or .png', errors.show(path))
  end
  files.write(path, encode(core.pixels.pack(self), self.width, self.height))
end

return Files
