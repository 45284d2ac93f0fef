-- Lets the support code make a spec pending. Those that are tagged #optional are pending where lcd was
-- built without one of its libraries.
local busted = require('busted')
local help = require('spec.support.help')

local missing
for name in ('editor evdev freetype fribidi gif jpeg png qr utf8proc'):gmatch('%S+') do
  missing = missing or not package.searchpath('lcd.optional.' .. name, package.cpath) and name
end

local function is_optional(element)
  return element and ((element.name or ''):find('#optional') or is_optional(busted.parent(element)))
end

busted.subscribe({ 'test', 'start' }, function(element)
  help.pending = element.env and element.env.pending
  if missing and help.pending and is_optional(element) then
    function element.run()
      help.pending(('lcd was built without its %s module: `make deps` gets it'):format(missing))
    end
  end
  return nil, true
end)
