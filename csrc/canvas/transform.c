/* Flips, quarter turns and whole-number magnification, eight columns at a time. */
#include "canvas/canvas.h"

#include "canvas/words.h"

/* Swaps the bits under `mask` with those `distance` above them. */
static inline word swap_bits(word bits, word mask, unsigned distance)
{
    word differences = (bits ^ bits >> distance) & mask;
    return bits ^ differences ^ differences << distance;
}

static inline word transposed(word block)
{
    block = swap_bits(block, UINT64_C(0x00AA00AA00AA00AA), 7);
    block = swap_bits(block, UINT64_C(0x0000CCCC0000CCCC), 14);
    return swap_bits(block, UINT64_C(0x00000000F0F0F0F0), 28);
}

static inline word upside_down(word block)
{
    return swap_bits(swap_bits(swap_bits(block, spread(0x55), 1), spread(0x33), 2), spread(0x0F),
                     4);
}

static void transpose(struct lcd_canvas *canvas, const struct lcd_canvas *source)
{
    int width = source->width, height = source->height;
    for (int y = 0; y < height; y += LCD_PAGE_ROWS) {
        const uint8_t *row = lcd_canvas_page(source, y / LCD_PAGE_ROWS);
        uint8_t *out = canvas->bytes + y;
        for (int x = 0; x < width; x += WORD_BYTES)
            store_some(out + x / LCD_PAGE_ROWS * height, height - y,
                       transposed(load_some(row + x, width - x)));
    }
}

/* Reverses the order of some bytes, and perhaps that of the bits in each. */
KERNEL void reverse(uint8_t *bytes, size_t count, bool bits)
{
    uint8_t *end = bytes + count;
    /* The last two words may overlap, and then agree about what they share. */
    for (; end - bytes >= WORD_BYTES; bytes += WORD_BYTES, end -= WORD_BYTES) {
        word first = __builtin_bswap64(load(bytes));
        word last = __builtin_bswap64(load(end - WORD_BYTES));
        store(bytes, bits ? upside_down(last) : last);
        store(end - WORD_BYTES, bits ? upside_down(first) : first);
    }
    int left = (int)(end - bytes);
    if (left > 0) {
        word middle = __builtin_bswap64(load_some(bytes, left)) >> 8 * (WORD_BYTES - left);
        store_some(bytes, left, bits ? upside_down(middle) : middle);
    }
}

void lcd_canvas_turn(struct lcd_canvas *canvas, const struct lcd_canvas *source, unsigned turn)
{
    if (turn & LCD_TRANSPOSE)
        transpose(canvas, source);
    else
        lcd_canvas_load(canvas, source->bytes);
    int pages = (canvas->height + LCD_PAGE_ROWS - 1) / LCD_PAGE_ROWS;
    if (turn & LCD_MIRROR_Y) { /* this mirrors both ways, and brings the unused rows to the top */
        reverse(canvas->bytes, lcd_canvas_size(canvas->width, canvas->height), true);
        turn ^= LCD_MIRROR_X;
        struct lcd_canvas all =
            lcd_canvas_over(canvas->bytes, canvas->width, pages * LCD_PAGE_ROWS);
        if (all.height > canvas->height)
            lcd_canvas_scroll(&all, 0, canvas->height - all.height);
    }
    for (int page = 0; turn & LCD_MIRROR_X && page < pages; page++)
        reverse(lcd_canvas_page(canvas, page), (size_t)canvas->width, false);
}

/* Fills a page from `row`, a byte for each `factor` columns. `row` is the start of that page. */
static void widen(uint8_t *row, int count, int factor)
{
    int x = count - 1;
    /* A word that ends with a byte's columns spills leftwards, short of the bytes still to read. */
    for (; factor <= WORD_BYTES && (x + 1) * factor - WORD_BYTES >= x && x >= 0; x--)
        store(row + (x + 1) * factor - WORD_BYTES, spread(row[x]));
    for (; x >= 0; x--)
        memset(row + x * factor, row[x], (size_t)factor);
}

void lcd_canvas_magnify(struct lcd_canvas *canvas, const struct lcd_canvas *source, int factor)
{
    int width = source->width;
    for (int top = 0; top < canvas->height; top += LCD_PAGE_ROWS) {
        uint8_t *out = lcd_canvas_page(canvas, top / LCD_PAGE_ROWS);
        int bottom = (int)lcd_min(top + LCD_PAGE_ROWS, canvas->height);
        for (int y = top / factor; y * factor < bottom; y++) {
            const uint8_t *row = lcd_canvas_page(source, y / LCD_PAGE_ROWS);
            word rows = rows_between(y * factor - top, (y + 1) * factor - top);
            for (int x = 0; x < width; x += WORD_BYTES) {
                word dots = load_some(row + x, width - x) >> (y & 7) & spread(1);
                store_some(out + x, width - x, load_some(out + x, width - x) | dots * rows);
            }
        }
        if (factor > 1)
            widen(out, width, factor);
    }
}
