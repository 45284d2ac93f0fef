/* Pictures as text: `#` is set, `.` is clear and `-` is transparent. */
#ifndef LCD_CANVAS_ART_H
#define LCD_CANVAS_ART_H

#include "canvas/canvas.h"

struct lcd_art {
    size_t width, height;
    bool transparent; /* anywhere */
};

/* Measures text that has a zero byte after it. Its rows are of one length, and are one to a line
 * or all on one line; false means that they are not, or that it holds anything else. */
bool lcd_art_measure(const char *text, size_t length, struct lcd_art *art);

/* Each takes a blank canvas of the measured size. A mask is set where the picture is opaque. */
void lcd_art_read(struct lcd_canvas *canvas, const char *text);
void lcd_art_read_mask(struct lcd_canvas *canvas, const char *text);

/* Writes (width + 1) * height bytes, each row with a line feed. */
void lcd_art_write(const struct lcd_canvas *canvas, char *text);

#endif
