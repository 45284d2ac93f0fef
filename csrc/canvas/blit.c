/* Fills and blits. Each kernel treats a word as several page bytes, in a loop plain enough for
 * the compiler to vectorise; `make check-vectors` proves that it does. */
#include "canvas/canvas.h"

#include "base/range.h"
#include "canvas/stencil.h"
#include "canvas/words.h"

typedef uint32_t lane; /* 32-bit ARM's vectors have no wider shifts that GCC will use */

enum { LANE_BYTES = sizeof(lane), WIDE_BLOCK = 16 };

/* The bits of a page that lie between a box's top and bottom. */
static inline unsigned rows_of(const struct lcd_box *box, int page)
{
    return rows_between(box->top - page * LCD_PAGE_ROWS, box->bottom - page * LCD_PAGE_ROWS);
}

/* `size` is a constant number of whole words. */
KERNEL void fill_block(uint8_t *out, const uint8_t *under, size_t size, word keep, word flip)
{
    size_t words = size / WORD_BYTES;
    /* Without the pragma, the loop is unrolled before the vectoriser sees it. */
#pragma GCC unroll 1
    for (size_t i = 0; i < words; i++) /* vector kernel */
        store(out + i * WORD_BYTES, (load(under + i * WORD_BYTES) & keep) ^ flip);
}

/* The last block may overlap the one before it, so it is worked out from untouched bytes. */
KERNEL void fill_row(uint8_t *row, size_t count, size_t block, word keep, word flip, word last_flip)
{
    uint8_t tail[WIDE_BLOCK];
    size_t last = count - block;
    fill_block(tail, row + last, block, keep, last_flip);
    for (size_t at = 0; at < last; at += block)
        fill_block(row + at, row + at, block, keep, flip);
    fill_block(row + last, tail, block, UINT64_MAX, 0);
}

void lcd_canvas_fill(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink)
{
    struct lcd_box box;
    if (!lcd_canvas_visible(canvas, x, y, width, height, &box))
        return;
    uint8_t tiles[2 * WORD_BYTES]; /* twice over, so that a word can start at any column */
    store(tiles, load(ink->tile));
    store(tiles + WORD_BYTES, load(ink->tile));
    const uint8_t *tile = tiles + box.left % WORD_BYTES;
    word first = load(tile), last = load(tiles + box.right % WORD_BYTES);
    size_t count = (size_t)(box.right - box.left);
    for (int page = box.top / LCD_PAGE_ROWS; page * LCD_PAGE_ROWS < box.bottom; page++) {
        uint8_t *row = lcd_canvas_page(canvas, page) + box.left;
        word rows = spread(rows_of(&box, page)), keep = ~(rows & spread(ink->erase));
        if (count >= WIDE_BLOCK && keep == 0)
            fill_row(row, count, WIDE_BLOCK, 0, first, last);
        else if (count >= WIDE_BLOCK)
            fill_row(row, count, WIDE_BLOCK, keep, first & rows, last & rows);
        else if (count >= WORD_BYTES)
            fill_row(row, count, WORD_BYTES, keep, first & rows, last & rows);
        else
            for (size_t i = 0; i < count; i++)
                row[i] = (uint8_t)((row[i] & keep) ^ (tile[i] & rows));
    }
}

void lcd_canvas_paint(struct lcd_canvas *canvas, const struct lcd_stencil *stencil,
                      const struct lcd_ink *ink)
{
    const struct lcd_sheet band = stencil->band, sheet = lcd_canvas_sheet(canvas);
    int left = band.box.left & ~7, right = (int)lcd_min((band.box.right + 7) & ~7, canvas->width);
    size_t count = (size_t)(right - left), words = count / WORD_BYTES;
    word erase = spread(ink->erase), tile = load(ink->tile);
    for (int y = band.box.top & ~7; y < band.box.bottom; y += LCD_PAGE_ROWS) {
        const uint8_t *restrict mask = lcd_sheet_byte(&band, left, y);
        uint8_t *restrict row = lcd_sheet_byte(&sheet, left, y);
        for (size_t i = 0; i < words; i++) { /* vector kernel */
            word under = load(row + i * WORD_BYTES), dots = load(mask + i * WORD_BYTES);
            store(row + i * WORD_BYTES, under ^ (dots & ((under & erase) ^ tile)));
        }
        for (size_t i = 0; i < count % WORD_BYTES; i++)
            lcd_ink_dots(ink, row + words * WORD_BYTES + i, (int)i, mask[words * WORD_BYTES + i]);
    }
}

/* One formula serves every mode: clear some of the target's dots, then invert some. */
struct mixer {
    unsigned shift;                /* how far down the source moves within a page */
    lane from_same;                /* the bits that the same page gives, and not the one above */
    lane erase_always, erase_dots; /* XORed: erasing both erases where the source is clear */
    lane flip_dots;
    lane rows; /* that may change */
};

KERNEL struct mixer mixer_for(enum lcd_blit_mode mode, unsigned shift, unsigned rows)
{
    return (struct mixer){
        .shift = shift,
        .from_same = (lane)spread(0xFFU << shift),
        .erase_always = mode == LCD_BLIT_COPY || mode == LCD_BLIT_AND ? UINT32_MAX : 0,
        .erase_dots = mode == LCD_BLIT_COPY || mode == LCD_BLIT_XOR ? 0 : UINT32_MAX,
        .flip_dots = mode == LCD_BLIT_AND || mode == LCD_BLIT_CLEAR ? 0 : UINT32_MAX,
        .rows = (lane)spread(rows),
    };
}

KERNEL lane mix(struct mixer mixer, lane under, lane same, lane above)
{
    lane dots = (same << mixer.shift & mixer.from_same) |
                (above >> (LCD_PAGE_ROWS - mixer.shift) & ~mixer.from_same);
    lane erased = under & ((dots & mixer.erase_dots) ^ mixer.erase_always);
    return under ^ ((erased ^ (dots & mixer.flip_dots)) & mixer.rows);
}

KERNEL lane load_lane(const uint8_t *bytes, size_t size)
{
    lane value = 0;
    memcpy(&value, bytes, size);
    return value;
}

/* `size` is a constant: one byte, or whole lanes. */
KERNEL void mix_block(lane *mixed, const uint8_t *under, const uint8_t *same, const uint8_t *above,
                      size_t size, struct mixer mixer)
{
    size_t step = size < LANE_BYTES ? size : LANE_BYTES, lanes = size / step;
#pragma GCC unroll 1
    for (size_t i = 0; i < lanes; i++) /* vector kernel */
        mixed[i] = mix(mixer, load_lane(under + i * step, step), load_lane(same + i * step, step),
                       load_lane(above + i * step, step));
}

/* Lane by lane, because 32-bit ARM would call memcpy for more. */
KERNEL void store_block(uint8_t *out, const lane *mixed, size_t size)
{
    size_t step = size < LANE_BYTES ? size : LANE_BYTES, lanes = size / step;
#pragma GCC unroll 1
    for (size_t i = 0; i < lanes; i++)
        memcpy(out + i * step, &mixed[i], step);
}

/* The last block may overlap the one before it, so it is worked out from untouched bytes. */
KERNEL void blit_row(uint8_t *row, const uint8_t *same, const uint8_t *above, size_t count,
                     size_t block, struct mixer mixer)
{
    lane mixed[WIDE_BLOCK / LANE_BYTES], tail[WIDE_BLOCK / LANE_BYTES];
    size_t last = count - block;
    mix_block(tail, row + last, same + last, above + last, block, mixer);
    for (size_t at = 0; at < last; at += block) {
        mix_block(mixed, row + at, same + at, above + at, block, mixer);
        store_block(row + at, mixed, block);
    }
    store_block(row + last, tail, block);
}

struct blit {
    const struct lcd_canvas *canvas, *source;
    struct lcd_box box;
    int x, y;
    enum lcd_blit_mode mode;
};

/* `spare` is room for two rows, where the source is the canvas itself. */
KERNEL void blit_pages(struct blit blit, enum lcd_blit_mode mode, size_t block, uint8_t *spare)
{
    /* Copies, which the compiler need not read again after each store of bytes. */
    const struct lcd_canvas canvas = *blit.canvas, source = *blit.source;
    const int first = blit.box.top >> 3, last = (blit.box.bottom - 1) >> 3;
    const int source_last = (source.height - 1) >> 3;
    const unsigned shift = (unsigned)blit.y & 7;
    const size_t count = (size_t)(blit.box.right - blit.box.left);
    const int column = blit.box.left - blit.x;
    const int pages_down = (blit.y - (int)shift) / LCD_PAGE_ROWS;
    /* Work against the movement, so that a canvas's own pages are read before they change. */
    const int step = spare && blit.y > 0 ? -1 : 1;
    for (int left = last - first, page = step > 0 ? first : last; left >= 0; left--, page += step) {
        /* Where the source has no such page, the mixer discards what stands in for it. */
        int from = page - pages_down;
        const uint8_t *same =
            lcd_canvas_page(&source, from > source_last ? source_last : from) + column;
        const uint8_t *above = lcd_canvas_page(&source, from > 0 ? from - 1 : 0) + column;
        if (spare) {
            same = memcpy(spare, same, count);
            above = memcpy(spare + count, above, count);
        }
        uint8_t *row = lcd_canvas_page(&canvas, page) + blit.box.left;
        if (block == WIDE_BLOCK && page > first && page < last)
            blit_row(row, same, above, count, block, mixer_for(mode, shift, 0xFF));
        else
            blit_row(row, same, above, count, block,
                     mixer_for(mode, shift, rows_of(&blit.box, page)));
    }
}

/* Constants halve the work of the commonest case, a wide copy. */
KERNEL void blit_in_blocks(struct blit blit, uint8_t *spare)
{
    int count = blit.box.right - blit.box.left;
    if (count >= WIDE_BLOCK && blit.mode == LCD_BLIT_COPY)
        blit_pages(blit, LCD_BLIT_COPY, WIDE_BLOCK, spare);
    else if (count >= WIDE_BLOCK)
        blit_pages(blit, blit.mode, WIDE_BLOCK, spare);
    else if (count >= LANE_BYTES)
        blit_pages(blit, blit.mode, LANE_BYTES, spare);
    else
        blit_pages(blit, blit.mode, 1, spare);
}

/* Kept out of line so that ordinary blits do not pay for its stack. */
static __attribute__((noinline)) void blit_onto_itself(const struct blit *blit)
{
    uint8_t spare[2 * LCD_CANVAS_MAX_SIDE];
    blit_in_blocks(*blit, spare);
}

void lcd_canvas_blit(struct lcd_canvas *canvas, const struct lcd_canvas *source, int64_t x,
                     int64_t y, enum lcd_blit_mode mode)
{
    struct lcd_box box;
    if (!lcd_canvas_visible(canvas, x, y, source->width, source->height, &box))
        return;
    if (source->bytes == canvas->bytes)
        blit_onto_itself(&(struct blit){canvas, source, box, (int)x, (int)y, mode});
    else
        blit_in_blocks((struct blit){canvas, source, box, (int)x, (int)y, mode}, NULL);
}

void lcd_canvas_scroll(struct lcd_canvas *canvas, int64_t dx, int64_t dy)
{
    const struct lcd_box *clip = &canvas->clip;
    int width = clip->right - clip->left, height = clip->bottom - clip->top;
    dx = lcd_clamp(dx, -width, width);
    dy = lcd_clamp(dy, -height, height);
    lcd_canvas_blit(canvas, canvas, dx, dy, LCD_BLIT_COPY);
    lcd_canvas_fill(canvas, dx < 0 ? clip->right + dx : clip->left, clip->top, lcd_max(dx, -dx),
                    height, &lcd_ink_clear);
    lcd_canvas_fill(canvas, clip->left, dy < 0 ? clip->bottom + dy : clip->top, width,
                    lcd_max(dy, -dy), &lcd_ink_clear);
}
