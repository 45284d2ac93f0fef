-- Internal: the panels that are open, so that a signal can close them.
local open = {}

---@type table<lcd.Panel, true>
local panels = setmetatable({}, { __mode = 'k' })

---@param panel lcd.Panel
function open.add(panel)
  panels[panel] = true
end

---Never raises.
function open.close_all()
  for panel in pairs(panels) do
    pcall(panel.close, panel)
  end
end

return open
