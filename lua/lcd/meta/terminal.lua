---@meta

---@class lcd.CoreKeyboard
---@field release fun(self) Sets the terminal back, until the next `read`.
