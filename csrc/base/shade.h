/* Colours as greys, from 0 for black. */
#ifndef LCD_BASE_SHADE_H
#define LCD_BASE_SHADE_H

#include <stdbool.h>
#include <stdint.h>

enum { LCD_WHITE = 255, LCD_OPAQUE = 255 };

/* ITU-R BT.601 luma, in 256ths. */
enum { LCD_LUMA_RED = 77, LCD_LUMA_GREEN = 150, LCD_LUMA_BLUE = 29 };

static inline uint8_t lcd_luma(unsigned red, unsigned green, unsigned blue)
{
    return (uint8_t)((LCD_LUMA_RED * red + LCD_LUMA_GREEN * green + LCD_LUMA_BLUE * blue) >> 8);
}

/* A pixel laid over white. In a silhouette every colour is black. */
static inline uint8_t lcd_shade(unsigned luma, unsigned alpha, bool silhouette)
{
    return (uint8_t)(LCD_WHITE - (silhouette ? alpha : (LCD_WHITE - luma) * alpha / LCD_OPAQUE));
}

#endif
