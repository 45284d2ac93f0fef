---@meta
-- Internal: lcd.optional.freetype.

---@class lcd.FaceFacts
---@field ascent integer
---@field descent integer
---@field colour_size integer The em of a font of colour pictures; else 0.
---@field charset string What numbers its glyphs, as X11 names that. Empty if it does not say.
---@field windows_charset integer Of a .fon; else -1.

---@class lcd.FaceGlyph
---@field dots? string As a canvas holds them.
---@field colours? string Instead of dots: blue, green, red and alpha.
---@field width integer
---@field height integer
---@field left integer
---@field rise integer From the baseline to its top.
---@field advance integer

---@class lcd.CoreFace
---@field glyph fun(self, code: integer): lcd.FaceGlyph?, boolean? If nil, whether it is too large.
---@field next_code fun(self, code?: integer): integer? The next, up to 65,535, that has a glyph.
---@field close fun(self)
