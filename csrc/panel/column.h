/* A column of RAM that is 64 lines high, as one word with bit 0 on top. A byte of it is a page, and
 * a change of start line is a rotation. */
#ifndef LCD_PANEL_COLUMN_H
#define LCD_PANEL_COLUMN_H

#include <stdint.h>

enum { LCD_COLUMN_LINES = 64 };

/* Gathers column `x` from the page-major bytes of a glass. */
static inline uint64_t lcd_column_of(const uint8_t *bytes, int width, int pages, int x)
{
    uint64_t column = 0;
    for (int page = 0; page < pages; page++)
        column |= (uint64_t)bytes[page * width + x] << 8 * page;
    return column;
}

/* Where the dots of a column lie in RAM, when the glass starts at this line. */
static inline uint64_t lcd_column_in_ram(uint64_t column, int start_line)
{
    return column << start_line | column >> ((LCD_COLUMN_LINES - start_line) % LCD_COLUMN_LINES);
}

static inline uint8_t lcd_column_byte(uint64_t column, int page)
{
    return (uint8_t)(column >> 8 * page);
}

/* How many of its pages have a bit set. */
static inline int lcd_column_pages_set(uint64_t column)
{
    const uint64_t ones = UINT64_C(0x0101010101010101), low_bits = ones * 0x7F;
    uint64_t flags = (((column & low_bits) + low_bits) | column) >> 7 & ones;
    return (int)(flags * ones >> 56);
}

#endif
