---@meta
-- The part of lcd.core that serves text.

---@class lcd.CoreGlyphs
---@field add fun(self, code_point: integer, picture: lcd.Canvas?, left: integer, top: integer, advance: integer): integer The bytes held.
---@field forget fun(self, code_point: integer)
---@field measure fun(self, text: string): integer
---@field measure_plain fun(self, text: any): integer? Nil unless it is a string with no traits.
---@field fit fun(self, text: string, from: integer, room: number): integer, integer, integer?, integer? The byte after what fits of a line, and its width; the same for the last place in that to break it.
---@field draw fun(self, canvas: lcd.Canvas, x: number, y: number, text: string, mode?: 'or'|'clear'|'xor'): integer
---@field close fun(self) Empties it.

---@class lcd.core
---@field glyphs fun(supply: fun(glyphs: lcd.CoreGlyphs, code_point: integer)): lcd.CoreGlyphs `supply` adds what is missing.
---@field TRAITS { LINE_FEED: integer, RIGHT_TO_LEFT: integer, STEERING: integer, ZERO_WIDTH: integer, CONTROL: integer }
---@field traits fun(text: any): integer? The TRAITS of its characters together, or nil if it is no string.
---@field spread fun(list: integer[], text: string, index: integer, first: integer, last: integer) Puts code points in a list from `index` on, but only from `first` to `last`.
