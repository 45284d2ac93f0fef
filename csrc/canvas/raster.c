#include "canvas/raster.h"

#include "base/shade.h"

#include <endian.h>
#include <string.h>

/* Multiplying by DIAGONAL moves between a byte's bits, from the top, and a bit in each of eight. */
static const uint64_t LOW_BITS = 0x0101010101010101, DIAGONAL = 0x8040201008040201;

/* Spreads each byte's bits over eight bytes at once. Returns how many pixels that made. */
static int spread_bytes(const struct lcd_raster *raster, const uint8_t *row, uint8_t *greys)
{
    uint64_t zeros = LOW_BITS * raster->shades[0], ones = LOW_BITS * raster->shades[1];
    int x = 0;
    for (int width = raster->width; x + 8 <= width; x += 8) {
        uint64_t set = (*row++ * DIAGONAL >> 7 & LOW_BITS) * UINT8_MAX;
        uint64_t eight = htole64((set & ones) | (~set & zeros));
        memcpy(greys + x, &eight, sizeof eight);
    }
    return x;
}

static void look_up(const struct lcd_raster *raster, const uint8_t *restrict row,
                    uint8_t *restrict greys)
{
    const uint8_t *shades = raster->shades;
    int depth = raster->depth, width = raster->width, mask = (1 << depth) - 1;
    int done = depth == 1 ? spread_bytes(raster, row, greys) : 0;
    if (depth == 8)
        for (int x = 0; x < width; x++)
            greys[x] = shades[row[x]];
    else
        for (int x = done, bit = done; x < width; x++, bit += depth)
            greys[x] = shades[row[bit >> 3] >> (8 - depth - (bit & 7)) & mask];
}

/* Lays each pixel's three bytes in 16-bit lanes, where one product weighs and adds them. */
static inline uint8_t weigh(uint32_t pixel, uint64_t weights)
{
    uint64_t lanes = (pixel | (uint64_t)pixel << 24) & 0xFF00FF00FF;
    return (uint8_t)(lanes * weights >> 56);
}

/* The usual layouts: RGB or BGR in whole bytes, and then perhaps alpha. False for any other. */
static bool mix_bytes(const struct lcd_raster *raster, const uint8_t *restrict row,
                      uint8_t *restrict greys)
{
    const uint32_t *masks = raster->masks;
    int width = raster->width, size = raster->depth / 8;
    bool rgb = masks[LCD_RED] == 0xFF && masks[LCD_BLUE] == 0xFF0000;
    bool bgr = masks[LCD_RED] == 0xFF0000 && masks[LCD_BLUE] == 0xFF;
    if (size < 3 || !(rgb || bgr) || masks[LCD_GREEN] != 0xFF00 ||
        (masks[LCD_ALPHA] && (size < 4 || masks[LCD_ALPHA] != 0xFF000000)))
        return false;
    uint64_t first = rgb ? LCD_LUMA_RED : LCD_LUMA_BLUE, third = rgb ? LCD_LUMA_BLUE : LCD_LUMA_RED;
    uint64_t weights = first << 48 | third << 32 | (uint64_t)LCD_LUMA_GREEN << 16;
    const uint8_t *at = row;
    uint32_t pixel = 0;
#pragma GCC unroll 4
    for (int x = 0; x < width - 1; x++, at += size) {
        memcpy(&pixel, at, sizeof pixel);
        greys[x] = weigh(le32toh(pixel), weights);
    }
    memcpy(&pixel, at, 3); /* the last may have no fourth byte */
    greys[width - 1] = weigh(le32toh(pixel), weights);
    for (int x = 0; masks[LCD_ALPHA] && x < width; x++)
        greys[x] = lcd_shade(greys[x], row[4 * x + 3], raster->silhouette);
    return true;
}

static void mix_fields(const struct lcd_raster *raster, const uint8_t *row, uint8_t *greys)
{
    const uint32_t *masks = raster->masks;
    uint64_t gains[LCD_CHANNELS]; /* that stretch a field to a byte, times 2 to the 48th */
    for (int channel = 0; channel < LCD_CHANNELS; channel++)
        gains[channel] = masks[channel] ? ((uint64_t)UINT8_MAX << 48) / masks[channel] + 1 : 0;
    for (int x = 0; x < raster->width; x++) {
        uint32_t pixel = 0, level[LCD_CHANNELS];
        for (int shift = 0; shift < raster->depth; shift += 8)
            pixel |= (uint32_t)*row++ << shift;
        for (int channel = 0; channel < LCD_CHANNELS; channel++)
            level[channel] = (uint32_t)((pixel & masks[channel]) * gains[channel] >> 48);
        greys[x] = lcd_luma(level[LCD_RED], level[LCD_GREEN], level[LCD_BLUE]);
        if (masks[LCD_ALPHA])
            greys[x] = lcd_shade(greys[x], level[LCD_ALPHA], raster->silhouette);
    }
}

void lcd_raster_greys(const struct lcd_raster *raster, const uint8_t *row, uint8_t *greys)
{
    if (raster->silhouette && !raster->masks[LCD_ALPHA])
        memset(greys, 0, (size_t)raster->width);
    else if (raster->shades)
        look_up(raster, row, greys);
    else if (!mix_bytes(raster, row, greys))
        mix_fields(raster, row, greys);
}

void lcd_raster_pack(const struct lcd_canvas *canvas, int y, uint8_t *row)
{
    const uint8_t *page = lcd_canvas_page(canvas, y / LCD_PAGE_ROWS);
    for (int x = 0; x < canvas->width; x += 8) {
        uint64_t columns = 0;
        if (x + 8 <= canvas->width)
            memcpy(&columns, page + x, sizeof columns);
        else
            memcpy(&columns, page + x, (size_t)(canvas->width - x));
        *row++ = (uint8_t)((le64toh(columns) >> y % LCD_PAGE_ROWS & LOW_BITS) * DIAGONAL >> 56);
    }
}
