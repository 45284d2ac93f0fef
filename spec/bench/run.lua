-- `make bench`. docs/performance.md explains each table.
for _, part in ipairs(#arg > 0 and arg or { 'bus', 'drawing', 'text', 'memory', 'growth' }) do
  require('spec.bench.' .. part)
  print()
end
