/* Comparisons wide enough for times and for unclipped coordinates. */
#ifndef LCD_BASE_RANGE_H
#define LCD_BASE_RANGE_H

#include <stdint.h>

static inline int64_t lcd_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t lcd_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t lcd_clamp(int64_t value, int64_t least, int64_t most)
{
    return lcd_min(lcd_max(value, least), most);
}

#endif
