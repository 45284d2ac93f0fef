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

/* The last word may overlap the one before it, so it is worked out from untouched bytes. */
KERNEL void fill_row(uint8_t *row, size_t count, word keep, word flip, word last_flip)
{
    size_t last = count - WORD_BYTES, words = count / WORD_BYTES;
    word tail = (load(row + last) & keep) ^ last_flip;
    for (size_t i = 0; i < words; i++) /* vector kernel */
        store(row + i * WORD_BYTES, (load(row + i * WORD_BYTES) & keep) ^ flip);
    store(row + last, tail);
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
        if (count >= WORD_BYTES)
            fill_row(row, count, keep, first & rows, last & rows);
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
    lane from_same, from_above;    /* the bits that each source page contributes */
    lane erase_always, erase_dots; /* XORed: erasing both erases where the source is clear */
    lane flip_dots;
};

KERNEL struct mixer mixer_for(enum lcd_blit_mode mode, unsigned shift, unsigned rows)
{
    return (struct mixer){
        .shift = shift,
        .from_same = (lane)spread(0xFFU << shift & rows),
        .from_above = (lane)spread(~(0xFFU << shift) & rows),
        .erase_always = mode == LCD_BLIT_COPY || mode == LCD_BLIT_AND ? (lane)spread(rows) : 0,
        .erase_dots = mode == LCD_BLIT_COPY || mode == LCD_BLIT_XOR ? 0 : UINT32_MAX,
        .flip_dots = mode == LCD_BLIT_AND || mode == LCD_BLIT_CLEAR ? 0 : UINT32_MAX,
    };
}

KERNEL lane mix(struct mixer mixer, lane under, lane same, lane above)
{
    lane dots = (same << mixer.shift & mixer.from_same) |
                (above >> (LCD_PAGE_ROWS - mixer.shift) & mixer.from_above);
    return (under & ~((dots & mixer.erase_dots) ^ mixer.erase_always)) ^ (dots & mixer.flip_dots);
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
    /* Without the pragma, the loop is unrolled before the vectoriser sees it. */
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

/* Pages that all take the same rows. `spare` is room for two rows, where the source is the canvas
 * itself, and `step` is then -1 if the pages must be taken upwards. */
KERNEL void blit_band(struct blit blit, int page, int pages, int step, size_t block, uint8_t *spare,
                      struct mixer mixer)
{
    const struct lcd_canvas canvas = *blit.canvas, source = *blit.source;
    size_t count = (size_t)(blit.box.right - blit.box.left);
    int from = page - (blit.y - (int)mixer.shift) / LCD_PAGE_ROWS;
    /* Where the source has no such page, the mixer discards what stands in for it. */
    ptrdiff_t same = from - (from * LCD_PAGE_ROWS >= source.height);
    ptrdiff_t above = from - (from > 0 && mixer.shift > 0);
    const uint8_t *columns = source.bytes + (blit.box.left - blit.x);
    for (; pages > 0; pages--, page += step, same += step, above += step) {
        const uint8_t *same_row = columns + same * source.width;
        const uint8_t *above_row = columns + above * source.width;
        if (spare) {
            same_row = memcpy(spare, same_row, count);
            above_row = memcpy(spare + count, above_row, count);
        }
        blit_row(lcd_canvas_page(&canvas, page) + blit.box.left, same_row, above_row, count, block,
                 mixer);
    }
}

KERNEL void blit_pages(struct blit blit, size_t block, uint8_t *spare)
{
    unsigned shift = (unsigned)blit.y & 7;
    int first = blit.box.top >> 3, last = (blit.box.bottom - 1) >> 3;
    int whole_pages = (blit.box.bottom >> 3) - ((blit.box.top + 7) >> 3);
    /* Work against the movement, so that a canvas's own pages are read before they change. */
    int step = spare && blit.y > 0 ? -1 : 1;
    for (int page = step > 0 ? first : last, pages; page >= first && page <= last;
         page += step * pages) {
        unsigned rows = rows_of(&blit.box, page);
        pages = rows == 0xFF ? whole_pages : 1;
        /* Constants halve the work of the commonest case. */
        if (block == WIDE_BLOCK && blit.mode == LCD_BLIT_COPY && rows == 0xFF)
            blit_band(blit, page, pages, step, block, spare, mixer_for(LCD_BLIT_COPY, shift, 0xFF));
        else
            blit_band(blit, page, pages, step, block, spare, mixer_for(blit.mode, shift, rows));
    }
}

KERNEL void blit_in_blocks(struct blit blit, uint8_t *spare)
{
    int count = blit.box.right - blit.box.left;
    if (count >= WIDE_BLOCK)
        blit_pages(blit, WIDE_BLOCK, spare);
    else if (count >= LANE_BYTES)
        blit_pages(blit, LANE_BYTES, spare);
    else
        blit_pages(blit, 1, spare);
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
