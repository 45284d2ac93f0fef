-- Internal: what other folders need of a panel.
local panels = {}

-- A dimmer fails as any file does, so its failures are told from other files' by this.
---@type table<lcd.Error, true>
panels.dimmer_failures = setmetatable({}, { __mode = 'k' })

---Whether an error says that a panel, its light or its keys have failed.
---@param problem any
---@return boolean
function panels.is_failure(problem)
  local code = require('lcd.base.errors').code(problem)
  return code == 'io' or code == 'busy' or panels.dimmer_failures[problem] == true
end

---@param value any
---@return boolean
function panels.is_panel(value)
  return type(value) == 'table' and value._until_heal ~= nil
end

---@param panel lcd.Panel
---@return boolean?
function panels.is_closed(panel)
  return panel._closed
end

---@param panel lcd.Panel
---@return number? seconds Until a flush would heal it, if one ever would.
function panels.until_heal(panel)
  return not panel._closed and panel:_until_heal() or nil
end

---@param panel lcd.Panel
---@return string contents They change when its buffer does.
function panels.contents(panel)
  return panel.kind == 'graphic' and panel:bytes() or table.concat(panel._cells, ' ')
end

---@param panel lcd.Panel
---@return lcd.Metrics metrics Of its present font.
function panels.metrics(panel)
  return panel:_metrics()
end

---@param panel lcd.Panel
---@return integer? count It changes each time that the light's level is set, even to what it was.
function panels.lightings(panel)
  return panel._lightings
end

---@param panel lcd.Panel
---@return lcd.Outputs? outputs Once they have been used.
function panels.outputs(panel)
  return panel._outputs
end

---Has its keys and outputs keep a loop's time.
---@param panel lcd.Panel
---@param clock lcd.Clock
function panels.use_clock(panel, clock)
  panel._loop_clock = clock
  if panel._outputs then
    panel._outputs:use_clock(clock)
  end
  if panel._input then
    require('lcd.input').queue_of(panel._input):use_clock(clock)
  end
end

---Repairs it as far as that never blanks a healthy glass.
---@param panel lcd.Panel
function panels.mend(panel)
  panel:_mend()
end

---Has it save its state from now on, for the next program.
---@param panel lcd.Panel
function panels.keep(panel)
  panel:_keep()
end

---Closes it with no last flush.
---@param panel lcd.Panel
function panels.release(panel)
  panel:_release()
end

return panels
