/* Turns a grey picture into dots. */
#ifndef LCD_CANVAS_DITHER_H
#define LCD_CANVAS_DITHER_H

#include "canvas/canvas.h"

/* Row by row, one byte a pixel, 0 for black. */
struct lcd_grey {
    int width, height;
    const uint8_t *pixels;
};

enum lcd_dither { LCD_DITHER_THRESHOLD, LCD_DITHER_ORDERED, LCD_DITHER_FLOYD_STEINBERG };

/* Stretches `grey` over a blank canvas, averaging the pixels under each dot. What is darker than
 * `threshold` tends to be set. */
void lcd_dither(struct lcd_canvas *canvas, const struct lcd_grey *grey, enum lcd_dither method,
                int threshold);

#endif
