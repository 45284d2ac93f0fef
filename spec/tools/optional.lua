-- Makes the specs that are tagged #optional pending, where lcd was built without a library of theirs.
local busted = require('busted')

local missing, current = nil, nil
for name in ('editor freetype fribidi gif jpeg png qr utf8proc'):gmatch('%S+') do
  missing = missing or not package.searchpath('lcd.optional.' .. name, package.cpath) and name
end

busted.subscribe({ 'test', 'start' }, function(element, parent)
  current = element.name .. ' ' .. (parent.name or '')
  return nil, true
end)

busted.before_each(function()
  if missing and current:find('#optional') then
    busted.pending(('lcd was built without its %s module: `make deps` gets it'):format(missing))
  end
end)
