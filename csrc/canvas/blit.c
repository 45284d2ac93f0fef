/* Fills and blits. Each kernel treats a 64-bit word as eight page bytes, in a loop plain enough for
 * the compiler to vectorise; `make check-vectors` proves that it does. */
#include "canvas/canvas.h"

#include "base/range.h"

#include <string.h>

typedef uint64_t word;

enum { WORD_BYTES = sizeof(word) };

static inline word spread(unsigned byte)
{
    return (uint8_t)byte * UINT64_C(0x0101010101010101);
}

static inline word load(const uint8_t *bytes)
{
    word value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static inline void store(uint8_t *bytes, word value)
{
    memcpy(bytes, &value, sizeof value);
}

/* The bits of a page that lie between a box's top and bottom. */
static inline unsigned rows_of(const struct lcd_box *box, int page)
{
    int top = box->top - page * LCD_PAGE_ROWS, bottom = box->bottom - page * LCD_PAGE_ROWS;
    return (top > 0 ? 0xFFU << top : 0xFFU) & (bottom < LCD_PAGE_ROWS ? (1U << bottom) - 1 : 0xFFU);
}

static void fill_row(uint8_t *row, size_t count, word keep, word flip)
{
    size_t words = count / WORD_BYTES;
    for (size_t i = 0; i < words; i++) /* vector kernel */
        store(row + i * WORD_BYTES, (load(row + i * WORD_BYTES) & keep) ^ flip);
    uint8_t flips[WORD_BYTES];
    store(flips, flip);
    for (size_t i = 0; i < count % WORD_BYTES; i++)
        row[words * WORD_BYTES + i] = (uint8_t)((row[words * WORD_BYTES + i] & keep) ^ flips[i]);
}

void lcd_canvas_fill(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     const struct lcd_ink *ink)
{
    struct lcd_box box;
    if (!lcd_canvas_visible(canvas, x, y, width, height, &box))
        return;
    uint8_t tile[WORD_BYTES];
    for (int i = 0; i < WORD_BYTES; i++)
        tile[i] = ink->tile[(box.left + i) % WORD_BYTES];
    for (int page = box.top / LCD_PAGE_ROWS; page * LCD_PAGE_ROWS < box.bottom; page++) {
        unsigned rows = rows_of(&box, page);
        fill_row(lcd_canvas_page(canvas, page) + box.left, (size_t)(box.right - box.left),
                 ~spread(rows & ink->erase), load(tile) & spread(rows));
    }
}

/* One formula serves every mode: clear some of the target's dots, then invert some. */
struct mixer {
    unsigned shift;                /* how far down the source moves within a page */
    word from_same, from_above;    /* the bits that each source page contributes */
    word erase_always, erase_dots; /* XORed: erasing both erases where the source is clear */
    word flip_dots;
};

static inline struct mixer mixer_for(enum lcd_blit_mode mode, unsigned shift, unsigned rows)
{
    word mask = spread(rows);
    return (struct mixer){
        .shift = shift,
        .from_same = spread(0xFFU << shift) & mask,
        .from_above = ~spread(0xFFU << shift) & mask,
        .erase_always = mode == LCD_BLIT_COPY || mode == LCD_BLIT_AND ? mask : 0,
        .erase_dots = mode == LCD_BLIT_COPY || mode == LCD_BLIT_XOR ? 0 : mask,
        .flip_dots = mode == LCD_BLIT_AND || mode == LCD_BLIT_CLEAR ? 0 : mask,
    };
}

static inline word mix(struct mixer mixer, word under, word same, word above)
{
    word dots = (same << mixer.shift & mixer.from_same) |
                (above >> (LCD_PAGE_ROWS - mixer.shift) & mixer.from_above);
    return (under & ~((dots & mixer.erase_dots) ^ mixer.erase_always)) ^ (dots & mixer.flip_dots);
}

static inline void blit_row(uint8_t *restrict row, const uint8_t *restrict same,
                            const uint8_t *restrict above, size_t count, struct mixer mixer)
{
    if (count < WORD_BYTES) {
        for (size_t i = 0; i < count; i++)
            row[i] = (uint8_t)mix(mixer, row[i], same[i], above[i]);
        return;
    }
    /* The last word may overlap the one before it, so it is worked out from untouched bytes. */
    size_t last = count - WORD_BYTES;
    word tail = mix(mixer, load(row + last), load(same + last), load(above + last));
    size_t words = count / WORD_BYTES;
    for (size_t i = 0; i < words; i++) { /* vector kernel */
        size_t at = i * WORD_BYTES;
        store(row + at, mix(mixer, load(row + at), load(same + at), load(above + at)));
    }
    store(row + last, tail);
}

/* Kept out of line so that ordinary blits do not pay for its stack. */
static __attribute__((noinline)) void blit_own_row(uint8_t *row, const uint8_t *same,
                                                   const uint8_t *above, size_t count,
                                                   struct mixer mixer)
{
    uint8_t copies[2][LCD_CANVAS_MAX_SIDE];
    memcpy(copies[0], same, count);
    memcpy(copies[1], above, count);
    blit_row(row, copies[0], copies[1], count, mixer);
}

void lcd_canvas_blit(struct lcd_canvas *canvas, const struct lcd_canvas *source, int64_t x,
                     int64_t y, enum lcd_blit_mode mode)
{
    struct lcd_box box;
    if (!lcd_canvas_visible(canvas, x, y, source->width, source->height, &box))
        return;
    unsigned shift = (unsigned)(y & 7);
    int pages_down = (int)((y - shift) / LCD_PAGE_ROWS);
    int last_source = (source->height - 1) / LCD_PAGE_ROWS, skipped = box.left - (int)x;
    int first = box.top / LCD_PAGE_ROWS, last = (box.bottom - 1) / LCD_PAGE_ROWS;
    size_t count = (size_t)(box.right - box.left);
    for (int done = 0; done <= last - first; done++) {
        /* Work against the movement, so that a canvas's own pages are read before they change. */
        int page = y > 0 ? last - done : first + done, from = page - pages_down;
        /* Where the source has no such page, the row mask discards what stands in for it. */
        const uint8_t *same = lcd_canvas_page(source, (int)lcd_min(from, last_source)) + skipped;
        const uint8_t *above = lcd_canvas_page(source, (int)lcd_max(from - 1, 0)) + skipped;
        uint8_t *row = lcd_canvas_page(canvas, page) + box.left;
        struct mixer mixer = mixer_for(mode, shift, rows_of(&box, page));
        if (source->bytes == canvas->bytes)
            blit_own_row(row, same, above, count, mixer);
        else
            blit_row(row, same, above, count, mixer);
    }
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
