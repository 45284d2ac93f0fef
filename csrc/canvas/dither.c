#include "canvas/dither.h"

#include "base/shade.h"

enum { MIDDLE = 128, SIXTEENTHS = 16, BAYER_SIDE = 8 };

/* A cell of the Bayer matrix, from 2 to 254. */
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
    if (level == LCD_WHITE)
        return LCD_WHITE;
    return MIDDLE + (level - threshold) * (LCD_WHITE - MIDDLE) / (LCD_WHITE - threshold);
}

size_t lcd_dither_size(int width, int height)
{
    return (size_t)(width + 2) * sizeof(int16_t) + lcd_canvas_size(width, height);
}

void lcd_dither_start(struct lcd_dither *dither, void *memory, int width, int height,
                      enum lcd_dither_method method, uint8_t threshold)
{
    *dither = (struct lcd_dither){.method = method, .threshold = threshold, .errors = memory};
    dither->canvas = lcd_canvas_over((uint8_t *)(dither->errors + width + 2), width, height);
    for (int level = 0; level <= LCD_WHITE; level++)
        dither->bent[level] = (uint8_t)bend(level, threshold);
}

static void compare(const struct lcd_dither *dither, const uint8_t *restrict greys,
                    uint8_t *restrict page, uint8_t bit)
{
    uint8_t threshold = dither->threshold;
    for (int x = 0, width = dither->canvas.width; x < width; x++)
        page[x] |= greys[x] < threshold ? bit : 0;
}

static void order(const struct lcd_dither *dither, const uint8_t *restrict greys,
                  uint8_t *restrict page, uint8_t bit)
{
    int limits[BAYER_SIDE];
    for (int x = 0; x < BAYER_SIDE; x++)
        limits[x] = bayer(x, dither->y);
    for (int x = 0, width = dither->canvas.width; x < width; x++)
        page[x] |= dither->bent[greys[x]] < limits[x % BAYER_SIDE] ? bit : 0;
}

static void diffuse(const struct lcd_dither *dither, const uint8_t *restrict greys,
                    uint8_t *restrict page, uint8_t bit)
{
    int16_t *restrict owed = dither->errors + 1;
    int width = dither->canvas.width, due = owed[0], last = 0, below_last = 0;
    for (int x = 0; x < width; x++) {
        int level = dither->bent[greys[x]] + due / SIXTEENTHS;
        int light = level < MIDDLE ? 0 : -1; /* a mask, since a branch could not be predicted */
        int error = level - (light & LCD_WHITE);
        /* Each dot waits for this from the one before, so it does not go by way of `error`. */
        due = owed[x + 1] + 7 * level - (light & 7 * LCD_WHITE);
        page[x] |= (uint8_t)(~light & bit);
        owed[x - 1] = (int16_t)(below_last + 3 * error);
        below_last = last + 5 * error;
        last = error;
    }
    owed[width - 1] = (int16_t)below_last;
}

void lcd_dither_row(struct lcd_dither *dither, const uint8_t *greys)
{
    uint8_t *page = lcd_canvas_page(&dither->canvas, dither->y / LCD_PAGE_ROWS);
    uint8_t bit = (uint8_t)(1 << dither->y % LCD_PAGE_ROWS);
    if (dither->method == LCD_DITHER_THRESHOLD)
        compare(dither, greys, page, bit);
    else if (dither->method == LCD_DITHER_ORDERED)
        order(dither, greys, page, bit);
    else
        diffuse(dither, greys, page, bit);
    dither->y++;
}
