---@meta
-- Internal: the C that reads and scales pictures. Greys are a byte a pixel, with 0 for black.

---Rows of pixels, as an uncompressed file holds them.
---@class lcd.Raster
---@field width integer
---@field height integer
---@field depth 1|2|4|8|16|24|32 Bits in a pixel.
---@field pitch integer Bytes from one row to the next.
---@field upward? boolean The bottom row comes first.
---@field shades? string Up to 8 bits: a grey for each value.
---@field red? integer Above 8 bits: each channel's mask in a little-endian pixel.
---@field green? integer
---@field blue? integer
---@field alpha? integer 0 if it is opaque.
---@field silhouette? boolean

---@class lcd.CoreScaler
---@field add fun(self, greys: string) The next rows.
---@field bytes fun(self): string The dots, as a canvas holds them.

---@class lcd.CorePixels
---@field scaler fun(from: lcd.Scan, width: integer, height: integer, dither: string?, threshold: integer): lcd.CoreScaler
---@field greys fun(raster: lcd.Raster, rows: string): string
---@field literals fun(text: string, size: 1|2, reversed?: boolean): string, integer The bytes of C's numbers, and where they stop.
---@field pack fun(canvas: lcd.Canvas): string Rows of eight dots to a byte, from the top bit.

---@class lcd.core
---@field pixels lcd.CorePixels

---A PNG, GIF or JPEG file.
---@class lcd.CoreReader
---@field start fun(self, reduction: integer, silhouette?: boolean): integer, integer The size of what it will give.
---@field frame fun(self): number? Moves to the next frame, and gives its seconds.
---@field band fun(self): string? The frame's next rows of greys.
---@field close fun(self)
