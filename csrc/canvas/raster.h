/* Rows of pixels, as uncompressed picture files hold them. */
#ifndef LCD_CANVAS_RASTER_H
#define LCD_CANVAS_RASTER_H

#include "canvas/canvas.h"

enum { LCD_RED, LCD_GREEN, LCD_BLUE, LCD_ALPHA, LCD_CHANNELS };

struct lcd_raster {
    int width;
    int depth; /* bits in a pixel: 1, 2, 4 or 8 with `shades`; 16, 24 or 32 with `masks` */
    const uint8_t *shades; /* a grey for each value. The first pixel is in a byte's top bits. */
    uint32_t masks[LCD_CHANNELS]; /* within a little-endian pixel; without alpha it is opaque */
    bool silhouette;
};

void lcd_raster_greys(const struct lcd_raster *raster, const uint8_t *row, uint8_t *greys);

/* Writes a row of dots eight to a byte, with the first in the top bit. */
void lcd_raster_pack(const struct lcd_canvas *canvas, int y, uint8_t *row);

#endif
