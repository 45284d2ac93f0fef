-- Internal: bus cycles in words, such as `CS1 set page 3`.
local controllers = require('lcd.controllers')

---@class lcd.ControllerWords
---@field instruction fun(byte: integer, state: table): string? `state` lasts as long as the trace.
---@field status fun(byte: integer): string All but the busy flag.

local BUSY = 0x80

local trace = {}

---@param settings lcd.Settings
---@param chips integer
---@return string
local function addressees(settings, chips)
  local selects, names = settings.selects, {}
  if not selects and settings.module.chips == 1 then
    return ''
  end
  for chip = 1, settings.module.chips do
    if chips >> chip - 1 & 1 == 1 then
      local strobe = chip == 1 and 'E' or 'E2'
      names[#names + 1] = not selects and strobe
        or selects.line_of and 'CS' .. selects.line_of[chip]
        or 'chip ' .. chip
    end
  end
  return (#names > 0 and table.concat(names, '+') or 'no chip') .. ' '
end

---Calls `emit` with a line for each cycle of a log.
---@param settings lcd.Settings
---@param log string Four bytes a cycle: chips, byte, RS, R/W.
---@param state table
---@param emit fun(line: string)
function trace.decode(settings, log, state, emit)
  local own, lettered =
    controllers.part(settings.module, 'words'), settings.module.kind == 'character'
  for at = 1, #log, 4 do
    local chips, byte, rs, read = log:byte(at, at + 3)
    local words
    if rs == 1 then
      local letter = lettered and byte >= 32 and byte < 127 and (" '%c'"):format(byte) or ''
      words = ('%s 0x%02X%s'):format(read == 1 and 'read' or 'write', byte, letter)
    elseif read == 1 then
      local flag = byte & BUSY ~= 0 and 'busy' or 'ready'
      words = ('status 0x%02X: %s, %s'):format(byte, flag, own.status(byte))
    else
      local relative = controllers.of(settings.module).own_words
      words = relative and relative(byte, state) or own.instruction(byte, state)
    end
    emit(addressees(settings, chips) .. (words or ('undefined instruction 0x%02X'):format(byte)))
  end
end

return trace
