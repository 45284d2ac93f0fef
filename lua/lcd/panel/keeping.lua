-- Internal: what a panel saves for the next program, and takes up from the last.
local buses = require('lcd.bus.inner')
local store = require('lcd.base.store')

---@class lcd.Kept
---@field level number
---@field colour number[]
---@field contrast? number
---@field picture string As the panel's kind packs it.
---@field memo string The driver's.

local keeping = {}

-- The version, the glass that it is for, the light's level and colour, the driver's memo and the picture.
local FORMAT, VERSION = '<zzdddds1s4', 'lcd state 1'
-- A contrast may follow. A reader that does not know of it ignores it, so the version is the same.
local CONTRAST = '<d'

---@param settings lcd.Settings
---@return string
local function glass_of(settings)
  local module = settings.module
  return ('%s %dx%d %d'):format(
    module.controller,
    module.width,
    module.height,
    settings.rotate or 0
  )
end

---@param identity string
---@param settings lcd.Settings
---@return lcd.Kept?
function keeping.read(identity, settings)
  local bytes = store.read(identity) or ''
  local ok, version, glass, level, red, green, blue, memo, picture, rest =
    pcall(string.unpack, FORMAT, bytes)
  if not (ok and version == VERSION and glass == glass_of(settings)) then
    return nil
  end
  local contrast = #bytes - rest + 1 >= CONTRAST:packsize() and CONTRAST:unpack(bytes, rest) or nil
  local shares = { red, green, blue, level, contrast }
  for index, share in ipairs(shares) do
    if share ~= share or share < 0 or share > 1 then
      return nil
    end
    shares[index] = math.tointeger(share) or share
  end
  local colour = { table.unpack(shares, 1, 3) }
  return { level = shares[4], contrast = shares[5], colour = colour, memo = memo, picture = picture }
end

---Has a panel save its state now and whenever that changes, so that a kill loses nothing.
---@param panel lcd.Panel
function keeping.start(panel)
  local identity, glass, saved = buses.identity(panel.bus), glass_of(buses.settings(panel.bus)), nil
  function panel._save(picture_changed)
    panel._packed = not picture_changed and panel._packed or panel:_pack()
    local level, red, green, blue = panel._backlight.level, table.unpack(panel._backlight.colour)
    local memo = panel._driver:remember()
    local bytes = FORMAT:pack(VERSION, glass, level, red, green, blue, memo, panel._packed)
      .. (panel._contrast and CONTRAST:pack(panel._contrast) or '')
    if bytes ~= saved then
      store.write(identity, bytes)
      saved = bytes
    end
  end
  panel._save(true)
end

return keeping
