-- Internal: what a panel saves for the next program, and takes up from the last.
local store = require('lcd.base.store')

---@class lcd.Kept
---@field level number
---@field colour number[]
---@field contrast? number
---@field picture string As the panel's kind packs it.
---@field memo string The driver's.

---@class lcd.Keeper
---@field private _identity string
---@field private _glass string
---@field private _picture string
---@field private _saved? string
local keeping = {}
keeping.__index = keeping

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
---@param owned? boolean The module is ours. A state that could not be kept up to date is then refused.
---@return lcd.Kept?
function keeping.read(identity, settings, owned)
  local bytes = store.read(identity) or ''
  if owned and bytes ~= '' and not store.write(identity, bytes) then
    return nil
  end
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

---@param identity string
---@param settings lcd.Settings
---@return lcd.Keeper
function keeping.new(identity, settings)
  return setmetatable({ _identity = identity, _glass = glass_of(settings) }, keeping)
end

---Writes the state, if it has changed.
---@param light { level: number, colour: number[] }
---@param contrast? number
---@param memo string
---@param picture? string By default, the last one.
function keeping:save(light, contrast, memo, picture)
  self._picture = picture or self._picture
  local red, green, blue = table.unpack(light.colour)
  local bytes = FORMAT:pack(
    VERSION,
    self._glass,
    light.level,
    red,
    green,
    blue,
    memo,
    self._picture
  ) .. (contrast and CONTRAST:pack(contrast) or '')
  if bytes ~= self._saved then
    store.write(self._identity, bytes)
    self._saved = bytes
  end
end

return keeping
