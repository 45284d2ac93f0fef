/* Turns rows of greys into dots, from the top down. A grey is a byte, with 0 for black. */
#ifndef LCD_CANVAS_DITHER_H
#define LCD_CANVAS_DITHER_H

#include "canvas/canvas.h"

enum lcd_dither_method { LCD_DITHER_THRESHOLD, LCD_DITHER_ORDERED, LCD_DITHER_FLOYD_STEINBERG };

struct lcd_dither {
    struct lcd_canvas canvas;
    enum lcd_dither_method method;
    uint8_t threshold; /* what is darker tends to be set */
    int y;
    uint8_t bent[UINT8_MAX + 1];
    int16_t *errors; /* owed to the next row, in sixteenths, with a spare cell at each end */
};

/* The zeroed memory that dithering needs, which includes the canvas's. */
size_t lcd_dither_size(int width, int height);

void lcd_dither_start(struct lcd_dither *dither, void *memory, int width, int height,
                      enum lcd_dither_method method, uint8_t threshold);

/* Call it once for each row of the canvas. */
void lcd_dither_row(struct lcd_dither *dither, const uint8_t *greys);

#endif
