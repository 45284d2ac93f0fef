#include "canvas/scaler.h"

#include <string.h>

size_t lcd_scaler_size(int width, int dots)
{
    size_t column = sizeof(uint32_t) + 2;
    size_t dot = sizeof(uint32_t) + LCD_STROKE_ROWS * sizeof(struct lcd_patch) + 1;
    return (size_t)width * column + (size_t)(dots + 1) * dot;
}

void lcd_scaler_start(struct lcd_scaler *scaler, void *memory, struct lcd_dither *dither, int width,
                      int height, int reduction)
{
    int dots = dither->canvas.width;
    *scaler = (struct lcd_scaler){dither, width, height, reduction, .sums = memory};
    scaler->lefts = scaler->sums + width;
    scaler->patches = (struct lcd_patch *)(scaler->lefts + dots + 1);
    scaler->least = (uint8_t *)(scaler->patches + LCD_STROKE_ROWS * dots);
    scaler->most = scaler->least + width;
    scaler->greys = scaler->most + width;
    for (int x = 0; x <= dots; x++)
        scaler->lefts[x] = (uint32_t)(x * width / dots);
}

static void sum_row(struct lcd_scaler *scaler, const uint8_t *restrict greys)
{
    uint32_t *restrict sums = scaler->sums;
    uint8_t *restrict least = scaler->least, *restrict most = scaler->most;
    size_t width = (size_t)scaler->width;
    if (scaler->rows_summed++ == 0) {
        memset(sums, 0, width * sizeof *sums);
        memcpy(least, greys, width);
        memcpy(most, greys, width);
    }
    for (size_t x = 0; x < width; x++) {
        sums[x] += greys[x];
        least[x] = greys[x] < least[x] ? greys[x] : least[x];
        most[x] = greys[x] > most[x] ? greys[x] : most[x];
    }
}

static struct lcd_patch *patches_of(const struct lcd_scaler *scaler, int y)
{
    return scaler->patches + y % LCD_STROKE_ROWS * scaler->dither->canvas.width;
}

static void average_row(struct lcd_scaler *scaler)
{
    struct lcd_patch *patches = patches_of(scaler, scaler->rows_averaged++);
    for (int x = 0; x < scaler->dither->canvas.width; x++) {
        uint32_t left = scaler->lefts[x], column = left;
        uint8_t least = UINT8_MAX, most = 0;
        uint64_t sum = 0;
        do {
            sum += scaler->sums[column];
            least = scaler->least[column] < least ? scaler->least[column] : least;
            most = scaler->most[column] > most ? scaler->most[column] : most;
        } while (++column < scaler->lefts[x + 1]);
        uint32_t count = (column - left) * (uint32_t)scaler->rows_summed;
        patches[x] = (struct lcd_patch){(uint16_t)((sum << 8) / count), least, most};
    }
}

static void dither_row(struct lcd_scaler *scaler)
{
    struct lcd_dither *dither = scaler->dither;
    struct lcd_strokes strokes = {.width = dither->canvas.width,
                                  .reduction = scaler->reduction,
                                  .threshold = dither->threshold};
    strokes.span = 1 + (int)lcd_max((scaler->width - 1) / dither->canvas.width,
                                    (scaler->height - 1) / dither->canvas.height);
    for (int i = 0, y = dither->y - LCD_STROKE_REACH; i < LCD_STROKE_ROWS; i++, y++)
        strokes.rows[i] = y >= 0 && y < dither->canvas.height ? patches_of(scaler, y) : NULL;
    lcd_strokes_row(&strokes, scaler->greys);
    lcd_dither_row(dither, scaler->greys);
}

/* Whether all the pixels under a row of dots have arrived. */
static bool has_arrived(const struct lcd_scaler *scaler, int y)
{
    int dots = scaler->dither->canvas.height;
    return y < dots && y * scaler->height / dots < scaler->rows_added &&
           (y + 1) * scaler->height / dots <= scaler->rows_added;
}

static void shrink(struct lcd_scaler *scaler, const uint8_t *greys)
{
    const struct lcd_dither *dither = scaler->dither;
    int before = scaler->rows_averaged;
    sum_row(scaler, greys);
    while (has_arrived(scaler, scaler->rows_averaged)) {
        average_row(scaler);
        int unsure = scaler->rows_averaged < dither->canvas.height ? LCD_STROKE_REACH : 0;
        while (dither->y < scaler->rows_averaged - unsure)
            dither_row(scaler);
    }
    if (scaler->rows_averaged > before)
        scaler->rows_summed = 0;
}

static void enlarge(struct lcd_scaler *scaler, const uint8_t *greys)
{
    int dots = scaler->dither->canvas.width;
    if (dots != scaler->width) {
        for (int x = 0; x < dots; x++)
            scaler->greys[x] = greys[scaler->lefts[x]];
        greys = scaler->greys;
    }
    while (has_arrived(scaler, scaler->dither->y))
        lcd_dither_row(scaler->dither, greys);
}

void lcd_scaler_row(struct lcd_scaler *scaler, const uint8_t *greys)
{
    const struct lcd_canvas *canvas = &scaler->dither->canvas;
    scaler->rows_added++;
    if (scaler->width > canvas->width || scaler->height > canvas->height)
        shrink(scaler, greys);
    else
        enlarge(scaler, greys);
}
