/* A cache of glyph bitmaps by code point, and runs of text drawn from it. It knows nothing of font
 * files: whoever finds a glyph missing adds it and tries again. */
#ifndef LCD_CANVAS_GLYPHS_H
#define LCD_CANVAS_GLYPHS_H

#include "canvas/canvas.h"

struct lcd_glyph_metrics {
    int left, top; /* from the pen, at the top of the line, to the bitmap's corner */
    int advance;
};

/* A zeroed cache is empty. */
struct lcd_glyphs {
    struct lcd_glyph **slots;
    size_t capacity, count;
    size_t bytes; /* held by the glyphs */
};

/* Copies the bitmap, unless the code point is already there. False means no memory. */
bool lcd_glyphs_add(struct lcd_glyphs *glyphs, uint32_t code_point, const struct lcd_canvas *bitmap,
                    struct lcd_glyph_metrics metrics);

/* Frees everything. The cache can be filled again. */
void lcd_glyphs_empty(struct lcd_glyphs *glyphs);

/* The width of UTF-8 text, or -1 if it is malformed or a glyph is missing. */
int64_t lcd_glyphs_measure(const struct lcd_glyphs *glyphs, const char *text, size_t length);

/* Draws text up to the first missing glyph. */
void lcd_glyphs_draw(const struct lcd_glyphs *glyphs, struct lcd_canvas *canvas, int64_t x,
                     int64_t y, const char *text, size_t length, enum lcd_blit_mode mode);

#endif
