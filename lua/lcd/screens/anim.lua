-- lcd.anim, whose loops gain `screens` from here, since they know nothing of widgets.

---@class lcd.Loop
local Loop = require('lcd.loop').methods

---Shows pages on the loop's panel, and gives them its keys. The page that shows is drawn again after
---each step in which a key, a timer or a source ran.
---@param pages lcd.Page[]
---@param options? lcd.ScreensOptions
---@return lcd.Screens
function Loop:screens(pages, options)
  return require('lcd.screens').new(self, pages, options)
end

return require('lcd.anim')
