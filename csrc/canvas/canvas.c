/* Geometry, single dots and the outlines of boxes. */
#include "canvas/canvas.h"

#include <string.h>

const struct lcd_ink lcd_ink_set = {0xFF, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};
const struct lcd_ink lcd_ink_clear = {0xFF, {0}};
const struct lcd_ink lcd_ink_invert = {0, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};

size_t lcd_canvas_size(int width, int height)
{
    return (size_t)width * (size_t)((height + LCD_PAGE_ROWS - 1) / LCD_PAGE_ROWS);
}

struct lcd_canvas lcd_canvas_over(uint8_t *bytes, int width, int height)
{
    return (struct lcd_canvas){width, height, {0, 0, width, height}, bytes};
}

void lcd_canvas_load(struct lcd_canvas *canvas, const uint8_t *bytes)
{
    memcpy(canvas->bytes, bytes, lcd_canvas_size(canvas->width, canvas->height));
    int rows = canvas->height % LCD_PAGE_ROWS;
    uint8_t *last = lcd_canvas_page(canvas, canvas->height / LCD_PAGE_ROWS);
    for (int x = 0; rows && x < canvas->width; x++)
        last[x] &= (uint8_t)((1 << rows) - 1);
}

void lcd_canvas_clip(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height)
{
    struct lcd_canvas whole = lcd_canvas_over(canvas->bytes, canvas->width, canvas->height);
    if (!lcd_canvas_visible(&whole, x, y, width, height, &canvas->clip))
        canvas->clip = (struct lcd_box){0};
}

bool lcd_canvas_get(const struct lcd_canvas *canvas, int64_t x, int64_t y)
{
    if (x < 0 || x >= canvas->width || y < 0 || y >= canvas->height)
        return false;
    return lcd_canvas_page(canvas, (int)y / LCD_PAGE_ROWS)[x] >> (y % LCD_PAGE_ROWS) & 1;
}

void lcd_canvas_pixel(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_ink *ink)
{
    const struct lcd_box *clip = &canvas->clip;
    if (x >= clip->left && x < clip->right && y >= clip->top && y < clip->bottom)
        lcd_ink_dots(ink, lcd_canvas_page(canvas, (int)(y >> 3)) + x, (int)x, 1U << (y & 7));
}

void lcd_canvas_rect(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink)
{
    if (width <= 2 || height <= 2) {
        lcd_canvas_fill(canvas, x, y, width, height, ink);
        return;
    }
    lcd_canvas_fill(canvas, x, y, width, 1, ink);
    lcd_canvas_fill(canvas, x, y + height - 1, width, 1, ink);
    lcd_canvas_fill(canvas, x, y + 1, 1, height - 2, ink);
    lcd_canvas_fill(canvas, x + width - 1, y + 1, 1, height - 2, ink);
}
