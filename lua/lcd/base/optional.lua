-- Internal: the C modules that are built only where their library is installed.
local errors = require('lcd.base.errors')

local optional = {}

local NEEDS = {
  editor = { 'line editing', 'libedit-dev' },
  evdev = { 'an input device', 'libevdev-dev' },
  freetype = { 'this font', 'libfreetype-dev' },
  gif = { 'GIF', 'libgif-dev' },
  jpeg = { 'JPEG', 'libjpeg-dev' },
  png = { 'PNG', 'libpng-dev' },
  qr = { 'a QR code', 'libqrencode-dev' },
}

---@param name 'editor'|'evdev'|'freetype'|'gif'|'jpeg'|'png'|'qr'
---@return table
function optional.load(name)
  local ok, module = pcall(require, 'lcd.optional.' .. name)
  if not ok then
    local purpose, package = table.unpack(NEEDS[name])
    local library = tostring(module):match('(lib[%w.+-]+): cannot open shared object')
    if library then
      errors.fail(
        'not_built',
        '%s needs %s: install %s, which brings it',
        purpose,
        library,
        package
      )
    end
    errors.fail('not_built', '%s needs %s: install it, then build lcd again', purpose, package)
  end
  return module
end

---A module that can be done without.
---@param name 'fribidi'|'utf8proc'
---@return table?
function optional.find(name)
  local ok, module = pcall(require, 'lcd.optional.' .. name)
  return ok and module or nil
end

return optional
