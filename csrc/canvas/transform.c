/* Flips, quarter turns and whole-number magnification. */
#include "canvas/canvas.h"

#include <string.h>

static void place(struct lcd_canvas *canvas, int x, int y, unsigned turn)
{
    int to_x = turn & LCD_TRANSPOSE ? y : x, to_y = turn & LCD_TRANSPOSE ? x : y;
    if (turn & LCD_MIRROR_X)
        to_x = canvas->width - 1 - to_x;
    if (turn & LCD_MIRROR_Y)
        to_y = canvas->height - 1 - to_y;
    lcd_canvas_page(canvas, to_y >> 3)[to_x] |= (uint8_t)(1 << (to_y & 7));
}

void lcd_canvas_turn(struct lcd_canvas *canvas, const struct lcd_canvas *source, unsigned turn)
{
    if (!turn) {
        lcd_canvas_load(canvas, source->bytes);
        return;
    }
    memset(canvas->bytes, 0, lcd_canvas_size(canvas->width, canvas->height));
    for (int page = 0; page * LCD_PAGE_ROWS < source->height; page++)
        for (int x = 0; x < source->width; x++)
            for (unsigned dots = lcd_canvas_page(source, page)[x]; dots; dots &= dots - 1)
                place(canvas, x, page * LCD_PAGE_ROWS + __builtin_ctz(dots), turn);
}

void lcd_canvas_magnify(struct lcd_canvas *canvas, const struct lcd_canvas *source, int factor)
{
    for (int64_t y = 0; y < source->height; y++)
        for (int64_t x = 0; x < source->width; x++)
            lcd_canvas_fill(canvas, x * factor, y * factor, factor, factor,
                            lcd_canvas_get(source, x, y) ? &lcd_ink_set : &lcd_ink_clear);
}
