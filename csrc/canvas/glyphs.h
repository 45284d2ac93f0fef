/* A cache of glyph bitmaps by code point, and runs of text measured and drawn from it. It knows
 * nothing of font files: a run asks its owner for what is missing. */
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

/* Copies the bitmap, in place of any that the code point had. False means no memory. */
bool lcd_glyphs_add(struct lcd_glyphs *glyphs, uint32_t code_point, const struct lcd_canvas *bitmap,
                    struct lcd_glyph_metrics metrics);

void lcd_glyphs_forget(struct lcd_glyphs *glyphs, uint32_t code_point);

/* Frees everything. The cache can be filled again. */
void lcd_glyphs_empty(struct lcd_glyphs *glyphs);

/* UTF-8 text in a font. `supply` is to add a missing glyph. It may empty the cache first, and need
 * not return. A character that it does not add, or a malformed one, takes no room. */
struct lcd_run {
    const struct lcd_glyphs *glyphs;
    const char *text;
    size_t length;
    void (*supply)(void *owner, uint32_t code_point);
    void *owner;
};

/* The start of a run: so many bytes, which are so wide. */
struct lcd_extent {
    size_t length;
    int64_t width;
};

int64_t lcd_run_measure(const struct lcd_run *run);

/* The longest start of the first line that is no wider than `room`. `words` becomes the longest
 * start of that which ends where a line may break, and is empty if there is none. */
struct lcd_extent lcd_run_fit(const struct lcd_run *run, int64_t room, struct lcd_extent *words);

/* Returns the width. `mode` is LCD_BLIT_OR, LCD_BLIT_CLEAR or LCD_BLIT_XOR. */
int64_t lcd_run_draw(const struct lcd_run *run, struct lcd_canvas *canvas, int64_t x, int64_t y,
                     enum lcd_blit_mode mode);

#endif
