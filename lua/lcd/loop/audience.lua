-- Internal: which listeners hear of a gesture, and what each is told.
local audiences = {}

---The listeners that are to hear of a gesture. Those that hear a tap may then have its repeats.
---@param listeners lcd.KeyListener[]
---@param gesture lcd.Gesture
---@return lcd.KeyListener[]
function audiences.of(listeners, gesture)
  local press, audience = gesture.press, {}
  if gesture.kind == 'hold' then
    return { gesture.hold }
  elseif gesture.kind == 'repeat' then
    return press.repeaters
  end
  for _, listener in ipairs(listeners) do
    if gesture.kind == 'release' and listener.on_release then
      table.insert(audience, listener)
    elseif gesture.kind == 'tap' and listener.on_key then
      table.insert(audience, listener)
      if listener.repeats and listener.repeats[press.event.key] then
        table.insert(press.repeaters, listener)
      end
    end
  end
  return audience
end

---@param scheduler lcd.Scheduler
---@param listener lcd.KeyListener
---@param gesture lcd.Gesture
local function tell(scheduler, listener, gesture)
  local event = gesture.press.event
  if listener.on_hold then
    scheduler:call(listener.on_hold)
  elseif listener.on_release then
    scheduler:call(listener.on_release, event.key, gesture.seconds)
  else
    scheduler:call(listener.on_key, event, gesture.steps, gesture.kind == 'repeat')
  end
end

---Tells each listener that has not been cancelled meanwhile.
---@param scheduler lcd.Scheduler
---@param audience lcd.KeyListener[]
---@param gesture lcd.Gesture
function audiences.tell(scheduler, audience, gesture)
  for _, listener in ipairs(audience) do
    if not listener.task.done then
      tell(scheduler, listener, gesture)
    end
  end
end

return audiences
