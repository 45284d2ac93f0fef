-- Internal: the order of pins that many modules share.
local pinouts = {}

---The usual fourteen pins, and then those given.
---@param ... string
---@return string[]
function pinouts.usual(...)
  -- stylua: ignore
  return {
    'VSS', 'VDD', 'V0', 'RS', 'R/W', 'E', 'DB0', 'DB1', 'DB2', 'DB3', 'DB4', 'DB5', 'DB6', 'DB7', ...
  }
end

return pinouts
