-- busted's plain report, ending in a line that scripts can read.
return function(options)
  local handler = require('busted.outputHandlers.plainTerminal')(options)
  require('busted').subscribe({ 'exit' }, function()
    print(
      ('%d passed, %d failed'):format(
        handler.successesCount,
        handler.failuresCount + handler.errorsCount
      )
    )
    return nil, true
  end)
  return handler
end
