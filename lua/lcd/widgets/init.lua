-- Widgets. Except for the menu, they are functions that keep no state.

---@class lcd.widgets
local widgets = {}

for _, part in ipairs { 'meters', 'chart', 'lettering', 'marquee', 'menu', 'transitions' } do
  for name, widget in pairs(require('lcd.widgets.' .. part)) do
    widgets[name] = widget
  end
end

return widgets
