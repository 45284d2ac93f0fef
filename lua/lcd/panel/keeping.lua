-- Internal: what a panel saves for the next program, and takes up from the last.
local store = require('lcd.base.store')

---@class lcd.Kept
---@field level number
---@field picture string As the panel's kind packs it.
---@field memo string The driver's.

local keeping = {}

-- The version, the glass that it is for, the light's level, the driver's memo and the picture.
local FORMAT, VERSION = '<zzds1s4', 'lcd state 1'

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
  local ok, version, glass, level, memo, picture =
    pcall(string.unpack, FORMAT, store.read(identity) or '')
  if ok and version == VERSION and glass == glass_of(settings) and level >= 0 and level <= 1 then
    return { level = math.tointeger(level) or level, memo = memo, picture = picture }
  end
end

---Has a panel save its state now and whenever that changes, so that a kill loses nothing.
---@param panel lcd.Panel
function keeping.start(panel)
  local identity, glass, saved = panel.bus._identity, glass_of(panel.bus._settings), nil
  function panel._save(picture_changed)
    panel._packed = not picture_changed and panel._packed or panel:_pack()
    local bytes =
      FORMAT:pack(VERSION, glass, panel._backlight.level, panel._driver:remember(), panel._packed)
    if bytes ~= saved then
      store.write(identity, bytes)
      saved = bytes
    end
  end
  panel._save(true)
end

return keeping
