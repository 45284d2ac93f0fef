-- Internal: what the lcd command says to its user.
local errors = require('lcd.base.errors')

local output = {}

local COLUMNS = 79

---Text with no control in it but line feeds and tabs, and no bad UTF-8.
---@param text string
---@return string
function output.printable(text)
  return require('lcd.core').printable(text, true)
end

---@param format string
---@param ... any
function output.say(format, ...)
  io.stdout:write(output.printable(format:format(...)), '\n'):flush()
end

---Says something on standard error.
---@param format string
---@param ... any
function output.note(format, ...)
  io.stdout:flush()
  io.stderr:write('lcd: ', output.printable(format:format(...)), '\n')
end

---Raises the error that ends the command with status 2.
---@param format string
---@param ... any
function output.misuse(format, ...)
  errors.fail('usage', format, ...)
end

---@param text string
---@param first string What starts the first line.
---@param others string
---@return string
function output.wrap(text, first, others)
  local lines = { first }
  for word in text:gmatch('%S+') do
    local line = lines[#lines]
    if line ~= first and #line + 1 + #word > COLUMNS then
      lines[#lines + 1] = others .. word
    else
      lines[#lines] = line .. (line == first and '' or ' ') .. word
    end
  end
  return table.concat(lines, '\n')
end

---Asks on the terminal until the answer is acceptable. Nil at the end of input.
---@param question string
---@param accept fun(answer: string): any
---@return any
function output.ask(question, accept)
  while true do
    io.stdout:write(question, ' '):flush()
    local answer = io.read()
    if not answer then
      io.stdout:write('\n')
      return nil
    end
    local value = accept(answer)
    if value ~= nil then
      return value
    end
  end
end

return output
