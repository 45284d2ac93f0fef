#include "canvas/art.h"

#include "canvas/words.h"

#define SPACES " \t\n\v\f\r"

/* The bit that is clear in `#` alone of the three marks, and the one that is in `-` alone. */
enum { UNSET_BIT = 3, OPAQUE_BIT = 1 };
_Static_assert((~'#' & '.' & '-') >> UNSET_BIT & ('#' & '.' & ~'-') >> OPAQUE_BIT & 1, "ASCII");

bool lcd_art_measure(const char *text, size_t length, struct lcd_art *art)
{
    *art = (struct lcd_art){.transparent = memchr(text, '-', length) != NULL};
    bool lines = false, spaced = false;
    const char *end = text + length;
    for (text += strspn(text, SPACES); text < end; art->height++) {
        size_t width = strspn(text, "#.-"), gap = strspn(text + width, SPACES);
        if (width == 0 || (art->height > 0 && width != art->width))
            return false;
        art->width = width;
        text += width;
        if (text + gap < end) {
            lines |= memchr(text, '\n', gap) != NULL;
            spaced |= strspn(text, " \t") == gap;
        }
        text += gap;
    }
    return !(lines && spaced);
}

static void read_bit(struct lcd_canvas *canvas, const char *text, int bit, word inverted)
{
    int width = canvas->width;
    for (int y = 0; y < canvas->height; y++, text += width) {
        text += strspn(text, SPACES);
        uint8_t *row = lcd_canvas_page(canvas, y / LCD_PAGE_ROWS);
        for (int x = 0; x < width; x += WORD_BYTES) {
            word marks = load_some((const uint8_t *)text + x, width - x) ^ inverted;
            word dots = (marks >> bit & spread(1)) << (y & 7);
            store_some(row + x, width - x, load_some(row + x, width - x) | dots);
        }
    }
}

void lcd_art_read(struct lcd_canvas *canvas, const char *text)
{
    read_bit(canvas, text, UNSET_BIT, UINT64_MAX);
}

void lcd_art_read_mask(struct lcd_canvas *canvas, const char *text)
{
    read_bit(canvas, text, OPAQUE_BIT, 0);
}

void lcd_art_write(const struct lcd_canvas *canvas, char *text)
{
    int width = canvas->width;
    for (int y = 0; y < canvas->height; y++, text += width + 1) {
        const uint8_t *row = lcd_canvas_page(canvas, y / LCD_PAGE_ROWS);
        for (int x = 0; x < width; x += WORD_BYTES) {
            word dots = load_some(row + x, width - x) >> (y & 7) & spread(1);
            store_some((uint8_t *)text + x, width - x, spread('.') ^ dots * ('.' ^ '#'));
        }
        text[width] = '\n';
    }
}
