-- `make bench`. docs/performance.md has the methods.
local PARTS = {
  'bus',
  'oled',
  'start',
  'drawing',
  'text',
  'widgets',
  'pictures',
  'loop',
  'serve',
  'memory',
  'growth',
}

for _, part in ipairs(#arg > 0 and arg or PARTS) do
  require('spec.bench.' .. part)
  print()
end
