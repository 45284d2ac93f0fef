/* Page-major bitmaps, laid out as a KS0108's RAM: byte `page * width + x`, bit 0 on top.
 *
 * Drawing is clipped, costs what is visible, and allocates nothing. Coordinates may be anything
 * within LCD_FAR of zero. Bits below the last row are always clear. */
#ifndef LCD_CANVAS_CANVAS_H
#define LCD_CANVAS_CANVAS_H

#include "base/range.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LCD_PAGE_ROWS = 8, LCD_CANVAS_MAX_SIDE = 16384, LCD_CANVAS_MAX_DOTS = 1 << 26 };

/* Small enough that the sum of a few coordinates cannot overflow. */
#define LCD_FAR (INT64_C(1) << 60)

/* `right` and `bottom` lie just outside. */
struct lcd_box {
    int left, top, right, bottom;
};

struct lcd_canvas {
    int width, height;
    struct lcd_box clip;
    uint8_t *bytes;
};

/* Each dot is cleared where `erase` is set and then inverted by an 8x8 tile. */
struct lcd_ink {
    uint8_t erase;
    uint8_t tile[8];
};

enum lcd_blit_mode { LCD_BLIT_COPY, LCD_BLIT_OR, LCD_BLIT_AND, LCD_BLIT_XOR, LCD_BLIT_CLEAR };

/* Steps of a rearrangement, applied in this order. */
enum lcd_turn { LCD_TRANSPOSE = 1, LCD_MIRROR_X = 2, LCD_MIRROR_Y = 4 };

extern const struct lcd_ink lcd_ink_set, lcd_ink_clear, lcd_ink_invert;

size_t lcd_canvas_size(int width, int height);

/* A canvas over the caller's memory, which it leaves as it is. */
struct lcd_canvas lcd_canvas_over(uint8_t *bytes, int width, int height);

/* Copies in lcd_canvas_size() bytes. */
void lcd_canvas_load(struct lcd_canvas *canvas, const uint8_t *bytes);

void lcd_canvas_clip(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width,
                     int64_t height);

bool lcd_canvas_get(const struct lcd_canvas *canvas, int64_t x, int64_t y);
void lcd_canvas_pixel(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_ink *ink);
void lcd_canvas_line(struct lcd_canvas *canvas, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                     const struct lcd_ink *ink);
void lcd_canvas_rect(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink);
void lcd_canvas_fill(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink);

/* `source` may be `canvas` itself. */
void lcd_canvas_blit(struct lcd_canvas *canvas, const struct lcd_canvas *source, int64_t x,
                     int64_t y, enum lcd_blit_mode mode);

/* Moves what is inside the clip, and blanks what that uncovers. */
void lcd_canvas_scroll(struct lcd_canvas *canvas, int64_t dx, int64_t dy);

/* Replaces all of `canvas`, which has the resulting size and is not `source`. */
void lcd_canvas_turn(struct lcd_canvas *canvas, const struct lcd_canvas *source, unsigned turn);

/* Draws on a blank canvas that is `factor` times as wide and as tall as `source`. */
void lcd_canvas_magnify(struct lcd_canvas *canvas, const struct lcd_canvas *source, int factor);

static inline uint8_t *lcd_canvas_page(const struct lcd_canvas *canvas, int page)
{
    return canvas->bytes + (size_t)page * (size_t)canvas->width;
}

/* Inks some dots of a page byte that lies in column `x`. */
static inline void lcd_ink_dots(const struct lcd_ink *ink, uint8_t *byte, int x, unsigned dots)
{
    *byte = (uint8_t)(*byte ^ (dots & (unsigned)((*byte & ink->erase) ^ ink->tile[x & 7])));
}

/* The part of a rectangle inside the clip; false if there is none. */
static inline bool lcd_canvas_visible(const struct lcd_canvas *canvas, int64_t x, int64_t y,
                                      int64_t width, int64_t height, struct lcd_box *box)
{
    const struct lcd_box *clip = &canvas->clip;
    box->left = (int)lcd_clamp(x, clip->left, clip->right);
    box->right = (int)lcd_clamp(x + width, clip->left, clip->right);
    box->top = (int)lcd_clamp(y, clip->top, clip->bottom);
    box->bottom = (int)lcd_clamp(y + height, clip->top, clip->bottom);
    return box->left < box->right && box->top < box->bottom;
}

#endif
