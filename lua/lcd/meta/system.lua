---@meta
-- Internal: the parts of the C core that serve a long-running program.

---@class lcd.CoreIconv
---@field convert fun(self, bytes?: string, from?: integer): string, integer, boolean The text, where it stopped, and whether at a bad byte. With no bytes, it ends the text.
---@field close fun(self)

---@class lcd.core
---@field iconv fun(encoding: string): lcd.CoreIconv? To UTF-8.
