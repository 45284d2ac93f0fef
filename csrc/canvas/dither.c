#include "canvas/dither.h"

#include "base/range.h"

#include <string.h>

enum { WHITE = 255, MIDDLE = 128, SIXTEENTHS = 16 };

static int average(const struct lcd_canvas *canvas, const struct lcd_grey *grey, int x, int y)
{
    int64_t left = (int64_t)x * grey->width / canvas->width;
    int64_t top = (int64_t)y * grey->height / canvas->height;
    int64_t right = lcd_max(left + 1, (int64_t)(x + 1) * grey->width / canvas->width);
    int64_t bottom = lcd_max(top + 1, (int64_t)(y + 1) * grey->height / canvas->height);
    int64_t sum = 0;
    for (int64_t row = top; row < bottom; row++)
        for (int64_t column = left; column < right; column++)
            sum += grey->pixels[row * grey->width + column];
    return (int)(sum / ((right - left) * (bottom - top)));
}

/* A cell of the 8x8 Bayer matrix, from 2 to 254. */
static int bayer(int x, int y)
{
    int rank = 0;
    for (int bit = 0; bit < 3; bit++)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return rank * 4 + 2;
}

/* Dithering keeps the mean level whatever it is compared with, so the threshold bends the levels
 * instead. Black and white stay as they are. */
static int bend(int level, int threshold)
{
    if (level < threshold)
        return level * MIDDLE / threshold;
    return level == WHITE ? WHITE
                          : MIDDLE + (level - threshold) * (WHITE - MIDDLE) / (WHITE - threshold);
}

void lcd_dither(struct lcd_canvas *canvas, const struct lcd_grey *grey, enum lcd_dither method,
                int threshold)
{
    int16_t errors[2][LCD_CANVAS_MAX_SIDE + 2]; /* in sixteenths, with a spare cell at each end */
    size_t row_size = (size_t)(canvas->width + 2) * sizeof errors[0][0];
    memset(errors[0], 0, row_size);
    for (int y = 0; y < canvas->height; y++) {
        int16_t *here = errors[y & 1] + 1, *below = errors[~y & 1] + 1;
        memset(below - 1, 0, row_size);
        for (int x = 0; x < canvas->width; x++) {
            int level = bend(average(canvas, grey, x, y), threshold) + here[x] / SIXTEENTHS;
            bool dark = level < (method == LCD_DITHER_ORDERED ? bayer(x, y) : MIDDLE);
            if (dark)
                lcd_canvas_pixel(canvas, x, y, &lcd_ink_set);
            if (method != LCD_DITHER_FLOYD_STEINBERG)
                continue;
            int error = dark ? level : level - WHITE;
            here[x + 1] = (int16_t)(here[x + 1] + 7 * error);
            below[x - 1] = (int16_t)(below[x - 1] + 3 * error);
            below[x] = (int16_t)(below[x] + 5 * error);
            below[x + 1] = (int16_t)(below[x + 1] + error);
        }
    }
}
