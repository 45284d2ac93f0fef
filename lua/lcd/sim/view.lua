-- Internal: the places where a simulator shows itself.
local errors = require('lcd.base.errors')
local files = require('lcd.base.files')

---@class lcd.View
---@field show fun(self: lcd.View, dots: lcd.Canvas, light: lcd.Light, caption?: string)
---@field state? string What it showed last.
---@field height? integer
---@field inline? boolean It is drawn where the cursor is.

local view = {}

---@param sim lcd.Sim
---@param path string
function view.save(sim, path)
  local format = files.extension(path)
  if format == 'png' then
    local photo, png = require('lcd.sim.photo'), require('lcd.base.optional').load('png')
    local rows, palette =
      photo.rows(sim.module, sim:dots()), photo.palette(sim.module, sim._screen:light())
    files.write(path, png.encode(#rows[1], #rows, table.concat(rows), palette))
  elseif format == 'pbm' then
    sim:dots():save(path)
  elseif format == 'txt' then
    local caption = sim._screen.caption
    files.write(path, sim:glass() .. '\n' .. (caption and caption .. '\n' or ''))
  else
    errors.misuse('%s must end in .png, .pbm or .txt', errors.show(path))
  end
end

---@param sim lcd.Sim
---@param where string
---@return lcd.View
function view.open(sim, where)
  if where == 'terminal' then
    return require('lcd.sim.terminal').pinned(sim.module)
  end
  return {
    show = function()
      view.save(sim, where)
    end,
  }
end

return view
