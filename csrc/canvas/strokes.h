/* Finds the lines that are thinner than a dot, which averaging alone would fade away. */
#ifndef LCD_CANVAS_STROKES_H
#define LCD_CANVAS_STROKES_H

#include <stdint.h>

/* How many dots away the ground on each side of a line may be. */
enum { LCD_STROKE_REACH = 2, LCD_STROKE_ROWS = 2 * LCD_STROKE_REACH + 1 };

/* The pixels under one dot. */
struct lcd_patch {
    uint16_t mean; /* in 256ths of a grey */
    uint8_t least, most;
};

struct lcd_strokes {
    const struct lcd_patch *rows[LCD_STROKE_ROWS]; /* NULL outside the picture */
    int width;
    int span;      /* the pixels along a dot's longer side */
    int reduction; /* how many times the decoder has already shrunk the picture */
    int threshold;
};

/* Writes the greys of the middle row: black or white on a line, the ground's beside it, and
 * elsewhere the mean. */
void lcd_strokes_row(const struct lcd_strokes *strokes, uint8_t *greys);

#endif
