/* Stretches a grey picture over a canvas as its rows arrive, so that it is never held whole. Each
 * dot takes the mean of the pixels under it, and thin lines are kept. */
#ifndef LCD_CANVAS_SCALER_H
#define LCD_CANVAS_SCALER_H

#include "canvas/dither.h"
#include "canvas/strokes.h"

struct lcd_scaler {
    struct lcd_dither *dither;
    int width, height, reduction; /* of the picture */
    int rows_added, rows_summed, rows_averaged;
    uint32_t *sums; /* with `least` and `most`: down each column, under the present row of dots */
    uint8_t *least, *most;
    uint32_t *lefts;           /* the first column under each dot */
    struct lcd_patch *patches; /* the latest LCD_STROKE_ROWS rows */
    uint8_t *greys;
};

/* The memory that scaling needs, from a picture's width to a canvas's. */
size_t lcd_scaler_size(int width, int dots);

/* `reduction` is how many times the decoder has already shrunk the picture. */
void lcd_scaler_start(struct lcd_scaler *scaler, void *memory, struct lcd_dither *dither, int width,
                      int height, int reduction);

/* Call it once for each row of the picture. */
void lcd_scaler_row(struct lcd_scaler *scaler, const uint8_t *greys);

#endif
